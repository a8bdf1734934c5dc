# A passenger line with marker boards. Trains run by the cab signal, which is coded up to L5.
format: 1
title: {en: Marker-board line, zh: 设信号标志牌的自动闭塞}
system: auto-block
stations: [West, East]
signals: marker-boards
top_code: L5
sections:
  - {name: 2011G, length: 1700}
  - {name: 2029G, length: 1950}
  - {name: 2049G, length: 2000}
  - {name: 2069G, length: 2000}
  - {name: 2089G, length: 2100}
  - {name: 2109G, length: 2000}
  - {name: 2129G, length: 2000}
  - {name: 2149G, length: 1900}
  - {name: 2167G, length: 1750}
