name: Power returns blocked until SGA
zh: 停电恢复后事故复原
config: 64d
steps:
  - power_cycle: A
  - expect: {A.FBD: red, A.JBD: dark, A.BSJ: false, B.FBD: dark}
  - press: A.BSA
  - press: A.FUA
  - expect: {A.FBD: red, A.ZDJ: false, A.FDJ: false, B.JBD: dark}
    for: 3s
  - press: B.BSA
  - expect: {B.FBD: dark, A.JBD: dark, A.HDJ: false}
    for: 5s
  - press: A.SGA
  - expect: {B.bell: loud}
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark}
    within: 3s
  - wait: 3s
  - power_cycle: A
  - expect: {A.SGA_count: 1, B.SGA_count: 0}
---
name: From a cold start one SGA restores both stations
zh: 冷启动后一站事故复原
start: cold
config: 64d
steps:
  - expect: {A.FBD: red, B.FBD: red}
    for: 3s
  - press: A.SGA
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
name: SGA at both stations together is no fault
zh: 两站同时事故复原
start: cold
config: 64d
steps:
  - press: [A.SGA, B.SGA]
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark}
    within: 3s
  - wait: 3s
  - expect: {A.pulses_crossed: false, B.pulses_crossed: false}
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
name: A failed track circuit at the receiver rings quietly and needs SGA
zh: 接车站轨道电路故障时事故复原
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
  - expect: {B.bell: quiet, B.TJJ: true, B.TCJ: true}
    for: 5s
  - set: {B.home_signal: calling_on}
  - wait: 5s
  - press: B.FUA
  - expect: {A.FBD: red, B.JBD: red, B.FBD: dark}
    for: 3s
  - set: {B.home_signal: red}
  - press: B.BSA
  - expect: {B.ZDJ: false}
  - press: B.SGA
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark}
    within: 3s
  - wait: 3s
  - expect: {B.bell: silent, B.SGA_count: 1}
---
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
name: A train that comes back needs SGA here and FUA there
zh: 列车返回发车站时事故复原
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
  - set: {A.home_signal: yellow, A.throat_clear: false}
  - wait: 3s
  - set: {A.home_signal: red, A.throat_clear: true}
  - press: A.FUA
  - expect: {A.FBD: red, B.JBD: red}
    for: 3s
  - press: A.SGA
  - expect: {B.bell: loud}
  - press: B.FUA
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark}
    within: 3s
  - wait: 3s
---
name: Without FUA, the sender's SGA leaves the receiver blocked
zh: 接车站不配合时不能复原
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
  - press: A.SGA
  - expect: {A.FBD: dark, B.JBD: red}
    for: 5s
  - press: A.BSA
  - expect: {A.FBD: dark, B.JBD: red}
    for: 5s
---
name: SGA at the receiver withdraws the permission
zh: 接车站事故复原撤销发车站的开通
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
  - press: B.SGA
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark}
    within: 3s
  - wait: 3s
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: red, B.exit_signal: red}
    for: 5s
---
name: SGA at the receiver closes a cleared signal
zh: 接车站事故复原关闭已开放的出站信号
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
  - set: {B.SGA: true}
  - expect: {A.exit_signal: red, A.FBD: dark}
    within: 400ms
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
