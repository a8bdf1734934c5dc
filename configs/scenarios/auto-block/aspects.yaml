name: A clear line rests at proceed, with every track coded
zh: 区间空闲时信号定位开放，各区段发码
clause: [TB/T 1567.1 5.2.1 a, TB/T 1567.1 5.2.1 d, TB/T 1567.1 5.2.6, TB/T 1567.1 5.2.14]
config: auto-block
steps:
  - expect: {S2.signal: green, S4.signal: green, S5.signal: green_yellow, S6.signal: yellow, A.exit_signal: red}
  - expect: {S1.code: L, S3.code: L, S4.code: LU, S5.code: U, S6.code: HU}
  - expect: {S3.code_hz: 11.4, S4.code_hz: 13.6, S5.code_hz: 16.9, S6.code_hz: 26.8}
---
name: Four aspects follow a train, across the boundary too
zh: 四显示随列车运行变化
clause: [TB/T 1567.1 4 d, TB/T 1567.1 4 e]
config: auto-block
steps:
  - train: A
  - expect: {S5.state: occupied, S4.state: clear}
    within: 6min
  - wait: 1s
  - expect: {S5.signal: red, S4.signal: yellow, S3.signal: green_yellow, S2.signal: green}
  - expect: {S4.code: HU, S3.code: U, S2.code: LU, S1.code: L}
  - wait: trains
  - expect: {S5.signal: green_yellow, S6.state: clear}
    within: 2s
---
name: With three aspects, two clear sections give green
zh: 三显示：两个分区空闲即显示绿灯
clause: [TB/T 1567.1 4 e, TB/T 1567.1 6.1.1]
config: auto-block
options: {aspects: 3}
steps:
  - expect: {S6.signal: yellow, S5.signal: green, S6.code: HU, S5.code: U, S4.code: L}
  - set: {B.home_signal: double_yellow}
  - expect: {S6.signal: yellow, S5.signal: green, S6.code: UU, S5.code: U2, S4.code: L}
    within: 1s
  - set: {B.home_signal: green_yellow}
  - expect: {S6.signal: green, S6.code: L}
    within: 1s
---
name: Every home aspect has its approach codes
zh: 接近区段发码随进站信号变化
clause: TB/T 1567.1 6.1.1
config: auto-block
options: {top_code: L2}
steps:
  - set: {B.home_signal: calling_on}
  - expect: {S6.code: HB, S6.code_hz: 24.6, S5.code: U, S4.code: LU, S6.signal: yellow}
    within: 1s
  - set: {B.home_signal: double_yellow}
  - expect: {S6.code: UU, S6.code_hz: 18.0, S5.code: U2, S5.code_hz: 14.7, S4.code: LU, S6.signal: yellow, S5.signal: green_yellow}
    within: 1s
  - set: {B.home_signal: yellow_flash_yellow}
  - expect: {S6.code: UUS, S6.code_hz: 19.1, S5.code: U2S, S5.code_hz: 20.2, S4.code: LU, S6.signal: yellow, S5.signal: green_yellow}
    within: 1s
  - set: {B.home_signal: yellow}
  - expect: {S6.code: U, S5.code: LU, S4.code: L, S6.signal: green_yellow}
    within: 1s
  - set: {B.home_signal: green_yellow}
  - expect: {S6.code: LU, S5.code: L, S4.code: L2, S6.signal: green}
    within: 1s
  - set: {B.home_signal: green}
  - expect: {S6.code: L, S5.code: L2, S4.code: L2}
    within: 1s
---
name: Marker boards show nothing, and trains run by codes up to L5
zh: 设标志牌的区间按车载信号行车，发码至 L5
clause: [TB/T 1567.1 5.2.4, TB/T 1567.1 5.2.6]
config: auto-block-boards
steps:
  - expect: {2011G.code: L5, 2029G.code: L5, 2049G.code: L4, 2069G.code: L3, 2089G.code: L2, 2109G.code: L}
  - expect: {2029G.code_hz: 21.3, 2049G.code_hz: 23.5, 2069G.code_hz: 10.3, 2089G.code_hz: 12.5}
  - train: West
    speed: 250
  - expect: {West.exit_signal: green, 2049G.signal: dark, 2049G.reverse_signal: dark}
    within: 5s
  - wait: trains
---
name: A following train is held one section behind
zh: 追踪列车以闭塞分区间隔
clause: [TB/T 1567.1 4 c, TB/T 1567.1 4 h]
config: auto-block
steps:
  - train: A
    speed: 20
  - train: A
    speed: 160
  - expect: {S3.state: occupied, S2.state: occupied, S1.state: clear, S2.code: HU, S1.code: HU}
    within: 15min
  - wait: trains
  - expect: {S1.state: clear, S3.state: clear, S4.state: clear, S6.state: clear}
    within: 2s
---
name: A line of one section works both ways
zh: 只有一个闭塞分区的区间
clause: TB/T 1567.1 4 a
config: auto-block
options: {sections: [S1]}
steps:
  - train: A
  - expect: {A.exit_signal: yellow}
    within: 5s
  - wait: trains
  - train: B
  - expect: {B.exit_signal: yellow}
    within: 1min
  - expect: {S1.state: occupied}
    within: 1min
  - wait: trains
  - expect: {S1.state: clear}
    within: 2s
---
name: Tracks behind a train in its own section carry JC
zh: 分区内列车后方区段发检测码
clause: TB/T 1567.1 5.2.9
config: auto-block
options: {sections: [S1, {name: S2, tracks: [a, b, c]}, S3]}
steps:
  - set: {a.track_clear: false}
  - expect: {S2.signal: red, a.code: U, b.code: U, c.code: U}
    within: 1s
  - set: {b.track_clear: false}
  - expect: {a.code: U, b.code: U, c.code: U}
    for: 1s
  - set: {a.track_clear: true}
  - expect: {a.code: JC, a.code_hz: 27.9, b.code: U, c.code: U}
    within: 1s
  - set: {a.track_clear: false}     # a second train has passed the red
  - power_cycle: A
  - expect: {a.code: JC}
    for: 1s
  - set: {a.track_clear: true, b.track_clear: true}
  - expect: {a.code: U, b.code: U}
    within: 1s
---
name: They do so in reverse too, and while the train is lost
zh: 反方向及占用丢失时后方区段仍发检测码
clause: [TB/T 1567.1 5.2.9, TB/T 1567.1 5.2.16 c]
config: auto-block
options: {sections: [S1, {name: S2, tracks: [a, b, c]}, S3]}
steps:
  - train: B
    length: 100
  - expect: {c.code: JC, b.code: U, a.code: U}
    within: 5min
  - inject: {lost_shunt: b}
  - expect: {S2.state: lost}
    within: 1s
  - expect: {c.code: JC, b.code: U, S3.code: HU}
    for: 5s
  - wait: trains
  - expect: {S2.state: clear, c.code: U}
---
name: A down line repeats 1700 and 2300
zh: 下行线载频交替
clause: TB/T 1567.1 5.2.5 b
config: auto-block
steps:
  - expect: {S1.carrier: 1700-1, S2.carrier: 2300-1, S3.carrier: 1700-2, S4.carrier: 2300-2, S5.carrier: 1700-1}
---
name: An up line repeats 2000 and 2600, and goes on from a carrier that is given
zh: 上行线载频交替，并接续指定的载频
clause: TB/T 1567.1 5.2.5 b
config: auto-block
options:
  line: up
  sections: [S1, {name: S2, tracks: [a, b]}, {name: S3, carrier: 2600-1}, S4]
steps:
  - expect: {S1.carrier: 2000-1, a.carrier: 2600-1, b.carrier: 2000-2, S3.carrier: 2600-1, S4.carrier: 2000-2}
---
name: The interlocking is told of departure and approach
zh: 向联锁提供离去和接近信息
clause: [TB/T 1567.1 5.1.2, TB/T 1567.1 6.1.2]
config: auto-block
steps:
  - expect: {A.departure_1_clear: true, B.departure_1_clear: false, B.departure_2_clear: false, B.departure_3_clear: false}
  - train: A
  - expect: {A.departure_1_clear: false, A.departure_2_clear: true, A.approach_1_clear: true, A.JQD: red}
    within: 1min
  - expect: {A.departure_1_clear: true, A.departure_2_clear: false, A.departure_3_clear: true, A.approach_2_clear: true, A.approach_bell: false}
    within: 2min
  - expect: {A.departure_2_clear: true, A.departure_3_clear: false, A.approach_3_clear: true, B.approach_3_clear: true}
    within: 2min
  - expect: {B.approach_3_clear: false, B.approach_2_clear: true, B.approach_bell: false}
    within: 2min
  - expect: {B.approach_2_clear: false, B.approach_1_clear: true, B.approach_bell: true}
    within: 2min
  - expect: {B.approach_bell: false}
    within: 4s
  - expect: {B.approach_1_clear: false, B.approach_bell: true}
    within: 2min
---
name: A train is not given a proceed code toward an occupied track of its own section
zh: 本分区前方区段占用时后方区段不发允许码
clause: TB/T 1567.1 5.2.9
config: auto-block
options: {sections: [S1, {name: S2, tracks: [a, b, c]}, S3]}
steps:
  - set: {a.track_clear: false}
  - wait: 1s
  - set: {c.track_clear: false}
  - expect: {a.code: JC, b.code: JC, c.code: U}
    within: 20ms
  - set: {a.track_clear: true, c.track_clear: true}
  - wait: 15s
  - set: {B.departure_route: true}
  - expect: {B.direction: send}
    within: 5s
  - set: {c.track_clear: false}
  - wait: 1s
  - set: {a.track_clear: false}
  - expect: {c.code: JC, b.code: JC, a.code: U}
    within: 20ms
---
name: A train that covers every track of its section keeps the code
zh: 列车占用分区全部区段时正常发码
clause: TB/T 1567.1 5.2.9
config: auto-block
options: {sections: [S1, {name: S2, tracks: [a, b, c]}, S3]}
steps:
  - set: {a.track_clear: false, b.track_clear: false, c.track_clear: false}
  - expect: {a.code: U, b.code: U, c.code: U}
    for: 1s
