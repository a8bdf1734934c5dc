# Two stations on a single line, with 64D semi-automatic block.
format: 1
system: 64d
stations: [A, B]
