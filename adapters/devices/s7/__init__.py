"""S7, as client and as server."""
