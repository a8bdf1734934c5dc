"""The journal: what happened in each run, and what must survive a restart. SQLite holds both."""
