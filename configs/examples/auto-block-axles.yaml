# A line through a wet tunnel. Each track circuit has an axle counter in parallel.
format: 1
title: {en: Line with axle counters, zh: 计轴加轨道电路自动闭塞}
system: auto-block
stations: [A, B]
detection: both
sections:
  - {name: S1, length: 750}
  - {name: S2, length: 700}
  - {name: S3, length: 750}
