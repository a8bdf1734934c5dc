name: A station that sends minus does not hear minus
zh: 发送负极性脉冲时不接收
config: 64d
steps:
  - press: [A.SGA, B.SGA]
  - expect: {A.FXJ: false, B.FXJ: false, A.FUJ: true}
    for: 1s
---
name: SGA straight after the consent withdraws it
zh: 同意脉冲刚结束即事故复原
config: 64d
steps:
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - press: B.BSA
  - expect: {A.bell: silent}
    within: 3s
  - press: B.SGA
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark}
    within: 3s
  - wait: 3s
---
name: A stray minus during the request is no receipt
zh: 请求期间的负极性干扰不构成回执
config: 64d
steps:
  - press: A.BSA
  - force: {A.FXJ: true}
  - expect: {A.ZKJ: false}
    for: 1s
---
name: A receiver that is still blocked gives no receipt
zh: 仍处于闭塞状态的接车站不构成回执
config: 64d
steps:
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - press: B.BSA
  - expect: {A.FBD: green, B.JBD: green}
    within: 1s
  - wait: 3s
  - force: {A.FXJ: true}
  - wait: 2s
  - unforce: A.FXJ
  - wait: 4s
  - set: {B.throat_clear: false}
  - press: A.BSA
  - force: {A.FXJ: true}
  - expect: {A.ZKJ: false}
    for: 1s
---
name: A receiver that is blocked by a power cut gives no consent
zh: 停电闭塞的接车站不构成同意
config: 64d
steps:
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - power_cycle: B
  - force: {A.ZXJ: true}
  - wait: 2s
  - unforce: A.ZXJ
  - wait: 4s
  - expect: {A.KTJ: false}
---
name: Crossed pulses are remembered through an ordinary cancel
zh: 取消复原不能消除冲突记录
config: 64d
steps:
  - press: A.SGA
  - wait: 3s
  - press: [A.BSA, B.BSA]
  - wait: 5s
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - press: A.FUA
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark}
    within: 3s
  - wait: 3s
  - expect: {A.pulses_crossed: true}
---
name: A short minus restores a sender completely
zh: 短负极性脉冲使发车站完全复原
config: 64d
steps:
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - press: B.BSA
  - expect: {A.FBD: green, B.JBD: green}
    within: 1s
  - wait: 3s
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 1s
  - force: {A.FXJ: true}
  - wait: 100ms
  - unforce: A.FXJ
  - expect: {A.FBD: dark}
    for: 3s
---
name: FUJ outlasts a slow XZJ
zh: FUJ 保持到 XZJ 落下
options: {XZJ_release: 1s}
config: 64d
steps:
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - force: {A.FXJ: true}
  - wait: 100ms
  - unforce: A.FXJ
  - expect: {A.FUJ: true, A.XZJ: true}
    for: 600ms
  - expect: {A.FUJ: false, A.XZJ: false}
    within: 600ms
---
name: A short minus with FUA restores a receiver completely
zh: 短负极性脉冲配合复原按钮使接车站完全复原
config: 64d
steps:
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - press: B.BSA
  - expect: {A.FBD: green, B.JBD: green}
    within: 1s
  - wait: 3s
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 1s
  - set: {A.throat_clear: false}
  - expect: {A.exit_signal: red, A.FBD: red, B.JBD: red}
    within: 1s
  - wait: 5s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 5s
  - set: {B.home_signal: yellow, B.throat_clear: false, B.FUA: true}
  - wait: 1s
  - force: {B.FXJ: true}
  - wait: 100ms
  - unforce: B.FXJ
  - expect: {B.JBD: dark, B.TJJ: false}
    for: 3s
---
name: No request is sent while the bell rings
zh: 电铃鸣响时不能请求
config: 64d
steps:
  - cut: link
  - press: B.SGA
    for: 1s
  - mend: link
  - wait: 100ms
  - set: {A.BSA: true}
  - expect: {A.ZDJ: false}
    for: 1s
---
name: BSA held at the receiver never makes it a sender
zh: 接车站按住闭塞按钮不会成为发车站
config: 64d
steps:
  - press: A.BSA
  - set: {B.BSA: true}
  - expect: {B.XZJ: false, B.ZDJ: false}
    for: 3s
---
name: SGA ends a request for good
zh: 事故复原后请求不再恢复
config: 64d
steps:
  - press: A.BSA
    for: 200ms
  - press: A.SGA
    for: 200ms
  - expect: {A.XZJ: false}
    within: 600ms
    for: 3s
---
name: XZJ drops promptly for a locked route
zh: 进路锁闭后 XZJ 按时落下
config: 64d
steps:
  - set: {A.departure_route: true}
  - press: A.BSA
  - expect: {A.FBD: yellow}
    within: 3s
  - expect: {A.XZJ: false}
    within: 600ms
---
name: XZJ and ZKJ drop together on a cancel
zh: 取消复原时 XZJ、ZKJ 同时落下
config: 64d
steps:
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - press: A.FUA
  - expect: {A.XZJ: false, A.ZKJ: false}
---
name: SGA wins over BSA at the receiver
zh: 接车站同时按下事故按钮和闭塞按钮
config: 64d
steps:
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - press: [B.SGA, B.BSA]
  - expect: {B.ZDJ: false}
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark}
    within: 3s
  - wait: 3s
---
name: A route under which the line was blocked is spent, though its signal never cleared
zh: 已引起闭塞的进路不能再次使用
config: 64d
steps:
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - press: B.BSA
  - expect: {A.FBD: green, B.JBD: green}
    within: 1s
  - wait: 3s
  - set: {A.throat_clear: false, A.departure_route: true}
  - wait: 4s
  - set: {A.throat_clear: true}
  - set: {B.home_signal: yellow}
  - wait: 1s
  - set: {B.throat_clear: false, B.home_signal: red}
  - expect: {B.FBD: red, B.JBD: red}
    within: 1s
  - wait: 3s
  - set: {B.throat_clear: true}
  - wait: 1s
  - press: B.FUA
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark}
    within: 3s
  - wait: 3s
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - press: B.BSA
  - expect: {A.FBD: green, B.JBD: green}
    within: 1s
  - wait: 3s
  - expect: {A.exit_signal: red, B.exit_signal: red}
    for: 5s
---
name: A route found set when the inputs return must be set anew
zh: 采集恢复时已存在的进路须重新办理
config: 64d
steps:
  - set: {A.io_ok: false}
  - wait: 1s
  - set: {A.io_ok: true, A.departure_route: true}
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - press: B.BSA
  - expect: {A.FBD: green, B.JBD: green}
    within: 1s
  - wait: 3s
  - expect: {A.exit_signal: red, B.exit_signal: red}
    for: 5s
---
name: A wired minus is not believed while the inputs are in doubt
zh: 采集异常时不采信外线负极性脉冲
config: {format: 1, system: 64d, stations: [A], block_line: io}
steps:
  - expect: {A.positive_out: false, A.negative_out: false}
  - set: {A.io_ok: false}
  - set: {A.negative_in: true}
  - wait: 2s
  - set: {A.negative_in: false}
  - expect: {A.ZKJ: false}
  - power_cycle: A
  - set: {A.negative_in: true}
  - wait: 2s
  - set: {A.negative_in: false}
  - expect: {A.FBD: red}
---
name: A wired plus in place of the receipt is no request
zh: 等待回执时的正极性脉冲不构成请求
config: {format: 1, system: 64d, stations: [A], block_line: io}
steps:
  - press: A.BSA
  - expect: {A.positive_out: true, A.negative_out: false}
  - expect: {A.positive_out: false}
    within: 2s
  - set: {A.positive_in: true}
  - expect: {A.HDJ: false}
    for: 600ms
---
name: A request heard before any departure leaves no receipt due
zh: 发车前收到请求信号不会使本站等待回执
config: 64d
scan: 200ms
steps:
  - set: {A.BSA: true, B.BSA: true}
  - wait: 200ms
  - press: B.SGA
    for: 200ms
  - set: {A.BSA: false, B.BSA: false}
  - wait: 1.8s
  - cut: link
  - wait: 1s
  - mend: link
  - wait: 200ms
  - expect: {A.FBD: dark}
---
name: A receipt for a request that SGA has withdrawn is not recorded
zh: 请求已被事故复原撤销时不记录其回执
config: 64d
scan: 200ms
steps:
  - set: {B.BSA: true}
  - wait: 200ms
  - press: B.SGA
    for: 200ms
  - wait: 1.2s
  - set: {B.BSA: false}
  - wait: 600ms
  - cut: link
  - wait: 800ms
  - mend: link
  - wait: 600ms
  - expect: {B.FBD: dark}
