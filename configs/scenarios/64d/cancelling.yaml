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
