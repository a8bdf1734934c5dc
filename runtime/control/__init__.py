"""What a panel sees and may do. The same code serves a real-time run and a simulation.

- `snapshot`: the plain data: snapshots, events, alarms and commands. Start reading here.
- `commands`: the rules that accept or refuse a command.
- `operator_inputs`: turns accepted commands into inputs and forces.
- `logbook`: watches an engine, and makes its events and alarms.
- `property_labels`: gives an event the Chinese labels of the properties that it names.
- `event_text`: shows an event in the reader's language. A new stored word needs an entry here.

This package may use `messages`, `reading`, `model` and `scan`. It reads no clock, and uses no
socket or thread.
"""
