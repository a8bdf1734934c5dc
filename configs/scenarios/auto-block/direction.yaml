name: A departure route turns a free line
zh: 办理发车进路自动改变运行方向
clause: [TB/T 1567.1 4 g, TB/T 1567.1 5.2.1 f, TB/T 1567.1 5.2.15]
config: auto-block
steps:
  - expect: {A.FD: green, A.JD: dark, B.FD: dark, B.JD: yellow, A.JQD: dark, S3.reverse_signal: dark}
  - set: {B.departure_route: true}
  - expect: {A.direction: receive, B.direction: receive}
    within: 1s
  - expect: {B.direction: send, B.exit_signal: green, A.JD: yellow, B.FD: green, A.JQD: red, B.JQD: red}
    within: 1s
  - expect: {S3.signal: dark, S1.reverse_signal: yellow, S1.code: HU, S2.code: U, S3.code: LU, S4.code: L}
  - expect: {A.no_sender_alarm: false, B.change_alarm: false}
    for: 20s
---
name: Routes at both ends clear one signal
zh: 两站同时办理进路只开放一架出站信号
clause: TB/T 1567.1 4 f
config: auto-block
steps:
  - set: {A.departure_route: true, B.departure_route: true}
  - expect: {A.exit_signal: green, B.exit_signal: red, B.direction: receive}
    for: 30s
  - expect: {B.change_alarm: true}
---
name: The line must stay free for 13 s
zh: 区间空闲 13 s 后才改方
clause: TB/T 1567.1 5.2.15
config: auto-block
steps:
  - set: {S2.track_clear: false}
  - wait: 1s
  - set: {B.departure_route: true}
  - expect: {A.direction: send, B.JQD: red}
    for: 20s
  - set: {S2.track_clear: true}
  - expect: {A.direction: send}
    for: 13s
  - expect: {B.direction: send}
    within: 1s
---
name: A route waits for the opposing train to arrive, and a lost train holds the direction
zh: 区间有车或占用丢失时不改方
clause: [TB/T 1567.1 4 f, TB/T 1567.1 5.2.15]
config: auto-block
steps:
  - train: A
    speed: 20
  - expect: {S2.state: occupied, S1.state: clear}
    within: 10min
  - set: {B.departure_route: true}
  - inject: {lost_shunt: S2}
  - expect: {A.direction: send, B.exit_signal: red}
    for: 1min
  - wait: trains
  - expect: {B.exit_signal: green}
    within: 15s
---
name: A train on the throat holds the direction, even with its route released
zh: 列车出站途中不改方
clause: TB/T 1567.1 4 f
config: auto-block
steps:
  - set: {A.departure_route: true, A.throat_clear: false}
  - wait: 1s
  - set: {A.departure_route: false, B.departure_route: true}
  - power_cycle: A
  - set: {B.departure_route: false}
  - wait: 1s
  - set: {B.departure_route: true}
  - expect: {A.direction: send}
    for: 30s
  - set: {S1.track_clear: false}
  - expect: {S1.state: occupied}
    within: 1s
---
name: A lost link keeps the direction and refuses a change until the route is set anew
zh: 通道中断保持方向并拒绝改方
clause: TB/T 1567.1 5.2.15
config: auto-block
steps:
  - cut: link
  - expect: {A.JQD: red, B.JQD: red, A.link_alarm: true}
    within: 2s
  - set: {B.departure_route: true}
  - wait: 1s
  - mend: link
  - expect: {A.direction: send, B.direction: receive, B.change_alarm: true}
    for: 30s
  - set: {B.departure_route: false}
  - wait: 1s
  - set: {B.departure_route: true}
  - expect: {B.direction: send, B.change_alarm: false}
    within: 1s
---
name: A change that gets no answer fails after 13 s
zh: 改方 13 s 未完成即失败
clause: TB/T 1567.1 5.2.15
config: auto-block
steps:
  - force: {A.yielded: false}
  - set: {B.departure_route: true}
  - expect: {B.GFJ: true, B.change_alarm: false}
    for: 13s
  - expect: {B.GFJ: false, B.change_alarm: true}
    within: 1s
---
name: The auxiliary procedure turns an occupied line, and is counted
zh: 区间故障占用时辅助改方
clause: TB/T 1567.1 5.2.15
config: auto-block
steps:
  - set: {S3.track_clear: false, B.aux_send: true, A.aux_master: true}
  - press: A.aux_receive
  - set: {A.aux_master: false, B.aux_master: true}
  - press: A.aux_receive
  - set: {A.aux_master: true}
  - wait: 2s
  - expect: {A.direction: send, A.FZD: white, B.FZD: white}    # each try lacked one button
  - press: A.aux_receive
  - expect: {A.direction: receive, B.direction: send, S3.reverse_signal: red, S4.code: HU}
  - expect: {A.aux_master_count: 2, A.aux_receive_count: 3, B.aux_send_count: 1}
---
name: It never overrides a departure route at the sender
zh: 辅助改方不能越过发车站的发车进路
clause: [TB/T 1567.1 4 f, TB/T 1567.1 5.2.15]
config: auto-block
steps:
  - set: {A.departure_route: true, A.aux_master: true, B.aux_master: true, B.aux_send: true, A.aux_receive: true}
  - expect: {A.direction: send, B.direction: receive}
    for: 20s
  - set: {A.departure_route: false, A.io_ok: false}    # without I/O the route only seems released
  - expect: {A.direction: send}
    for: 20s
---
name: A link cut half way leaves two receivers, which only the auxiliary procedure mends
zh: 改方中途通道中断形成双接，由辅助办理恢复
clause: [TB/T 1567.1 4 f, TB/T 1567.1 5.2.15]
config: auto-block
steps:
  - set: {B.departure_route: true}
  - expect: {A.direction: receive}
    within: 1s
  - cut: link
  - wait: 2s
  - mend: link
  - set: {B.departure_route: false}
  - wait: 15s
  - set: {A.departure_route: true}
  - expect: {A.direction: receive, B.direction: receive, A.no_sender_alarm: true, A.exit_signal: red}
    for: 20s
  - set: {A.aux_master: true, B.aux_master: true}
  - press: [A.aux_send, B.aux_receive]
  - expect: {A.direction: send, A.exit_signal: green, A.no_sender_alarm: false}
    within: 2s
---
name: Two senders, as from a wrong store, both give up
zh: 双发时两站均转为接车
clause: [TB/T 1567.1 4 f, TB/T 1567.1 5.1.4]
config: auto-block
steps:
  - cut: link
  - wait: 2s
  - force: {B.direction: send}
  - unforce: B.direction
  - mend: link
  - expect: {A.direction: receive, B.direction: receive}
    within: 1s
---
name: A route that was set before a power cut does not turn the line
zh: 断电前办理的进路不引起改方
clause: TB/T 1567.1 5.1.4
config: auto-block
steps:
  - cut: link
  - set: {B.departure_route: true}
  - power_cycle: B
  - mend: link
  - expect: {A.direction: send, B.FAJ: false}
    for: 30s
---
name: The sender looks at its own tracks in the scan in which it would yield
zh: 发车站在交出发车权的瞬间检查区间
clause: TB/T 1567.1 5.2.15
config: auto-block
steps:
  - set: {B.departure_route: true}
  - expect: {B.GFJ: true, A.direction: send}
    within: 1s
  - set: {S2.track_clear: false}
  - expect: {A.direction: send}
    for: 5s
---
name: A station that has just yielded waits before it takes the line back
zh: 刚交出发车权的车站延时后才能再取得
clause: [TB/T 1567.1 4 f, TB/T 1567.1 5.2.15]
config: auto-block
steps:
  - expect: {A.FZD: dark}
  - set: {A.aux_master: true, B.aux_master: true}
  - press: [B.aux_send, A.aux_receive]
    for: 100ms
  - wait: 100ms
  - press: [A.aux_send, B.aux_receive]
    for: 100ms
  - expect: {A.direction: receive, B.direction: receive}
    for: 500ms
  - expect: {A.direction: send}
    within: 1s
  - expect: {A.FFJ: false, B.yielded: false}
    within: 1s
---
name: With every auxiliary button down at two receivers, neither sends
zh: 双接时两站同时按下全部辅助按钮无效
clause: TB/T 1567.1 4 f
config: auto-block
start: cold
steps:
  - set: {A.aux_master: true, A.aux_send: true, A.aux_receive: true, B.aux_master: true, B.aux_send: true, B.aux_receive: true}
  - expect: {A.direction: receive, B.direction: receive, A.yielded: false, B.yielded: false}
    for: 20s
---
name: Yields that cross on a slow link do not make two senders
zh: 交出发车权的信息在通道中交错时不形成双发
doc: Without yield_faded, each station becomes the sender because of the other's stale yield.
clause: TB/T 1567.1 4 f
config: {format: 1, system: auto-block, stations: [A, B], sections: [S1, S2], link: {delay: 60ms}}
start: cold
steps:
  - set: {A.aux_master: true, A.aux_send: true, A.aux_receive: true, B.aux_master: true, B.aux_send: true}
  - wait: 40ms
  - set: {A.aux_send: false, B.aux_send: false, B.aux_receive: true}
  - wait: 80ms
  - set: {A.aux_send: true, B.aux_send: true}
  - expect: {A.direction: receive, B.direction: receive}
    for: 1s
---
name: A receive button that is stuck down gives up nothing
zh: 接车辅助按钮卡阻不改方
clause: TB/T 1567.1 5.2.15
config: auto-block
steps:
  - set: {S3.track_clear: false, A.aux_receive: true}
  - wait: 20s
  - set: {A.aux_master: true, B.aux_master: true, B.aux_send: true}
  - expect: {A.direction: send}
    for: 15s
  - set: {A.aux_receive: false}
  - wait: 1s
  - press: A.aux_receive
  - expect: {A.direction: receive, B.direction: send}
    within: 5s
