# A pair that is not shipped, for measuring the test plan: axle counters and a section relay.
format: 1
system: station-block
stations: [青山, 白水]
detection: axle-counter
relay_check: true
relay_time: 800ms
reset_window: 9s
mode_window: 7s
overrun_time: 1.5s
entry_time: 1.2s
modulus: 1024
max_step: 40
