name: Plus and minus are never put on the line together
zh: 不同时向外线送正、负电
config: {format: 1, system: 64d, stations: [A], block_line: io}
steps:
  - press: A.BSA
  - press: A.SGA
  - expect: {A.ZDJ: true, A.FDJ: true, A.positive_out: false, A.negative_out: false}
---
name: A plus that runs on from the receipt is no consent
zh: 紧接回执的正极性脉冲不构成同意
config: {format: 1, system: 64d, stations: [A], block_line: io}
steps:
  - press: A.BSA
  - expect: {A.positive_out: true, A.negative_out: false}
  - expect: {A.positive_out: false}
    within: 2s
  - set: {A.negative_in: true}
  - wait: 2s
  - set: {A.negative_in: false}
  - set: {A.positive_in: true}
  - wait: 2s
  - set: {A.positive_in: false}
  - expect: {A.FBD: yellow}
    for: 2s
