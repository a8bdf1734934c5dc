"""I/O lists as spreadsheets, to and from the wiring of a config."""
