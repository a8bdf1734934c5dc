"""The Modbus client: it reads and writes devices, and decides which replies to trust.

From the top down:

- `unit`: `ModbusClient`, which chooses the requests for one device. Start here.
- `probing`, `rereading`: extra reads, which show whether that device's replies can be trusted.
- `master`: sends one request at a time on a line, and decides how long to wait.
- `receiver`, `unanswered`: decide which request each frame answers.
- `connection`: the pymodbus client.
- `requests`, `advice`: one request, and the text of each error.

It may use `modbus.frames`, `modbus.serial_ports`, `devices.shared`, `runtime` and pymodbus.

**The problem.** A reply to a read does not say which address it is from. RTU has no transaction
number, and a gateway can put a new number on an old reply. So a late reply can look like the answer
to the next request, and one input would then get the value of another. All that a read's reply
shows is its *shape*: its function and its length.

**The rule.** Data is used only if its reply is *in step*: no earlier request of the same shape is
still unanswered.

**How it is kept.** Each line has one `Master`, which all its units share. Everything runs in the
task of that line, so there are no locks.

1. The master sends a request and waits. If it is not sure that the request was answered, it adds
   the request's shape to the unit's list of unanswered requests.
2. The receiver sees every frame, also between requests. A unit answers in order, so each reply
   removes from the list the oldest request that it fits, and all before that one.
3. While a read's shape is in the list, that read is not sent. The prober first sends a read of
   another shape. When the unit has answered that, no older reply can come.
4. A wrong reply can also come with no time-out before it, as when a gateway repeats one. The list
   cannot show that. So if an input changes, and another read could have given that reply, the
   rereader reads it again.

Steps 1 to 3 are a proof, if the unit answers in order. Step 4 is only a check, and so is the wait
for silence that `probing` uses where no proof is possible. docs/devices.md lists their limits.
"""
