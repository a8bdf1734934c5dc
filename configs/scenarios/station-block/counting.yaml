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
name: Stray axles at the sender are not the train's return
zh: 发车站的干扰轴不算列车返回
clause: [TB/T 2668 3.1.6, TB/T 2668 4.4, TB/T 3189 3.7]
config: station-block
steps:
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 6s
  - set: {A.throat_clear: false}
  - wait: 2s
  - set: {A.axles_out: 2}
  - wait: 2s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 5s
  - set: {A.home_signal: yellow}
  - wait: 5s
  - set: {A.axles_in: 2}
  - expect: {A.FBD: red, B.JBD: red, A.section: occupied, B.section: occupied}
    for: 15s
