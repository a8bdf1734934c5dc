name: A request over a broken line comes to nothing
zh: 外线中断时请求无效
config: 64d
steps:
  - cut: link
  - press: A.BSA
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark}
    for: 5s
  - mend: link
  - wait: 1s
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
name: A lost link closes the signal until the route is set anew
zh: 通道中断关闭信号，恢复后不自动开放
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
  - cut: link
  - expect: {A.exit_signal: red, A.FBD: green}
    within: 1s
  - mend: link
  - expect: {A.exit_signal: red, B.exit_signal: red}
    for: 5s
  - set: {A.departure_route: false}
  - wait: 1s
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 1s
---
name: A route set while the link is down does not clear when it returns
zh: 通道中断时办理的进路不自动开放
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
  - cut: link
  - wait: 1s
  - set: {A.departure_route: true}
  - wait: 1s
  - mend: link
  - expect: {A.exit_signal: red, B.exit_signal: red}
    for: 5s
---
name: A lost departure notice leaves both stations blocked
zh: 出发通知丢失时两站保持闭塞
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
  - cut: link
  - set: {A.throat_clear: false}
  - wait: 5s
  - mend: link
  - set: {A.throat_clear: true, A.departure_route: false}
  - press: [A.FUA, B.FUA]
  - expect: {A.FBD: red, B.JBD: green}
    for: 5s
---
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
name: An accident reset whose pulse is lost still keeps the signal closed
zh: 事故复原脉冲丢失时信号不能开放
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
  - cut: link
  - press: B.SGA
  - wait: 3s
  - mend: link
  - wait: 1s
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: red, B.exit_signal: red}
    for: 5s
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
name: After a power cut the route must be set anew
zh: 停电后须重新办理进路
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
  - power_cycle: A
  - expect: {A.exit_signal: red}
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
  - expect: {A.exit_signal: red, B.exit_signal: red}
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
name: Lost inputs at the receiver are no arrival
zh: 接车站采集中断不算到达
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
  - set: {B.io_ok: false, B.throat_clear: false, B.home_signal: red}
  - wait: 1s
  - set: {B.io_ok: true, B.throat_clear: true}
  - press: B.FUA
  - expect: {A.FBD: red, B.JBD: red, B.FBD: dark}
    for: 3s
---
name: FUA frees nothing while inputs are lost
zh: 采集中断时复原按钮无效
config: 64d
steps:
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - set: {A.io_ok: false}
  - press: A.FUA
  - expect: {A.FBD: yellow}
    for: 1s
  - set: {A.io_ok: true}
  - press: B.BSA
  - set: {A.departure_route: true}
  - wait: 3s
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
  - set: {B.io_ok: false}
  - press: B.FUA
  - expect: {B.JBD: red}
    for: 3s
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
