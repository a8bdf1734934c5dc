name: With track circuits a route forms the block, and the arrival frees it
zh: 轨道电路方式正常接发车
clause: [TB/T 2668 3.1.2, TB/T 2668 3.1.6, TB/T 2668 3.2.1]
config: station-block
options: {detection: track-circuit}
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green, A.FBD: green, B.JBD: green}
    within: 6s
  - wait: 3s
  - set: {A.throat_clear: false}
  - wait: 2s
  - set: {A.section_clear: false, B.section_clear: false}
  - wait: 3s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 3s
  - expect: {A.section: occupied, B.section: occupied}
  - set: {B.home_signal: yellow}
  - wait: 1s
  - set: {B.throat_clear: false, B.home_signal: red}
  - wait: 3s
  - set: {A.section_clear: true, B.section_clear: true}
  - wait: 3s
  - set: {B.throat_clear: true}
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
  - train: B
  - wait: trains
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
---
name: A lost shunt does not free the block
zh: 分路不良不解除闭塞
clause: [TB/T 2668 3.1.6, TB/T 2668 4.1]
config: station-block
options: {detection: track-circuit}
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green, A.FBD: green, B.JBD: green}
    within: 6s
  - wait: 3s
  - set: {A.throat_clear: false}
  - wait: 2s
  - set: {A.section_clear: false, B.section_clear: false}
  - wait: 3s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 3s
  - set: {A.section_clear: true, B.section_clear: true}
  - expect: {A.FBD: red, B.JBD: red, A.exit_signal: red, B.exit_signal: red}
    for: 15s
  - expect: {A.train_alarm: true}
  - set: {A.section_clear: false}
  - set: {B.home_signal: yellow}
  - wait: 1s
  - set: {B.throat_clear: false, B.home_signal: red}
  - wait: 3s
  - set: {A.section_clear: true, B.section_clear: true}
  - wait: 3s
  - set: {B.throat_clear: true}
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
---
name: With track circuits a train that comes back frees the block
zh: 轨道电路方式列车返回
clause: [TB/T 2668 3.1.6]
config: station-block
options: {detection: track-circuit}
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green, A.FBD: green, B.JBD: green}
    within: 6s
  - wait: 3s
  - set: {A.throat_clear: false}
  - wait: 2s
  - set: {A.section_clear: false, B.section_clear: false}
  - wait: 3s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 3s
  - set: {A.home_signal: yellow}
  - wait: 1s
  - set: {A.throat_clear: false, A.home_signal: red}
  - wait: 3s
  - set: {B.section_clear: true, A.section_clear: true}
  - wait: 3s
  - set: {A.throat_clear: true}
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
---
name: A track circuit that drops closes the signal for good
zh: 区间轨道电路故障关闭信号
clause: [TB/T 2668 3.1.3, TB/T 2668 4.3]
config: station-block
options: {detection: track-circuit}
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green, A.FBD: green, B.JBD: green}
    within: 6s
  - wait: 3s
  - set: {B.section_clear: false}
  - expect: {A.section: occupied, B.section: occupied, A.exit_signal: red}
    within: 100ms
  - set: {B.section_clear: true}
  - expect: {A.section: clear, B.section: clear, A.exit_signal: red}
    within: 100ms
    for: 10s
  - set: {A.departure_route: false}
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
---
name: Track circuits need no reset after a failed channel
zh: 轨道电路方式通道恢复
clause: [TB/T 2668 4.2]
config: station-block
options: {detection: track-circuit}
steps:
  - cut: link
  - expect: {A.section: occupied, B.section: occupied, A.exit_signal: red, B.exit_signal: red}
    within: 1s
    for: 10s
  - mend: link
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
---
name: With track circuits power returns occupied
zh: 轨道电路方式停电恢复
clause: [TB/T 2668 4.1]
config: station-block
options: {detection: track-circuit}
steps:
  - power_cycle: A
  - expect: {A.section: occupied, B.section: occupied, A.exit_signal: red, B.exit_signal: red}
    within: 1s
    for: 10s
  - press: [A.reset_button, B.reset_button]
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
  - power_cycle: B
  - press: A.SGA
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
---
name: Semi-automatic working while a track circuit is down
zh: 轨道电路故障时改按半自动闭塞
clause: [TB/T 2668 3.3.2]
config: station-block
options: {detection: track-circuit}
steps:
  - set: {A.section_clear: false}
  - press: [A.mode_button, B.mode_button]
  - wait: 1s
  - press: A.BSA
  - expect: {B.JBD: yellow}
    within: 5s
  - press: B.BSA
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green, A.FBD: green, B.JBD: green}
    within: 6s
  - wait: 3s
  - set: {A.departure_route: false, A.section_clear: true}
  - wait: 1s
  - press: [A.mode_button, B.mode_button]
  - wait: 1s
  - expect: {A.mode: auto, B.mode: auto}
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
---
name: A shunt that is lost while the tail is still leaving frees nothing
zh: 列车尾部未出清咽喉时分路不良不解除闭塞
clause: [TB/T 2668 3.1.6, TB/T 2668 4.1]
config: station-block
options: {detection: track-circuit}
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 6s
  - wait: 3s
  - set: {A.throat_clear: false}
  - wait: 2s
  - set: {A.section_clear: false, B.section_clear: false}
  - wait: 3s
  - set: {A.section_clear: true, B.section_clear: true}
  - wait: 1s
  - set: {A.throat_clear: true, A.departure_route: false, B.departure_route: true}
  - expect: {A.FBD: red, B.exit_signal: red}
    for: 15s
  - expect: {A.train_alarm: true}
---
name: Shunting behind a red home signal is not the train's arrival
zh: 进站信号关闭时的调车不算列车到达
clause: [TB/T 2668 3.1.6, TB/T 2668 4.1]
config: station-block
options: {detection: track-circuit}
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 6s
  - wait: 3s
  - set: {A.throat_clear: false}
  - wait: 2s
  - set: {A.section_clear: false, B.section_clear: false}
  - wait: 3s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 3s
  - set: {B.throat_clear: false}
  - wait: 3s
  - set: {A.section_clear: true, B.section_clear: true}     # the shunt is lost
  - wait: 1s
  - set: {B.throat_clear: true, B.departure_route: true}
  - expect: {A.FBD: red, B.exit_signal: red}
    for: 15s
  - set: {B.departure_route: false}
  - press: [A.reset_button, B.reset_button]
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
