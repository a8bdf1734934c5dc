"""What the commands have in common: options, help, output files and exit statuses.

It may use the layers below the command line, and never uses a command.
"""
