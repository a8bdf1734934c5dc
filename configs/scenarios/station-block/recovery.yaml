name: Both resets must fall within 13 s
zh: 两站须在 13 s 内按压复零按钮
clause: [TB/T 2668 3.1.9, TB/T 2668 3.3.3, TB/T 2668 3.3.4, TB/T 3189 2.9, TB/T 3189 2.11, TB/T 3189 3.5, TB/T 3189 3.7]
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
  - press: A.reset_button
  - expect: {A.reset_lamp: true, A.axles: 4}
  - wait: 12.6s
  - press: B.reset_button
  - expect: {A.section: occupied, B.section: occupied, A.reset_lamp: false}
    for: 15s
  - press: B.reset_button
  - wait: 12.4s
  - press: A.reset_button
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
  - expect: {A.reset_count: 2, B.reset_count: 2, A.reset_lamp: false}
---
name: A stuck reset button does not hold the window open
zh: 复零按钮卡阻不延长时限
clause: [TB/T 2668 3.3.3]
config: station-block
steps:
  - set: {A.axles_out: 1, A.reset_button: true}
  - wait: 14s
  - press: B.reset_button
  - expect: {A.section: occupied, B.section: occupied, A.exit_signal: red, B.exit_signal: red}
    within: 1s
    for: 10s
---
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
name: One press serves for one reset
zh: 一次按压只复零一次
clause: [TB/T 2668 3.3.3]
config: station-block
steps:
  - press: [A.reset_button, B.reset_button]
  - set: {A.axles_out: 1}
  - wait: 2s
  - press: B.reset_button
  - expect: {A.section: occupied, B.section: occupied, A.exit_signal: red, B.exit_signal: red}
    within: 1s
    for: 10s
---
name: Semi-automatic working while the counter is out of use, and back at the chime
zh: 改按半自动闭塞使用并恢复
clause: [TB/T 2668 3.1.9, TB/T 2668 3.3.2, TB/T 2668 3.3.4, TB/T 3189 3.5]
config: station-block
steps:
  - set: {A.detector_ok: false}
  - press: A.mode_button
  - expect: {A.mode: auto, B.mode: auto}
    for: 10s
  - press: B.mode_button
  - expect: {A.mode: semi_auto, B.mode: semi_auto, A.chime: false}
  - press: A.BSA
  - expect: {B.JBD: yellow}
    within: 5s
  - press: B.BSA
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
  - set: {B.home_signal: yellow}
  - wait: 1s
  - set: {B.throat_clear: false, B.home_signal: red, B.axles_in: 24}
  - wait: 3s
  - set: {B.throat_clear: true}
  - expect: {A.FBD: red, B.JBD: red, A.exit_signal: red, B.exit_signal: red}
    for: 15s
  - press: B.FUA
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark}
    within: 1s
  # A return to automatic mode is refused while the section shows occupied.
  - press: [A.mode_button, B.mode_button]
  - wait: 1s
  - expect: {A.mode: semi_auto, B.mode: semi_auto}
  - set: {A.detector_ok: true}
  - press: [A.reset_button, B.reset_button]
  - expect: {A.chime: true, B.chime: true}
    within: 1s
  - press: [A.mode_button, B.mode_button]
  - wait: 1s
  - expect: {A.mode: auto, B.mode: auto, A.chime: false, A.mode_count: 3, B.mode_count: 3}
  - set: {B.departure_route: true}
  - expect: {B.exit_signal: green, B.FBD: green, A.JBD: green}
    within: 6s
  - wait: 3s
---
name: A route forms no block in semi-automatic working
zh: 半自动方式下进路不构成闭塞
clause: [TB/T 2668 3.3.2]
config: station-block
steps:
  - press: [A.mode_button, B.mode_button]
  - wait: 1s
  - set: {A.departure_route: true}
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.exit_signal: red, B.exit_signal: red}
    for: 10s
  - power_cycle: A
  - expect: {A.mode: semi_auto}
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
name: Mode presses more than 13 s apart change nothing
zh: 切换按钮超过时限无效
clause: [TB/T 2668 3.3.2]
config: station-block
steps:
  - press: A.mode_button
  - wait: 13s
  - press: B.mode_button
  - expect: {A.mode: auto, B.mode: auto}
    for: 15s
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
name: After a pre-reset the next train through clears the section
zh: 预复零后经一列车确认空闲
clause: [TB/T 3189 2.10, TB/T 3189 3.5]
start: cold
config: station-block
steps:
  - wait: 1s
  - press: [A.pre_reset_button, B.pre_reset_button]
  - expect: {A.pre_reset_lamp: true, B.pre_reset_lamp: true, A.pre_reset_count: 1}
  - expect: {A.section: occupied, B.section: occupied, A.exit_signal: red, B.exit_signal: red}
    within: 1s
    for: 10s
  - press: [A.mode_button, B.mode_button]
  - wait: 1s
  - press: A.SGA
  - wait: 3s
  - train: A
    signallers: true
  - wait: trains
  - expect: {A.section: clear, B.section: clear, A.pre_reset_lamp: false, A.chime: true}
    within: 2s
---
name: A permission left over from semi-automatic working clears no signal in automatic
zh: 半自动方式下取得的开通条件不能用于自动方式
config: station-block
clause: [TB/T 2668 3.1.7, TB/T 2668 3.3.2]
steps:
  - press: [A.mode_button, B.mode_button]
  - wait: 3s
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 6s
  - wait: 1s
  - press: B.BSA
  - wait: 3s
  - set: {A.mode_button: true, B.mode_button: true, A.departure_route: true}
  - expect: {A.mode: auto, B.mode: auto, A.exit_signal: red}
    within: 1s
  - expect: {A.exit_signal: red}
    for: 10s
  - set: {A.mode_button: false, B.mode_button: false, A.departure_route: false}
  - wait: 3s
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 15s
---
name: A reset that was pressed before the train left does not count
zh: 列车进入区间前按下的复零按钮无效
clause: [TB/T 2668 3.3.3]
config: station-block
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 6s
  - wait: 3s
  - press: B.reset_button
  - wait: 1s
  - set: {A.throat_clear: false, A.axles_out: 24}
  - wait: 2s
  - set: {A.throat_clear: true, A.departure_route: false}
  - expect: {B.reset_lamp: false}
  - press: A.reset_button
  - expect: {A.axles: 24, A.section: occupied, B.section: occupied}
    for: 15s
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
