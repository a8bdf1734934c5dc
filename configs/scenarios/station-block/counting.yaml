name: The totals wrap from 65535 to zero
zh: 轴数累计值回绕
clause: [TB/T 3189 2.1]
config: station-block
steps:
  - set: {A.axles_out: 65530, B.axles_in: 65520}
  - press: [A.reset_button, B.reset_button]
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green, A.FBD: green, B.JBD: green}
    within: 6s
  - wait: 3s
  - set: {A.throat_clear: false, A.axles_out: 18}
  - expect: {A.axles: 24, B.axles: 24}
    within: 1s
  - set: {A.throat_clear: true, A.departure_route: false, B.throat_clear: false, B.axles_in: 8}
  - wait: 3s
  - set: {B.throat_clear: true}
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
---
name: A negative count stays occupied until the reset
zh: 负轴保持占用直至复零
clause: [TB/T 3189 2.6, TB/T 3189 2.9]
config: station-block
steps:
  - set: {A.throat_clear: false, B.throat_clear: false, B.axles_in: 4}
  - expect: {A.axles: -4, A.counter.negative: true, B.counter.negative: true}
    within: 1s
  - set: {A.axles_out: 4}
  - expect: {A.section: occupied, B.section: occupied, A.exit_signal: red, B.exit_signal: red}
    within: 1s
    for: 10s
  - press: [A.reset_button, B.reset_button]
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
---
name: Counts that cross on a slow link give no false clear and no negative count
zh: 通道时延不造成错误空闲或负轴
clause: [TB/T 3189 2.4, TB/T 3189 2.6]
config: {format: 1, system: station-block, stations: [A, B], link: {delay: 500ms}}
steps:
  - set: {A.throat_clear: false, B.throat_clear: false, A.axles_out: 4}
  - wait: 2s
  - set: {A.axles_out: 8, B.axles_in: 4}
  - expect: {A.section: occupied, B.section: occupied}
    for: 5s
  - set: {A.axles_out: 12, B.axles_in: 12}
  - expect: {A.section: clear, B.section: clear, B.counter.negative: false}
    within: 3s
---
name: A head that restarts is a fault, even if the count comes right
zh: 计轴点重启按故障处理
clause: [TB/T 3189 3.11]
config: station-block
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green, A.FBD: green, B.JBD: green}
    within: 6s
  - wait: 3s
  - set: {A.throat_clear: false}
  - expect: {A.exit_signal: red}
    within: 100ms
  - set: {A.axles_out: 24}
  - wait: 3s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 3s
  - set: {A.throat_clear: false, A.axles_out: 0}
  - expect: {A.counter.jumped: true, B.counter.jumped: true}
    within: 1s
  - expect: {A.section: occupied, B.section: occupied, A.exit_signal: red, B.exit_signal: red}
    within: 1s
    for: 10s
---
name: A head that jumps is a fault
zh: 轴数跳变按故障处理
clause: [TB/T 3189 3.11]
config: station-block
steps:
  - set: {A.throat_clear: false, B.throat_clear: false, A.axles_out: 5000, B.axles_in: 5000}
  - expect: {A.section: occupied, B.section: occupied, A.exit_signal: red, B.exit_signal: red}
    within: 1s
    for: 10s
  - expect: {A.counter.jumped: true}
---
name: Counts with no route and no track occupied never clear the section
zh: 无进路、无占用时的计轴按干扰处理
clause: [TB/T 2668 4.4, TB/T 3189 3.4, TB/T 3189 3.7]
config: station-block
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green, A.FBD: green, B.JBD: green}
    within: 6s
  - wait: 3s
  - set: {A.throat_clear: false}
  - expect: {A.exit_signal: red}
    within: 100ms
  - set: {A.axles_out: 24}
  - wait: 3s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 3s
  - set: {B.axles_in: 24}
  - expect: {A.counter.interference: true, B.counter.interference: true}
    within: 1s
  - expect: {A.section: occupied, B.section: occupied, A.exit_signal: red, B.exit_signal: red}
    within: 1s
    for: 10s
  - expect: {A.FBD: red, B.JBD: red, A.exit_signal: red, B.exit_signal: red}
    for: 15s
---
name: A train that the head missed holds the block
zh: 列车出发但未计到轴时保持闭塞
clause: [TB/T 2668 4.4, TB/T 3189 3.1]
config: station-block
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green, A.FBD: green, B.JBD: green}
    within: 6s
  - wait: 3s
  - set: {A.throat_clear: false}
  - wait: 3s
  - set: {A.throat_clear: true, A.departure_route: false}
  - expect: {A.FBD: red, B.JBD: red, A.exit_signal: red, B.exit_signal: red}
    for: 15s
  - expect: {A.train_alarm: true}
  - press: [A.reset_button, B.reset_button]
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark, A.section: clear, B.section: clear}
    within: 3s
  - wait: 3s
---
name: A departure route does not explain axles that come in
zh: 发车进路不能解释计入本站的轴数
clause: [TB/T 2668 4.4, TB/T 3189 3.7]
config: station-block
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 6s
  - wait: 3s
  - set: {A.throat_clear: false, A.axles_out: 24}
  - wait: 3s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 5s
  - set: {A.departure_route: true}
  - wait: 2s
  - set: {A.axles_in: 24}
  - expect: {A.section: occupied, B.section: occupied, A.exit_signal: red}
    for: 15s
  - expect: {A.counter.interference: true, B.counter.interference: true}
