name: Plus and minus are never put on the line together
zh: 不同时向外线送正、负电
config: {format: 1, system: 64d, stations: [A], block_line: io}
steps:
  - press: A.BSA
  - press: A.SGA
  - expect: {A.ZDJ: true, A.FDJ: true, A.positive_out: false, A.negative_out: false}
