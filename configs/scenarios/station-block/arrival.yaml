name: Axles that come in without touching the track circuit free nothing
zh: 未占用轨道区段的计入轴数不解除闭塞
clause: [TB/T 2668 3.1.6, TB/T 2668 4.4, TB/T 3189 3.7]
config: station-block
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 6s
  - set: {A.throat_clear: false}
  - wait: 2s
  - set: {A.axles_out: 2}
  - wait: 2s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 5s
  - set: {B.home_signal: yellow, A.departure_route: true}    # A's next train waits
  - wait: 5s
  - set: {B.axles_in: 1}
  - wait: 5s
  - set: {B.axles_in: 2}
  - expect: {A.exit_signal: red, A.section: occupied, B.section: occupied}
    for: 20s
  - expect: {B.train_alarm: true}
  # A later movement over the track circuit does not explain them.
  - set: {B.throat_clear: false, B.home_signal: red}
  - wait: 5s
  - set: {B.throat_clear: true, A.departure_route: false}
  - expect: {A.FBD: red, B.JBD: red, A.section: occupied, B.section: occupied}
    for: 15s
  - press: [A.reset_button, B.reset_button]
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
---
name: Stray axles at the sender are not the train's return
zh: 发车站的干扰轴不算列车返回
clause: [TB/T 2668 3.1.6, TB/T 2668 4.4, TB/T 3189 3.7]
config: station-block
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 6s
  - set: {A.throat_clear: false}
  - wait: 2s
  - set: {A.axles_out: 2}
  - wait: 2s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 5s
  - set: {A.home_signal: yellow}
  - wait: 5s
  - set: {A.axles_in: 2}
  - expect: {A.FBD: red, B.JBD: red, A.section: occupied, B.section: occupied}
    for: 15s
---
name: Stray axles during shunting are not the train's arrival
zh: 调车期间的干扰轴不算列车到达
clause: [TB/T 2668 3.1.6, TB/T 2668 4.4, TB/T 3189 3.7]
config: station-block
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 6s
  - set: {A.throat_clear: false}
  - wait: 2s
  - set: {A.axles_out: 2}
  - wait: 2s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 5s
  - set: {B.throat_clear: false}
  - wait: 2s
  - set: {B.axles_in: 2}
  - wait: 2s
  - set: {B.throat_clear: true}
  - expect: {A.FBD: red, B.JBD: red, A.section: occupied, B.section: occupied}
    for: 15s
  - press: [A.reset_button, B.reset_button]
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
---
name: A head may count just before the track circuit drops
zh: 计轴略早于轨道区段占用时正常解除闭塞
clause: [TB/T 2668 3.1.6, TB/T 2668 4.4, TB/T 3189 3.7]
config: station-block
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 6s
  - set: {A.throat_clear: false}
  - wait: 2s
  - set: {A.axles_out: 2}
  - wait: 2s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 5s
  - set: {B.home_signal: yellow}
  - wait: 5s
  - set: {B.axles_in: 2}
  - wait: 1s
  - set: {B.throat_clear: false, B.home_signal: red}
  - wait: 5s
  - set: {B.throat_clear: true}
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
---
name: A train that is called on over a failed track circuit frees the block after the repair
zh: 轨道电路故障时引导接车，修复后解除闭塞
clause: [TB/T 2668 3.1.6, TB/T 2668 4.4, TB/T 3189 3.7]
config: station-block
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 6s
  - set: {A.throat_clear: false}
  - wait: 2s
  - set: {A.axles_out: 2}
  - wait: 2s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 5s
  - set: {B.throat_clear: false}
  - wait: 5s
  - set: {B.home_signal: calling_on}
  - wait: 5s
  - set: {B.axles_in: 2}
  - expect: {A.FBD: red, B.JBD: red}
    for: 10s
  - set: {B.home_signal: red, B.throat_clear: true}
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
---
name: A train that touched the station and set back is not freed by a lost shunt
zh: 列车进站后退回区间，分路不良不解除闭塞
clause: [TB/T 2668 3.1.6, TB/T 2668 4.1]
config: station-block
options: {detection: track-circuit}
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 6s
  - set: {A.throat_clear: false}
  - wait: 2s
  - set: {A.section_clear: false, B.section_clear: false}
  - wait: 2s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 5s
  - set: {B.home_signal: yellow}
  - wait: 10s
  - set: {B.throat_clear: false}
  - wait: 1s
  - set: {B.home_signal: red}
  - wait: 5s
  - set: {B.throat_clear: true}    # it sets back, or leaves its rear part in the section
  - wait: 100ms
  - set: {A.section_clear: true, B.section_clear: true}
  - expect: {A.FBD: red, B.JBD: red, A.section: occupied, B.section: occupied}
    for: 15s
---
name: A part that only the sender's track circuit sees is not freed by a lost shunt
zh: 仅发车站检查到的遗留车辆分路不良时不解除闭塞
clause: [TB/T 2668 3.1.6, TB/T 2668 4.1]
config: station-block
options: {detection: track-circuit}
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 6s
  - set: {A.throat_clear: false}
  - wait: 2s
  - set: {A.section_clear: false, B.section_clear: false}
  - wait: 2s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 5s
  - set: {B.home_signal: yellow}
  - wait: 10s
  - set: {B.throat_clear: false, B.home_signal: red}
  - wait: 3s
  - set: {B.section_clear: true}
  - wait: 3s
  - set: {B.throat_clear: true}
  - wait: 3s
  - set: {A.section_clear: true}
  - expect: {A.FBD: red, B.JBD: red, A.section: occupied, B.section: occupied}
    for: 15s
---
name: An earlier train in the throat is not the next train's arrival
zh: 前次列车出清咽喉不算后续列车到达
clause: [TB/T 2668 3.1.6, TB/T 2668 4.1]
config: station-block
options: {detection: track-circuit}
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 6s
  - set: {A.throat_clear: false}
  - wait: 2s
  - set: {A.section_clear: false, B.section_clear: false}
  - wait: 2s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 5s
  - set: {B.home_signal: yellow}
  - wait: 10s
  - set: {B.throat_clear: false, B.home_signal: red}
  - wait: 3s
  - set: {A.section_clear: true, B.section_clear: true}
  - wait: 3s
  - press: [A.reset_button, B.reset_button]
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 6s
  - set: {A.throat_clear: false}
  - wait: 2s
  - set: {A.section_clear: false, B.section_clear: false}
  - wait: 2s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 5s
  - set: {A.section_clear: true, B.section_clear: true}    # the shunt is lost
  - wait: 1s
  - set: {B.throat_clear: true}
  - expect: {A.FBD: red, B.JBD: red, A.section: occupied, B.section: occupied}
    for: 15s
---
name: Shunting at the sender does not hold the block after the train has arrived
zh: 列车到达后，发车站调车不影响闭塞解除
clause: [TB/T 2668 3.1.6, TB/T 3189 3.7]
config: station-block
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 6s
  - set: {A.throat_clear: false}
  - wait: 2s
  - set: {A.axles_out: 24}
  - wait: 2s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 5s
  - set: {A.throat_clear: false, B.home_signal: yellow}
  - wait: 10s
  - set: {B.throat_clear: false, B.home_signal: red, B.axles_in: 24}
  - wait: 5s
  - set: {B.throat_clear: true}
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
---
name: Shunting at the receiver does not hold the block after the train has returned
zh: 列车返回后，接车站调车不影响闭塞解除
clause: [TB/T 2668 3.1.6]
config: station-block
options: {detection: track-circuit}
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 6s
  - set: {A.throat_clear: false}
  - wait: 2s
  - set: {A.section_clear: false, B.section_clear: false}
  - wait: 2s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 5s
  - set: {B.throat_clear: false, A.home_signal: yellow}
  - wait: 10s
  - set: {A.throat_clear: false, A.home_signal: red}
  - wait: 5s
  - set: {A.section_clear: true, B.section_clear: true, A.throat_clear: true}
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
