"""adapters/system"""
