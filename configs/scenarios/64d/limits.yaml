# Each "Limit" is a dangerous run that violates an assumption of the proof. The "Twin" after it has
# no fault and the very same inputs, and the standard requires its permission.
# Wires carry only pulses, so there each station has a twin of its own.
name: 'Limit: the track circuit misses the whole of a departing train'
zh: 限制：轨道电路完全未检测到出发列车
config: 64d
world: true
steps:
  - set: {world.A.freely: true, world.B.freely: true}
  - {press: world.A.presses_BSA, for: 20ms}
  - wait: 5s
  - {press: world.B.presses_BSA, for: 20ms}
  - {press: world.A.sets_route, for: 20ms}
  - wait: 3s
  - expect: {A.exit_signal: green}
  - set: {world.A.lost_shunt: true}
  - {press: world.A.runs_on, for: 60ms}
  - {press: world.A.releases_route, for: 20ms}
  - wait: 1s
  - {press: world.A.presses_FUA, for: 20ms}
  - wait: 3s
  - {press: world.A.presses_BSA, for: 20ms}
  - wait: 5s
  - {press: world.B.presses_BSA, for: 20ms}
  - {press: world.A.sets_route, for: 20ms}
  - wait: 3s
  - expect: {A.exit_signal: green, world.A.trains_out: 1}
---
name: 'Twin: the train stays, and the sender cancels'
zh: 孪生场景：列车未出发，发车站取消复原
config: 64d
world: true
steps:
  - set: {world.A.freely: true, world.B.freely: true}
  - {press: world.A.presses_BSA, for: 20ms}
  - wait: 5s
  - {press: world.B.presses_BSA, for: 20ms}
  - {press: world.A.sets_route, for: 20ms}
  - wait: 3s
  - expect: {A.exit_signal: green}
  - wait: 80ms
  - {press: world.A.releases_route, for: 20ms}
  - wait: 1s
  - {press: world.A.presses_FUA, for: 20ms}
  - wait: 3s
  - {press: world.A.presses_BSA, for: 20ms}
  - wait: 5s
  - {press: world.B.presses_BSA, for: 20ms}
  - {press: world.A.sets_route, for: 20ms}
  - wait: 3s
  - expect: {A.exit_signal: green, world.A.trains_out: 0}
---
name: 'Limit: a failed track circuit closes the home signal and then recovers'
zh: 限制：轨道电路故障使进站信号关闭，随后自行恢复
config: 64d
world: true
steps:
  - set: {world.A.freely: true, world.B.freely: true}
  - {press: world.A.presses_BSA, for: 20ms}
  - wait: 5s
  - {press: world.B.presses_BSA, for: 20ms}
  - {press: world.A.sets_route, for: 20ms}
  - wait: 3s
  - expect: {A.exit_signal: green}
  - {press: world.A.runs_on, for: 40ms}
  - wait: 3s
  - {press: world.A.runs_on, for: 20ms}
  - {press: world.A.releases_route, for: 20ms}
  - set: {world.B.clears_home: yellow}
  - wait: 1s
  - set: {world.B.clears_home: red}
  - set: {world.B.failed_track: true}
  - wait: 40ms
  - wait: 1s
  - {press: world.B.closes_home, for: 20ms}
  - wait: 3s
  - set: {world.B.failed_track: false}
  - wait: 40ms
  - wait: 1s
  - {press: world.B.presses_FUA, for: 20ms}
  - wait: 3s
  - {press: world.A.presses_BSA, for: 20ms}
  - wait: 5s
  - {press: world.B.presses_BSA, for: 20ms}
  - {press: world.A.sets_route, for: 20ms}
  - wait: 3s
  - expect: {A.exit_signal: green, world.A.trains_out: 1}
---
name: 'Limit: the train touches the throat and sets back'
zh: 限制：列车压入咽喉区段后退回区间
config: 64d
world: true
steps:
  - set: {world.A.freely: true, world.B.freely: true}
  - {press: world.A.presses_BSA, for: 20ms}
  - wait: 5s
  - {press: world.B.presses_BSA, for: 20ms}
  - {press: world.A.sets_route, for: 20ms}
  - wait: 3s
  - expect: {A.exit_signal: green}
  - {press: world.A.runs_on, for: 40ms}
  - wait: 3s
  - {press: world.A.runs_on, for: 20ms}
  - {press: world.A.releases_route, for: 20ms}
  - set: {world.B.clears_home: yellow}
  - wait: 1s
  - set: {world.B.clears_home: red}
  - {press: world.A.runs_on, for: 20ms}
  - wait: 1s
  - {press: world.B.closes_home, for: 20ms}
  - wait: 3s
  - {press: world.A.sets_back, for: 20ms}
  - wait: 1s
  - {press: world.B.presses_FUA, for: 20ms}
  - wait: 3s
  - {press: world.A.presses_BSA, for: 20ms}
  - wait: 5s
  - {press: world.B.presses_BSA, for: 20ms}
  - {press: world.A.sets_route, for: 20ms}
  - wait: 3s
  - expect: {A.exit_signal: green, world.A.trains_out: 1}
---
name: 'Limit: the train leaves its rear part in the section'
zh: 限制：列车后部车辆遗留在区间
config: 64d
world: true
steps:
  - set: {world.A.freely: true, world.B.freely: true}
  - {press: world.A.presses_BSA, for: 20ms}
  - wait: 5s
  - {press: world.B.presses_BSA, for: 20ms}
  - {press: world.A.sets_route, for: 20ms}
  - wait: 3s
  - expect: {A.exit_signal: green}
  - {press: world.A.runs_on, for: 40ms}
  - wait: 3s
  - {press: world.A.runs_on, for: 20ms}
  - {press: world.A.releases_route, for: 20ms}
  - set: {world.B.clears_home: yellow}
  - wait: 1s
  - set: {world.B.clears_home: red}
  - {press: world.A.runs_on, for: 20ms}
  - wait: 1s
  - {press: world.B.closes_home, for: 20ms}
  - wait: 3s
  - {press: [world.A.runs_on, world.A.divides], for: 20ms}
  - wait: 1s
  - {press: world.B.presses_FUA, for: 20ms}
  - wait: 3s
  - {press: world.A.presses_BSA, for: 20ms}
  - wait: 5s
  - {press: world.B.presses_BSA, for: 20ms}
  - {press: world.A.sets_route, for: 20ms}
  - wait: 3s
  - expect: {A.exit_signal: green, world.A.trains_out: 1}
---
name: 'Limit: the train stops on the throat and loses its shunt'
zh: 限制：列车停在咽喉区段后分路不良
config: 64d
world: true
steps:
  - set: {world.A.freely: true, world.B.freely: true}
  - {press: world.A.presses_BSA, for: 20ms}
  - wait: 5s
  - {press: world.B.presses_BSA, for: 20ms}
  - {press: world.A.sets_route, for: 20ms}
  - wait: 3s
  - expect: {A.exit_signal: green}
  - {press: world.A.runs_on, for: 40ms}
  - wait: 3s
  - {press: world.A.runs_on, for: 20ms}
  - {press: world.A.releases_route, for: 20ms}
  - set: {world.B.clears_home: yellow}
  - wait: 1s
  - set: {world.B.clears_home: red}
  - {press: world.A.runs_on, for: 20ms}
  - wait: 1s
  - {press: world.B.closes_home, for: 20ms}
  - wait: 3s
  - set: {world.B.lost_shunt: true}
  - wait: 40ms
  - wait: 1s
  - {press: world.B.presses_FUA, for: 20ms}
  - wait: 3s
  - {press: world.A.presses_BSA, for: 20ms}
  - wait: 5s
  - {press: world.B.presses_BSA, for: 20ms}
  - {press: world.A.sets_route, for: 20ms}
  - wait: 3s
  - expect: {A.exit_signal: green, world.A.trains_out: 1}
---
name: 'Twin: the whole train arrives'
zh: 孪生场景：列车完整到达
config: 64d
world: true
steps:
  - set: {world.A.freely: true, world.B.freely: true}
  - {press: world.A.presses_BSA, for: 20ms}
  - wait: 5s
  - {press: world.B.presses_BSA, for: 20ms}
  - {press: world.A.sets_route, for: 20ms}
  - wait: 3s
  - expect: {A.exit_signal: green}
  - {press: world.A.runs_on, for: 40ms}
  - wait: 3s
  - {press: world.A.runs_on, for: 20ms}
  - {press: world.A.releases_route, for: 20ms}
  - set: {world.B.clears_home: yellow}
  - wait: 1s
  - set: {world.B.clears_home: red}
  - {press: world.A.runs_on, for: 20ms}
  - wait: 1s
  - {press: world.B.closes_home, for: 20ms}
  - wait: 3s
  - {press: world.A.runs_on, for: 20ms}
  - wait: 1s
  - {press: world.B.presses_FUA, for: 20ms}
  - wait: 3s
  - {press: world.A.presses_BSA, for: 20ms}
  - wait: 5s
  - {press: world.B.presses_BSA, for: 20ms}
  - {press: world.A.sets_route, for: 20ms}
  - wait: 3s
  - expect: {A.exit_signal: green, world.A.trains_out: 0}
---
name: 'Limit: an accident reset is lost on the wires, and a request passes for the consent'
zh: 限制：事故复原脉冲丢失，请求发车被当作同意接车
config: 64d
options: {block_line: io}
world: true
steps:
  - set: {world.A.freely: true, world.B.freely: true}
  - {press: world.A.presses_BSA, for: 20ms}
  - wait: 5s
  - set: {world.A.negative_in.broken_wire: true}
  - {press: world.B.presses_SGA, for: 20ms}
  - wait: 3s
  - {press: world.B.presses_BSA, for: 20ms}
  - expect: {A.FBD: green, B.JBD: dark}
---
name: 'Twin at A: the other station consents'
zh: 甲站的孪生场景：对方站同意接车
config: 64d
options: {block_line: io}
world: true
steps:
  - set: {world.A.freely: true, world.B.freely: true}
  - {press: world.A.presses_BSA, for: 20ms}
  - wait: 5s
  - wait: 40ms
  - wait: 3s
  - {press: world.B.presses_BSA, for: 20ms}
  - expect: {A.FBD: green, B.JBD: green}
---
name: 'Twin at B: the accident reset arrives, and the station requests'
zh: 乙站的孪生场景：事故复原脉冲送达后请求发车
config: 64d
options: {block_line: io}
world: true
steps:
  - set: {world.A.freely: true, world.B.freely: true}
  - {press: world.A.presses_BSA, for: 20ms}
  - wait: 5s
  - {press: world.B.presses_SGA, for: 20ms}
  - wait: 3s
  - {press: world.B.presses_BSA, for: 20ms}
  - expect: {A.FBD: dark, B.positive_out: true}
---
name: 'Limit: an accident reset hides a request, and a second one passes for the receipt'
zh: 限制：事故复原脉冲掩盖了请求发车，再次事故复原被当作自动回执
config: 64d
options: {block_line: io}
world: true
steps:
  - set: {world.A.freely: true, world.B.freely: true}
  - {press: [world.A.presses_BSA, world.B.presses_SGA], for: 20ms}
  - wait: 1.6s
  - {press: world.B.presses_SGA, for: 600ms}
  - wait: 4s
  - {press: world.B.presses_BSA, for: 20ms}
  - expect: {A.FBD: green, B.JBD: dark}
---
name: 'Twin at A: a request gets its receipt and the consent'
zh: 甲站的孪生场景：请求发车得到自动回执和同意接车
config: 64d
options: {block_line: io}
world: true
steps:
  - set: {world.A.freely: true, world.B.freely: true}
  - {press: world.A.presses_BSA, for: 20ms}
  - wait: 1.6s
  - wait: 620ms
  - wait: 4s
  - {press: world.B.presses_BSA, for: 20ms}
  - expect: {A.FBD: green, B.JBD: green}
---
name: 'Twin at B: two accident resets, and then a request'
zh: 乙站的孪生场景：两次事故复原后请求发车
config: 64d
options: {block_line: io}
world: true
steps:
  - set: {world.A.freely: true, world.B.freely: true}
  - {press: world.B.presses_SGA, for: 20ms}
  - wait: 1.6s
  - {press: world.B.presses_SGA, for: 600ms}
  - wait: 4s
  - {press: world.B.presses_BSA, for: 20ms}
  - expect: {A.FBD: dark, B.positive_out: true}
