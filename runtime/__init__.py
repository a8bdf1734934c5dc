"""From YAML to a checked program, its scan, the real-time loop and the journal."""
