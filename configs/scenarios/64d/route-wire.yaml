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
