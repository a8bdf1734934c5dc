name: Cancelling after the receipt
zh: 收到回执后取消复原
config: 64d
steps:
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - press: A.FUA
  - expect: {A.FDJ: true, B.bell: loud}
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark}
    within: 3s
  - wait: 3s
  - expect: {A.BSJ: true, A.XZJ: false, A.ZKJ: false, A.KTJ: false, A.GDJ: false, A.TJJ: false, A.TCJ: false, A.HDJ: false, A.FUJ: false}
  - expect: {B.BSJ: true, B.XZJ: false, B.ZKJ: false, B.KTJ: false, B.GDJ: false, B.TJJ: false, B.TCJ: false, B.HDJ: false, B.FUJ: false}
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
---
name: Cancelling after consent
zh: 同意接车后取消复原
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
  - set: {A.FUA: true}
  - expect: {A.FBD: dark, A.KTJ: false}
    within: 200ms
  - set: {A.FUA: false}
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark}
    within: 3s
  - wait: 3s
  - set: {A.departure_route: true}
  - expect: {A.exit_signal: red, B.exit_signal: red}
    for: 5s
---
name: Cancelling after the signal has cleared needs the route released
zh: 开放信号后须先解锁进路再取消复原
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
  - press: A.FUA
  - expect: {A.FBD: green, B.JBD: green, A.exit_signal: green}
    for: 5s
  - set: {A.departure_route: false}
  - wait: 1s
  - press: A.FUA
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark}
    within: 3s
  - wait: 3s
---
name: The receiver cannot cancel
zh: 接车站不能取消复原
config: 64d
steps:
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - press: B.FUA
  - expect: {A.FBD: yellow, B.JBD: yellow, B.FDJ: false}
    for: 3s
  - press: B.BSA
  - wait: 3s
  - press: B.FUA
  - expect: {A.FBD: green, B.JBD: green, B.FDJ: false}
    for: 3s
---
name: No cancelling while the track circuit is occupied
zh: 轨道区段占用时不能取消复原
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
  - set: {A.throat_clear: false}
  - press: A.FUA
  - expect: {A.FBD: green, B.JBD: green}
    for: 3s
---
name: A cancel during the receipt waits for the line
zh: 回执期间按下复原按钮，脉冲稍后发出
config: 64d
steps:
  - press: A.BSA
  - expect: {A.FBD: yellow}
    within: 3s
  - press: A.FUA
  - expect: {A.FBD: dark, A.FDJ: false}
    for: 1s
  - wait: 5s
  - expect: {A.FBD: dark, B.JBD: dark, A.pulses_crossed: false, B.pulses_crossed: false}
---
name: A cancel during the consent is not taken for anything else
zh: 同意脉冲期间取消复原
config: 64d
steps:
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - press: B.BSA
    for: 200ms
  - press: A.FUA
    for: 200ms
  - expect: {A.FBD: dark, A.HDJ: false, A.TJJ: false}
    for: 5s
  - expect: {B.JBD: dark, A.pulses_crossed: false, B.pulses_crossed: false}
---
name: A cancel straight after the consent resets the receiver
zh: 同意脉冲刚结束即取消复原
config: 64d
steps:
  - press: A.BSA
  - expect: {A.FBD: yellow, B.JBD: yellow}
    within: 5s
  - wait: 1s
  - press: B.BSA
  - expect: {A.bell: silent}
    within: 3s
  - press: A.FUA
  - expect: {A.FBD: dark, A.JBD: dark, B.FBD: dark, B.JBD: dark}
    within: 3s
  - wait: 3s
