"""Which point is wired to which address of which device. Nothing here does any I/O."""
