name: A train that follows another past a red exit signal gets no proceed code
zh: 后续列车冒进出站信号机不发允许码
doc: The departure route has one section.
clause: TB/T 2465 4.3.7
config:
  format: 1
  system: station-coding
  stations: [A]
  tracks: [{name: XJG, role: approach}, IAG, 1DG, {name: IG, role: platform}, 2DG]
  signals: [{name: X, rear: XJG}, {name: XI, rear: IG}, X1LQ]
  routes:
    - {name: X_IG, from: X, to: XI, sections: [IAG, 1DG, IG], straight: true}
    - {name: XI_out, from: XI, to: X1LQ, sections: [2DG], straight: true}
steps:
  - set: {IG.track_clear: false, XI_out.locked: true, XI.aspect: green, X1LQ.aspect: green}
  - wait: 5s
  - set: {2DG.track_clear: false}      # train 1 leaves; train 2 stays on IG
  - wait: 1s
  - set: {XI.aspect: red}
  - expect: {2DG.code: L}
    for: 20s
  - set: {2DG.track_clear: true}       # train 1 is in the first block section
  - wait: 1500ms
  - set: {2DG.track_clear: false}      # train 2 passes XI at red, before the route releases
  - expect: {2DG.code: HU, XI_out.doubted: true}
    for: 20s
---
name: A second train does not get the first one's code in the last section
zh: 后续列车在最后区段不能借用前车的码
clause: TB/T 2465 4.3.7
config: station-coding
steps:
  - set: {IG.track_clear: false, SI_out.locked: true, SI.aspect: green, S1LQ.aspect: green}
  - wait: 1s
  - set: {1DG.track_clear: false, SI.aspect: red}
  - wait: 1s
  - set: {IAG.track_clear: false}
  - wait: 1s
  - set: {1DG.track_clear: true}
  - wait: 3s
  - set: {1DG.track_clear: false}      # train 2 passes SI at red
  - wait: 3s
  - set: {IAG.track_clear: true}       # train 1 leaves
  - wait: 1s
  - set: {IAG.track_clear: false}
  - expect: {1DG.code: none, IAG.code: HU}
    for: 10s
---
name: The next train gets its code when the signal opens again
zh: 信号重新开放后，后续列车正常得码
clause: TB/T 2465 4.1.4
config: station-coding
steps:
  - set: {IG.track_clear: false, XI_out.locked: true, XI.aspect: green, X1LQ.aspect: green}
  - wait: 1s
  - set: {2DG.track_clear: false, XI.aspect: red}
  - wait: 1s
  - set: {2DG.track_clear: true}
  - wait: 500ms
  - set: {XI.aspect: green}
  - wait: 500ms
  - set: {2DG.track_clear: false, XI.aspect: red}
  - expect: {2DG.code: L, IBG.code: L}
    for: 10s
---
name: A light engine alone in the middle of a route keeps its proceed code through a lost shunt
zh: 单机在进路中部瞬间分路不良时保持允许码
clause: TB/T 2465 4.3.9
config: station-coding
steps:
  - set: {X_IG.locked: true, XI_out.locked: true, X.aspect: green, XI.aspect: green, XJG.track_clear: false}
  - wait: 1s
  - set: {IAG.track_clear: false, XJG.track_clear: true, X.aspect: red}
  - wait: 1s
  - set: {1DG.track_clear: false, IAG.track_clear: true}
  - wait: 1s
  - inject: {lost_shunt: 1DG}
  - expect: {1DG.code: L}
    for: 1.5s
  - clear: all
  - expect: {1DG.code: L}
    for: 5s
  - set: {XJG.track_clear: false}      # now another train could take its place
  - inject: {lost_shunt: 1DG}
  - expect: {1DG.code: HU}
    within: 20ms
---
name: A train that passes a signal put back by a failed first section gets no proceed code
zh: 第一区段故障使信号关闭后，冒进的列车不得允许码
clause: [TB/T 2465 4.3.7, TB/T 2465 4.3.1]
config: station-coding
steps:
  - set: {X_IG.locked: true, XI_out.locked: true, X.aspect: green, XI.aspect: green, X1LQ.aspect: green, XJG.track_clear: false}
  - wait: 5s
  - inject: {failed_track: IAG}
  - wait: 1s
  - set: {X.aspect: red}
  - wait: 2min
  - expect: {IAG.code: HU}
    for: 5min
---
name: A short train may stand in the first section with no train behind it
zh: 后方无车时短列车可在第一区段停留
clause: TB/T 2465 4.1.2
config: station-coding
steps:
  - set: {X_IG.locked: true, XI_out.locked: true, X.aspect: green, XI.aspect: green, XJG.track_clear: false}
  - wait: 1s
  - set: {IAG.track_clear: false, XJG.track_clear: true, X.aspect: red}
  - expect: {IAG.code: L}
    for: 10min
---
name: A train that is called on over a failed first section gets no proceed code
zh: 经故障的第一区段引导接车不发允许码
clause: [TB/T 2465 4.3.1, TB/T 2465 4.3.7]
config: station-coding
steps:
  - set: {S_IG.locked: true, SI_out.locked: true, S.aspect: green, SI.aspect: green, SJG.track_clear: false}
  - wait: 5s
  - inject: {failed_track: IBG}
  - set: {S.aspect: red}
  - wait: 30s
  - set: {S.aspect: calling_on}
  - expect: {IBG.code: HU, 2DG.code: HU}
    for: 20s
  - set: {2DG.track_clear: false, S.aspect: red}
  - expect: {2DG.code: HU}
    for: 10s
---
name: A route that is only partly released does not take the signal of the next route
zh: 未完全解锁的进路不能借用下一条进路的信号
doc: 3DG stays locked after a train. Then X opens for 3G, and that route's wire is broken.
clause: TB/T 2465 4.3.1
config:
  format: 1
  system: station-coding
  stations: [A]
  tracks: [{name: XJG, role: approach}, 1DG, 3DG, {name: IG, role: platform}, {name: 3G, role: platform}]
  signals: [{name: X, rear: XJG}, {name: XI, rear: IG}, {name: X3, rear: 3G}]
  routes:
    - {name: X_IG, from: X, to: XI, sections: [1DG, 3DG, IG], straight: true}
    - {name: X_3G, from: X, to: X3, sections: [1DG, 3G]}
steps:
  - set: {X_IG.locked: true, X.aspect: green, XI.aspect: green}
  - wait: 1s
  - set: {1DG.track_clear: false, 3DG.track_clear: false, X.aspect: red}
  - wait: 1s
  - set: {1DG.track_clear: true, 3DG.track_clear: true}
  - wait: 5s
  - set: {X.aspect: double_yellow, XJG.track_clear: false}
  - wait: 1s
  - set: {1DG.track_clear: false, X.aspect: red}
  - expect: {1DG.code: none}
    for: 5s
