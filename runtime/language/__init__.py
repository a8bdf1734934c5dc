"""The logic language: YAML nodes in, one flat program out. It knows no clock, socket or thread."""
