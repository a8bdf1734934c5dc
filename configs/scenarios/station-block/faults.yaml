name: An output that shows clear against the count is caught
zh: 执行环节与主机状态不一致
clause: [TB/T 2668 4.3]
config: station-block
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green, A.FBD: green, B.JBD: green}
    within: 6s
  - wait: 3s
  - set: {A.throat_clear: false}
  - expect: {A.exit_signal: red}
    within: 100ms
  - set: {A.axles_out: 24}
  - wait: 3s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 3s
  - force: {A.section: clear}
  - expect: {A.relay_alarm: true, B.relay_alarm: true}
    within: 100ms
  - unforce: A.section
  - set: {B.home_signal: yellow}
  - wait: 1s
  - set: {B.throat_clear: false, B.home_signal: red, B.axles_in: 24}
  - wait: 3s
  - set: {B.throat_clear: true}
  - expect: {A.section: occupied, B.section: occupied, A.exit_signal: red, B.exit_signal: red}
    within: 1s
    for: 10s
  - press: [A.reset_button, B.reset_button]
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
---
name: A section relay that sticks up is caught
zh: 区间轨道继电器不落下
clause: [TB/T 2668 4.3]
options: {relay_check: true}
config: station-block
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green, A.FBD: green, B.JBD: green}
    within: 6s
  - wait: 3s
  - set: {A.throat_clear: false}
  - expect: {A.exit_signal: red}
    within: 100ms
  - set: {A.axles_out: 24}
  - wait: 3s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 3s
  - expect: {A.relay_alarm: true, B.relay_alarm: true}
  - set: {B.home_signal: yellow}
  - wait: 1s
  - set: {B.throat_clear: false, B.home_signal: red, B.axles_in: 24}
  - wait: 3s
  - set: {B.throat_clear: true}
  - expect: {A.section: occupied, B.section: occupied, A.exit_signal: red, B.exit_signal: red}
    within: 1s
    for: 10s
---
name: A section relay that follows raises no alarm
zh: 区间轨道继电器正常动作
clause: [TB/T 2668 4.3]
options: {relay_check: true}
config: station-block
steps:
  - set: {A.throat_clear: false, A.axles_out: 4}
  - wait: 500ms
  - set: {A.section_relay: false, B.section_relay: false}
  - expect: {A.relay_alarm: false, B.relay_alarm: false}
    for: 5s
---
name: Losing and regaining the inputs frees nothing
zh: 采集中断及恢复不解除闭塞
clause: [TB/T 2668 4.1]
config: station-block
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green, A.FBD: green, B.JBD: green}
    within: 6s
  - wait: 3s
  - set: {A.throat_clear: false}
  - expect: {A.exit_signal: red}
    within: 100ms
  - set: {A.axles_out: 24}
  - wait: 3s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 3s
  - set: {A.io_ok: false, A.detector_ok: false, A.throat_clear: false, A.axles_out: 0}
  - wait: 2s
  - set: {A.io_ok: true, A.detector_ok: true, A.throat_clear: true, A.axles_out: 24}
  - set: {B.home_signal: yellow}
  - wait: 1s
  - set: {B.throat_clear: false, B.home_signal: red, B.axles_in: 24}
  - wait: 3s
  - set: {B.throat_clear: true}
  - expect: {A.section: occupied, B.section: occupied, A.exit_signal: red, B.exit_signal: red}
    within: 1s
    for: 10s
  - expect: {A.FBD: red, B.JBD: red, A.exit_signal: red, B.exit_signal: red}
    for: 15s
