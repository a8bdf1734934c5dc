format: 1
system: auto-block
stations: [A, B]
detection: axle-counter
sections: [S1, S2, S3]
