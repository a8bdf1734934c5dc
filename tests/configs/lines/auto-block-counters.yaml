# Three aspects, with an axle counter in parallel with each track circuit.
format: 1
system: auto-block
stations: [North, South]
aspects: 3
detection: both
sections:
  - N1
  - {name: N2, tracks: [N2B, N2A]}
  - N3
  - N4
