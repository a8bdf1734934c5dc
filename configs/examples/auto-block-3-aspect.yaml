# A three-aspect up line on a hill. The signal on the grade is permissive, the fourth section
# has a level crossing, and every filament is proved.
format: 1
title: {en: Three-aspect line, zh: 三显示自动闭塞}
system: auto-block
stations: [Valley, Summit]
aspects: 3
line: up
lamp_proving: all
sections:
  - {name: 102G, length: 1800}
  - {name: 120G, length: 1650, permissive: true}
  - {name: 136G, length: 1500}
  - {name: 152G, length: 1900, crossing: true, closable: true}
  - {name: 170G, length: 1400}
