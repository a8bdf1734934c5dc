"""The simulated field: trains, a stand-in for the interlocking, and faults."""
