"""One thin module per command: the only place that wires the other parts together."""
