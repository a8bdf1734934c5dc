# A 64D pair on a Modbus TCP bench. It runs on one machine with no changes, in two terminals:
#   blockpost field 64d-modbus
#   blockpost run 64d-modbus
# For a real bench, copy it and change the host, the port and the addresses.
# It does not wire FSBJ, so a broken route wire reads as a released route. On a real bench,
# add A.FSBJ and B.FSBJ: see docs/station-pairs.md. `blockpost new` wires them.
format: 1
system: 64d
title: {en: 64D on a Modbus bench, zh: 64D Modbus 试验台}
stations: [A, B]

devices:
  bench: {protocol: modbus-tcp, host: 127.0.0.1, port: 5020, unit: 1}

# An enumeration is sent as its index: docs/64d.md lists the values.
# The inputs are on coil and hr, not di and ir, so that `blockpost test --live` can write them.
io:
  # Station A: inputs
  A.BSA: bench coil 0
  A.FUA: bench coil 1
  A.SGA: bench coil 2
  A.departure_route: bench coil 3
  A.throat_clear: bench coil 4
  A.home_signal: bench hr 0
  # Station A: outputs
  A.exit_signal: bench hr 10
  A.FBD: bench hr 11
  A.JBD: bench hr 12
  A.bell: bench hr 13
  A.SGA_count: bench hr 14
  # Station B: inputs
  B.BSA: bench coil 8
  B.FUA: bench coil 9
  B.SGA: bench coil 10
  B.departure_route: bench coil 11
  B.throat_clear: bench coil 12
  B.home_signal: bench hr 1
  # Station B: outputs
  B.exit_signal: bench hr 15
  B.FBD: bench hr 16
  B.JBD: bench hr 17
  B.bell: bench hr 18
  B.SGA_count: bench hr 19
