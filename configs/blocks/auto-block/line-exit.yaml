# The exit signal (出站信号机) onto an automatic block. It clears once for each setting of the route.
format: 1
title: {en: Exit signal onto an automatic block, zh: 自动闭塞出站信号}
import: [railway, tbt-1567]

inputs:
  sending: {doc: This station is the sender.}
  route: {doc: A departure route is set and locked.}
  throat: {doc: The throat is clear.}
  allowed: {type: exit_aspect, doc: The aspect that the block allows for entering the first section.}
  route_free: {default: true, doc: The interlocking reports that the departure route is released.}

rungs:
  way_out_clear:
    doc: The block allows a train to leave.
    when: sending and throat and allowed != red
    en: Way out clear
    zh: 具备发车条件
    clause: [TB/T 1567.1 4 f, TB/T 1567.1 6.1.2]
  route_spent:
    doc: >-
      A train has passed, or a fault has closed the signal. Up after a power cut too. It drops
      only when the route is seen to be released.
    when:
      - not io_ok
      - sending and falling(throat)
      - exit_signal != red and not (route and way_out_clear)
      - route_spent
    while: route or not route_free or not io_ok
    safe: true
    en: Route spent
    zh: 防止重复开放
    clause: TB/T 1567.1 5.1.4
  exit_signal:
    type: exit_aspect
    table:
      - allowed: route and not route_spent and way_out_clear
      - red: otherwise
    kind: signal
    en: Exit signal
    zh: 出站信号机
    clause: [TB/T 1567.1 4 e, TB/T 1567.1 4 f]
