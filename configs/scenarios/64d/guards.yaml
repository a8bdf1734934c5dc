name: A request with no receipt lapses, and none is sent meanwhile
zh: 收不到回执时请求自动失效
config: 64d
steps:
  - power_cycle: B
  - press: A.BSA
  - expect: {A.ZDJ: false}
    within: 2s
  - press: A.BSA
    for: 200ms
  - expect: {A.XZJ: true, A.ZDJ: false}
  - expect: {A.XZJ: false, A.FBD: dark}
    within: 1.4s
---
name: Requests that cross give no permission until the accident reset
zh: 两站同时请求
config: 64d
steps:
  - press: [A.BSA, B.BSA]
  - expect: {A.pulses_crossed: true, B.pulses_crossed: true}
  - expect: {A.FBD: dark, B.FBD: dark, A.bell: silent, B.bell: silent}
    for: 1s
  - wait: 5s
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - press: B.BSA
  - expect: {A.KTJ: false}
    for: 3s
  - power_cycle: A
  - expect: {A.pulses_crossed: true}
  - press: [A.SGA, B.SGA]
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
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 1s
---
name: Consent that crosses a cancel gives no permission
zh: 同意与取消复原同时发出
config: 64d
steps:
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - press: [A.FUA, B.BSA]
  - expect: {A.pulses_crossed: true, B.pulses_crossed: true, A.bell: silent, B.bell: silent}
  - set: {A.departure_route: true, B.departure_route: true}
  - expect: {A.exit_signal: red, B.exit_signal: red}
    for: 5s
---
name: A minus straight after the departure notice could pass for a receipt, so FUA waits
zh: 出发通知刚结束时不能到达复原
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
  - set: {A.throat_clear: false, B.home_signal: yellow}
  - wait: 1s
  - set: {A.throat_clear: true, A.departure_route: false, B.throat_clear: false}
  - wait: 400ms
  - set: {B.throat_clear: true, B.home_signal: red}
  - press: B.FUA
  - expect: {B.JBD: red, B.FBD: red}
    for: 3s
  - press: B.FUA
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark}
    within: 3s
  - wait: 3s
---
name: A BSA that stuck before the request gives no consent
zh: 请求发车前已卡阻的闭塞按钮不构成同意
doc: B's button sticks while its own unanswered request is expiring.
config: 64d
steps:
  - force: {A.ZXJ: false}
  - press: B.BSA
  - wait: 2.3s
  - unforce: A.ZXJ
  - set: {B.BSA: true}
  - wait: 20ms
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - expect: {A.FBD: yellow, B.JBD: yellow}
    for: 5s
---
name: One lost frame between the receipt and the consent loses nothing
zh: 回执与同意之间丢失一帧不影响办理
config: 64d
steps:
  - press: A.BSA
  - set: {B.BSA: true}
  - expect: {B.JBD: yellow}
    within: 5s
  - cut: link
  - wait: 20ms
  - mend: link
  - expect: {A.FBD: green}
    within: 1s
