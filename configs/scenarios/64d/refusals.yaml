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
