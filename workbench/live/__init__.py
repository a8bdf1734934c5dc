"""Work against a real bench: the point-to-point check, live tests and shadow mode."""
