"""Field devices: Modbus and S7, as client and as server. `port.DevicePort` is the way in."""
