"""The journal: what happened in each run, and what must survive a restart. SQLite holds both.

- `schema`: the stored format, which is the same in every language. Start reading here.
- `location`: where a state folder is, and its lock.
- `retained`: retained coils, in the form in which they are stored.
- `store`: writes the journal, and recovers from a damaged one.
- `writer`: runs the store in its own thread, and issues tickets.
- `reader`: reads a journal. `search` chooses entries from it.
- `playback`: runs the recorded inputs again. `comparison` compares the result with the record.

This package may use `messages`, `reading`, `model`, `scan`, `config` and `control`.
"""
