format: 1
system: auto-block
stations: [A, B]
sections: [S1, S2]
clear_time: 1s
watchdog: 60s
