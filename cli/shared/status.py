"""Exit statuses, the same for every command."""

GOOD = 0
FAILED = 1  # a test, proof or comparison
BAD_INPUT = 2
UNDECIDED = 3  # or a device could not be reached
CUT_SHORT = 141  # the reader of our output went away, as shells report it
