"""The connection between a runtime and its panels."""
