"""The Modbus servers, over TCP and RTU.

- `servers`: the two servers. Start here.
- `tables`: connects pymodbus to the memory of one unit.
- `rtu_filter`: tells requests from noise and echoes on a serial line.
- `inner`: limits the number of TCP connections.

It may use `modbus.frames`, `modbus.serial_ports`, `devices.shared`, `runtime` and pymodbus.
"""
