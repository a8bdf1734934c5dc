format: 1
system: 64d
stations: [青山]
block_line: io
pulse_time: 1.8s
receipt_time: 900ms
