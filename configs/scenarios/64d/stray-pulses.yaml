name: A stray plus at rest is only a request
zh: 定位时的正极性干扰
config: 64d
steps:
  - force: {A.ZXJ: true}
  - wait: 2s
  - unforce: A.ZXJ
  - wait: 4s
  - expect: {A.JBD: yellow, A.FBD: dark, B.FBD: dark, B.JBD: dark}
  - set: {A.departure_route: true, B.departure_route: true}
  - expect: {A.exit_signal: red, B.exit_signal: red}
    for: 5s
---
name: A stray minus at rest does nothing
zh: 定位时的负极性干扰
config: 64d
steps:
  - force: {A.FXJ: true}
  - wait: 2s
  - unforce: A.FXJ
  - wait: 4s
  - expect: {A.BSJ: true, A.XZJ: false, A.ZKJ: false, A.KTJ: false, A.GDJ: false, A.TJJ: false, A.TCJ: false, A.HDJ: false, A.FUJ: false}
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark}
---
name: Stray pulses in the right order give no permission
zh: 未请求时的“+、-、+”干扰
config: 64d
steps:
  - set: {A.departure_route: true}
  - force: {A.ZXJ: true}
  - wait: 2s
  - unforce: A.ZXJ
  - wait: 4s
  - force: {A.FXJ: true}
  - wait: 2s
  - unforce: A.FXJ
  - wait: 4s
  - force: {A.ZXJ: true}
  - wait: 2s
  - unforce: A.ZXJ
  - wait: 4s
  - expect: {A.KTJ: false, A.exit_signal: red}
    for: 3s
---
name: A stray plus after the receipt is no consent
zh: 回执后的正极性干扰不构成同意
config: 64d
steps:
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - force: {A.ZXJ: true}
  - wait: 2s
  - unforce: A.ZXJ
  - wait: 4s
  - expect: {A.FBD: yellow, A.JBD: dark}
---
name: A stray minus is no receipt
zh: 负极性干扰不构成回执
config: 64d
steps:
  - power_cycle: B
  - press: A.BSA
  - expect: {A.ZDJ: false}
    within: 2s
  - force: {A.FXJ: true}
  - expect: {A.ZKJ: false}
    for: 2s
---
name: Stray pulses cannot reset a receiver that expects a train
zh: 区间有车时干扰不能使接车站复原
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
  - force: {B.FXJ: true}
  - wait: 2s
  - unforce: B.FXJ
  - wait: 4s
  - force: {B.ZXJ: true}
  - wait: 2s
  - unforce: B.ZXJ
  - wait: 4s
  - expect: {B.JBD: red, B.BSJ: false, A.FBD: red}
---
name: A sender freed by a stray minus gets no new permission
zh: 发车站受干扰复原后仍不能开通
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
  - force: {A.FXJ: true}
  - wait: 2s
  - unforce: A.FXJ
  - wait: 4s
  - press: A.BSA
  - wait: 5s
  - press: B.BSA
  - expect: {A.KTJ: false, A.ZKJ: false, B.JBD: red}
    for: 5s
---
name: A receiver freed by a stray minus closes the sender's signal
zh: 接车站受干扰复原后出站信号关闭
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
  - force: {B.FXJ: true}
  - wait: 2s
  - unforce: B.FXJ
  - wait: 4s
  - expect: {A.exit_signal: red, B.JBD: dark}
  # B mistakes the departure notice for a request. Its receipt must not reset A.
  - set: {A.throat_clear: false}
  - expect: {A.FBD: red}
    within: 400ms
    for: 10s
