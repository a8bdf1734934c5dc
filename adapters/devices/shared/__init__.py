"""What every protocol needs. It uses only `runtime`: no protocol's folder, and no library of one.

- `images`: a device's inputs and outputs, and its health. Read this first.
- `polling`, `refresh`: the task of a client, and the choice of outputs to write.
- `listening`, `server_memory`: the task of a server, and the memory that its masters see.
- `memory`: cells, and how the value at an address is stored in them.
- `failures`: the errors, and their text.
- `tracing`: the frames for `io --trace`.

A *task* is a thread that belongs to one line or one server port.
"""
