name: One axle closes the signal within a scan of reaching each station
zh: 区间占用即关闭出站信号
clause: [TB/T 2668 3.1.3, TB/T 3189 3.3]
config: station-block
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green, A.FBD: green, B.JBD: green}
    within: 6s
  - wait: 3s
  - set: {B.throat_clear: false, B.axles_out: 1}
  - expect: {B.section: occupied}
    within: 20ms
  - expect: {A.section: occupied, A.exit_signal: red}
    within: 20ms
  # The wheel rolls back. The section clears, and the signal does not.
  - set: {B.axles_in: 1}
  - expect: {A.section: clear, B.section: clear, A.exit_signal: red}
    within: 1s
    for: 10s
---
name: A stray minus frees nothing in automatic working
zh: 自动方式下外线干扰不能解除闭塞
clause: [TB/T 2668 4.4]
config: station-block
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green, A.FBD: green, B.JBD: green}
    within: 6s
  - wait: 3s
  - set: {A.throat_clear: false}
  - expect: {A.exit_signal: red}
    within: 100ms
  - set: {A.axles_out: 24}
  - wait: 3s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 3s
  - force: {A.FXJ: true, B.FXJ: true}
  - expect: {A.FBD: red, B.JBD: red, A.exit_signal: red, B.exit_signal: red}
    for: 15s
---
name: Simulated trains pass both ways with no button
zh: 模拟列车双向运行
clause: [TB/T 2668 3.1.2, TB/T 2668 3.1.6]
config: station-block
steps:
  - train: A
  - train: B
  - wait: trains
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
---
name: One lost frame does not stop the block from forming
zh: 丢失一帧不影响闭塞构成
doc: The receipt ends and the consent begins one scan apart. The frame between them is lost.
clause: [TB/T 2668 3.1.2]
config: station-block
steps:
  - set: {A.departure_route: true}
  - wait: 4520ms
  - cut: link
  - wait: 20ms
  - mend: link
  - expect: {A.link_ok: true, B.link_ok: true}
  - expect: {A.exit_signal: green}
    within: 1s
---
name: A block that a failed channel has interrupted forms again by itself
zh: 通道故障中断闭塞办理后自动重新办理
clause: [TB/T 2668 3.1.2]
config: station-block
options: {detection: track-circuit}
steps:
  - set: {B.departure_route: true}
  - wait: 2s
  - cut: link
  - wait: 5s
  - mend: link
  - expect: {B.exit_signal: green}
    within: 10s
---
name: A broken route wire does not hand the line to the other station
zh: 发车进路采集断线不解除闭塞
clause: [TB/T 2668 3.1.7, TB/T 2668 4.1]
config: station-block
steps:
  - set: {A.departure_route: true, A.FSBJ: false}
  - expect: {A.exit_signal: green}
    within: 6s
  - set: {B.departure_route: true, B.FSBJ: false}    # B's train waits its turn
  - wait: 3s
  - set: {A.departure_route: false}    # the wire opens; A's train is already past the signal
  - wait: 500ms
  - set: {A.throat_clear: false}
  - expect: {B.exit_signal: red, A.train_away: true}
    within: 100ms
    for: 10s
---
name: A train that closes the home signal in the scan in which it enters has arrived
zh: 进站信号关闭与咽喉占用同时发生时仍确认列车到达
clause: [TB/T 2668 3.1.2, TB/T 2668 3.1.6, TB/T 2668 3.2.1]
config: station-block
options: {detection: track-circuit}
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green, A.FBD: green, B.JBD: green}
    within: 6s
  - wait: 3s
  - set: {A.throat_clear: false}
  - wait: 2s
  - set: {A.section_clear: false, B.section_clear: false}
  - wait: 3s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 3s
  - expect: {A.section: occupied, B.section: occupied}
  - set: {B.home_signal: yellow}
  - wait: 1s
  - set: {B.throat_clear: false, B.home_signal: red}
  - wait: 3s
  - set: {A.section_clear: true, B.section_clear: true}
  - wait: 3s
  - set: {B.throat_clear: true}
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
  - train: B
  - wait: trains
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
