name: Mending that track circuit in time stops the bell
zh: 轨道电路及时修复后正常到达复原
config: 64d
steps:
  - set: {B.throat_clear: false}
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
  - set: {B.throat_clear: true}
  - expect: {B.bell: silent}
    within: 1s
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
---
name: SGA at the receiver withdraws a request
zh: 接车站事故复原撤销请求
config: 64d
steps:
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - press: B.SGA
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark}
    within: 3s
  - wait: 3s
  - press: B.BSA
  - expect: {A.KTJ: false, A.JBD: yellow}
    within: 5s
---
name: While SGA is held, BSA does nothing
zh: 按住事故按钮时闭塞按钮无效
config: 64d
steps:
  - press: [A.SGA, A.BSA]
  - expect: {A.ZDJ: false, A.XZJ: false, B.JBD: dark}
    for: 5s
---
name: SGA restores both stations even if it is down as the power returns
zh: 来电时已按下的事故按钮同样使两站复原
config: 64d
steps:
  - set: {A.SGA: true}
  - power_cycle: [A, B]
  - wait: 500ms
  - set: {A.SGA: false}
  - expect: {A.FBD: dark, B.FBD: dark, A.BSJ: true, B.BSJ: true}
    within: 3s
