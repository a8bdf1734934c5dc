# 64D semi-automatic block (64D 型继电半自动闭塞). One block machine runs at each station.
# Rungs in capitals are the 13 relays of the circuit. Rungs marked "Guard" are additions, which
# can only prevent an action. docs/64d.md describes the operation and lists the assumed values.
format: 1
title: {en: 64D semi-automatic block, zh: 64D 半自动闭塞}
scope: station
import: [railway, 64d-principles]
world: 64d
world_claims: 64d-steps    # remove this line if your copy works differently on purpose

types:
  bell_sound: {silent: 不响, quiet: 小声, loud: 鸣响}

parameters:
  block_line:
    type: {link: 站间通道, io: 外线接口}
    default: link
    doc: How the pulses travel. They use the station link or four I/O points at each station.
    zh: 闭塞外线方式
  pulse_time: {default: 1.6s, doc: Slow release of ZDJ and FDJ., zh: ZDJ、FDJ 缓放时间}
  HDJ_release: {default: 600ms, doc: Slow release of HDJ., zh: HDJ 缓放时间}
  ZKJ_release: {default: 400ms, doc: Slow release of ZKJ., zh: ZKJ 缓放时间}
  XZJ_release: {default: 400ms, doc: Slow release of XZJ., zh: XZJ 缓放时间}
  receipt_time: {default: 600ms, doc: How soon after a request its receipt must begin., zh: 等待回执时间}
  arrival_time: {default: 300ms, doc: No train crosses the track circuit in less time., zh: 到达最短占用时间}
  clearing_time: {default: 300ms, doc: How long the track circuit must be clear behind an arriving train., zh: 到达出清确认时间}
  length: {type: 100..100000, optional: true, doc: Metres between the stations for simulated trains., zh: 区间长度（米）}

inputs:
  BSA: {kind: button, en: Block, zh: 闭塞按钮, doc: Requests to send a train or gives consent.}
  FUA: {kind: button, en: Reset, zh: 复原按钮, doc: Cancels at the sender. Resets the block at the receiver after arrival.}
  SGA: {sealed: true, en: Accident, zh: 事故按钮, doc: Resets the machine and checks nothing.}
  departure_route: {kind: switch, en: Departure route, zh: 发车进路, doc: A departure route is set and locked.}
  FSBJ: {ready: true, unwired: true, kind: switch, en: Route released, zh: 发车锁闭继电器, doc: "Up while the departure route is released. Without it, a broken departure_route wire reads as a released route."}
  throat_clear: {ready: true, kind: track, en: Throat, zh: 咽喉区段, doc: The track circuit just inside the home signal.}
  home_signal: {type: home_aspect, kind: signal, en: Home signal, zh: 进站信号机, doc: What the interlocking shows to an arriving train.}
  if block_line == io:
    positive_in: {en: Plus heard, zh: 外线正极性, doc: The other station is sending a positive pulse.}
    negative_in: {en: Minus heard, zh: 外线负极性, doc: The other station is sending a negative pulse.}
  # For other logic that operates the machine, as station-block does. 64D alone uses the defaults.
  alone: {default: true, doc: No other logic operates the machine. The proofs between the stations depend on this.}
  by_hand: {default: true, doc: Operators press the buttons.}
  may_send: {default: true, doc: A further condition for the exit signal.}
  minus_frees: {default: true, doc: A negative pulse from the other station may reset this one.}
  restore: {default: false, doc: Resets the machine and sends nothing.}

rungs:
  # ---- The line (外线)
  line_ok:
    doc: The link or the I/O that carries the pulses is healthy.
    when: link_ok if block_line == link else io_ok
  line_positive:
    doc: The other station is sending a positive pulse.
    when: other.ZDJ if block_line == link else positive_in
  line_negative:
    doc: The other station is sending a negative pulse.
    when: other.FDJ if block_line == link else negative_in
  ZXJ:
    doc: Receives a positive pulse. It is disconnected while this station sends.
    when: line_positive and not ZDJ and not FDJ
    kind: relay
    en: Positive line
    zh: 正线路继电器
  FXJ:
    doc: Receives a negative pulse. It is disconnected while this station sends.
    when: line_negative and not ZDJ and not FDJ
    kind: relay
    en: Negative line
    zh: 负线路继电器
  line_quiet:
    doc: Nothing is being sent or received.
    when: not (ZXJ or FXJ or ZDJ or FDJ)
  GDJ:
    doc: Repeats the track circuit, but only while a train is to leave or arrive.
    when:
      - ZKJ
      - TCJ
    while: throat_clear
    kind: relay
    en: Track
    zh: 轨道继电器
  route_unlocked:
    doc: Both inputs report the departure route released, so one broken wire cannot release it.
    when: FSBJ and not departure_route

  # ---- Guards on the pulses received
  pulses_crossed:
    doc: >-
      Guard. A pulse arrived while this station was sending, so the states of the two stations may
      not match.
    when:
      - (ZDJ or FDJ) and (line_positive or line_negative)
      - pulses_crossed
    while: not accident_reset and not restore
    retain: true
    kind: alarm
    en: Line pulses crossed
    zh: 闭塞信号冲突
    clause: 64D 9
  receipt_due:
    doc: Guard. A request or a departure notice has only just ended.
    when:
      - ZDJ and not TJJ
      - ZXJ and not BSJ
    release: receipt_time + 2 * link_delay
  not_a_reset:
    doc: >-
      Guard. A negative pulse does not reset the block if it follows our positive pulse at once, or
      if its start was not received.
    when:
      - receipt_due
      - not line_ok
      - not_a_reset and FXJ
    while: block_line == io or not other.accident_reset    # the link confirms an accident reset
    clause: 64D 9
  true_receipt:
    doc: >-
      Guard. A receipt must come at once and, over the link, from a station that has recorded our
      request.
    when: FXJ and receipt_due and (block_line == io or other.TJJ and other.BSJ)
  receipt_ended:
    doc: Guard. Consent counts only once the receipt has ended. Wires must also have been quiet.
    when:
      - line_quiet
      - block_line == link and not FXJ    # the one quiet frame before the consent may be lost
      - receipt_ended
    while: ZKJ
  true_consent:
    doc: >-
      Guard. Over the link, a positive pulse is a consent only if the other station's BSJ has
      dropped.
    when: ZXJ and receipt_ended and (block_line == io or other.TJJ and not other.BSJ)

  # ---- Resetting (复原)
  accident_reset:
    doc: Up while SGA is pressed, and until the pulse that it sends has ended.
    when:
      - SGA
      - accident_reset and FDJ
    send: true
  if block_line == io:
    line_busy:
      doc: Guard. A negative pulse sent now could be missed, or be taken for a receipt.
      when: line_positive or line_negative or ZDJ or FDJ and TJJ or powering_up
      release: receipt_time + 2 * link_delay
    accident_waits:
      doc: Guard. Wires cannot name a pulse, so the accident reset waits until it can stand alone.
      when:
        - rising(SGA)
        - accident_waits
      while: line_busy
  arrival_confirmed:
    doc: Guard. FUA was pressed after the track circuit cleared, so a stuck button confirms nothing.
    when:
      - rising(FUA)
      - arrival_confirmed
    while: FUA and GDJ
  normal_reset:
    doc: >-
      Records a press of FUA when it is allowed, and holds until the line is quiet and its pulse can
      be sent.
    when:
      # cancel (取消复原)
      - FUA and io_ok and GDJ and ZKJ and XZJ and not FUJ
      # arrival (到达复原)
      - arrival_confirmed and arrival_complete and io_ok and home_signal == red and not receipt_due
      - normal_reset and not FDJ
    clause: [64D 3, 64D 6]
  FUJ:
    doc: Resets the machine, and holds until the slow relays have dropped.
    when:
      - SGA
      - normal_reset
      - restore
      - FXJ and minus_frees and not TCJ and not not_a_reset    # the other station's reset
      - FXJ and minus_frees and TCJ and FUA    # after a departure notice, only with FUA
      - FUJ and (FDJ or ZKJ or XZJ or HDJ)
    kind: relay
    en: Reset
    zh: 复原继电器
    clause: 64D 7

  # ---- Sending a train (发车)
  at_rest:
    doc: The machine is normal (定位) and the line is quiet.
    when: BSJ and line_quiet and not (XZJ or ZKJ or HDJ or TJJ)
    send: true
  requesting:
    doc: >-
      Guard. BSA is a request only in the normal state, so a station is never both sender and
      receiver.
    when:
      - at_rest
      - requesting
    while: BSA and not FUJ
  XZJ:
    doc: Marks the sender. It drops if no receipt comes, and while the route is locked.
    when:
      - requesting
      - XZJ and receipt_due and not ZKJ
      - ZKJ and route_unlocked and (XZJ or GDJ and io_ok)
    while: BSJ and not FUJ
    release: XZJ_release
    kind: relay
    en: Selection
    zh: 选择继电器
    clause: 64D 6
  ZKJ:
    doc: Records the receipt.
    when:
      - BSJ and XZJ and true_receipt
      - BSJ and ZKJ
      - KTJ and ZXJ    # the departure notice has not yet been sent
    while: not FUJ
    release: ZKJ_release
    kind: relay
    en: Ready to open
    zh: 准备开通继电器
    clause: 64D 1
  KTJ:
    doc: Records the consent. This is the permission to send one train.
    when:
      - true_consent and GDJ
      - KTJ
    while: ZKJ and not FUJ and not pulses_crossed
    kind: relay
    en: Line open
    zh: 开通继电器
    clause: 64D 1

  # ---- Receiving a train (接车)
  home_cleared:
    doc: The home signal is cleared, or was until this scan, because the train itself closes it.
    when: io_ok and (home_signal != red or previous(home_signal) != red)
  arrival_begun:
    doc: The track circuit dropped under the cleared home signal, and is still down.
    when:
      - falling(GDJ) and home_cleared
      - arrival_begun
    while: TCJ and not GDJ and io_ok
  arrival_proved:
    doc: As with JSBJ, the home signal has closed behind the train. A flicker proves nothing.
    when:
      - arrival_lasted and home_signal == red and io_ok
      - arrival_proved
    while: TCJ
  arrival_lasted:
    doc: Guard. The track circuit has been down for as long as the fastest train holds it.
    when: arrival_begun
    pick: arrival_time
  arrival_complete:
    doc: Guard. The track circuit has stayed clear behind the train, so it is no brief lost shunt.
    when: arrival_proved and GDJ
    pick: clearing_time
    clause: 64D 3
  HDJ:
    doc: Sets the length of the receipt, and later records the arrival.
    when:
      - ZXJ and BSJ and not (XZJ or ZKJ or TJJ)
      - arrival_begun
      - arrival_proved
    while: not FUJ
    release: HDJ_release
    kind: relay
    en: Receipt and arrival
    zh: 回执到达继电器
    clause: 64D 3
  answering:
    doc: Guard. BSA was pressed after the request began, so a stuck button gives no consent.
    when:
      - rising(BSA)
      - answering
    while: BSA and (HDJ or TJJ) and not FUJ
  consenting:
    doc: Guard. BSA is a consent only after the receipt has been sent.
    when:
      - line_quiet
      - consenting
    while: answering and TJJ and not TCJ
  BSJ:
    doc: >-
      Up while the section is not blocked. Only FUJ picks it, so the section is blocked after a
      power cut.
    when:
      - FUJ
      - BSJ and not consenting and (not KTJ or GDJ or XZJ)
    ready: true
    send: true
    kind: relay
    en: Block
    zh: 闭塞继电器
    clause: [64D 2, 64D 4]
  TCJ:
    doc: Records the departure notice.
    when:
      - ZXJ and TJJ
      - TCJ
    while: not BSJ
    kind: relay
    en: Departure notice
    zh: 通知出发继电器
    clause: 64D 2
  TJJ:
    doc: >-
      Records the request, until GDJ picks after the departure notice and so proves the track
      circuit.
    when:
      - BSJ and HDJ and not ZXJ
      - TJJ and not GDJ
    while: not FUJ
    send: true
    kind: relay
    en: Consent
    zh: 同意接车继电器
    clause: 64D 1

  # ---- The seven pulses (闭塞信号)
  ZDJ:
    doc: Sends a positive pulse.
    when:
      - requesting                      # request (请求发车)
      - consenting                      # consent (同意接车)
      - KTJ and not BSJ and not ZXJ     # departure notice (出发通知)
    release: pulse_time
    send: true
    kind: relay
    en: Positive sending
    zh: 正电继电器
  FDJ:
    doc: Sends a negative pulse.
    when:
      - BSJ and HDJ and TJJ             # receipt (自动回执)
      - normal_reset and line_quiet     # cancel and arrival resets (取消复原、到达复原)
      - SGA                             # accident reset (事故复原)
      - block_line == io and accident_waits
    release: pulse_time
    send: true
    kind: relay
    en: Negative sending
    zh: 负电继电器
  if block_line == io:
    positive_out: {when: ZDJ and not FDJ, kind: indication, en: Send plus, zh: 外线正极性输出, doc: Puts a positive pulse on the block line.}
    negative_out: {when: FDJ and not ZDJ and not accident_waits, kind: indication, en: Send minus, zh: 外线负极性输出, doc: Puts a negative pulse on the block line.}

  # ---- The exit signal (出站信号机)
  receiver_blocked:
    doc: Guard. The link also reports a reset at the receiver, even if its pulse never arrived.
    when: line_ok and (block_line == io or not other.BSJ)
  may_proceed:
    doc: Everything that the exit signal checks, on every scan.
    when: KTJ and BSJ and GDJ and not XZJ and departure_route and io_ok and receiver_blocked and may_send
  route_spent:
    doc: Guard. Once a train or a fault has closed the signal, the route must be set again.
    when:
      - exit_signal == green and not may_proceed
      - KTJ and not (BSJ and receiver_blocked)
      - powering_up or not io_ok
      - route_spent
    while: not route_unlocked or not io_ok
    clause: [64D 4, 64D 5]
  exit_signal:
    doc: The authority to enter the section.
    type: exit_aspect
    table:
      - green: may_proceed and not route_spent
      - red: otherwise
    kind: signal
    en: Exit signal
    zh: 出站信号机
    clause: 64D 5

  # ---- The desk (控制台)
  FBD:
    doc: The state of the block for a departing train. Red together with JBD means arrival.
    type: lamp
    table:
      - red: not BSJ and not TJJ and (HDJ or not TCJ)
      - green: KTJ
      - yellow: ZKJ and not FUJ
      - dark: otherwise
    safe: red
    kind: arrow
    en: Departure
    zh: 发车表示灯
    clause: 64D 8
  JBD:
    doc: The state of the block for an arriving train.
    type: lamp
    table:
      - red: TCJ
      - green: TJJ and not BSJ
      - yellow: TJJ and not FDJ
      - dark: otherwise
    kind: arrow
    en: Arrival
    zh: 接车表示灯
    clause: 64D 8
  bell:
    doc: Loud for every pulse received. Quiet while a train is coming to a failed track circuit.
    type: bell_sound
    table:
      - loud: ZXJ or FXJ
      - quiet: TJJ and TCJ
      - silent: otherwise
    kind: bell
    en: Bell
    zh: 电铃
    clause: 64D 8
  SGA_count:
    doc: Counts the accident resets.
    count: SGA
    retain: true
    kind: counter
    en: SGA count
    zh: 事故计数
    clause: 64D 7

checks:
  a pulse must last longer than the link's timeout, or a short break could hide it.:
    holds: pulse_time > link_timeout + scan_period
    at: pulse_time
  HDJ must hold for at least two scans, or no receipt is sent.:
    holds: HDJ_release >= 2 * scan_period
    at: HDJ_release

hints:
  The line is down. Nothing can be sent until it is back:
    when: not line_ok
    zh: 通道中断，恢复前不能办理闭塞
  Pulses crossed. Confirm the section is empty, then press SGA:
    when: by_hand and pulses_crossed
    zh: 闭塞信号冲突：确认区间空闲后按下事故按钮
  Blocked by a power cut. If the section is empty, press SGA:
    when: by_hand and FBD == red and not TCJ and not train_sent
    zh: 停电后闭塞：确认区间空闲后按下事故按钮
  if block_line == link:
    Out of step. If the section is empty, press SGA:
      when: by_hand and line_quiet and (TJJ or not BSJ) and other.at_rest
      zh: 两站状态不一致：确认区间空闲后按下事故按钮
    The consent was missed. Cancel with FUA once the throat is clear:
      when: by_hand and line_quiet and ZKJ and BSJ and not KTJ and other.TJJ and not other.BSJ and not other.ZDJ
      zh: 未收到同意接车信号：咽喉空闲后按下复原按钮取消
  Track circuit failed. Once the whole train is in, press SGA:
    when: by_hand and TCJ and TJJ and not ZXJ
    zh: 轨道电路故障：确认列车完整到达后按下事故按钮
  The train has arrived. Press FUA to free the line:
    when: by_hand and arrival_complete and home_signal == red
    zh: 列车已到达，按下复原按钮
  Clear the home signal for the train:
    when: TCJ and not HDJ and GDJ and home_signal == red
    zh: 开放进站信号机接车
  Release the departure route, then set it anew:
    when: by_hand and route_spent and KTJ and BSJ and departure_route
    en: Release the departure route, then set it again
    zh: 取消发车进路后重新办理
  Send the train: {when: exit_signal == green, zh: 出站信号已开放，可以发车}
  Set the departure route:
    when: by_hand and FBD == green and not departure_route
    zh: 办理发车进路
  Press BSA to give consent: {when: by_hand and JBD == yellow, zh: 按下闭塞按钮同意接车}
  Waiting for the receipt: {when: by_hand and XZJ and not receipt_ended and not FUJ, zh: 等待自动回执}
  The train is on its way: {when: TCJ, zh: 列车在区间运行}
  Press BSA to ask for the line: {when: by_hand and at_rest, zh: 按下闭塞按钮请求发车}

observers:
  train_sent:
    doc: A departure blocked the section, and not a power cut.
    when: (KTJ or train_sent) and not BSJ and not powering_up
  if alone and stations.count == 2:
    train_may_leave:
      doc: A train that has been shown green may proceed for as long as its route stays locked.
      when:
        - exit_signal == green
        - train_may_leave and throat_clear and (departure_route or not FSBJ or not io_ok)
    train_out:
      doc: A train from this station is in the section, and no operator has reported it gone.
      when:
        - previous(train_may_leave) and not throat_clear
        - train_out and not (other.train_entering and other.throat_clear) and not (SGA or other.SGA)
    reset_unheard:
      doc: An accident reset is in progress, or the other station has not yet noticed it.
      when:
        - accident_reset
        - reset_unheard and block_line == link and BSJ and other.receiver_blocked
    train_about:
      doc: A train from this station is out or authorised, or was until this scan.
      when:
        - train_may_leave or previous(train_may_leave)
        - train_out or previous(train_out)
    train_entering:
      doc: The other station's train has passed this station's home signal.
      when:
        - not throat_clear and (home_signal != red or previous(home_signal) != red)
        - train_entering
      while: other.train_out
    handshake:
      doc: The stage that this station's last request has reached, judged from both stations.
      type: [none, request, receipt, consent]
      table:
        - none: FUJ
        - request: requesting
        - receipt: handshake == request and other.FDJ and other.TJJ
        - consent: handshake == receipt and other.BSA and other.TJJ and not other.BSJ
        - handshake: otherwise
    train_passed:
      doc: The whole of a train from this station has arrived.
      when: falling(train_out) and not (SGA or other.SGA) or train_passed

assumptions:
  if alone and stations.count == 2:
    an accident reset only with no train out or authorised:
      when: reset_unheard
      holds: not train_about and not other.train_about
      resumes: at_rest and not train_about
      zh: 仅在区间无车且无列车获准出发时办理事故复原
    a wired line is sound:
      doc: With block_line io, each pulse arrives in the next scan and the two stations never send at the same time.
      holds:
        - block_line == link or line_positive == previous(other.positive_out)
        - block_line == link or line_negative == previous(other.negative_out)
        - block_line == link or io_ok or not other.accident_reset
        - block_line == link or not ((positive_out or negative_out) and (other.positive_out or other.negative_out))
      resumes: at_rest and not train_about
      zh: 接外线时脉冲如实传送且互不冲突

invariants:
  the exit signal needs the permission, the route and a clear track:
    when: exit_signal != red
    holds: KTJ and BSJ and departure_route and throat_clear and io_ok
    zh: 出站信号开放须有开通条件、发车进路且轨道区段空闲
  no station is both sender and receiver:
    holds: not (ZKJ and TJJ)
    zh: 一站不同时处于发车和接车状态
  if alone and stations.count == 2:
    the two stations are never both permitted:
      holds: not (KTJ and other.KTJ)
      assuming: [a wired line is sound]
      zh: 两站不同时开通
    no permission while a train is in the section:
      when: train_out
      holds:
        - FBD != green and exit_signal == red and not BSJ
        - other.FBD != green and other.exit_signal == red and not other.BSJ
      assuming: [an accident reset only with no train out or authorised, a wired line is sound]
      zh: 区间有车时两站均不能开通
    an exit signal clears only after request, receipt and consent:
      when: exit_signal != red
      holds: handshake == consent
      assuming: [a wired line is sound]
      zh: 经请求、回执、同意后出站信号才能开放
    an exit signal is clear only towards a blocked station:
      when: exit_signal != red
      holds: not other.BSJ
      assuming: [an accident reset only with no train out or authorised, a wired line is sound]
      zh: 接车站闭塞时出站信号才能开放

reachable:
  if alone and stations.count == 2:
    the exit signal clears: {when: exit_signal == green, zh: 出站信号能够开放}
    a whole train passes and the line is free again:
      when: train_passed and at_rest and other.at_rest
      zh: 列车完整到达后闭塞机复原
