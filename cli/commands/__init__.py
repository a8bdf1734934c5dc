"""One module for each command. It may use `shared` and the layers below, but no other command.

A command reads its arguments, calls the layers below, prints the result and exits.

To add one, write a module with `HELP` and a function `command`, and list it in `COMMANDS` in
`cli/main.py`. `check` is the smallest example; `export` is a group of commands. Import large
modules inside the function, because `blockpost --help` imports every command.
"""
