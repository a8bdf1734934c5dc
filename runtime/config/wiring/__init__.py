"""The wiring: which point is at which address of which device. Nothing here does any I/O.

Start with `io_map`. Each module uses only those above it:

    addresses   Modbus and S7 addresses, from text and back to text
    io_map      Device, Wire and Wiring, and the names of the protocols
    devices     reads one entry of `devices:`
    wires       reads one line of `io:`
    spans       joins addresses into requests
    lines       which devices share a connection, and whether it is fast enough
    checks      mistakes that involve several wires or devices
    reader      WiringReader, which the config loader calls

To add a protocol, name it in `io_map.PROTOCOLS`, list its keys in `devices.DEVICE_KEYS`, and write
its adapter in `adapters/devices`.

It may use `messages`, `reading` and `model`.
"""
