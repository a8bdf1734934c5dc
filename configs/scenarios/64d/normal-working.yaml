name: A train from A to B, relay by relay
zh: 正常办理：各步继电器状态
config: 64d
steps:
  - expect: {A.BSJ: true, A.XZJ: false, A.ZKJ: false, A.KTJ: false, A.GDJ: false, A.TJJ: false, A.TCJ: false, A.HDJ: false, A.FUJ: false}
  - expect: {B.BSJ: true, B.XZJ: false, B.ZKJ: false, B.KTJ: false, B.GDJ: false, B.TJJ: false, B.TCJ: false, B.HDJ: false, B.FUJ: false}
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - expect: {A.BSJ: true, A.XZJ: true, A.ZKJ: true, A.KTJ: false, A.GDJ: true, A.TJJ: false, A.TCJ: false, A.HDJ: false, A.FUJ: false}
  - expect: {B.BSJ: true, B.XZJ: false, B.ZKJ: false, B.KTJ: false, B.GDJ: false, B.TJJ: true, B.TCJ: false, B.HDJ: false, B.FUJ: false}
  - press: B.BSA
  - wait: 3s
  - expect: {A.BSJ: true, A.XZJ: true, A.ZKJ: true, A.KTJ: true, A.GDJ: true, A.TJJ: false, A.TCJ: false, A.HDJ: false, A.FUJ: false}
  - expect: {B.BSJ: false, B.XZJ: false, B.ZKJ: false, B.KTJ: false, B.GDJ: false, B.TJJ: true, B.TCJ: false, B.HDJ: false, B.FUJ: false}
  - expect: {A.FBD: green, A.JBD: dark, B.FBD: dark, B.JBD: green, A.exit_signal: red}
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 1s
  - expect: {A.BSJ: true, A.XZJ: false, A.ZKJ: true, A.KTJ: true, A.GDJ: true, A.TJJ: false, A.TCJ: false, A.HDJ: false, A.FUJ: false}
  - set: {A.throat_clear: false}
  - expect: {A.exit_signal: red, A.FBD: red, B.JBD: red}
    within: 1s
  - wait: 5s
  - set: {A.throat_clear: true, A.departure_route: false}
  - wait: 5s
  - expect: {A.BSJ: false, A.XZJ: false, A.ZKJ: false, A.KTJ: false, A.GDJ: false, A.TJJ: false, A.TCJ: false, A.HDJ: false, A.FUJ: false}
  - expect: {B.BSJ: false, B.XZJ: false, B.ZKJ: false, B.KTJ: false, B.GDJ: true, B.TJJ: false, B.TCJ: true, B.HDJ: false, B.FUJ: false}
  - expect: {A.FBD: red, A.JBD: dark, B.FBD: dark, B.JBD: red, B.bell: silent}
  - set: {B.home_signal: green}
  - wait: 1s
  - set: {B.throat_clear: false}
  - wait: 1s
  - expect: {B.BSJ: false, B.XZJ: false, B.ZKJ: false, B.KTJ: false, B.GDJ: false, B.TJJ: false, B.TCJ: true, B.HDJ: true, B.FUJ: false}
  - expect: {B.FBD: red, B.JBD: red}
  - set: {B.home_signal: red, B.throat_clear: true}
  - wait: 1s
  - expect: {B.BSJ: false, B.XZJ: false, B.ZKJ: false, B.KTJ: false, B.GDJ: true, B.TJJ: false, B.TCJ: true, B.HDJ: true, B.FUJ: false}
  - press: B.FUA
  - expect: {A.bell: loud, A.FXJ: true, A.FUJ: true, B.FDJ: true, B.FUJ: true}
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark}
    for: 5s
  - expect: {A.BSJ: true, A.XZJ: false, A.ZKJ: false, A.KTJ: false, A.GDJ: false, A.TJJ: false, A.TCJ: false, A.HDJ: false, A.FUJ: false}
  - expect: {B.BSJ: true, B.XZJ: false, B.ZKJ: false, B.KTJ: false, B.GDJ: false, B.TJJ: false, B.TCJ: false, B.HDJ: false, B.FUJ: false}
---
# The prover also uses this run, to reach the end of a train from B.
name: A train each way, and a second after them
zh: 两个方向连续接发列车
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
  - press: B.FUA
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark}
    within: 3s
  - wait: 3s
  - press: B.BSA
  - expect: {B.FBD: yellow, A.JBD: yellow}
    within: 5s
  - wait: 1s
  - press: A.BSA
  - expect: {B.FBD: green, A.JBD: green}
    within: 1s
  - wait: 3s
  - set: {B.departure_route: true}
  - expect: {B.exit_signal: green}
    within: 1s
  - set: {B.throat_clear: false}
  - expect: {B.exit_signal: red, B.FBD: red, A.JBD: red}
    within: 1s
  - wait: 5s
  - set: {B.throat_clear: true, B.departure_route: false}
  - wait: 5s
  - set: {A.home_signal: yellow}
  - wait: 1s
  - set: {A.throat_clear: false, A.home_signal: red}
  - expect: {A.FBD: red, A.JBD: red}
    within: 1s
  - wait: 3s
  - set: {A.throat_clear: true}
  - wait: 1s
  - press: A.FUA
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
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: green}
    within: 1s
---
name: Simulated signallers and trains work the line both ways
zh: 模拟值班员办理两个方向的列车
config: 64d
steps:
  - train: A
    signallers: true
  - train: B
    signallers: true
  - wait: trains
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark}
    within: 10s
