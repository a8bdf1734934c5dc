# 64D semi-automatic block (64D 型继电半自动闭塞). One block machine runs at each station.
# Rungs in capitals are the 13 relays of the circuit. Rungs marked "Guard" are additions, and
# only ever withhold something. docs/64d.md describes the working and lists the assumed figures.
format: 1
title: {en: 64D semi-automatic block, zh: 64D 半自动闭塞}
scope: station
import: [railway]

types:
  bell_sound: {silent: 不响, quiet: 小声, loud: 鸣响}

parameters:
  block_line:
    type: [link, io]
    default: link
    doc: What carries the line pulses, the station link or four I/O points at each station.
    zh: 闭塞外线方式
  pulse_time: {default: 1.6s, doc: Slow release of ZDJ and FDJ., zh: ZDJ、FDJ 缓放时间}
  HDJ_release: {default: 600ms, doc: Slow release of HDJ., zh: HDJ 缓放时间}
  ZKJ_release: {default: 400ms, doc: Slow release of ZKJ., zh: ZKJ 缓放时间}
  XZJ_release: {default: 400ms, doc: Slow release of XZJ., zh: XZJ 缓放时间}
  receipt_time: {default: 600ms, doc: How soon after a request its receipt must begin., zh: 等待回执时间}

inputs:
  BSA: {kind: button, en: Block, zh: 闭塞按钮, doc: Asks for the line or gives consent.}
  FUA: {kind: button, en: Reset, zh: 复原按钮, doc: Cancels at the sender. Frees the line at the receiver after arrival.}
  SGA: {sealed: true, en: Accident reset, zh: 事故按钮, doc: Resets the machine and checks nothing.}
  departure_route: {kind: switch, en: Departure route, zh: 发车进路, doc: A departure route is set and locked.}
  throat_clear: {ready: true, kind: track, en: Throat clear, zh: 咽喉区段空闲, doc: The track circuit just inside the home signal.}
  home_signal: {type: home_aspect, kind: signal, en: Home signal, zh: 进站信号机, doc: What the interlocking shows to an arriving train.}
  if block_line == io:
    positive_in: {en: Plus on the line, zh: 外线正极性输入, doc: The other station is sending plus.}
    negative_in: {en: Minus on the line, zh: 外线负极性输入, doc: The other station is sending minus.}

rungs:
  # ---- The line (外线)
  line_ok:
    doc: Whatever carries the pulses is in order.
    when: link_ok if block_line == link else io_ok
  line_positive:
    doc: The other station is sending plus.
    when: other.ZDJ if block_line == link else positive_in
  line_negative:
    doc: The other station is sending minus.
    when: other.FDJ if block_line == link else negative_in
  ZXJ:
    doc: Receives plus. It is cut off while this station sends.
    when: line_positive and not ZDJ and not FDJ
    kind: relay
    en: Positive line
    zh: 正线路继电器
  FXJ:
    doc: Receives minus. It is cut off while this station sends.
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

  # ---- Guards on what is heard
  pulses_crossed:
    doc: Guard. The other end was heard while this one sent, so the two may be out of step.
    when:
      - (ZDJ or FDJ) and (line_positive or line_negative)
      - pulses_crossed
    while: not accident_reset
    retain: true
    kind: alarm
    en: Line pulses crossed
    zh: 闭塞信号冲突
  receipt_due:
    doc: Guard. A request or a departure notice has only just ended.
    when:
      - ZDJ and not TJJ
      - ZXJ and TCJ
    release: receipt_time + 2 * link_delay
  not_a_reset:
    doc: Guard. A minus that answers our plus at once, or whose start was not heard, frees nothing.
    when:
      - receipt_due and not TCJ
      - not line_ok
      - not_a_reset and FXJ
  receipt_ended:
    doc: Guard. Consent counts only once the receipt has ended and the line has been quiet.
    when:
      - line_quiet
      - receipt_ended
    while: ZKJ

  # ---- Resetting (复原)
  accident_reset:
    doc: SGA, and the pulse that it sends.
    when:
      - SGA
      - accident_reset and FDJ
  normal_reset:
    doc: FUA where it is allowed. It waits here until the line is free for its pulse.
    when:
      - FUA and io_ok and GDJ and ZKJ and XZJ                        # cancel (取消复原)
      - FUA and io_ok and GDJ and TCJ and HDJ and not receipt_due    # arrival (到达复原)
      - normal_reset and not FDJ
  FUJ:
    doc: Restores the machine, and holds until the slow relays have dropped.
    when:
      - SGA
      - normal_reset
      - FXJ and not TCJ and not not_a_reset    # the other station's reset
      - FXJ and TCJ and FUA                    # with a train announced, only if FUA agrees
      - FUJ and (FDJ or ZKJ or XZJ or HDJ)
    kind: relay
    en: Reset
    zh: 复原继电器

  # ---- Sending a train (发车)
  requesting:
    doc: Guard. BSA is a request only at rest, so a station is never both sender and receiver.
    when:
      - BSJ and line_quiet and not (XZJ or ZKJ or HDJ or TJJ or FUJ)
      - requesting
    while: BSA
  XZJ:
    doc: Marks the sender. It lapses without a receipt, and drops while the route is locked.
    when:
      - requesting
      - XZJ and receipt_due and not ZKJ
      - ZKJ and not departure_route and (XZJ or GDJ and io_ok)
    while: BSJ and not FUJ
    release: XZJ_release
    kind: relay
    en: Selection
    zh: 选择继电器
  ZKJ:
    doc: Records the receipt.
    when:
      - BSJ and XZJ and FXJ
      - BSJ and ZKJ
      - KTJ and ZXJ    # the departure notice has yet to go out
    while: not FUJ
    release: ZKJ_release
    kind: relay
    en: Ready to open
    zh: 准备开通继电器
  KTJ:
    doc: Records the consent. This is the permission to send one train.
    when:
      - ZXJ and GDJ and receipt_ended
      - KTJ
    while: ZKJ and not FUJ and not pulses_crossed
    kind: relay
    en: Line open
    zh: 开通继电器

  # ---- Receiving a train (接车)
  home_cleared:
    doc: The home signal is cleared, or was until this scan, as the train itself closes it.
    when: io_ok and (home_signal != red or previous(home_signal) != red)
  HDJ:
    doc: Times the receipt, and later records the arrival.
    when:
      - ZXJ and BSJ and not (XZJ or ZKJ or TJJ)
      - TCJ and falling(GDJ) and home_cleared
      - TCJ and HDJ
    while: not FUJ
    release: HDJ_release
    kind: relay
    en: Receipt and arrival
    zh: 回执到达继电器
  consenting:
    doc: Guard. BSA is a consent only after the receipt has been sent.
    when:
      - line_quiet and not HDJ
      - consenting
    while: BSA and TJJ and not TCJ and not FUJ
  BSJ:
    doc: Up while the line is free. Only FUJ picks it, so power returns blocked.
    when:
      - FUJ
      - BSJ and not consenting and (not KTJ or GDJ or XZJ)
    ready: true
    kind: relay
    en: Block
    zh: 闭塞继电器
  TCJ:
    doc: Records the departure notice.
    when:
      - ZXJ and TJJ
      - TCJ
    while: not BSJ
    kind: relay
    en: Departure notice
    zh: 通知出发继电器
  TJJ:
    doc: Records the request, until the departure notice has proved the track circuit.
    when:
      - BSJ and HDJ and not ZXJ
      - TJJ and not GDJ
    while: not FUJ
    kind: relay
    en: Consent
    zh: 同意接车继电器

  # ---- The seven line signals (闭塞信号)
  ZDJ:
    doc: Sends plus.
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
    doc: Sends minus.
    when:
      - BSJ and HDJ and TJJ             # receipt (自动回执)
      - normal_reset and line_quiet     # cancel and arrival resets (取消复原、到达复原)
      - SGA                             # accident reset (事故复原)
    release: pulse_time
    send: true
    kind: relay
    en: Negative sending
    zh: 负电继电器
  if block_line == io:
    positive_out: {when: ZDJ and not FDJ, kind: indication, en: Send plus, zh: 外线正极性输出, doc: Puts plus on the line.}
    negative_out: {when: FDJ and not ZDJ, kind: indication, en: Send minus, zh: 外线负极性输出, doc: Puts minus on the line.}

  # ---- The exit signal (出站信号机)
  may_proceed:
    doc: Everything that the exit signal checks, on every scan.
    when: KTJ and BSJ and GDJ and not XZJ and departure_route and io_ok and line_ok
  route_spent:
    doc: Guard. Once a train or a fault has closed the signal, the route must be set anew.
    when:
      - exit_signal == green and not may_proceed
      - KTJ and not (BSJ and io_ok and line_ok)
      - powering_up
      - route_spent
    while: departure_route or not io_ok
  exit_signal:
    doc: The authority to enter the section.
    type: exit_aspect
    table:
      - green: may_proceed and not route_spent
      - red: otherwise
    kind: signal
    en: Exit signal
    zh: 出站信号机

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
  SGA_count:
    doc: Counts the accident resets.
    count: SGA
    retain: true
    kind: counter
    en: Accident resets
    zh: 事故复原计数器
