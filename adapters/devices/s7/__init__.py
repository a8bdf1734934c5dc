"""S7, as client and as server. Only `inner` uses the inner names of python-snap7."""
