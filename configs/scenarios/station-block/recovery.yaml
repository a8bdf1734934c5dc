name: Two stuck reset buttons reset nothing when power returns
zh: 按钮卡阻时上电不复零
clause: [TB/T 2668 3.3.3, TB/T 2668 4.1]
config: station-block
steps:
  - set: {A.reset_button: true, B.reset_button: true}
  - wait: 1s
  - power_cycle: [A, B]
  - expect: {A.section: occupied, B.section: occupied, A.exit_signal: red, B.exit_signal: red}
    within: 1s
    for: 10s
---
name: A block left by a miscount is freed by FUA after the change
zh: 轴数不符改半自动后办理到达复原
clause: [TB/T 2668 3.3.2]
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
  - set: {B.home_signal: yellow}
  - wait: 1s
  - set: {B.throat_clear: false, B.home_signal: red, B.axles_in: 20}
  - wait: 3s
  - set: {B.throat_clear: true}
  - press: [A.mode_button, B.mode_button]
  - wait: 1s
  - press: B.FUA
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: occupied, B.section: occupied}
    within: 1s
  - wait: 3s
  - press: B.BSA
  - expect: {A.JBD: yellow}
    within: 5s
  - press: A.BSA
  - set: {B.departure_route: true}
  - expect: {B.exit_signal: green, B.FBD: green, A.JBD: green}
    within: 6s
  - wait: 3s
---
name: Stations that disagree on the mode clear no signal
zh: 两站闭塞方式不一致时不能开放信号
clause: [TB/T 2668 3.3.2]
config: station-block
steps:
  - force: {B.mode: semi_auto}
  - wait: 1s
  - unforce: B.mode
  - set: {A.departure_route: true, B.departure_route: true}
  - press: B.BSA
  - expect: {A.exit_signal: red, B.exit_signal: red, A.mode_alarm: true, B.mode_alarm: true}
    for: 15s
  - set: {A.departure_route: false, B.departure_route: false}
  - press: [A.mode_button, B.mode_button]
  - wait: 1s
  - expect: {A.mode: semi_auto, B.mode: semi_auto, A.mode_alarm: false}
  - press: [A.mode_button, B.mode_button]
  - wait: 1s
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green, A.FBD: green, B.JBD: green}
    within: 6s
  - wait: 3s
---
name: A reset does not count once an exit signal is clear
zh: 出站信号开放后复零无效
clause: [TB/T 2668 3.3.3]
config: station-block
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 6s
  - cut: link    # it delays the reset until the train has left
  - set: {A.reset_button: true, B.reset_button: true}
  - wait: 200ms
  - set: {A.throat_clear: false, A.axles_out: 24}
  - wait: 3s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 3s
  - mend: link
  - expect: {A.FBD: red, A.section: occupied, B.section: occupied}
    for: 15s
