name: Sending a train to a relay machine on a wired line
zh: 经外线向继电闭塞机发车
config: {format: 1, system: 64d, stations: [A], block_line: io}
steps:
  - press: A.BSA
  - expect: {A.positive_out: true, A.negative_out: false}
  - expect: {A.positive_out: false}
    within: 2s
  - set: {A.negative_in: true}
  - wait: 2s
  - set: {A.negative_in: false}
  - wait: 1s
  - expect: {A.FBD: yellow}
  - set: {A.positive_in: true}
  - wait: 2s
  - set: {A.positive_in: false}
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 1s
  - set: {A.throat_clear: false}
  - expect: {A.FBD: red, A.positive_out: true}
    within: 200ms
  - wait: 10s
  - set: {A.negative_in: true}
  - wait: 2s
  - set: {A.negative_in: false}
  - expect: {A.FBD: dark}
---
name: Receiving a train from a relay machine on a wired line
zh: 经外线从继电闭塞机接车
config: {format: 1, system: 64d, stations: [A], block_line: io}
steps:
  - set: {A.positive_in: true}
  - wait: 2s
  - set: {A.positive_in: false}
  - expect: {A.negative_out: true, A.positive_out: false}
    within: 400ms
  - expect: {A.JBD: yellow}
    within: 3s
  - press: A.BSA
  - expect: {A.JBD: green, A.positive_out: true}
  - wait: 3s
  - set: {A.positive_in: true}
  - wait: 2s
  - set: {A.positive_in: false}
  - set: {A.home_signal: yellow}
  - wait: 1s
  - set: {A.throat_clear: false, A.home_signal: red}
  - expect: {A.FBD: red, A.JBD: red}
    within: 1s
  - wait: 3s
  - set: {A.throat_clear: true}
  - wait: 1s
  - press: A.FUA
  - expect: {A.JBD: dark, A.negative_out: true}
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
---
name: A late minus is no receipt
zh: 迟到的负极性脉冲不构成回执
config: {format: 1, system: 64d, stations: [A], block_line: io}
steps:
  - press: A.BSA
  - expect: {A.positive_out: true, A.negative_out: false}
  - expect: {A.positive_out: false}
    within: 2s
  - wait: 2s
  - set: {A.negative_in: true}
  - wait: 2s
  - set: {A.negative_in: false}
  - wait: 1s
  - set: {A.positive_in: true}
  - wait: 2s
  - set: {A.positive_in: false}
  - expect: {A.ZKJ: false, A.KTJ: false}
    for: 3s
---
name: Plus and minus are never put on the line together
zh: 不同时向外线送正、负电
config: {format: 1, system: 64d, stations: [A], block_line: io}
steps:
  - press: A.BSA
  - press: A.SGA
  - expect: {A.ZDJ: true, A.FDJ: true, A.positive_out: false, A.negative_out: false}
