name: A route forms the block, and the arrival frees it
zh: 办理进路构成闭塞，列车到达自动解除
clause: [TB/T 2668 3.1.1, TB/T 2668 3.1.2, TB/T 2668 3.1.6, TB/T 2668 3.1.8, TB/T 2668 3.2.1, TB/T 3189 2.1, TB/T 3189 2.4, TB/T 3189 2.5, TB/T 3189 3.7]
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
  - expect: {A.FBD: red, B.JBD: red, A.section: occupied, B.section: occupied, A.axles: 24, B.axles: 24}
  - set: {B.home_signal: yellow}
  - wait: 1s
  - set: {B.throat_clear: false, B.home_signal: red, B.axles_in: 24}
  - wait: 3s
  - set: {B.throat_clear: true}
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
  - expect: {A.axles: 0, B.axles: 0, A.BSJ: true, B.BSJ: true, A.FUJ: false, B.FUJ: false}
  - set: {B.departure_route: true}
  - expect: {B.exit_signal: green, B.FBD: green, A.JBD: green}
    within: 6s
  - wait: 3s
  - set: {B.throat_clear: false}
  - expect: {B.exit_signal: red}
    within: 100ms
  - set: {B.axles_out: 24}
  - wait: 3s
  - set: {B.throat_clear: true, B.departure_route: false}
  - wait: 3s
  - set: {A.home_signal: yellow}
  - wait: 1s
  - set: {A.throat_clear: false, A.home_signal: red, A.axles_in: 24}
  - wait: 3s
  - set: {A.throat_clear: true}
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
---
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
name: Routes set in the same instant clear one signal, and then the other
zh: 两站同时办理进路
clause: [TB/T 2668 3.1.4]
config: station-block
steps:
  - set: {A.departure_route: true, B.departure_route: true}
  - expect: {A.exit_signal: green, B.exit_signal: red}
    within: 6s
    for: 10s
  - set: {A.departure_route: false}
  - expect: {A.exit_signal: red, B.exit_signal: green, A.pulses_crossed: false}
    within: 8s
---
name: Behind a train neither signal clears, and the next route waits its turn
zh: 闭塞解除前两站信号均不能开放
clause: [TB/T 2668 3.1.5]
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
  - set: {A.departure_route: true, B.departure_route: true}
  - expect: {A.FBD: red, B.JBD: red, A.exit_signal: red, B.exit_signal: red}
    for: 15s
  - set: {B.departure_route: false}
  - set: {B.home_signal: yellow}
  - wait: 1s
  - set: {B.throat_clear: false, B.home_signal: red, B.axles_in: 24}
  - wait: 3s
  - set: {B.throat_clear: true}
  - expect: {A.exit_signal: green}
    within: 8s
---
name: A train that comes back frees the block
zh: 列车返回发车站后自动解除闭塞
clause: [TB/T 2668 3.1.6, TB/T 3189 3.2, TB/T 3189 3.7]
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
  - set: {A.home_signal: yellow, A.throat_clear: false, A.axles_in: 24}
  - expect: {A.FBD: red, B.JBD: red, A.exit_signal: red, B.exit_signal: red}
    for: 15s
  - set: {A.home_signal: red, A.throat_clear: true}
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
---
name: The block outlasts the arrival while its route is locked
zh: 发车进路解锁前不解除闭塞
clause: [TB/T 2668 3.1.7, TB/T 3189 3.7]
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
  - set: {A.throat_clear: true}
  - set: {B.home_signal: yellow}
  - wait: 1s
  - set: {B.throat_clear: false, B.home_signal: red, B.axles_in: 24}
  - wait: 3s
  - set: {B.throat_clear: true}
  - expect: {A.FBD: red, B.JBD: red, A.exit_signal: red, B.exit_signal: red}
    for: 15s
  - set: {A.departure_route: false}
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
---
name: Cancelling the route frees the block
zh: 取消进路后闭塞自动解除
clause: [TB/T 2668 3.1.7, TB/T 3189 3.7]
config: station-block
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green, A.FBD: green, B.JBD: green}
    within: 6s
  - wait: 3s
  - set: {A.departure_route: false}
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
  - set: {B.departure_route: true}
  - expect: {B.exit_signal: green, B.FBD: green, A.JBD: green}
    within: 6s
  - wait: 3s
---
name: A route cancelled while the block is forming leaves nothing behind
zh: 闭塞构成过程中取消进路
clause: [TB/T 2668 3.1.7]
config: station-block
steps:
  - set: {A.departure_route: true}
  - wait: 1s
  - set: {A.departure_route: false}
  - wait: 3s
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
  - set: {B.departure_route: true}
  - expect: {B.exit_signal: green, B.FBD: green, A.JBD: green}
    within: 6s
  - wait: 3s
---
name: BSA and FUA do nothing in automatic working
zh: 自动方式下闭塞、复原按钮无效
clause: [TB/T 2668 3.1.2]
config: station-block
steps:
  - press: A.BSA
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, B.bell: silent}
    for: 6s
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green, A.FBD: green, B.JBD: green}
    within: 6s
  - wait: 3s
  - press: [A.FUA, B.FUA]
  - expect: {A.exit_signal: green, B.JBD: green}
    for: 3s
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
name: SGA clears no signal into an occupied section
zh: 事故复原不能向占用区间开放信号
clause: [TB/T 2668 3.1.3, TB/T 2668 4.1]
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
  - press: [A.SGA, B.SGA]
  - set: {A.departure_route: true, B.departure_route: true}
  - expect: {A.section: occupied, B.section: occupied, A.exit_signal: red, B.exit_signal: red}
    within: 1s
    for: 10s
---
name: A two-axle trolley passes each way
zh: 两轴轨道车往返
clause: [TB/T 2668 3.1.6, TB/T 3189 3.2]
config: station-block
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green, A.FBD: green, B.JBD: green}
    within: 6s
  - wait: 3s
  - set: {A.throat_clear: false, A.axles_out: 1}
  - wait: 1s
  - set: {A.axles_out: 2}
  - wait: 3s
  - set: {A.throat_clear: true, A.departure_route: false, B.throat_clear: false, B.axles_in: 1}
  - wait: 1s
  - set: {B.axles_in: 2}
  - wait: 3s
  - set: {B.throat_clear: true}
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
  - set: {B.departure_route: true}
  - expect: {B.exit_signal: green, B.FBD: green, A.JBD: green}
    within: 6s
  - wait: 3s
  - set: {B.throat_clear: false, B.axles_out: 1}
  - wait: 1s
  - set: {B.axles_out: 2}
  - wait: 3s
  - set: {B.throat_clear: true, B.departure_route: false, A.throat_clear: false, A.axles_in: 1}
  - wait: 1s
  - set: {A.axles_in: 2}
  - wait: 3s
  - set: {A.throat_clear: true}
  - expect: {B.FBD: dark, B.JBD: dark, A.FBD: dark, A.JBD: dark, B.section: clear, A.section: clear}
    within: 3s
  - wait: 3s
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
name: A block that shunting has interrupted forms again by itself
zh: 调车中断闭塞办理后自动重新办理
clause: [TB/T 2668 3.1.2]
config: station-block
steps:
  - set: {A.departure_route: true}
  - wait: 3s
  - set: {A.throat_clear: false}
  - expect: {A.exit_signal: red}
    for: 10s
  - expect: {A.FBD: dark, B.JBD: dark}
  - set: {A.throat_clear: true}
  - expect: {A.exit_signal: green}
    within: 6s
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
