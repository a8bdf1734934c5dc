"""The link between two stations that run apart, with the defences of EN 50159."""
