name: An earlier train that moves on does not release a lost train
zh: 前行列车的占用不能解除后续列车的防护
clause: [TB/T 1567.1 5.2.16 b, TB/T 1567.1 5.2.16 e]
config: auto-block
steps:
  - train: A
    speed: 20
  - train: A
    speed: 20
  - expect: {S4.state: occupied, S3.state: occupied, S2.state: occupied}
    within: 20min
  - expect: {S4.state: occupied, S3.state: occupied, S2.state: clear}
    within: 5min
  - inject: {lost_shunt: S3}
  - expect: {S3.state: lost, S4.state: occupied}
    for: 30s
  - expect: {S3.state: lost, S4.state: clear}
    within: 5min
  - expect: {S3.state: clear, S4.state: occupied}
    within: 5min
---
name: A train that vanishes from both sides of the boundary is lost on both
zh: 列车跨压分界点时丢失，两侧均防护
clause: TB/T 1567.1 5.2.16 c
config: auto-block
steps:
  - train: A
    speed: 20
  - expect: {S3.state: occupied, S4.state: occupied}
    within: 20min
  - wait: 2s
  - inject: {lost_shunt: S3}
  - inject: {lost_shunt: S4}
  - expect: {S3.signal: red, S4.signal: red}
    for: 10s
  - expect: {S3.state: lost, S4.state: lost}
---
name: Protection and its alarm outlast a power cut, a broken wire and a stuck button
zh: 断电、断线、按钮卡阻均不解除防护
clause: [TB/T 1567.1 5.2.16 f, TB/T 1567.1 5.2.16 d]
config: auto-block
steps:
  - train: A
    speed: 10
  - expect: {S2.state: occupied, S1.state: clear}
    within: 20min
  - inject: {stuck_button: S2.release_button}
  - inject: {stuck_button: A.release_all_button}
  - wait: 1s
  - inject: {lost_shunt: S2}
  - wait: 61s
  - power_cycle: [A, B]
  - expect: {S2.state: lost, S2.signal: red, S1.code: HU, S2.loss_alarm: true, S2.release_count: 1}
    for: 5s
  - inject: {failed_track: S2}
  - wait: 2s
  - inject: {lost_shunt: S2}
  - expect: {S2.state: lost}
    for: 5s
---
name: A train is never lost on a sound line, even through a power cut as it passes a signal
zh: 正常运行及过信号机时断电均不误判丢失
clause: [TB/T 1567.1 5.2.16 b, TB/T 1567.1 5.2.16 f]
config: auto-block
steps:
  - train: A
  - expect: {S2.state: occupied, S3.state: occupied}
    within: 5min
  - power_cycle: A
  - expect: {S2.state: [occupied, clear], S3.state: [occupied, clear], S6.state: [occupied, clear]}
    for: 5min
  - expect: {S2.state: clear, S6.state: clear, A.check_off_alarm: false, A.io_alarm: false, A.link_alarm: false}
---
name: A start with nothing stored waits the 60 s before it alarms
zh: 无保存状态启动时仍经 60 s 报警
clause: TB/T 1567.1 5.2.16 d
config: auto-block
start: cold
steps:
  - expect: {S2.state: lost, S2.loss_alarm: false}
    for: 59s
  - expect: {S2.loss_alarm: true}
    within: 2s
