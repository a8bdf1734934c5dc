name: A train that leaves the throat and does not shunt the first section is protected
zh: 列车离开咽喉后未分路第一分区，仍得到防护
doc: One fault. The throat saw the train go out on its route, so the first section holds it.
clause: [TB/T 1567.1 5.2.16 c, TB/T 1567.1 4 c]
config: auto-block
steps:
  - inject: {lost_shunt: S1}
  - train: A
    speed: 20
    length: 20
  - expect: {A.throat_clear: false}
    within: 30s
  - expect: {A.throat_clear: true}
    within: 60s
  - wait: 10s                        # the engine is about 60 m into S1, which is 1200 m long
  - set: {A.departure_route: true}   # the route for the next train
  - wait: 1s
  - expect: {A.exit_signal: red}
    for: 30s
---
name: And the line does not turn under it
zh: 此时也不改变运行方向
clause: [TB/T 1567.1 5.2.16 c, TB/T 1567.1 5.2.15, TB/T 1567.1 4 f]
config: auto-block
steps:
  - inject: {lost_shunt: S1}
  - train: A
    speed: 20
    length: 20
  - expect: {A.throat_clear: false}
    within: 30s
  - set: {B.departure_route: true}
  - expect: {B.exit_signal: red}
    for: 3min
---
name: And the loss is alarmed
zh: 并发出占用丢失报警
clause: TB/T 1567.1 5.2.16 d
config: auto-block
steps:
  - inject: {lost_shunt: S1}
  - train: A
    speed: 20
    length: 20
  - expect: {S1.loss_alarm: true}
    within: 3min
---
name: A train that the throat missed is followed once it has run through sections in order
zh: 咽喉漏检的列车顺序占用分区后重新得到跟踪
doc: It left on a route past a clear exit signal, and occupied S1, S2, S3 and S4 in turn.
clause: [TB/T 1567.1 5.2.16 b, TB/T 1567.1 5.2.16 c]
config: auto-block
steps:
  - inject: {lost_shunt: A.throat_clear}
  - train: A
    speed: 40
    length: 20
  - expect: {S4.track_clear: false, S3.track_clear: true}
    within: 10min
  - clear: all
  - wait: 5s
  - inject: {lost_shunt: S4}
  - wait: 1s
  - expect: {S4.signal: red, S3.code: HU}
    for: 30s
---
name: A second train in a split section gets no proceed code toward the first
zh: 分割区段内的后车收不到朝向前车的允许码
doc: >-
  No fault. Train 1 straddles BG and AG. Train 2 passes the permissive signal into BG. Train 1 draws
  on into AG. BG never shows clear, and is now a track in rear of train 1, 550 m ahead of train 2.
clause: TB/T 1567.1 5.2.9
config: auto-block
options:
  sections: [S1, {name: S2, permissive: true, tracks: [{name: BG, length: 700}, {name: AG, length: 700}]}, S3, S4, S5, S6]
steps:
  - train: A
    speed: 5
    length: 600
  - expect: {AG.track_clear: false}
    within: 30min
  - wait: 150s
  - train: A
    speed: 20
    length: 100
    obeys: false        # simulated trains do not know the permissive lamp
  - wait: 285s          # train 1 is wholly in AG, and train 2 wholly in BG
  - expect: {S2.permissive_lamp: true, S1.track_clear: true, BG.track_clear: false, AG.track_clear: false}
  - expect: {BG.code: [JC, none]}
    for: 30s
---
name: Shunting behind a red home signal is not the arrival of the train that waits there
zh: 关闭的进站信号机内方的调车不算列车到达
doc: One fault. The home signal has never been cleared.
clause: TB/T 1567.1 5.2.16 c
config: auto-block
steps:
  - set: {A.departure_route: true}
  - train: A
    routes: false
    length: 20
  - expect: {S6.state: occupied, S5.state: clear}
    within: 10min
  - wait: 2min                         # it stands at the red home signal
  - set: {B.throat_clear: false}       # a shunting move
  - wait: 10s
  - inject: {lost_shunt: S6}
  - wait: 1s
  - expect: {B.home_signal: red, S6.signal: red, S5.code: HU}
    for: 30s
---
name: The interlocking is not told of three clear departure sections before an obstructed crossing
zh: 道口有障碍时不向联锁报告离去区段空闲
clause: [TB/T 1567.1 6.1.2, TB/T 1567.1 6.3 b]
config: auto-block
options: {sections: [S1, {name: S2, crossing: true}, S3, S4, S5, S6]}
steps:
  - set: {S2.crossing_free: false}
  - wait: 1s
  - expect: {S2.signal: red}
  - expect: {A.departure_2_clear: false}
---
name: Nor that the first is clear when a failed red has moved back to the exit signal
zh: 红灯转移到出站信号机时不报告一离去空闲
clause: [TB/T 1567.1 6.1.2, TB/T 1567.1 5.2.2]
config: auto-block
steps:
  - inject: {failed_lamp: S2.red_lamp_ok}
  - set: {S2.track_clear: false}
  - wait: 1s
  - expect: {S2.signal: dark, S1.signal: red}
  - expect: {A.departure_1_clear: false}
---
name: A train called on over a failed throat frees the last section
zh: 列车经故障的咽喉区段引导进站后解除末端分区
doc: A failed throat track is the usual reason for calling on.
clause: TB/T 1567.1 5.2.16 e
config: auto-block
steps:
  - inject: {failed_track: B.throat_clear}
  - set: {A.departure_route: true, B.home_signal: calling_on}
  - train: A
    routes: false
  - wait: trains
  - expect: {S6.state: clear}
    within: 2min
---
name: A 100 ms drop of the next track does not free a lost train for good
zh: 前方区段瞬间落下不会永久解除丢失列车的防护
clause: [TB/T 1567.1 5.2.16 c, TB/T 1567.1 5.2.16 f]
config: auto-block
steps:
  - train: A
    speed: 10
    length: 20
  - expect: {S2.state: occupied, S1.state: clear}
    within: 30min
  - inject: {lost_shunt: S2}
  - wait: 10s
  - inject: {failed_track: S3}
  - wait: 100ms
  - clear: {failed_track: S3}
  - wait: 1s
  - expect: {S2.signal: red, S1.code: HU}
    for: 30s
---
name: Protection is released as the train runs on, after one section missed it
zh: 一个分区漏检后，防护随列车运行自动解除
clause: TB/T 1567.1 5.2.16 e
config: auto-block
steps:
  - inject: {lost_shunt: S3}
  - train: A
  - wait: trains
  - clear: all
  - expect: {S2.state: clear}
    within: 2min
---
name: The exit signal survives the tracks dropping as their ends are swapped
zh: 倒换发送端和接收端时轨道落下不影响出站信号开放
doc: Track relays drop for a moment when transmitter and receiver change ends.
clause: TB/T 1567.1 4 g
config: auto-block
steps:
  - set: {B.departure_route: true}
  - expect: {B.direction: send}
    within: 30s
  - wait: 300ms
  - set: {S4.track_clear: false, S5.track_clear: false, S6.track_clear: false}
  - wait: 3s
  - set: {S4.track_clear: true, S5.track_clear: true, S6.track_clear: true}
  - expect: {B.exit_signal: [yellow, green_yellow, green]}
    within: 30s
---
name: A broken route wire does not turn the line under a train that has passed the exit signal
zh: 发车进路采集断线时，不在已越过出站信号机的列车前改方
clause: [TB/T 1567.1 4 f, TB/T 1567.1 5.2.16 f]
config: auto-block
steps:
  - set: {A.departure_route: true, A.FSBJ: false}
  - expect: {A.exit_signal: green}
    within: 1s
  - set: {A.departure_route: false}    # the wire opens, and the route stays locked
  - wait: 1s
  - set: {B.departure_route: true}
  - expect: {A.direction: send, A.exit_signal: red, B.exit_signal: red}
    for: 30s
  - set: {A.departure_route: true}     # the wire is repaired
  - expect: {A.exit_signal: red}
    for: 1s
  - set: {A.departure_route: false, A.throat_clear: false}
  - wait: 5s
  - set: {A.throat_clear: true, A.FSBJ: true}
  - expect: {S1.state: lost, A.direction: send}
    within: 1s
---
name: A train that the second station's first section misses is protected too
zh: 反方向发车时第一分区漏检的列车同样得到防护
clause: TB/T 1567.1 5.2.16 c
config: auto-block
options: {sections: [{name: S1, station: A}, {name: S2, station: A}]}
steps:
  - inject: {lost_shunt: S2}
  - train: B
    speed: 20
    length: 20
  - expect: {S2.state: lost, B.throat_clear: true}
    within: 2min
  - expect: {S2.reverse_signal: red, B.departure_1_clear: false}
    for: 1min
  - wait: trains
  - expect: {S1.state: clear, S2.state: clear, B.departure_1_clear: true}
    within: 5s
---
name: Shunting at the sender is not a departure
zh: 发车站的调车不算列车出发
clause: TB/T 1567.1 5.2.16 b
config: auto-block
steps:
  - train: A
  - expect: {S2.state: occupied, S1.state: clear}
    within: 5min
  - set: {A.throat_clear: false}
  - wait: 20s
  - set: {A.throat_clear: true}
  - expect: {S1.state: clear, A.CZJ: true}
    for: 10s
---
name: A train that is detected ahead at the moment when it leaves frees its section at once
zh: 列车出清本分区的同时占用前方分区，本分区立即解除防护
clause: TB/T 1567.1 5.2.16 e
config: auto-block
steps:
  - set: {A.departure_route: true, A.throat_clear: false}
  - wait: 1s
  - set: {A.departure_route: false, A.throat_clear: true, S1.track_clear: false}
  - wait: 1s
  - set: {S1.track_clear: true, S2.track_clear: false}
  - wait: 1s
  - set: {S2.track_clear: true, S3.track_clear: false}
  - wait: 1s
  - set: {S3.track_clear: true, S4.track_clear: false}
  - expect: {S4.state: occupied, S3.signal: yellow, S2.signal: green_yellow, S1.signal: green}
    within: 1s
