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
