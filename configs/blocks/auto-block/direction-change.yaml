# Direction change (改变运行方向). It runs at each station and knows the other only by the link.
#
# One station asks (GFJ, or FFJ by the auxiliary buttons). The other becomes a receiver and reports
# that (yielded). Only then does the first become the sender. A change that stops half way leaves
# two receivers, and the auxiliary procedure corrects that.
format: 1
title: {en: Direction change, zh: 改变运行方向}
import: [railway, tbt-1567]

parameters:
  starts: {type: direction, doc: The direction in which a scenario starts.}
  clear_time: 13s
  change_time: 13s

constants:
  # Longer than the other station can go on using a value that this station sent.
  fade_time: link_delay + 2 * link_timeout

inputs:
  route: {doc: A departure route is set and locked.}
  route_free: {default: true, doc: The interlocking reports that the departure route is released.}
  route_spent: {doc: A train has used that route or a fault has closed its signal.}
  train_leaving: {doc: A departing train is still on the throat.}
  sections_clear: {doc: Every section that this station controls is clear.}
  aux_master: {kind: switch, sealed: true, en: Aux master, zh: 总辅助按钮}
  aux_send: {kind: button, sealed: true, en: Aux send, zh: 发车辅助按钮}
  aux_receive: {kind: button, sealed: true, en: Aux receive, zh: 接车辅助按钮}

rungs:
  FSJ:
    doc: >-
      No train is departing from this station. It drops without I/O, because that is then not known.
    when: io_ok and route_free and not route and not train_leaving
    kind: relay
    en: Route free
    zh: 发车锁闭继电器
    clause: TB/T 1567.1 4 f
  half_free:
    doc: Nothing at this station prevents a direction change.
    when:
      - FSJ
      - direction == receive
    while: [io_ok, sections_clear]
    send: true
    en: This half is free
    zh: 本站管内空闲
    clause: TB/T 1567.1 5.2.15
  JQJ:
    doc: Both halves of the line are free, and the link is healthy.
    when: half_free and other.half_free and link_ok
    kind: relay
    en: Line supervised
    zh: 监督区间继电器
    clause: TB/T 1567.1 5.2.15
  JQJF:
    doc: The line has stayed free, so a brief loss of shunt cannot allow a direction change.
    when: JQJ
    pick: clear_time
    kind: relay
    en: Line stayed free
    zh: 监督区间复示继电器
    clause: TB/T 1567.1 5.2.15

  FAJ:
    doc: A departure route is waiting for a direction change.
    when: route and not route_spent and direction == receive
    kind: relay
    en: Route asked
    zh: 发车按钮继电器
    clause: TB/T 1567.1 4 g
  change_overdue:
    doc: The other station has not answered the request in time.
    when: GFJ
    pick: change_time
    en: Change overdue
    zh: 改方超时
    clause: TB/T 1567.1 5.2.15
  change_alarm:
    doc: The change has failed, and is not tried again until the route is set again.
    when:
      - not link_ok
      - change_overdue
      - GFJ and not JQJF
      - change_alarm
    while: FAJ
    kind: alarm
    en: Direction change failed
    zh: 改方失败
    clause: TB/T 1567.1 5.2.15
  GFJ:
    doc: Asks the sender to become the receiver.
    when:
      - other.direction == send
      - GFJ
    while: [FAJ, JQJF, not change_alarm]
    send: true
    kind: relay
    en: Change asked
    zh: 改变运行方向继电器
    clause: TB/T 1567.1 4 g

  FFJ:
    doc: >-
      Asks to become the sender by the auxiliary procedure. It holds once the other station has
      yielded.
    when:
      - aux_send
      - FFJ and other.yielded
    while: [aux_master, io_ok, direction == receive, not yielded]
    send: true
    kind: relay
    en: Aux send
    zh: 发车辅助继电器
    clause: TB/T 1567.1 5.2.15
  receive_fresh:
    doc: The time limit starts at the press, so a stuck button cannot agree to a later request.
    when: aux_receive and previous(not aux_receive and io_ok)
    release: change_time
    en: Fresh press
    zh: 接车辅助有效
    clause: TB/T 1567.1 5.2.15
  JFJ:
    doc: The operator agrees to the other station's auxiliary request.
    when: aux_master and aux_receive and receive_fresh and other.FFJ and not FFJ
    kind: relay
    en: Aux receive
    zh: 接车辅助继电器
    clause: TB/T 1567.1 5.2.15

  yielded:
    doc: >-
      This station has given up the right to send. Only the auxiliary branch skips the check that
      the line is clear.
    when:
      - FSJ and other.GFJ and JQJF and direction == send
      - FSJ and JFJ
      - yielded and (other.GFJ or other.FFJ)
    send: true
    en: Line given up
    zh: 已交出发车权
    clause: [TB/T 1567.1 4 f, TB/T 1567.1 5.2.15]
  yield_faded:
    doc: >-
      Enough time has passed since this station last yielded, so the other station can no longer act
      on that.
    when: not yielded
    pick: fade_time
    en: May take the line
    zh: 允许取得发车权
    clause: TB/T 1567.1 4 f
  direction:
    doc: The polarised relay FJ, which keeps its position without power or link.
    type: direction
    table:
      - receive:
          - yielded
          - other.direction == send
      - send: (GFJ or FFJ) and other.yielded and yield_faded
      - direction: otherwise
    ready: starts
    retain: true
    send: true
    kind: indication
    en: Direction (FJ)
    zh: 运行方向
    clause: [TB/T 1567.1 4 f, TB/T 1567.1 4 g, TB/T 1567.1 5.2.15]
  no_sender_alarm:
    doc: Both stations are receivers, and only the auxiliary procedure can make one the sender.
    when: link_ok and direction == receive and other.direction == receive
    pick: change_time
    kind: alarm
    en: Both ends receiving
    zh: 双接
    clause: TB/T 1567.1 5.2.15

  FD:
    doc: Green at the sender.
    type: {dark: 灭灯, green: 绿灯}
    value: green if direction == send else dark
    kind: lamp
    en: Sending
    zh: 发车方向灯
    clause: TB/T 1567.1 6.1.2
  JD:
    doc: Yellow at the receiver.
    type: {dark: 灭灯, yellow: 黄灯}
    value: yellow if direction == receive else dark
    kind: lamp
    en: Receiving
    zh: 接车方向灯
    clause: TB/T 1567.1 6.1.2
  JQD:
    doc: Red for an occupied line, a departure route at the sender, or a link fault.
    type: {dark: 灭灯, red: 红灯}
    value: dark if JQJ else red
    safe: red
    kind: lamp
    en: Line in use
    zh: 监督区间灯
    clause: TB/T 1567.1 6.1.2
  FZD:
    doc: White during the auxiliary procedure.
    type: {dark: 灭灯, white: 白灯}
    value: white if aux_master else dark
    kind: lamp
    en: Auxiliary
    zh: 辅助办理灯
    clause: TB/T 1567.1 6.1.2

  aux_master_count: {count: aux_master, retain: true, kind: counter, en: Master uses, zh: 总辅助计数}
  aux_send_count: {count: aux_send, retain: true, kind: counter, en: Send uses, zh: 发车辅助计数}
  aux_receive_count: {count: aux_receive, retain: true, kind: counter, en: Receive uses, zh: 接车辅助计数}
