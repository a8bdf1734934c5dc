name: A train in each direction over wires that take one scan
zh: 外线时延为一个扫描周期时双向各运行一列车
config: 64d
options: {block_line: io}
steps:
  - set: {A.BSA: true}
  - wait: 20ms
  - set: {B.positive_in: true}
  - wait: 480ms
  - set: {A.BSA: false}
  - wait: 1.62s
  - set: {B.positive_in: false}
  - wait: 20ms
  - set: {A.negative_in: true}
  - wait: 2.2s
  - set: {A.negative_in: false}
  - wait: 1.16s
  - set: {B.BSA: true}
  - wait: 20ms
  - set: {A.positive_in: true}
  - wait: 480ms
  - set: {B.BSA: false, A.departure_route: true}
  - wait: 1.62s
  - set: {A.positive_in: false}
  - wait: 1.38s
  - expect: {A.exit_signal: green}
  - set: {A.throat_clear: false}
  - wait: 20ms
  - set: {B.positive_in: true}
  - wait: 2.02s
  - set: {B.positive_in: false}
  - wait: 960ms
  - set: {A.throat_clear: true, A.departure_route: false, B.home_signal: yellow}
  - wait: 2s
  - set: {B.throat_clear: false, B.home_signal: red}
  - wait: 2s
  - set: {B.throat_clear: true}
  - wait: 1s
  - set: {B.FUA: true}
  - wait: 20ms
  - set: {A.negative_in: true}
  - wait: 480ms
  - set: {B.FUA: false}
  - wait: 1.14s
  - set: {A.negative_in: false}
  - wait: 1.86s
  - expect: {A.FBD: dark, B.JBD: dark}
  - set: {B.BSA: true}
  - wait: 20ms
  - set: {A.positive_in: true}
  - wait: 480ms
  - set: {B.BSA: false}
  - wait: 1.62s
  - set: {A.positive_in: false}
  - wait: 20ms
  - set: {B.negative_in: true}
  - wait: 2.2s
  - set: {B.negative_in: false}
  - wait: 1.16s
  - set: {A.BSA: true}
  - wait: 20ms
  - set: {B.positive_in: true}
  - wait: 480ms
  - set: {A.BSA: false, B.departure_route: true}
  - wait: 1.62s
  - set: {B.positive_in: false}
  - wait: 1.38s
  - expect: {B.exit_signal: green}
  - set: {B.throat_clear: false}
  - wait: 20ms
  - set: {A.positive_in: true}
  - wait: 2.02s
  - set: {A.positive_in: false}
  - wait: 960ms
  - set: {B.throat_clear: true, B.departure_route: false, A.home_signal: yellow}
  - wait: 2s
  - set: {A.throat_clear: false, A.home_signal: red}
  - wait: 2s
  - set: {A.throat_clear: true}
  - wait: 1s
  - set: {A.FUA: true}
  - wait: 20ms
  - set: {B.negative_in: true}
  - wait: 480ms
  - set: {A.FUA: false}
  - wait: 1.14s
  - set: {B.negative_in: false}
  - wait: 1.86s
  - expect: {B.FBD: dark, A.JBD: dark}
---
name: 'An accident reset just after a request is not taken for the receipt'
zh: 紧接请求发车的事故复原不误作回执
config: 64d
options: {block_line: io}
world: true
steps:
  - set: {world.A.freely: true, world.B.freely: true}
  - {press: world.A.presses_BSA, for: 20ms}
  - wait: 1.58s
  - {press: world.B.presses_SGA, for: 20ms}
  - wait: 4s
  - expect: {A.FBD: dark, B.JBD: dark}
  - {press: world.B.presses_BSA, for: 20ms}
  - expect: {A.FBD: dark}
    for: 1s
---
name: 'An accident reset during the receipt resets the sender too'
zh: 自动回执期间办理事故复原，发车站也复原
config: 64d
options: {block_line: io}
world: true
steps:
  - set: {world.A.freely: true, world.B.freely: true}
  - {press: world.A.presses_BSA, for: 20ms}
  - wait: 2s
  - expect: {A.FBD: yellow}
  - {press: world.B.presses_SGA, for: 20ms}
  - wait: 4s
  - expect: {A.FBD: dark, B.JBD: dark}
---
name: 'An accident reset during the consent resets the sender too'
zh: 同意接车期间办理事故复原，发车站也复原
config: 64d
options: {block_line: io}
world: true
steps:
  - set: {world.A.freely: true, world.B.freely: true}
  - {press: world.A.presses_BSA, for: 20ms}
  - wait: 5s
  - {press: world.B.presses_BSA, for: 20ms}
  - {press: world.B.presses_SGA, for: 20ms}
  - expect: {A.FBD: green}
  - wait: 5s
  - expect: {A.FBD: dark, B.JBD: dark}
