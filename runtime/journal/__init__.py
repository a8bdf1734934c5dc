"""The journal: what happened in each run, and what must survive a restart. SQLite holds both.

The stored form, which is the same in every language:

- `ledger`: the owners, the register and the counts. Start reading here.
- `schema`: the tables of the database. `register_copy`: the second copy of the ledger.
- `format_1`: reads a journal from before there were owners and checksums.

Opening a state folder:

- `location`: where it is. `lock`: lets only one runtime use it.
- `inspection`: reads both copies, joins them and finds the damage.
- `ownership`: decides whether a pair may use it.
- `opening`: plans the start from those two, with the repairs that the folder needs.
- `retained`: what a run restores and stores. `meaning`: what an edit makes invalid.

Writing and reading:

- `store`: writes the journal, migrates an old one and replaces a damaged one.
- `writer`: runs the store in its own thread, and issues tickets.
- `reader`: reads a journal. `listing` gives its entries to `log`, and `search` chooses from them.
- `playback`: runs the recorded inputs again. `comparison` compares the result with the record.

This package may use `messages`, `reading`, `model`, `scan`, `config` and `control`.
"""
