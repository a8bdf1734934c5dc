# Two stations on a single line, with automatic station block and axle counters.
format: 1
system: station-block
stations: [A, B]
detection: axle-counter
