name: An occupied platform track is coded with no route
zh: 股道占用即发码
clause: [TB/T 2465 4.1.1, TB/T 2465 4.3.8]
config: station-coding
steps:
  - set: {3G.track_clear: false}
  - expect: {3G.code: HU, 3G.CJ: true, IG.code: none}
    within: 100ms
  - expect: {3G.code: HU}
    for: 1h
---
name: A straight receiving route is coded throughout
zh: 正线接车进路全程发码
clause: TB/T 2465 4.1.2
config: station-coding
steps:
  - train: X_IG
  - expect: {X_IG.MJ: true}
    within: 1s
  - expect: {IAG.track_clear: false, IAG.code: HU}
    within: 1min
  - expect: {1DG.track_clear: false, 1DG.code: HU, X.aspect: red, X_IG.MJ: true}
    within: 10s
  - expect: {IG.track_clear: false, XI.aspect: yellow, IG.code: U}
    within: 10s
---
name: On a semi-automatic line the approach section repeats the home signal
zh: 半自动闭塞接近区段随进站信号发码
clause: [TB/T 2465 4.1.3, TB/T 2465 4.3.3]
config: station-coding
options: {block: semi-automatic}
steps:
  - set: {XJG.track_clear: false}
  - expect: {XJG.code: HU, XJG.code_hz: 26.8, XJG.direction: down, SJG.code: none, SJG.direction: up}
    within: 100ms
  - set: {X.aspect: calling_on}
  - expect: {XJG.code: HB, XJG.code_hz: 24.6}
    within: 100ms
  - set: {X_3G.locked: true, X.aspect: double_yellow}
  - expect: {XJG.code: UU, XJG.code_hz: 18.0}
    within: 100ms
  - set: {X.aspect: yellow_flash_yellow}
  - expect: {XJG.code: UUS, XJG.code_hz: 19.1}
    within: 100ms
  - set: {X_3G.locked: false, X_IG.locked: true, X.aspect: yellow}
  - expect: {XJG.code: U, XJG.code_hz: 16.9}
    within: 100ms
  - set: {X.aspect: green_yellow}
  - expect: {XJG.code: LU, XJG.code_hz: 13.6}
    within: 100ms
  - set: {X.aspect: green}
  - expect: {XJG.code: L, XJG.code_hz: 11.4}
    within: 100ms
  - set: {X.aspect: double_yellow}
  - expect: {XJG.code: UU}
    within: 100ms
---
name: On a semi-automatic line a departure route is not coded
zh: 半自动闭塞发车进路不发码
clause: TB/T 2465 4.1.4
config: station-coding
options: {block: semi-automatic}
steps:
  - train: XI_out
  - expect: {2DG.code: none, IBG.code: none}
    for: 2min
---
name: A station with electric locks codes only its platform tracks
zh: 色灯电锁器车站只在股道发码
clause: TB/T 2465 4.1.5
config: station-coding
options: {coverage: platforms-only}
steps:
  - train: X_IG
  - expect: {IAG.code: none, 1DG.code: none, IG.code: none}
    for: 44s
  - expect: {IG.code: U}
    within: 1s
  - expect: {2DG.code: none, IBG.code: none}
    for: 2min
---
name: Route coding covers the diverging routes too
zh: 接发车进路电码化包括侧线进路
clause: TB/T 2465 4.2
config: station-coding
options: {coverage: train-routes}
steps:
  - set: {X1LQ.aspect: green}
  - train: X_3G
  - expect: {IAG.track_clear: false, IAG.code: HU, 1DG.code: HU}
    within: 1min
  - expect: {1DG.track_clear: false, 3G.track_clear: true, 3G.code: HU, IG.code: none}
    within: 10s
  - expect: {3G.code: UU, 2DG.code: L}
    within: 1min
  - expect: {IBG.track_clear: false, IBG.code: L}
    within: 1min
---
name: A coded departure into a semi-automatic block sends L
zh: 向半自动闭塞区间发车发 L 码
clause: TB/T 2465 4.2
config:
  format: 1
  system: station-coding
  stations: [甲站]
  coverage: train-routes
  block: semi-automatic
  tracks: [{name: Ⅰ股道, role: platform}, 2DG]
  signals: [{name: XⅠ, rear: Ⅰ股道}]
  routes: [{name: 下行发车, from: XⅠ, sections: [2DG], straight: true}]
steps:
  - train: 下行发车
  - expect: {Ⅰ股道.code: L}
    within: 1s
  - expect: {2DG.track_clear: false, 2DG.code: L, Ⅰ股道.code: HU}
    within: 1min
