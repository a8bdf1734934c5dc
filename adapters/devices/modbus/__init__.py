"""Modbus, as client and as server."""
