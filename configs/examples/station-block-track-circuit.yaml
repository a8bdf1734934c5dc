# Automatic station block with track circuits (轨道电路自动站间闭塞).
format: 1
system: station-block
stations: [甲站, 乙站]
detection: track-circuit
