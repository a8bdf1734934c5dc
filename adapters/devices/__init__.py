"""Field devices: Modbus and S7, as client and as server.

- `port`: `DevicePort`, which joins all the devices of a config to the scan. Start here.
- `modbus/`, `s7/`: one folder for each protocol.
- `shared/`: what every protocol needs. `shared/images.py` explains device health.

Imports go one way: `port` uses the protocols, and they use `shared`. No protocol uses another. The
package may use `runtime`, and no other adapter.

To add a protocol:

1. Teach the config about it, in `runtime/config/wiring/`.
   - `io_map.py`: add its name to `PROTOCOLS`, and its settings to `Device`.
   - `devices.py`: list its keys in `DEVICE_KEYS`, and say how each new key is read.
   - `addresses.py`: parse and print its addresses, and give the size of its cells. Call the parser
     from `Device.parse_address`.
   - `wires.py`, `checks.py`: see whether their rules for addresses apply to the new ones.
   - `lines.py`: say which devices share a connection, and how long an exchange takes.
2. Make a folder beside `modbus/` and `s7/`.
   - The client implements `shared.polling.Client`. It only reads and writes cells, and raises
     `DeviceError` or `OSError` when it cannot. `shared` does the timing, the retries and the
     health. `s7/client.py` is the shorter example.
   - The server is a subclass of `shared.listening.Server`, and answers from `self.units`.
     `blockpost field` needs one even if users can choose only the client.
   - Make each cause of a failure as `shared/failures.py` says. Give each frame to a
     `shared.tracing.Tap`.
3. Choose the new classes in `_clients` and `_server` in `port.py`. Import them inside those
   functions, so that the protocol's library is loaded only when a config uses it.
4. Add the folder to the import contracts in `pyproject.toml`, the protocol to the fault matrix in
   `tests/adapters/devices/test_faults.py`, and its keys to docs/devices.md.
"""
