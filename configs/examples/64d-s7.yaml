# A 64D pair on an S7 PLC. It runs on one machine with no changes, in two terminals:
#   blockpost field 64d-s7
#   blockpost run 64d-s7
# For a real bench, copy it and change the host, the port and the addresses.
# It does not wire FSBJ, so a broken route wire reads as a released route. On a real bench,
# add A.FSBJ and B.FSBJ: see docs/station-pairs.md. `blockpost new` wires them.
format: 1
system: 64d
title: {en: 64D on an S7 bench, zh: 64D S7 试验台}
stations: [A, B]

devices:
  plc: {protocol: s7, host: 127.0.0.1, port: 1102, rack: 0, slot: 1}    # a real PLC uses port 102

# An enumeration is sent as its index: docs/64d.md lists the values.
io:
  # Station A: inputs
  A.BSA: plc DB1.DBX0.0
  A.FUA: plc DB1.DBX0.1
  A.SGA: plc DB1.DBX0.2
  A.departure_route: plc DB1.DBX0.3
  A.throat_clear: plc DB1.DBX0.4
  A.home_signal: plc DB1.DBW2
  # Station A: outputs
  A.exit_signal: plc DB2.DBW0
  A.FBD: plc DB2.DBW2
  A.JBD: plc DB2.DBW4
  A.bell: plc DB2.DBW6
  A.SGA_count: plc DB2.DBW8
  # Station B: inputs
  B.BSA: plc DB1.DBX1.0
  B.FUA: plc DB1.DBX1.1
  B.SGA: plc DB1.DBX1.2
  B.departure_route: plc DB1.DBX1.3
  B.throat_clear: plc DB1.DBX1.4
  B.home_signal: plc DB1.DBW4
  # Station B: outputs
  B.exit_signal: plc DB2.DBW10
  B.FBD: plc DB2.DBW12
  B.JBD: plc DB2.DBW14
  B.bell: plc DB2.DBW16
  B.SGA_count: plc DB2.DBW18
