"""adapters/devices/modbus/client"""
