"""adapters/devices/modbus/server"""
