"""What a long-running command needs from the operating system.

- `console`: prints from its own thread, so that a slow terminal delays nothing.
- `private_files`: writes files that only their owner can read.
- `stop_requests`: handles Ctrl-C, SIGTERM and the other process signals that ask for a stop.

This is the lowest package of `adapters`. It may use only `runtime`.
"""
