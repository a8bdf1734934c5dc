name: One unsealed press does not clear a station track under a train
zh: 按压一次无铅封按钮不能使有车区段变为空闲
clause: [TB/T 3189 3.6, TB/T 3189 2.10, TB/T 3189 3.1]
config: station-tracks
steps:
  - set: {1G.first_axles_in: 24}         # 24 axles stand in 1G
  - wait: 2s
  - press: 1G.pre_reset_button
  - wait: 2s
  - set: {1G.first_axles_in: 28}         # an engine comes on
  - wait: 10s
  - set: {1G.second_axles_out: 4}        # and propels one wagon past the far head
  - expect: {1G.clear: false}
    for: 5s
---
name: A pre-reset is refused over a wagon that was counted after a cold start
zh: 冷启动后计入车辆时拒绝预复零
clause: [TB/T 3189 2.10, TB/T 3189 3.4]
config: station-tracks
start: cold
steps:
  - wait: 1s
  - set: {1G.second_axles_in: 2}
  - wait: 1s
  - press: 1G.pre_reset_button
  - expect: {1G.pre_reset_lamp: false, 1G.axles: 2}
---
name: A pre-reset is refused while the track circuit shows a train
zh: 轨道电路表示占用时拒绝预复零
clause: [TB/T 3189 2.10, TB/T 3189 3.6]
config: station-tracks
start: cold
steps:
  - set: {3G.circuit_clear: false, 5G.circuit_clear: false}
  - wait: 1s
  - press: [3G.pre_reset_button, 5G.pre_reset_button]
  - expect: {3G.pre_reset_lamp: false, 5G.pre_reset_lamp: false}
  - set: {3G.circuit_clear: true, 5G.circuit_clear: true}
  - press: [3G.pre_reset_button, 5G.pre_reset_button]
  - expect: {3G.pre_reset_lamp: true, 5G.pre_reset_lamp: true}
---
name: A pre-reset is accepted after a train left while the detector had failed
zh: 计轴故障期间列车出清后可以预复零
clause: [TB/T 3189 2.10, TB/T 3189 3.4]
config: station-tracks
steps:
  - set: {1G.first_axles_in: 24}
  - wait: 1s
  - set: {1G.detector_ok: false}
  - wait: 1s
  - set: {1G.detector_ok: true}
  - wait: 1s
  - press: 1G.pre_reset_button
  - set: {1G.second_axles_in: 8}
  - wait: 1s
  - set: {1G.first_axles_out: 8}
  - expect: {1G.clear: true}
    within: 1s
---
name: A train that divides and leaves at both ends is not a sweep
zh: 列车分开后从两端离开不算通过
clause: [TB/T 3189 2.10]
config: station-tracks
start: cold
steps:
  - wait: 1s
  - press: 1G.pre_reset_button
  - set: {1G.first_axles_in: 24}
  - wait: 1s
  - set: {1G.second_axles_out: 4, 1G.first_axles_out: 20}
  - expect: {1G.clear: false, 1G.pre_reset_lamp: true}
    for: 5s
---
name: A stuck sealed button does not turn a later pre-reset into an immediate reset
zh: 立即复零按钮卡阻时，此后的预复零不会变为立即复零
clause: [TB/T 3189 2.11, TB/T 3189 3.5]
config: station-tracks
steps:
  - set: {1G.reset_button: true}
  - wait: 1s
  - set: {1G.first_axles_in: 24}
  - wait: 1s
  - press: 1G.pre_reset_button
  - expect: {1G.clear: false, 1G.axles: 24}
    for: 5s
---
name: In parallel, a lost shunt does not overrule a counted vehicle
zh: 并接时分路不良不能否定已计入的车辆
clause: [TB/T 3189 3.1, TB/T 3189 3.6]
config: station-tracks
steps:
  - set: {5G.first_axles_in: 2}
  - wait: 20ms
  - expect: {5G.clear: false}
    for: 5s
  - set: {5G.detector_ok: false}         # the track circuit stands in for a failed counter
  - expect: {5G.clear: true}
    within: 20ms
