"""One run in real time: when each scan starts, and when its result may leave the runtime.

- `loop`: the scan loop, with its watchdog and its halts. Start reading here.
- `output_gate`: holds a result until its retained values are on the disk.
- `ports`: what the loop needs from the devices and the link. `adapters` supplies it.
- `pacing`: when each scan is due, and how late the scans were.
- `alarms`: the runtime's own alarms, and those of failed devices.
- `clock`: the steady clock.

This is the top of `runtime`, so it may use every other package there. It opens no socket.
"""
