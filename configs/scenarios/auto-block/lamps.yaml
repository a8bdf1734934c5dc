name: A failed red moves back, from signal to signal
zh: 红灯转移，可逐架传递
clause: [TB/T 1567.1 5.2.2, TB/T 1567.1 5.2.8 a, TB/T 1567.1 5.2.1 g]
config: auto-block
steps:
  - set: {S5.red_lamp_ok: false, S4.red_lamp_ok: false}
  - expect: {S5.signal: green_yellow, S4.code: LU, S5.lamp_alarm: true, S3.lamp_alarm: false}
    for: 1s
  - set: {S5.track_clear: false}
  - expect: {S5.signal: dark, S4.code: JC, S4.signal: dark, S3.code: JC, S3.signal: red, S2.code: HU, S2.signal: yellow, S1.code: U}
    within: 1s
  - set: {S4.red_lamp_ok: true}
  - expect: {S4.signal: red, S3.code: HU, S3.signal: yellow}
    within: 1s
---
name: A home signal's failed red moves to the last block signal
zh: 进站红灯断丝时红灯转移
clause: [TB/T 1567.1 5.2.2, TB/T 1567.1 5.2.8 a]
config: auto-block
steps:
  - set: {B.home_red_lamp_ok: false}
  - expect: {S6.code: JC, S6.signal: red, S5.code: HU, S4.code: U, B.home_lamp_alarm: true, A.home_lamp_alarm: false}
    within: 1s
  - set: {B.home_signal: calling_on}
  - expect: {S6.code: JC, S6.signal: red}
    for: 1s
  - set: {B.home_signal: yellow}
  - expect: {S6.code: U, S6.signal: green_yellow}
    within: 1s
---
name: A red that moves back to the exit signal closes it
zh: 红灯转移至出站信号机
clause: TB/T 1567.1 5.2.2
config: auto-block
steps:
  - set: {B.departure_route: true}
  - expect: {B.exit_signal: green}
    within: 2s
  - set: {S5.track_clear: false, S5.reverse_red_lamp_ok: false}
  - expect: {S5.reverse_signal: dark, S6.code: JC, B.exit_signal: red, S5.lamp_alarm: true}
    within: 1s
---
name: With marker boards, a home signal's failed red gives HU
zh: 设标志牌时进站红灯断丝发 HU 码
clause: TB/T 1567.1 5.2.8 b
config: auto-block-boards
steps:
  - set: {East.home_signal: calling_on}
  - expect: {2167G.code: HB}
    within: 1s
  - set: {East.home_red_lamp_ok: false}
  - expect: {2167G.code: HU, 2149G.code: U, 2129G.code: LU}
    within: 1s
---
name: A failed proceed lamp lowers its own signal and nothing else
zh: 允许灯断丝只使本架信号降级或灭灯
clause: [TB/T 1567.1 5.2.1 g, TB/T 1567.1 5.2.1 h, TB/T 1567.1 5.2.1 i, TB/T 1567.1 5.2.7]
config: auto-block
options: {lamp_proving: all}
steps:
  - set: {S4.green_lamp_ok: false, S5.green_lamp_ok: false}
  - expect: {S4.signal: yellow, S5.signal: yellow, S4.lamp_alarm: true, S3.signal: green, S3.code: L, S4.code: LU}
    for: 1s
  - set: {S4.yellow_lamp_ok: false, S5.green_lamp_ok: true, S5.yellow_lamp_ok: false, S6.yellow_lamp_ok: false}
  - expect: {S4.signal: dark, S5.signal: dark, S6.signal: dark, S6.lamp_alarm: true, S3.signal: green, S3.code: L, S4.code: LU, S5.code: U}
    for: 1s
---
name: The reverse signals have lamps of their own
zh: 反向信号机的允许灯断丝
clause: TB/T 1567.1 5.2.1 h
config: auto-block
options: {lamp_proving: all}
steps:
  - set: {B.departure_route: true, S1.reverse_yellow_lamp_ok: false, S4.reverse_green_lamp_ok: false, S3.green_lamp_ok: false}
  - expect: {S1.reverse_signal: dark, S3.reverse_signal: green, S4.reverse_signal: yellow, S1.lamp_alarm: true, S4.lamp_alarm: true}
    within: 2s
---
name: The permissive lamp lights with the red
zh: 容许信号随红灯点亮
clause: TB/T 1567.1 5.2.1 c
config: auto-block
options: {sections: [S1, {name: S2, permissive: true, reverse_permissive: true}, S3]}
steps:
  - expect: {S2.permissive_lamp: false}
  - train: A
  - expect: {S2.signal: red, S2.permissive_lamp: true, S2.reverse_permissive_lamp: false}
    within: 2min
  - wait: trains
  - train: B
  - expect: {S2.reverse_signal: red, S2.permissive_lamp: false, S2.reverse_permissive_lamp: true}
    within: 3min
  - set: {S2.reverse_red_lamp_ok: false}
  - expect: {S2.reverse_permissive_lamp: false}
    within: 1s
---
name: A signal is closed by hand
zh: 人工关闭通过信号机
clause: TB/T 1567.1 5.2.1 e
config: auto-block-3-aspect
steps:
  - set: {152G.close_switch: true}
  - expect: {152G.signal: red, 152G.state: clear, 136G.code: HU, 136G.signal: yellow}
    within: 1s
  - set: {152G.close_switch: false}
  - expect: {152G.signal: green}
    within: 1s
---
name: An obstructed crossing closes the signal and restricts the codes
zh: 道口遮断时关闭信号并限制发码
clause: [TB/T 1567.1 6.3 b, TB/T 1567.1 6.3 c]
config: auto-block-3-aspect
steps:
  - set: {152G.crossing_free: false}
  - expect: {152G.signal: red, 152G.code: HU, 136G.code: HU, 120G.code: U}
    within: 1s
  - set: {Summit.departure_route: true}
  - expect: {152G.reverse_signal: red, 152G.code: HU, 170G.code: HU, Summit.exit_signal: yellow}
    within: 2s
  - set: {152G.crossing_free: true}
  - expect: {152G.reverse_signal: green, 152G.code: L}
    within: 1s
---
name: The crossing is warned from one section away until the train has left
zh: 道口接近和离去通知
clause: [TB/T 1567.1 6.3 a, TB/T 1567.1 6.3 d]
config: auto-block-3-aspect
steps:
  - train: Valley
  - expect: {120G.state: occupied, 152G.crossing_warning: false}
    within: 5min
  - expect: {136G.state: occupied, 152G.state: clear, 152G.crossing_warning: true}
    within: 5min
  - expect: {152G.crossing_warning: true}
    for: 150s
  - expect: {170G.state: occupied, 152G.crossing_warning: false}
    within: 1min
---
name: An obstruction never raises a code
zh: 道口遮断不使发码升级
clause: TB/T 1567.1 6.3 c
config: auto-block-3-aspect
steps:
  - expect: {152G.code: U}
  - set: {152G.crossing_free: false, 170G.track_clear: false, 170G.red_lamp_ok: false}
  - expect: {152G.code: JC}
    for: 1s
