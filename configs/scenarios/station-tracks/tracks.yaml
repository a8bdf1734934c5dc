name: A counter alone follows a train in either direction
zh: 计轴单独检查区段
clause: [TB/T 3189 2.1, TB/T 3189 2.4, TB/T 3189 2.5, TB/T 3189 3.2, TB/T 3189 3.3, TB/T 3189 3.6]
config: station-tracks
steps:
  - set: {1G.second_axles_in: 8}
  - expect: {1G.clear: false, 1G.axles: 8}
    within: 20ms
  - set: {1G.first_axles_out: 7}
  - expect: {1G.clear: false, 1G.axles: 1}
    for: 5s
  - set: {1G.second_axles_out: 1}
  - expect: {1G.clear: true}
    within: 800ms
---
name: In series the counter covers a poor shunt
zh: 串接方式解决分路不良
clause: [TB/T 3189 3.6]
config: station-tracks
steps:
  - set: {3G.first_axles_in: 4}
  - expect: {3G.clear: false}
    for: 5s
  - set: {3G.second_axles_out: 4, 3G.circuit_clear: false}
  - expect: {3G.clear: false}
    for: 5s
  - set: {3G.circuit_clear: true}
  - expect: {3G.clear: true}
    within: 20ms
---
name: In parallel the counter covers wet ballast
zh: 并接方式解决低阻道床
clause: [TB/T 3189 3.6]
config: station-tracks
steps:
  - set: {5G.circuit_clear: false}
  - expect: {5G.clear: true}
    for: 5s
  - set: {5G.first_axles_in: 4}
  - expect: {5G.clear: false}
    for: 5s
---
name: The immediate reset takes both buttons
zh: 立即复零须同时按压两个按钮
clause: [TB/T 3189 2.6, TB/T 3189 2.9, TB/T 3189 2.11, TB/T 3189 3.5, TB/T 3189 3.6]
config: station-tracks
steps:
  - set: {1G.first_axles_out: 1}
  - expect: {1G.counter.negative: true}
    within: 1s
  - press: 1G.reset_button
  - expect: {1G.clear: false}
    for: 5s
  - press: [1G.reset_button, 1G.pre_reset_button]
  - expect: {1G.clear: true, 1G.reset_lamp: true, 1G.pre_reset_lamp: false, 1G.reset_count: 2}
---
name: After a pre-reset only a train that runs right through clears the track
zh: 预复零后须有列车通过
clause: [TB/T 3189 2.10, TB/T 3189 3.5]
config: station-tracks
steps:
  - set: {1G.first_axles_in: 1}
  - wait: 1s
  - press: 1G.pre_reset_button
    for: 20ms
  - wait: 1s
  - set: {1G.first_axles_in: 5}
  - wait: 1s
  - set: {1G.first_axles_out: 4}
  - expect: {1G.clear: false, 1G.axles: 0, 1G.pre_reset_lamp: true}
    for: 5s
  - set: {1G.first_axles_in: 9}
  - wait: 1s
  - set: {1G.second_axles_out: 4}
  - expect: {1G.clear: true, 1G.pre_reset_lamp: false}
    within: 1s
---
name: A fault or a power cut holds the track occupied until the reset
zh: 故障或停电后须复零
clause: [TB/T 3189 3.1, TB/T 3189 3.4, TB/T 3189 3.9, TB/T 3189 3.11]
config: station-tracks
steps:
  - set: {1G.detector_ok: false}
  - wait: 1s
  - set: {1G.detector_ok: true}
  - expect: {1G.clear: false, 1G.counter.failed: true}
    for: 5s
  - press: [1G.reset_button, 1G.pre_reset_button]
  - expect: {1G.clear: true}
  - power_cycle: all
  - expect: {1G.clear: false, 1G.reset_count: 1}
    for: 5s
---
name: A counter out of use leaves the track to its circuit
zh: 计轴停用
clause: [TB/T 3189 3.5]
config: station-tracks
steps:
  - set: {3G.detector_ok: false, 5G.circuit_clear: false}
  - press: [1G.use_button, 3G.use_button, 5G.use_button]
  - expect: {1G.clear: false, 3G.clear: true, 5G.clear: false, 5G.out_of_use: true, 5G.use_count: 1}
  - press: 5G.use_button
  - expect: {5G.clear: true, 5G.out_of_use: false}
