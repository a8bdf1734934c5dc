"""The panel. It draws snapshots and sends commands, and holds no signalling logic."""
