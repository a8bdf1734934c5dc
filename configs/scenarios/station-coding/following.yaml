name: The code runs one section ahead of the train and is cut behind it
zh: 预叠加发码，车后切断
clause: [TB/T 2465 3.4, TB/T 2465 4.3.6, TB/T 2465 4.3.10]
config: station-coding
steps:
  - set: {X_IG.locked: true, X.aspect: yellow}
  - expect: {IAG.code: none}
    for: 5s
  - set: {XJG.track_clear: false}
  - expect: {IAG.code: HU, 1DG.code: none, IG.code: none}
    within: 20ms
  - set: {IAG.track_clear: false, X.aspect: red}
  - expect: {IAG.code: HU, 1DG.code: HU, IG.code: none}
    for: 10s
  - set: {1DG.track_clear: false}
  - expect: {IAG.code: none, 1DG.code: HU, IG.code: HU}
    for: 5s
  - set: {IG.track_clear: false}
  - expect: {IAG.code: none, 1DG.code: none, IG.code: HU}
    for: 5s
---
name: Without coding in advance a section is coded in the scan that sees the train
zh: 不预叠加时占用即发码
clause: TB/T 2465 4.3.9
config: station-coding
options: {in_advance: false}
steps:
  - set: {X_IG.locked: true, X.aspect: yellow, XJG.track_clear: false}
  - expect: {IAG.code: none}
    for: 5s
  - set: {IAG.track_clear: false}
  - expect: {IAG.code: HU, 1DG.code: none}
    for: 5s
  - set: {1DG.track_clear: false, X.aspect: red}
  - expect: {IAG.code: none, 1DG.code: HU, IG.code: none}
    for: 5s
---
name: A light engine that loses its shunt for a moment keeps its code
zh: 单机瞬间分路不良不掉码
clause: [TB/T 2465 4.3.8, TB/T 2465 4.3.9]
config: station-coding
steps:
  - set: {X_IG.locked: true, X.aspect: yellow, XJG.track_clear: false}
  - wait: 1s
  - set: {IAG.track_clear: false, X.aspect: red}
  - wait: 1s
  - set: {IAG.track_clear: true}
  - expect: {IAG.code: HU, 1DG.code: HU}
    for: 1.5s
  - set: {1DG.track_clear: false}
  - expect: {1DG.code: HU}
    for: 5s
  - set: {1DG.track_clear: true, IG.track_clear: false, X_IG.locked: false}
  - wait: 5s
  - inject: {lost_shunt: IG}
  - expect: {IG.code: HU}
    for: 1.5s
---
name: Every section is restored behind a through train
zh: 列车通过后各区段自动恢复
clause: TB/T 2465 4.3.6
config: station-coding
steps:
  - train: X_IG
  - wait: trains
  - expect: {IAG.code: none, 1DG.code: none, IG.code: none, 2DG.code: none, IBG.code: none, X_IG.MJ: false, XI_out.MJ: false}
    within: 2.1s
---
name: A train that backs out leaves no code, though its route stays locked
zh: 列车退出后进路未解锁也恢复
clause: TB/T 2465 4.3.6
config: station-coding
steps:
  - set: {X_IG.locked: true, X.aspect: yellow, XJG.track_clear: false}
  - wait: 1s
  - set: {IAG.track_clear: false, X.aspect: red}
  - wait: 5s
  - set: {IAG.track_clear: true}
  - expect: {IAG.code: none, 1DG.code: none, X_IG.MJ: false}
    within: 2.1s
---
name: A standing train keeps a code through every change of its exit signal
zh: 股道停车期间始终有码
clause: TB/T 2465 4.3.8
config: station-coding
steps:
  - set: {IG.track_clear: false}
  - expect: {IG.code: HU}
    for: 10s
  - set: {XI_out.locked: true, XI.aspect: green}
  - expect: {IG.code: L}
    for: 10s
  - set: {XI_out.locked: false, XI.aspect: red}
  - expect: {IG.code: HU, IG.direction: down}
    for: 10s
  - set: {SI_out.locked: true, SI.aspect: yellow}
  - expect: {IG.code: U, IG.direction: up}
    for: 10s
  - set: {SI_out.locked: false, SI.aspect: red}
  - power_cycle: A
  - expect: {IG.code: HU, IG.direction: up}
    for: 10s
---
name: A route may be set behind a train over the sections that it has left
zh: 分段解锁后可在车后排列进路
clause: TB/T 2465 4.3.1
config: station-coding
steps:
  - set: {X_IG.locked: true, X.aspect: yellow, XJG.track_clear: false}
  - wait: 1s
  - set: {IAG.track_clear: false, X.aspect: red}
  - wait: 1s
  - set: {1DG.track_clear: false}
  - wait: 1s
  - set: {IG.track_clear: false, IAG.track_clear: true, 1DG.track_clear: true}
  - wait: 1s
  - set: {S3_out.locked: true, S3.aspect: green, 3G.track_clear: false}
  - expect: {1DG.disputed: false, IAG.disputed: false, IG.code: HU, 3G.code: UU}
    for: 5s
---
name: A down train may leave behind an up train that has arrived
zh: 上行列车到达后可办理下行发车
clause: TB/T 2465 4.3.1
config: station-coding
steps:
  - set: {S_3G.locked: true, S.aspect: double_yellow, SJG.track_clear: false, IG.track_clear: false}
  - wait: 1s
  - set: {IBG.track_clear: false, S.aspect: red}
  - wait: 1s
  - set: {2DG.track_clear: false}
  - wait: 1s
  - set: {3G.track_clear: false, IBG.track_clear: true, 2DG.track_clear: true}
  - wait: 1s
  - set: {XI_out.locked: true, XI.aspect: green, X1LQ.aspect: green}
  - expect: {2DG.disputed: false, 2DG.direction: down, 2DG.code: L, IG.code: L}
    for: 5s
