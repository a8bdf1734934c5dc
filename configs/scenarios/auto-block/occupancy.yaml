name: Occupancy with no train in rear is a fault, and clears by itself
zh: 无车占用为故障占用，恢复后自动空闲
clause: [TB/T 1567.1 5.2.16 a, TB/T 1567.1 5.2.16 b]
config: auto-block
steps:
  - set: {S1.track_clear: false, S4.track_clear: false}
  - expect: {S1.state: faulted, S4.state: faulted, S4.signal: red}
    for: 70s
  - set: {S1.track_clear: true, S4.track_clear: true}
  - expect: {S1.state: clear, S4.state: clear, S4.signal: green, S4.loss_alarm: false}
    within: 1s
---
name: A lost train is protected at once, alarms at 60 s, and is released by hand
zh: 占用丢失立即防护，60 s 报警，人工解锁
clause: [TB/T 1567.1 4 h, TB/T 1567.1 5.2.16 c, TB/T 1567.1 5.2.16 d, TB/T 1567.1 5.2.16 e]
config: auto-block
steps:
  - train: A
    speed: 20
  - expect: {S3.state: occupied, S2.state: clear}
    within: 15min
  - press: [S3.release_button, A.release_all_button]    # they do nothing to a train that is seen
  - expect: {S3.state: occupied}
  - inject: {lost_shunt: S3}
  - expect: {S3.state: lost, S3.signal: red, S2.code: HU, S3.loss_alarm: false}
    for: 60s
  - expect: {S3.loss_alarm: true}
    within: 1s
  - press: S3.release_button
  - expect: {S3.state: clear, S3.signal: green, S3.loss_alarm: false, S3.release_count: 2, A.release_all_count: 1}
---
name: A lost train frees its section by showing up ahead, across the boundary too
zh: 列车在前方分区出现后自动解除防护
clause: TB/T 1567.1 5.2.16 e
config: auto-block
steps:
  - train: A
  - expect: {S3.state: occupied, S2.state: clear}
    within: 5min
  - inject: {lost_shunt: S3}
  - expect: {S3.state: lost}
    for: 30s
  - expect: {S3.state: clear, S4.state: occupied}
    within: 30s
  - expect: {S3.signal: red, S2.code: HU}    # its tail is still in S3, which does not shunt
    for: 1min
  - expect: {S4.state: clear, S3.signal: green_yellow}
    within: 20s
---
name: A lost train that shunts again is an ordinary train
zh: 重新分路后恢复正常占用
clause: TB/T 1567.1 5.2.16 b
config: auto-block
steps:
  - train: B
  - expect: {S4.state: occupied, S5.state: clear}
    within: 5min
  - inject: {lost_shunt: S4}
  - expect: {S4.state: lost, S4.reverse_signal: red, S5.code: HU}
    for: 5s
  - clear: all
  - expect: {S4.state: occupied}
    for: 5s
  - wait: trains
  - expect: {S4.state: clear, S3.state: clear, S1.state: clear}
    within: 2s
---
name: A section that was already faulted is no sign that the train moved on
zh: 前方故障占用不能证明列车已前行
clause: [TB/T 1567.1 5.2.16 b, TB/T 1567.1 5.2.16 c]
config: auto-block
steps:
  - inject: {failed_track: S3}
  - train: A
  - expect: {S2.state: occupied, S1.state: clear, S3.state: faulted}
    within: 5min
  - wait: 2min
  - inject: {lost_shunt: S2}
  - expect: {S2.state: lost, S2.signal: red, S1.code: HU}
    for: 70s
  - expect: {S3.state: occupied}     # the train may have gone into it
---
name: Nor is an earlier train, even when that one moves on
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
name: Shunting in the station does not free a train that is lost at the home signal
zh: 站内调车不能解除接近区段的防护
clause: [TB/T 1567.1 5.2.16 b, TB/T 1567.1 5.2.16 e]
config: auto-block
options: {sections: [S1]}
steps:
  - set: {A.departure_route: true}
  - train: A
    routes: false
  - wait: 3min
  - inject: {lost_shunt: S1}
  - wait: 1s
  - inject: {failed_track: B.throat_clear}
  - expect: {S1.state: lost}
    for: 10s
  - clear: {failed_track: B.throat_clear}
  - set: {B.home_signal: yellow}
  - expect: {S1.state: clear, B.throat_clear: false}
    within: 10s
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
name: A train that crosses the boundary while the link is cut is followed
zh: 通道中断期间跨越分界点的列车仍受检查
clause: [TB/T 1567.1 5.2.16 b, TB/T 1567.1 5.2.16 f]
config: auto-block
steps:
  - train: A
    obeys: false
  - expect: {S3.state: occupied, S2.state: clear}
    within: 5min
  - cut: link
  - expect: {S3.state: lost, S4.state: occupied}
    within: 2min
  - mend: link
  - expect: {S3.state: clear, S4.state: occupied}
    within: 2s
---
name: With the check switched off, a section follows its track
zh: 关闭逻辑检查后分区随轨道继电器
clause: TB/T 1567.1 5.2.16 a
config: auto-block
steps:
  - train: A
    speed: 20
  - expect: {S2.state: occupied, S1.state: clear}
    within: 10min
  - inject: {lost_shunt: S2}
  - wait: 1s
  - set: {A.check_off: true}
  - expect: {S2.state: lost, A.check_off_alarm: true, A.check_off_count: 1}    # still to be released
    for: 2s
  - clear: all
  - expect: {S2.state: occupied}
    for: 2s
  - inject: {lost_shunt: S2}
  - expect: {S2.state: clear}
    within: 1s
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
name: A train that enters past a red home signal needs a manual release
zh: 越过关闭的进站信号机的列车须人工解锁
clause: TB/T 1567.1 5.2.16 e
config: auto-block
options: {sections: [S1]}
steps:
  - set: {A.departure_route: true}
  - train: A
    routes: false
    obeys: false
  - wait: trains
  - expect: {S1.state: lost}
    for: 10s
  - press: S1.release_button
  - expect: {S1.state: clear, S1.signal: yellow}
---
name: A throat that was occupied before the train came is no sign of its arrival
zh: 进站内方先已占用不能证明列车到达
clause: TB/T 1567.1 5.2.16 b
config: auto-block
steps:
  - set: {B.departure_route: true}
  - train: B
    routes: false
  - expect: {S2.state: occupied}
    within: 10min
  - inject: {failed_track: A.throat_clear}
  - wait: 5min
  - expect: {S1.state: occupied, S2.state: clear}
  - inject: {lost_shunt: S1}
  - inject: {failed_track: S6}
  - expect: {S1.state: lost, S6.state: faulted}
    for: 10s
---
name: What was seen ahead in one direction counts for nothing in the other
zh: 改方后原方向的判据失效
clause: TB/T 1567.1 5.2.16 b
config: auto-block
steps:
  - train: A
    speed: 20
  - train: A
    speed: 20
  - expect: {S1.state: clear, S2.state: occupied}
    within: 10min
  - expect: {S1.state: occupied, A.departure_route: false}
    within: 2min
  - wait: 5s
  - set: {A.aux_master: true, B.aux_master: true}
  - press: [B.aux_send, A.aux_receive]
  - inject: {lost_shunt: S2}
  - expect: {B.direction: send, S1.state: occupied, S2.state: lost}
    for: 5s
---
name: A fault beyond the entrance of the next section is not taken for the train
zh: 前方分区非入口区段故障不算列车前行
clause: [TB/T 1567.1 5.2.16 b, TB/T 1567.1 5.2.16 c]
config: auto-block
options: {sections: [S1, {name: S2, tracks: [a, b]}, S3]}
steps:
  - train: A
    speed: 20
  - expect: {S1.state: occupied, A.throat_clear: true}
    within: 5min
  - inject: {failed_track: b}
  - wait: 5s
  - expect: {S2.state: faulted}
  - inject: {lost_shunt: S1}
  - wait: 1s
  - expect: {S1.state: lost}
    for: 10s
---
name: Nor is it in reverse
zh: 反方向时同样不算列车前行
clause: [TB/T 1567.1 5.2.16 b]
config: auto-block
options: {sections: [S1, {name: S2, tracks: [a, b]}, S3]}
steps:
  - train: B
    speed: 20
  - expect: {S3.state: occupied, B.throat_clear: true}
    within: 5min
  - inject: {failed_track: a}
  - wait: 5s
  - expect: {S2.state: faulted}
---
name: A power cut does not put off the loss alarm
zh: 断电不推迟占用丢失报警
clause: [TB/T 1567.1 5.2.16 d, TB/T 1567.1 5.2.16 f]
config: auto-block
steps:
  - train: A
    speed: 20
  - expect: {S2.state: occupied, S1.state: clear}
    within: 15min
  - inject: {lost_shunt: S2}
  - wait: 50s
  - power_cycle: A
  - expect: {S2.state: lost, S2.loss_alarm: true, S1.loss_alarm: false}
    within: 10s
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
