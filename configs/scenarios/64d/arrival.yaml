name: One scan's drop of the receiver's track circuit is no arrival
zh: 接车站轨道电路瞬间落下不算列车到达
config: 64d
steps:
  - press: A.BSA
  - wait: 5s
  - press: B.BSA
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 5s
  - wait: 3s
  - set: {A.throat_clear: false}
  - wait: 10s
  - set: {A.throat_clear: true, A.departure_route: false, B.home_signal: yellow}
  - wait: 5s
  - set: {B.throat_clear: false}
  - wait: 20ms
  - set: {B.throat_clear: true}
  - wait: 1s
  - press: B.FUA
  - wait: 5s
  - press: A.BSA
  - wait: 5s
  - press: B.BSA
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: red}
    for: 10s
---
name: A flicker that closes the home signal is no arrival, and the train can still arrive
zh: 闪红关闭进站信号不算到达，列车随后仍可正常到达
config: 64d
steps:
  - press: B.BSA
  - wait: 5s
  - press: A.BSA
  - set: {B.departure_route: true}
  - expect: {B.exit_signal: green}
    within: 5s
  - wait: 3s
  - set: {B.throat_clear: false}
  - wait: 10s
  - set: {B.throat_clear: true, B.departure_route: false, A.home_signal: yellow}
  - wait: 5s
  - set: {A.throat_clear: false, A.home_signal: red, A.FUA: true}
  - wait: 200ms
  - set: {A.throat_clear: true}
  - expect: {A.JBD: red, B.FBD: red}
    for: 5s
  - expect: {A.FBD: dark}
  - set: {A.FUA: false, A.home_signal: yellow}
  - wait: 5s
  - set: {A.throat_clear: false, A.home_signal: red}
  - wait: 5s
  - set: {A.throat_clear: true}
  - press: A.FUA
  - expect: {A.JBD: dark, B.FBD: dark}
    within: 3s
---
name: Shunting does not complete an arrival that a flicker began
zh: 闪红后的调车不算到达
config: 64d
steps:
  - press: A.BSA
  - wait: 5s
  - press: B.BSA
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 5s
  - wait: 3s
  - set: {A.throat_clear: false}
  - wait: 10s
  - set: {A.throat_clear: true, A.departure_route: false, B.home_signal: yellow}
  - wait: 5s
  - set: {B.throat_clear: false}
  - wait: 20ms
  - set: {B.throat_clear: true, B.home_signal: red}
  - wait: 200ms
  - set: {B.throat_clear: false}
  - wait: 10s
  - set: {B.throat_clear: true}
  - wait: 1s
  - press: B.FUA
  - expect: {A.FBD: red, B.JBD: red, B.FBD: dark}
    for: 5s
---
name: A brief lost shunt under the arriving train allows no reset
zh: 到达列车瞬间分路不良时不能到达复原
config: 64d
steps:
  - press: B.BSA
  - wait: 5s
  - press: A.BSA
  - set: {B.departure_route: true}
  - expect: {B.exit_signal: green}
    within: 5s
  - wait: 3s
  - set: {B.throat_clear: false}
  - wait: 10s
  - set: {B.throat_clear: true, B.departure_route: false, A.home_signal: yellow}
  - wait: 5s
  - set: {A.throat_clear: false, A.home_signal: red}
  - wait: 5s
  - set: {A.throat_clear: true, A.FUA: true}
  - wait: 200ms
  - set: {A.throat_clear: false}
  - expect: {A.JBD: red, A.FBD: red, B.FBD: red}
    for: 5s
---
name: Lost inputs do not close the home signal behind a train
zh: 采集中断不算进站信号关闭
config: 64d
steps:
  - press: A.BSA
  - wait: 5s
  - press: B.BSA
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 5s
  - wait: 3s
  - set: {A.throat_clear: false}
  - wait: 10s
  - set: {A.throat_clear: true, A.departure_route: false, B.home_signal: yellow}
  - wait: 5s
  - set: {B.throat_clear: false}
  - wait: 5s
  - set: {B.io_ok: false, B.home_signal: red}
  - wait: 1s
  - set: {B.io_ok: true, B.throat_clear: true}
  - wait: 1s
  - press: B.FUA
  - expect: {A.FBD: red, B.JBD: red}
    for: 5s
