format: 1
system: 64d
stations: [青山, 白水]
pulse_time: 2s
HDJ_release: 800ms
receipt_time: 1s
arrival_time: 600ms
clearing_time: 500ms
