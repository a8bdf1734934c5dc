name: A lost arrival reset leaves the sender blocked
zh: 到达复原信号丢失时发车站保持闭塞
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
  - set: {B.home_signal: yellow}
  - wait: 1s
  - set: {B.throat_clear: false, B.home_signal: red}
  - expect: {B.FBD: red, B.JBD: red}
    within: 1s
  - wait: 3s
  - set: {B.throat_clear: true}
  - wait: 1s
  - cut: link
  - wait: 1s
  - press: B.FUA
  - mend: link
  - expect: {A.FBD: red, B.JBD: dark}
    for: 5s
  - press: A.SGA
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark}
    within: 3s
  - wait: 3s
---
name: The receipt does not free a sender that has just lost power
zh: 请求期间停电，回执不能使其复原
config: 64d
steps:
  - press: A.BSA
  - power_cycle: A
  - expect: {A.FBD: red}
    for: 6s
---
name: A power cut at the receiver does not forget the train
zh: 区间有车时接车站停电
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
  - power_cycle: B
  - press: [B.BSA, B.FUA]
  - expect: {A.FBD: red, B.FBD: red, B.BSJ: false}
    for: 5s
---
name: Lost inputs close the signal, and their return does not clear it
zh: 采集中断关闭信号，恢复后不自动开放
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
  - set: {A.io_ok: false}
  - expect: {A.exit_signal: red}
    within: 200ms
  - set: {A.departure_route: false}
  - expect: {A.XZJ: false}
    for: 2s
  - set: {A.io_ok: true, A.departure_route: true}
  - expect: {A.exit_signal: red, B.exit_signal: red}
    for: 5s
---
name: Inputs lost under a clear signal count as a departure
zh: 信号开放时采集全部中断按列车出发处理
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
  - set: {A.io_ok: false, A.departure_route: false, A.throat_clear: false}
  - wait: 5s
  - set: {A.io_ok: true, A.throat_clear: true}
  - press: A.FUA
  - expect: {A.FBD: red, B.JBD: red}
    for: 5s
---
name: A slow link changes nothing
zh: 通道时延较大时正常办理
config: {format: 1, system: 64d, stations: [A, B], link: {delay: 400ms}}
steps:
  - train: A
    signallers: true
  - train: B
    signallers: true
  - wait: trains
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark}
    within: 10s
