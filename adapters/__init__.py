"""The outside world: field devices, the station link and the simulated field."""
