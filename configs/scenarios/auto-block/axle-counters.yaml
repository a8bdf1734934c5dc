name: Counters alone follow a train each way
zh: 计轴检查区间占用，双方向运行
clause: [TB/T 1567.1 5.2.13, TB/T 3189 2.1, TB/T 3189 2.4, TB/T 3189 2.5, TB/T 3189 3.2, TB/T 3189 3.3, TB/T 3189 3.8]
config: auto-block-axles
options: {detection: axle-counter}
steps:
  - train: A
  - expect: {S2.state: occupied, S1.state: clear, S2.detector.axles: 24, A.long_section: occupied, S1.code: HU}
    within: 2min
  - wait: trains
  - train: B
  - wait: trains
  - expect: {S1.state: clear, S2.state: clear, S3.state: clear, A.long_section: clear, B.long_section: clear}
    within: 2s
---
name: An immediate reset needs the long section clear
zh: 大区段空闲时才能立即复零
clause: [TB/T 3189 2.9, TB/T 3189 2.11, TB/T 3189 3.4, TB/T 3189 3.5, TB/T 3189 3.8]
config: auto-block-axles
options: {detection: axle-counter}
steps:
  - set: {A.axles_out: 1}       # a count with no train
  - wait: 2s
  - press: [S1.detector.reset_button, S1.detector.pre_reset_button]
  - press: [A.long.reset_button, A.long.pre_reset_button]
  - press: [S1.detector.reset_button, S1.detector.pre_reset_button]
  - expect: {S1.state: faulted, A.long_section: occupied}
    for: 2s
  - press: [B.long.reset_button, B.long.pre_reset_button]
  - press: [S1.detector.reset_button, S1.detector.pre_reset_button]
  - expect: {S1.state: clear, A.long_section: clear, S1.detector.reset_count: 3}
    within: 2s
---
name: After a pre-reset the section stays occupied until a train has swept it
zh: 预复零后须经一列车通过才恢复空闲
clause: [TB/T 3189 2.6, TB/T 3189 2.10, TB/T 3189 3.8]
config: auto-block-axles
options: {detection: axle-counter}
steps:
  - set: {B.axles_in: 1}
  - expect: {S3.detector.counter.negative: true}
    within: 2s
  - press: S3.detector.pre_reset_button
  - expect: {S3.signal: red, S3.detector.pre_reset_lamp: true}
    for: 10s
  - train: A
    obeys: false
  - wait: trains
  - expect: {S3.state: clear, S3.detector.pre_reset_lamp: false}
    within: 2s
---
name: In parallel, the counter stands in for a failed track circuit while it is in use
zh: 计轴与轨道电路并联使用及停用
clause: [TB/T 3189 3.5, TB/T 3189 3.6, TB/T 3189 3.8]
config: auto-block-axles
steps:
  - inject: {failed_track: S2.track_clear}
  - train: A
  - expect: {S2.state: occupied}
    within: 2min
  - wait: trains
  - expect: {S2.state: clear}
  - press: S2.detector.use_button
  - expect: {S2.state: faulted, S2.detector.out_of_use: true}
  - clear: all
  - train: A
  - expect: {S2.detector.axles: 24}     # it goes on counting
    within: 2min
  - wait: trains
---
name: A failed head or link shows occupied on both its sides
zh: 计轴点或通道故障按占用处理
clause: [TB/T 3189 3.1, TB/T 3189 3.9, TB/T 3189 3.11]
config: auto-block-axles
options: {detection: axle-counter}
steps:
  - cut: link
  - expect: {S3.signal: red, S3.detector.counter.failed: true, S2.state: clear, A.long_section: occupied}
    within: 2s
  - set: {S1.detector_ok: false}
  - wait: 1s
  - set: {S1.detector_ok: true}
  - expect: {S1.signal: red, S2.signal: red, S1.detector.counter.failed: true}
    for: 5s
