# Automatic station block (自动站间闭塞), to TB/T 2668-2004 and TB/T 3189-2007. Each station keeps
# its 64D machine. This logic proves the section clear, presses BSA for the operator and resets
# the machine after the train. docs/station-block.md describes the operation and the recovery.
format: 1
title: {en: Automatic station block, zh: 自动站间闭塞}
scope: station
import: [railway, tbt-2668, tbt-3189]
world: station-block
world_claims: station-block-steps    # remove this line if your copy works differently on purpose

types:
  occupancy: {occupied: 占用, clear: 空闲}
  block_mode: {auto: 自动, semi_auto: 半自动}

parameters:
  detection:
    type: {axle-counter: 计轴, track-circuit: 轨道电路}
    default: axle-counter
    example: axle-counter
    doc: What proves the section clear.
    zh: 区间检查方式
  relay_check: {default: false, doc: Read back a contact of a real section relay., zh: 回采区间轨道继电器接点}
  relay_time: {default: 1s, doc: How long that relay may take to follow its output., zh: 继电器动作时限}
  reset_window: {default: 13s, doc: The longest time between the two stations' resets., zh: 复零按压时限}
  mode_window: {default: 13s, doc: The longest time between the two stations' presses of the mode button., zh: 切换按压时限}
  overrun_time: {default: 2s, doc: How long a head may go on counting after its track has cleared., zh: 出清后允许计轴时间}
  entry_time: {default: 1s, doc: How soon the head counts a train that enters past a red home signal., zh: 占用后开始计轴时限}
  modulus: {type: 4..65536, default: 65536, doc: A head's totals wrap to zero here., zh: 计数模值}
  max_step: {type: 1..32767, default: 512, doc: More axles than this in one scan is a jump., zh: 单周期最大轴数}
  length: {type: 100..100000, optional: true, doc: Metres between the stations for simulated trains., zh: 区间长度（米）}

constants:
  news_time: link_timeout + 2 * link_delay    # by then a value has arrived, or the link is lost

inputs:
  BSA: {kind: button, en: Block, zh: 闭塞按钮, doc: As in 64D. It does nothing in automatic mode.}
  FUA: {kind: button, en: Reset, zh: 复原按钮, doc: As in 64D. It does nothing in automatic mode.}
  reset_button: {sealed: true, en: Section reset, zh: 复零按钮, doc: Immediate reset. Both stations must press.}
  mode_button: {sealed: true, en: Change mode, zh: 方式切换, doc: Changes between automatic and semi-automatic mode. Both stations must press.}
  detector_ok: {ready: true, en: Detector, zh: 检查装置, doc: This station's detector reports itself healthy.}
  if detection == axle-counter:
    axles_out: {type: 0..modulus - 1, en: Axles out, zh: 发出轴数, doc: Running total of axles that left this station.}
    axles_in: {type: 0..modulus - 1, en: Axles in, zh: 到达轴数, doc: Running total of axles that entered this station.}
    pre_reset_button: {sealed: true, en: Pre-reset, zh: 预复零按钮, doc: Lets the next train prove the section clear. Both stations must press.}
  if detection == track-circuit:
    section_clear: {ready: true, kind: track, en: Section track, zh: 区间轨道, doc: The section's track circuits that this station reads.}
  if relay_check:
    section_relay: {ready: true, en: Section relay, zh: 区间继电器, doc: A front contact of the relay that `section` drives.}

rungs:
  # ---- Sealed buttons that both stations must press
  reset:
    use: joint-press
    with:
      button: reset_button
      window: reset_window
      overtaken: section_disturbed
      void: signal_open or other.signal_open
  reset_agreed:
    doc: Both stations have pressed their reset buttons within the time limit.
    when: reset.agreed
    clause: [TB/T 2668 3.3.3, TB/T 3189 3.7]
  to_semi_auto:    # also used when the two stations' modes differ
    use: joint-press
    with: {button: mode_button, window: mode_window, allowed: mode == auto or other.mode == auto}
  to_auto:
    use: joint-press
    with:
      button: mode_button
      window: mode_window
      allowed: mode == semi_auto and other.mode == semi_auto and section == clear
  mode:
    doc: The mode that is in use.
    type: block_mode
    table:
      - semi_auto: to_semi_auto.agreed
      - auto: to_auto.agreed
      - mode: otherwise
    retain: true
    send: true
    kind: indication
    en: Mode
    zh: 闭塞方式
    clause: [TB/T 2668 3.3.2, TB/T 2668 3.1.9, TB/T 3189 3.5]
  modes_differ:
    doc: The stations are in different modes, so neither may clear its signal.
    when: link_ok and mode != other.mode
    clause: TB/T 2668 3.3.2
  automatic:
    doc: Both stations are in automatic mode.
    when: mode == auto and not modes_differ
  accident_there:
    doc: The other station is making an accident reset.
    when: other.accident_reset

  # ---- Faults at this end. Each is sent, so that both stations show occupied and name it.
  detector_failed:
    doc: The detector reports a fault, or its inputs cannot be read. A lost link reads the same.
    when: not detector_ok or not io_ok
    safe: true
    ready: false
    send: true
    clause: TB/T 3189 3.11
  power_lost:
    doc: The station has had a power cut since the section was last reset.
    when: power_lost and not reset_agreed
    while: not counter.sweep_due if detection == axle-counter else not (SGA or accident_there)
    safe: true
    ready: false
    send: true
    clause: [TB/T 2668 3.3.3, TB/T 3189 3.4]
  if relay_check:
    relay_late:
      doc: The real relay has not followed its output.
      when: section_relay != (section == clear)
      pick: relay_time
      ready: false    # the ready state takes longer than this to show the section clear
  relay_disagrees:
    doc: The output differs from the result of the detection in the last scan.
    when:
      - (section == clear) != section_free
      - relay_check and relay_late
      - relay_disagrees and not reset_agreed
    send: true
    clause: TB/T 2668 4.3

  # ---- A train comes in
  train_expected:
    doc: A train has left one of the stations. Evidence of an arrival is valid only for that train.
    when:
      - train_away or other.train_away
      - train_expected and not link_ok
  if detection == axle-counter:
    throat_held:
      doc: The throat has been occupied for too long to be a train that has not yet reached the head.
      when: not throat_clear
      pick: entry_time
    train_leaving:
      doc: This station's train is going out past the head, and may still come back.
      when:
        - changed(axles_out)
        - train_leaving
      while: claim and not throat_clear
  train_admitted:
    doc: The home signal is cleared, or was until this scan, because the train itself closes it.
    when: home_signal != red or previous(home_signal) != red
  train_entering:
    doc: The train is on this station's track circuit, coming in. Shunting does not count.
    when:
      - falling(throat_clear) and train_admitted
      - detection == axle-counter and changed(axles_in) and (train_admitted or train_leaving or not throat_held)
      - train_entering
    while: train_expected and not throat_clear and io_ok
    send: true
    clause: [TB/T 2668 3.1.6, TB/T 2668 4.4]
  if detection == axle-counter:
    wheels_explained:
      doc: The entering train explains the axles that come in.
      when: train_entering
      release: overrun_time
    axles_unexplained:
      doc: Axles came in with no entering train. Only a train that follows at once explains them.
      when:
        - changed(axles_in) and not wheels_explained
        - axles_unexplained and (stray_axles or not train_entering)
      while: train_expected
      clause: [TB/T 2668 4.4, TB/T 3189 3.7]
    stray_axles:
      doc: No train followed, so the axles were interference.
      when: axles_unexplained
      pick: overrun_time
  train_came_in:
    doc: >-
      The entering train has cleared the throat. A section track circuit must have cleared before
      that, and must stay clear.
    when:
      - previous(train_entering) and throat_clear
      - train_came_in
    while:
      - train_expected
      - detection == axle-counter or section_clear and not part_left
    send: true
    clause: [TB/T 2668 3.1.6, TB/T 3189 3.7]
  if detection == track-circuit:
    part_left:
      doc: The other station still finds the section occupied, so only a part of the train came in.
      when: train_came_in and link_ok and not other.clear_here
      pick: news_time

  # ---- The section (区间)
  if detection == axle-counter:
    head_out: {type: 0..modulus - 1, value: axles_out, send: true, doc: Sent to the other station's counter.}
    head_in: {type: 0..modulus - 1, value: axles_in, send: true, doc: Sent to the other station's counter.}
    arrival_expected:
      doc: The home signal or the throat shows that wheels may come in past this head.
      when:
        - home_signal != red
        - not throat_clear
      release: overrun_time
      clause: [TB/T 2668 4.4, TB/T 3189 3.7]
    departure_expected:
      doc: A departure route shows that wheels may go out past this head.
      when: departure_route
      release: overrun_time
      clause: [TB/T 2668 4.4, TB/T 3189 3.7]
    stray_arrival:
      doc: >-
        Wheels came in although none were expected. It is held until it reaches the other station.
      when: changed(axles_in) and not arrival_expected
      release: news_time
      clause: [TB/T 2668 4.4, TB/T 3189 3.7]
    wheels_expected:
      doc: A departure route explains only wheels going out. Any other count is interference.
      when:
        - arrival_expected
        - departure_expected and not stray_arrival
      send: true
      clause: [TB/T 2668 4.4, TB/T 3189 3.7]
    pre_reset:
      use: joint-press
      with:
        button: pre_reset_button
        window: reset_window
        overtaken: section_disturbed
        void: signal_open or other.signal_open
    counter:
      use: axle-counter
      with:
        modulus: modulus
        max_step: max_step
        settle_time: news_time
        first_in: axles_out
        first_out: axles_in
        first_expected: wheels_expected
        second_in: other.head_out
        second_out: other.head_in
        second_expected: other.wheels_expected
        healthy: link_ok and not detector_failed and not other.detector_failed
        reset: reset_agreed
        pre_reset: pre_reset.agreed
  clear_here:
    doc: This station finds the section clear.
    when: counter.clear and not axles_unexplained if detection == axle-counter else section_clear
    while: link_ok and not detector_failed and not power_lost and not relay_disagrees
    send: true
    clause: [TB/T 2668 3.2.1, TB/T 2668 4.1, TB/T 2668 4.2, TB/T 3189 3.7]
  proved_clear:
    doc: Both stations find the section clear.
    when: clear_here and other.clear_here
    clause: [TB/T 2668 4.2, TB/T 2668 4.3]
  section_disturbed:
    doc: Something has entered or moved, so the section must be confirmed empty again.
    when:
      - falling(proved_clear)
      - detection == axle-counter and (counter.first_counting or counter.second_counting)
    clause: TB/T 2668 3.3.3

  # ---- Following this station's train
  train_detected:
    doc: The section has shown occupied since the train left.
    when:
      - not proved_clear and not detector_failed and not other.detector_failed and link_ok
      - train_detected
    while: train_away
  train_accounted_for:
    doc: The train was detected in the section, and all of it is now inside one of the two stations.
    when:
      - train_came_in
      - other.train_came_in
    while: train_detected and proved_clear and not train_entering and not other.train_entering
    clause: [TB/T 2668 3.1.6, TB/T 3189 3.7]
  written_off:
    doc: The operators have confirmed that the section is empty.
    when:
      - reset_agreed
      - SGA or accident_there
      - mode == semi_auto and BSJ
  train_away:
    doc: A train has left. Only its arrival or return, or the operators, can end this.
    when:
      - KTJ and not BSJ
      - train_away and not train_accounted_for and not written_off
    retain: true
    send: true
    clause: TB/T 2668 3.1.5
  train_on_line:
    doc: The train is between the two throats, whatever the detector says.
    when:
      - throat_clear or train_detected
      - train_on_line
    while: train_away and not train_entering and not other.train_entering
    send: true
    clause: TB/T 2668 4.1
  section_free:
    doc: The detector proves the section clear, and no train is known to be in it.
    when: proved_clear and not train_on_line and not other.train_on_line
  section:
    doc: The indication, and the drive for a real section relay (区间轨道继电器).
    type: occupancy
    table:
      - clear: section_free
      - occupied: otherwise
    kind: indication
    en: Section
    zh: 区间
    clause: [TB/T 2668 3.1.8, TB/T 3189 3.5]

  # ---- Setting up and releasing the block
  route_released:
    doc: >-
      The route that set up the block has been released. A route set after that is for the next
      train.
    when:
      - FSBJ and not departure_route and io_ok
      - route_released
    while: claim and mode == auto
    clause: TB/T 2668 3.1.7
  block_done:
    doc: The route no longer needs the block. In the throat, only shunting may remain.
    when: route_released and proved_clear
    while: throat_clear or XZJ or not KTJ
    clause: [TB/T 2668 3.1.6, TB/T 2668 3.1.7, TB/T 3189 3.7]
  route_waiting:
    doc: A departure route is set, and the section is free for it.
    when: departure_route and not route_spent and throat_clear
    while: automatic and proved_clear and at_rest and other.at_rest
    clause: [TB/T 2668 3.1.2, TB/T 3189 3.7]
  giving_way:
    doc: When both stations claim the section at once, the second one listed withdraws.
    when: station == stations.last and other.claim and not claim_stands and not KTJ and not train_away
    clause: TB/T 2668 3.1.4
  forming_failed:
    doc: >-
      A pulse was missed, as when shunting occupies the track circuit during the consent. The claim
      is withdrawn, and the route then claims again.
    when: claimed_in_auto and line_quiet and not KTJ and not route_spent and not route_released
    pick: 4 * news_time
    clause: TB/T 2668 3.1.2
  claim:
    doc: This station has claimed the section for its train.
    when:
      - route_waiting and not other.claim and not claim
      - mode == auto and claim and not block_done and not giving_way and not forming_failed
      - mode == semi_auto and (KTJ or claim and not BSJ)
      - train_away
    retain: true
    send: true
    clause: [TB/T 2668 3.1.2, TB/T 2668 3.1.4]
  claimed_in_auto:
    doc: >-
      Guard. A permission that remains from semi-automatic mode cannot clear a signal in automatic
      mode.
    when:
      - route_waiting
      - claimed_in_auto
    while: claim and automatic
    clause: [TB/T 2668 3.1.7, TB/T 2668 3.3.2]
  claim_stands:
    doc: >-
      The claim has lasted so long that a simultaneous claim by the other station would have
      arrived.
    when: claim
    pick: news_time
    clause: TB/T 2668 3.1.4
  asking:
    doc: Presses BSA to request.
    when: route_waiting and claim_stands and not other.claim and not route_released
    clause: TB/T 2668 3.1.2
  agreeing:
    doc: Presses BSA to consent.
    when: automatic and proved_clear and other.claim and TJJ and BSJ
    clause: TB/T 2668 3.1.2
  freeing:
    doc: Neither station claims the section, so the machine returns to normal.
    when: not at_rest or pulses_crossed
    while: automatic and proved_clear and not claim and not other.claim
    clause: [TB/T 2668 3.1.6, TB/T 2668 3.1.7]
  exit_allowed:
    doc: What the exit signal checks on every scan, besides the 64D permission.
    when:
      - claimed_in_auto and proved_clear and section == clear and not route_released and not train_away
      - mode == semi_auto
    while: claim_stands and not other.claim and not modes_differ
    clause: [TB/T 2668 3.1.1, TB/T 2668 3.1.3, TB/T 2668 3.1.4, TB/T 2668 3.1.5]

  machine:
    use: 64d
    inline: true
    with:
      BSA: BSA and mode == semi_auto or asking or agreeing
      FUA: FUA and mode == semi_auto or mode == auto and accident_there and proved_clear
      alone: false
      by_hand: mode == semi_auto
      may_send: exit_allowed
      minus_frees: mode == semi_auto or accident_there
      restore: freeing
  signal_open: {when: exit_signal != red, send: true, doc: A train may leave this station at any moment.}

  # ---- The desk (控制台)
  if detection == axle-counter:
    axles:
      doc: The number of axles in the section.
      type: int
      value: counter.axles
      kind: indication
      en: Axles
      zh: 轴数
      clause: TB/T 2668 3.1.9
    pre_reset_lamp: {when: counter.sweep_due, kind: lamp, en: Pre-reset, zh: 预复零, doc: "After a pre-reset, a train must pass through to prove the section clear.", clause: TB/T 3189 3.5}
    pre_reset_count: {count: pre_reset_button, retain: true, kind: counter, en: Pre-resets, zh: 预复零计数, clause: TB/T 2668 3.3.4}
    chime:
      doc: The counter can be used again, so automatic mode can be restored.
      when: mode == semi_auto and section == clear
      kind: bell
      en: Chime
      zh: 恢复音响
      clause: [TB/T 2668 3.1.9, TB/T 2668 3.3.2]
  reset_lamp:
    doc: This station has pressed its reset button, and the time limit has not ended.
    when: reset.waiting
    send: true
    kind: lamp
    en: Reset asked
    zh: 复零
    clause: [TB/T 2668 3.1.9, TB/T 3189 3.5]
  reset_count: {count: reset_button, retain: true, kind: counter, en: Resets, zh: 复零计数, clause: [TB/T 2668 3.3.4, TB/T 3189 3.5]}
  mode_count: {count: mode_button, retain: true, kind: counter, en: Mode changes, zh: 切换计数, clause: TB/T 2668 3.3.4}
  channel_alarm:
    doc: Nothing is being received from the other station.
    when: not link_ok
    kind: alarm
    en: Channel failed
    zh: 通道故障
    clause: [TB/T 2668 4.2, TB/T 3189 3.9]
  detector_alarm:
    doc: The detector at either station has failed.
    when: detector_failed or other.detector_failed and link_ok
    kind: alarm
    en: Detector failed
    zh: 区间检查装置故障
    clause: [TB/T 2668 3.1.8, TB/T 3189 3.11]
  relay_alarm:
    doc: The output at either station has disagreed with its detection.
    when: relay_disagrees or other.relay_disagrees
    kind: alarm
    en: Section relay disagrees
    zh: 区间继电器状态不一致
    clause: TB/T 2668 4.3
  power_alarm:
    doc: One of the stations has had a power cut since the last reset.
    when: power_lost or other.power_lost and link_ok
    kind: alarm
    en: Power was lost
    zh: 停电待复原
    clause: TB/T 2668 3.3.3
  mode_alarm:
    doc: The modes differ for longer than a change takes.
    when: modes_differ
    pick: news_time
    kind: alarm
    en: Modes differ
    zh: 两站闭塞方式不一致
    clause: TB/T 2668 3.3.2
  train_alarm:
    doc: A train left, and the detector no longer agrees with what the stations have seen of it.
    when:
      - mode == auto and train_on_line and proved_clear
      - detection == axle-counter and stray_axles
    pick: 10s
    kind: alarm
    en: Train not accounted for
    zh: 列车去向不明
    clause: TB/T 2668 4.4

hints:
  Mend the detector, or both stations press Change mode:
    when: mode == auto and detector_failed
    en: Repair the detector, or both stations press Change mode
    zh: 修复检查装置，或两站按下方式切换按钮
  The modes differ. Both stations press Change mode:
    when: mode_alarm
    zh: 闭塞方式不一致：两站按下方式切换按钮
  The other station has asked. Press Section reset now:
    when: other.reset_lamp and not reset_lamp
    zh: 对方站已办理复零，请按下复零按钮
  If the section is empty, both stations press Section reset:
    when:
      - power_alarm or relay_alarm or train_alarm
      - detection == axle-counter and counter.faulty
    zh: 确认区间空闲后，两站按下复零按钮
  if detection == axle-counter:
    If the whole train is in, both stations press Section reset:
      when: TCJ and HDJ and GDJ and axles != 0
      zh: 轴数不符：确认列车完整到达后两站按下复零按钮
    Work one train through by hand to sweep the section:
      when: pre_reset_lamp
      en: Use semi-automatic block for one train, to prove the section clear
      zh: 已预复零：按半自动闭塞放行一列车
  Release the departure route:
    when:
      - mode == auto and departure_route and route_spent and throat_clear
      - mode == auto and departure_route and KTJ and BSJ and not claimed_in_auto
    zh: 取消发车进路
  The section is clear. Both stations may press Change mode:
    when: mode == semi_auto and section == clear and at_rest
    zh: 区间空闲，两站可按下方式切换按钮恢复自动闭塞
  The block is being formed:
    when: mode == auto and claim and BSJ and exit_signal == red and not route_spent and not route_released
    zh: 正在自动办理闭塞
  Set the departure route:
    when: automatic and section == clear and at_rest and not departure_route and not other.claim
    zh: 办理发车进路

observers:
  train_gone:
    doc: A train has passed the exit signal, and this station's block has not been released since.
    when:
      - previous(exit_signal == green) and not throat_clear
      - train_gone and not BSJ
  route_locks_block:
    doc: The route for which the signal cleared in automatic mode is still locked.
    when:
      - exit_signal == green
      - route_locks_block and (departure_route or not FSBJ or not io_ok)
    while: mode == auto and not powering_up and not SGA and not accident_there
  freed_itself:
    doc: The block has just been released in automatic mode, and not by an accident reset.
    when: rising(BSJ) and mode == auto and not SGA and not accident_there

invariants:
  an exit signal needs the block and a clear section:
    when: exit_signal != red
    holds:
      - KTJ and BSJ and departure_route and link_ok
      - mode == semi_auto or section == clear and detector_ok
      - mode == semi_auto or (counter.clear if detection == axle-counter else section_clear)
    zh: 出站信号开放须连续检查闭塞状态及区间空闲
    clause: [TB/T 2668 3.1.3, TB/T 2668 4.1]
  the two exit signals are never both clear:
    holds: exit_signal == red or other.exit_signal == red
    zh: 两站不同时开放出站信号
    clause: TB/T 2668 3.1.4
  no exit signal behind a train until the block is freed:
    when: train_gone
    holds:
      - exit_signal == red and not TJJ
      - other.exit_signal == red and not other.KTJ
    zh: 列车出发后至闭塞解除前两站均不能开放出站信号
    clause: TB/T 2668 3.1.5
  the block frees itself only with the section clear:
    when: freed_itself
    holds:
      - link_ok and detector_ok
      - counter.clear if detection == axle-counter else section_clear
    zh: 区间空闲后才自动解除闭塞
    clause: TB/T 2668 3.1.6
  the sender is not freed while its route is locked:
    when: route_locks_block
    holds: not freed_itself
    zh: 发车进路解锁前发车站不解除闭塞
    clause: TB/T 2668 3.1.7
  a lost channel shows occupied:
    when: not link_ok
    holds: section == occupied and channel_alarm
    zh: 通道故障时表示区间占用并报警
    clause: [TB/T 2668 4.2, TB/T 3189 3.9]

reachable:
  a route clears the exit signal: {when: mode == auto and exit_signal == green, zh: 办理进路后出站信号能够开放}

narrow: {modulus: 8, max_step: 1}
