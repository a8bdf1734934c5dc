"""The link between two stations that run in separate processes, with the defences of EN 50159.

- `channel`: decides which frames to accept, and when the link is lost. Start reading here.
- `frames`: the bytes of one frame, with its signature and checksum.
- `port`: sends and receives the frames over UDP, for the scan loop.
- `setup`: makes the link of a config, with its key and its addresses.

This package may use `runtime` and `adapters.system`.
"""
