"""Where the panel gets what it shows: a simulation, a running runtime, or a recording."""
