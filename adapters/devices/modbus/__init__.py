"""Modbus, as client and as server, built on pymodbus.

- `client/`: asks devices, and decides which replies to trust.
- `server/`: answers masters.
- `frames`, `serial_ports`: what both need.

pymodbus connects, encodes and decodes. These modules add what real equipment needs, through its
documented `trace_packet` and `trace_pdu` hooks. Only `server/inner.py` uses its inner names.

The package may use `devices.shared`, `runtime`, pymodbus and pyserial.
"""

import logging

# pymodbus logs every failed attempt. blockpost reports a failure once, with its cause.
logging.getLogger("pymodbus").setLevel(logging.CRITICAL)
