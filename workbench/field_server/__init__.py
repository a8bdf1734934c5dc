"""field_server"""
