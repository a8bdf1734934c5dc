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
