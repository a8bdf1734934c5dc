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
name: A lost link and a power cut do not clear a signal that replaces a failed red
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
