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
name: A departing train is protected if the other station controls the section that misses it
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
