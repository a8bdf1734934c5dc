name: A following train is held one section behind
zh: 追踪列车以闭塞分区间隔
clause: [TB/T 1567.1 4 c, TB/T 1567.1 4 h]
config: auto-block
steps:
  - train: A
    speed: 20
  - train: A
    speed: 160
  - expect: {S3.state: occupied, S2.state: occupied, S1.state: clear, S2.code: HU, S1.code: HU}
    within: 15min
  - wait: trains
  - expect: {S1.state: clear, S3.state: clear, S4.state: clear, S6.state: clear}
    within: 2s
---
name: A line of one section works both ways
zh: 只有一个闭塞分区的区间
clause: TB/T 1567.1 4 a
config: auto-block
options: {sections: [S1]}
steps:
  - train: A
  - expect: {A.exit_signal: yellow}
    within: 5s
  - wait: trains
  - train: B
  - expect: {B.exit_signal: yellow}
    within: 1min
  - expect: {S1.state: occupied}
    within: 1min
  - wait: trains
  - expect: {S1.state: clear}
    within: 2s
