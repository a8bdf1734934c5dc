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
