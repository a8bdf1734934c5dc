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
