name: No exit signal without consent
zh: 未经同意不能开放出站信号
config: 64d
steps:
  - set: {A.departure_route: true, B.departure_route: true}
  - expect: {A.exit_signal: red, B.exit_signal: red}
    for: 5s
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - expect: {A.exit_signal: red, B.exit_signal: red}
    for: 5s
---
name: The receiver's exit signal stays closed
zh: 接车站不能开放出站信号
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
  - set: {B.departure_route: true}
  - expect: {B.exit_signal: red, A.exit_signal: green}
    for: 5s
---
name: With a train in the section no button does anything
zh: 区间有车时按钮均无效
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
  - set: {A.departure_route: true, B.departure_route: true}
  - set: {A.BSA: true, B.BSA: true, A.FUA: true, B.FUA: true}
  - expect: {A.FBD: red, B.JBD: red, A.bell: silent, B.bell: silent, A.exit_signal: red, B.exit_signal: red}
    for: 5s
---
name: The sender cannot cancel as its train leaves
zh: 列车出发时不能取消复原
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
  - wait: 200ms
  - set: {A.throat_clear: true, A.departure_route: false}
  - press: A.FUA
  - expect: {A.FBD: red, B.JBD: red}
    for: 5s
---
name: A route released as the train enters the track circuit still blocks the line
zh: 进路解锁与压入轨道同时发生仍闭塞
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
  - set: {A.throat_clear: false, A.departure_route: false}
  - expect: {A.FBD: red, B.JBD: red}
    within: 400ms
---
name: A second BSA at the sender sends nothing
zh: 发车站重复按下闭塞按钮无效
config: 64d
steps:
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - press: A.BSA
  - expect: {A.ZDJ: false, A.FBD: yellow, B.JBD: yellow}
    for: 3s
  - set: {A.departure_route: true}
  - wait: 1s
  - press: A.BSA
  - expect: {A.ZDJ: false}
---
name: BSA at the receiver is no consent until the receipt has gone
zh: 回执发完前按下闭塞按钮无效
config: 64d
steps:
  - press: A.BSA
  - press: B.BSA
  - expect: {B.ZDJ: false}
  - expect: {B.FDJ: true}
    within: 3s
  - wait: 800ms
  - press: B.BSA
  - expect: {B.ZDJ: false, B.BSJ: true, A.KTJ: false}
    for: 5s
---
name: Consent is not taken while the sender's track circuit is occupied
zh: 发车站轨道区段占用时不能开通
config: 64d
steps:
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - set: {A.throat_clear: false}
  - press: B.BSA
  - expect: {A.FBD: yellow}
    for: 3s
  - set: {A.throat_clear: true}
  - wait: 1s
  - press: B.BSA
  - expect: {A.FBD: green}
---
name: Shunting at the receiver is no arrival
zh: 未开放进站信号时占用轨道区段不算到达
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
  - set: {B.throat_clear: false}
  - wait: 2s
  - set: {B.home_signal: yellow}
  - wait: 2s
  - set: {B.throat_clear: true}
  - press: B.FUA
  - expect: {A.FBD: red, B.JBD: red, B.FBD: dark}
    for: 3s
---
name: No reset while the arriving train is on the track circuit
zh: 列车未出清轨道区段不能到达复原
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
  - set: {B.home_signal: yellow, B.throat_clear: false}
  - wait: 1s
  - press: B.FUA
  - expect: {A.FBD: red, B.JBD: red, B.FBD: red}
    for: 3s
---
name: The sender's track circuit is no arrival
zh: 发车站占用轨道区段不记录到达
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
  - set: {A.home_signal: yellow, A.throat_clear: false}
  - expect: {A.HDJ: false}
    for: 2s
---
name: A route that stays set serves one train only
zh: 一条进路只能发一列车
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
  - wait: 5s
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
  - set: {A.departure_route: false}
  - wait: 1s
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 1s
