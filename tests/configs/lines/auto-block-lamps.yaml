# An up line with every filament proved, split sections, permissive signals and a level crossing.
format: 1
system: auto-block
stations: [东站, 西站]
line: up
top_code: L2
lamp_proving: all
sections:
  - {name: 0104G, carrier: 2600-1}
  - {name: 0118G, permissive: true, tracks: [0118CG, 0118BG, 0118AG]}
  - {name: 0132G, reverse_permissive: true, tracks: [0132CG, 0132BG, 0132AG]}
  - {name: 0146G, crossing: true, closable: true}
  - 0160G
