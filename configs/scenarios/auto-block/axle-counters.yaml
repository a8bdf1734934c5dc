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
---
name: The unsealed pre-reset does not clear a section under a following train
zh: 无铅封的预复零不能使有后续列车的分区变为空闲
doc: Train 1 is in S2 when the button is pressed. Train 2 enters on the permissive signal, and train 1 leaves.
clause: [TB/T 3189 2.10, TB/T 3189 3.4]
config: auto-block
options: {detection: axle-counter, sections: [S1, {name: S2, permissive: true}, S3, S4]}
steps:
  - train: A
    speed: 10
    length: 100
  - expect: {S2.state: occupied, S1.state: clear}
    within: 20min
  - wait: 1min
  - press: S2.detector.pre_reset_button
  - train: A
    speed: 20
    length: 100
    obeys: false
  - expect: {S2.detector.axles: 48}
    within: 10min
  - expect: {S2.signal: red, S2.detector.pre_reset_lamp: false}
    for: 150s
---
name: The line does not turn while only the long section shows a train
zh: 仅大区段表示占用时不能改变运行方向
doc: The force leaves a wrong count in the long section alone.
clause: [TB/T 1567.1 5.2.15, TB/T 3189 3.8]
config: auto-block-axles
options: {detection: axle-counter}
steps:
  - force: {A.long.counter.axles: 4}
  - wait: 1s
  - unforce: A.long.counter.axles
  - set: {B.departure_route: true}
  - expect: {S1.state: clear, A.long_section: occupied, A.direction: send, B.direction: receive}
    for: 1min
  - set: {B.departure_route: false}
  - press: [A.long.reset_button, A.long.pre_reset_button]
  - wait: 15s
  - set: {B.departure_route: true}
  - expect: {B.direction: send}
    within: 15s
