name: A broken route wire does not turn a departure into shunting
zh: 发车进路断线时列车出发不误作调车
doc: The route stays locked on the ground, so FSBJ stays down. Only the wire of departure_route opens.
config: 64d
steps:
  - press: A.BSA
  - wait: 5s
  - press: B.BSA
  - set: {A.departure_route: true, A.FSBJ: false}
  - expect: {A.exit_signal: green}
    within: 5s
  - wait: 3s
  - set: {A.departure_route: false}     # the wire opens; the train is already past the signal
  - wait: 500ms
  - set: {A.throat_clear: false}
  - expect: {A.FBD: red, B.JBD: red}
    within: 1s
  - wait: 10s
  - set: {A.throat_clear: true, A.FSBJ: true}    # the train is now in the section
  - wait: 5s
  - press: A.FUA
  - wait: 5s
  - press: B.BSA
  - wait: 5s
  - press: A.BSA
  - set: {B.departure_route: true, B.FSBJ: false}
  - expect: {B.exit_signal: red}
    for: 10s
---
name: A route wire that opens and closes neither allows a cancellation nor clears the signal again
zh: 发车进路瞬间断线时不能取消复原，信号不自动重开
config: 64d
steps:
  - press: B.BSA
  - wait: 5s
  - press: A.BSA
  - set: {B.departure_route: true, B.FSBJ: false}
  - expect: {B.exit_signal: green}
    within: 5s
  - wait: 3s
  - set: {B.departure_route: false}
  - wait: 1s
  - press: B.FUA
  - set: {B.departure_route: true}
  - expect: {B.exit_signal: red, B.FBD: green, A.JBD: green}
    for: 5s
  - set: {B.departure_route: false, B.FSBJ: true}    # the route is truly released
  - wait: 1s
  - set: {B.departure_route: true, B.FSBJ: false}
  - expect: {B.exit_signal: green}
    within: 1s
---
name: A broken FSBJ wire reads as a locked route and clears no signal
zh: FSBJ 断线视为进路锁闭，但不开放信号
config: 64d
steps:
  - press: A.BSA
  - wait: 5s
  - press: B.BSA
  - wait: 3s
  - set: {A.FSBJ: false}
  - wait: 1s
  - press: A.FUA
  - expect: {A.exit_signal: red, A.FBD: green, B.JBD: green}
    for: 5s
  - set: {A.FSBJ: true}
  - wait: 1s
  - press: A.FUA
  - expect: {A.FBD: dark, B.JBD: dark}
    within: 3s
