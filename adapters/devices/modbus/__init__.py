"""Modbus, as client and as server, on the clients and servers of pymodbus.

pymodbus connects, encodes and decodes. These modules add what real equipment needs on top of it,
through its documented `trace_packet` and `trace_pdu` hooks. Only `inner` uses its inner names.

A client device: `client` (what to ask), `probing` and `rereading` (when to believe), `master` (how
long to wait), `receiver` (which reply belongs to which request), `connection` (pymodbus).
A server device: `server`, with `tables` and `rtu_filter`.
"""

import logging

# pymodbus logs every failed attempt. blockpost reports a failure once, with its cause.
logging.getLogger("pymodbus").setLevel(logging.CRITICAL)
