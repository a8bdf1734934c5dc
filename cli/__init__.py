"""The command line. It may use every other layer, and holds no logic of its own.

main.py     the list of commands, the choice of language, and the report of errors
commands/   one module for each command
shared/     the options, output and exit statuses that commands have in common
"""
