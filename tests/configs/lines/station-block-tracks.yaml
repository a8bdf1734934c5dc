# A pair that is not shipped, for measuring the test plan: track circuits and a slower link.
format: 1
system: station-block
stations: [North, South]
detection: track-circuit
reset_window: 8s
mode_window: 10s
link: {delay: 60ms, timeout: 700ms}
