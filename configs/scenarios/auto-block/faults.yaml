name: A cold start is restrictive, and the buttons bring the line into service
zh: 冷启动处于限制状态，经按钮操作恢复
clause: [TB/T 1567.1 5.1.4, TB/T 1567.1 5.2.16 f]
config: auto-block
start: cold
steps:
  - expect: {A.direction: receive, B.direction: receive, S2.state: lost, S2.reverse_signal: red, S5.signal: red}
    for: 20s
  - press: [A.release_all_button, B.release_all_button]
  - set: {A.aux_master: true, B.aux_master: true}
  - press: [A.aux_send, B.aux_receive]
    for: 2s
  - set: {A.aux_master: false, B.aux_master: false}
  - train: A
  - wait: trains
---
name: The exit signal stays red behind a train until the route is set anew
zh: 列车越过后出站信号不自动重开
clause: TB/T 1567.1 5.1.4
config: auto-block
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 1s
  - set: {A.throat_clear: false}
  - expect: {A.exit_signal: red}
    for: 1s
  - set: {A.throat_clear: true}
  - expect: {S1.state: lost}    # it has left, and the first section has not detected it
    within: 1s
  - press: S1.release_button
  - expect: {A.exit_signal: red, S1.signal: green}
    for: 10s
  - set: {A.departure_route: false}
  - wait: 1s
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 1s
---
name: Nor does it clear behind a train that passed it at red
zh: 列车越过红灯后出站信号不开放
clause: TB/T 1567.1 5.1.4
config: auto-block
steps:
  - set: {S2.track_clear: false, S2.red_lamp_ok: false, A.departure_route: true}
  - wait: 1s
  - set: {A.throat_clear: false}
  - wait: 1s
  - set: {A.throat_clear: true, S2.red_lamp_ok: true}
  - expect: {A.exit_signal: red}
    for: 10s
---
name: An exit signal closed by a track fault or a power cut does not clear by itself
zh: 因故障或断电关闭的出站信号不自动重开
clause: TB/T 1567.1 5.1.4
config: auto-block
steps:
  - set: {A.departure_route: true}
  - wait: 1s
  - set: {S1.track_clear: false}
  - wait: 1s
  - set: {S1.track_clear: true}
  - expect: {A.exit_signal: red, S1.state: clear}
    for: 10s
  - set: {A.departure_route: false}
  - wait: 1s
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 1s
  - power_cycle: A
  - expect: {A.exit_signal: red, A.direction: send}
    for: 10s
---
name: Regaining I/O frees no section and clears no signal
zh: 采集恢复不解除防护，不开放信号
clause: [TB/T 1567.1 5.1.4, TB/T 1567.1 5.2.16 f]
config: auto-block
steps:
  - set: {A.departure_route: true}
  - wait: 1s
  - set: {A.io_ok: false, A.departure_route: false, A.throat_clear: false, S1.track_clear: false, S2.track_clear: false, S3.track_clear: false}
  - expect: {A.exit_signal: red, A.io_alarm: true, S2.signal: red, S2.code: none, S2.code_hz: 0}
    for: 2s
  - set: {A.io_ok: true, A.departure_route: true, A.throat_clear: true, S1.track_clear: true, S2.track_clear: true, S3.track_clear: true}
  - expect: {A.exit_signal: red, S1.state: lost, S2.signal: red, S3.signal: red, S4.signal: green}
    for: 30s
  - press: A.release_all_button
  - expect: {S2.signal: green, A.exit_signal: red}
---
name: A lost link counts as occupied beyond the boundary
zh: 通道中断按分界点外方占用处理
clause: [TB/T 1567.1 5.1.4, TB/T 1567.1 4 e]
config: auto-block
steps:
  - cut: link
  - expect: {S3.code: HU, S3.signal: yellow, S2.code: U, S4.signal: green}
    within: 1s
  - mend: link
  - expect: {S3.code: L, S3.signal: green}
    within: 1s
---
name: It does not clear a signal that stands in for a failed red
zh: 通道中断不撤销红灯转移
clause: [TB/T 1567.1 5.1.4, TB/T 1567.1 5.2.2]
config: auto-block
steps:
  - set: {S4.track_clear: false, S4.red_lamp_ok: false}
  - wait: 1s
  - cut: link
  - wait: 2s
  - power_cycle: A
  - expect: {S3.signal: red, S3.code: JC}
    for: 5s
  - mend: link
  - set: {S4.red_lamp_ok: true}
  - expect: {S3.signal: yellow}
    within: 1s
---
name: A release button that comes back pressed with the I/O releases nothing
zh: 采集恢复时已按下的解锁按钮无效
clause: TB/T 1567.1 5.2.16 f
config: auto-block
steps:
  - set: {A.io_ok: false, S2.red_lamp_ok: false, A.home_red_lamp_ok: false}
  - expect: {S2.lamp_alarm: false, A.home_lamp_alarm: false}
    for: 1s
  - set: {A.io_ok: true, S2.release_button: true, A.release_all_button: true, S3.track_clear: false}
  - expect: {S1.state: lost, S2.state: lost, S3.state: occupied, S2.release_count: 0, A.release_all_count: 0}
    for: 5s
---
name: A train that may have left unseen is followed by the other station
zh: 采集中断期间可能发出的列车仍受检查
clause: TB/T 1567.1 5.2.16 f
config: auto-block
options: {sections: [{name: S1, station: B}]}
steps:
  - set: {A.io_ok: false}
  - expect: {B.JQD: red}
    within: 1s
  - set: {S1.track_clear: false}
  - wait: 1s
  - set: {S1.track_clear: true}
  - expect: {S1.state: lost}
    for: 5s
