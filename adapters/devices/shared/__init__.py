"""adapters/devices/shared"""
