name: A train that passes the home signal at danger gets no code
zh: 冒进进站信号不发码
clause: TB/T 2465 4.3.7
config: station-coding
steps:
  - set: {X_IG.locked: true, XI_out.locked: true, XI.aspect: green}
  - train: X_IG
    routes: false
    obeys: false
  - expect: {IAG.code: none, 1DG.code: none, X_IG.MJ: false}
    for: 1min
---
name: A signal put back in front of a train takes its code with it
zh: 信号关闭后冒进不发码
clause: TB/T 2465 4.3.7
config: station-coding
steps:
  - set: {IG.track_clear: false, XI_out.locked: true, XI.aspect: green, X1LQ.aspect: green}
  - expect: {IG.code: L, 2DG.code: L}
    for: 1s
  - set: {XI.aspect: red}
  - expect: {IG.code: HU, 2DG.code: none}
    within: 20ms
  - set: {2DG.track_clear: false}
  - expect: {2DG.code: none, IBG.code: none}
    for: 10s
---
name: A second train cannot follow on the first one's code
zh: 后续列车冒进不能借用前车的码
clause: TB/T 2465 4.3.7
config: station-coding
steps:
  - set: {IG.track_clear: false, XI_out.locked: true, XI.aspect: green, X1LQ.aspect: green}
  - wait: 1s
  - set: {2DG.track_clear: false, XI.aspect: red}
  - wait: 1s
  - set: {IBG.track_clear: false}
  - wait: 1s
  - set: {2DG.track_clear: true}
  - wait: 3s
  - set: {2DG.track_clear: false}
  - expect: {2DG.code: none, IBG.code: L}
    for: 10s
---
name: A calling-on route is not coded
zh: 引导接车进路不发码
clause: TB/T 2465 4.3.7
config: station-coding
steps:
  - set: {X_IG.locked: true, X.aspect: calling_on}
  - train: X_IG
  - expect: {IAG.code: none, 1DG.code: none}
    for: 1min
  - expect: {IG.track_clear: false, IG.code: U}
---
name: A failed track circuit with no train approaching is not taken for one
zh: 无车接近时轨道电路故障不发码
clause: TB/T 2465 4.3.1
config: station-coding
steps:
  - set: {X_IG.locked: true, X.aspect: yellow}
  - wait: 1s
  - inject: {failed_track: IAG}
  - expect: {IAG.code: none, 1DG.code: none, X_IG.MJ: false}
    for: 10s
---
name: A section that is occupied out of sequence stops the code
zh: 进路前方区段异常占用时停码
clause: TB/T 2465 4.3.1
config: station-coding
steps:
  - set: {X_IG.locked: true, X.aspect: yellow, XJG.track_clear: false}
  - wait: 1s
  - set: {IAG.track_clear: false, X.aspect: red}
  - wait: 1s
  - inject: {failed_track: IG}
  - expect: {IAG.code: none, 1DG.code: none}
    within: 20ms
  - clear: all
  - expect: {IAG.code: none, 1DG.code: none}
    for: 10s
---
name: A route that is released under a train loses its code
zh: 进路解锁即停码
clause: TB/T 2465 4.3.1
config: station-coding
steps:
  - set: {X_IG.locked: true, X.aspect: yellow, XJG.track_clear: false}
  - wait: 1s
  - set: {IAG.track_clear: false, X.aspect: red}
  - wait: 1s
  - set: {X_IG.locked: false}
  - expect: {IAG.code: none, 1DG.code: none}
    within: 20ms
---
name: A proceed aspect is not believed without a locked and clear route
zh: 无进路或进路占用时不发允许码
clause: TB/T 2465 4.3.1
config: station-coding
steps:
  - set: {IG.track_clear: false, XI.aspect: green}
  - expect: {IG.code: HU, 2DG.code: none}
    for: 5s
  - set: {XI_out.locked: true, IBG.track_clear: false}
  - expect: {IG.code: HU, 2DG.code: none}
    for: 5s
---
name: A platform track never repeats the signal behind its train
zh: 股道不发反方向信号机的码
clause: TB/T 2465 4.3.1
config: station-coding
steps:
  - set: {IG.track_clear: false, SI.aspect: calling_on}
  - expect: {IG.code: HU, IG.direction: down}
    for: 5s
---
name: Two routes locked over one section raise an alarm and get no code
zh: 混线造成两条进路同时锁闭时报警停码
clause: TB/T 2465 4.3.1
config: station-coding
steps:
  - set: {IG.track_clear: false, XI_out.locked: true, XI.aspect: green, X1LQ.aspect: green}
  - wait: 1s
  - set: {X3_out.locked: true}
  - expect: {2DG.disputed: true, IG.code: HU, 2DG.code: none}
    for: 5s
  - set: {X3_out.locked: false}
  - wait: 1s
  - set: {2DG.track_clear: false, XI.aspect: red}
  - expect: {2DG.code: L}
    for: 1s
  - set: {X3_out.locked: true}
  - expect: {2DG.code: HU, IBG.code: HU}
    for: 5s
---
name: Routes both ways from one platform track give it the stop code
zh: 股道两端同时有发车进路时发禁止码
clause: TB/T 2465 4.3.1
config: station-coding
steps:
  - set: {IG.track_clear: false, XI_out.locked: true, XI.aspect: green}
  - wait: 1s
  - set: {SI_out.locked: true, SI.aspect: green}
  - expect: {IG.disputed: true, IG.code: HU, IG.direction: down}
    for: 5s
  - set: {XI_out.locked: false}
  - wait: 1s
  - set: {XI_out.locked: true}
  - expect: {IG.code: HU, IG.direction: up}
    for: 5s
---
name: Power that returns under a moving train does not code its route
zh: 停电恢复后不向进路发码
clause: TB/T 2465 4.3.1
config: station-coding
steps:
  - train: X_IG
  - expect: {IAG.track_clear: false, IAG.code: HU}
    within: 1min
  - power_cycle: A
  - expect: {IAG.code: none, 1DG.code: none}
    for: 20s
  - expect: {IG.code: U}
---
name: A train that sets back does not keep the code ahead of it
zh: 列车退行后前方区段停码
clause: [TB/T 2465 4.3.1, TB/T 2465 4.3.6]
config: station-coding
steps:
  - set: {X_IG.locked: true, X.aspect: yellow, XJG.track_clear: false}
  - wait: 1s
  - set: {IAG.track_clear: false, X.aspect: red}
  - wait: 1s
  - set: {1DG.track_clear: false}
  - wait: 1s
  - set: {1DG.track_clear: true}
  - expect: {IAG.code: none, 1DG.code: none, IG.code: none}
    within: 2.1s
