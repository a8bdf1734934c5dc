# The railway around one station track with an axle counter (站内计轴轨道区段, TB/T 3189 3.6).
#
# A track has no signal of its own, so axles enter and leave at both ends in any order. That covers
# every movement: through trains, following trains, shunting, setting back and a wagon left behind.
format: 1

constants:
  has_circuit: form != alone
  # A track is left out if the logic makes its inputs, because their true values are not known here.
  modelled: >-
    free(first_axles_in) and free(first_axles_out) and free(second_axles_in)
    and free(second_axles_out) and free(detector_ok) and (not has_circuit or free(circuit_clear))
    and free(reset_button) and free(pre_reset_button) and free(use_button)
  most_axles: modulus / 2 - 1
  small_count: max_miscount if given(max_miscount) else 1

allows:
  if modelled:
    Axles enter and leave a track at both ends, in any order, and may stop for any time.:
      zh: 车轴可从区段两端以任意顺序进出，并可停留任意时间。
    One axle passes a head each way in a scan. A track holds fewer axles than half the modulus.:
      zh: 每个扫描周期每个计轴点每个方向通过一轴。区段内轴数小于计数模值的一半。
    The pre-reset button is pressed at any time, and a sealed button whenever the track is empty.:
      zh: 预复零按钮可随时按压；铅封按钮在区段无车时可随时按压。
  if not modelled:
    Nothing is claimed of a track whose inputs do not come directly from the field.:
      zh: 输入不直接来自现场的区段不在证明范围内。

choices:
  if modelled:
    enters_first:
    leaves_first:
    enters_second:
    leaves_second:
    presses_reset:                  # the sealed button and the pre-reset button together
    presses_sealed_only: {seldom: true}
    presses_pre_reset: {seldom: true}
    presses_use: {seldom: true}

faults:
  if modelled and has_circuit:
    lost_shunt: {en: lost shunt, zh: 分路不良}
    failed_track: {en: failed track, zh: 轨道电路故障}

rungs:
  if modelled:
    # ---- The axles
    was_empty: inside == 0
    out_first: leaves_first and inside > 0
    out_second: leaves_second and inside > count(out_first)
    staying: {type: 0..most_axles, value: "inside - count(out_first, out_second)"}
    in_first: enters_first and staying < most_axles
    in_second: enters_second and staying + count(in_first) < most_axles
    inside: {type: 0..most_axles, value: "staying + count(in_first, in_second)"}
    empty: was_empty and inside == 0

    # A movement starts when axles enter the empty track.
    starts: was_empty and inside > 0
    went_forward: in_first or out_second or went_forward and not starts
    went_reverse: in_second or out_first or went_reverse and not starts
    passed_through: inside == 0 and not was_empty and went_forward != went_reverse

    # ---- The heads
    first_head:
      use: counting-head
      with: {modulus: modulus, max_step: max_step, wheel_in: in_first, wheel_out: out_first}
    second_head:
      use: counting-head
      with: {modulus: modulus, max_step: max_step, wheel_in: in_second, wheel_out: out_second}
    miscounted: first_head.miscounted or second_head.miscounted

    # The operator looks at the track before using a sealed button (TB/T 3189 3.4, 3.6 d, 3.8 b 6).
    resets: presses_reset and empty

drives:
  if modelled:
    first_axles_in: first_head.total_in
    first_axles_out: first_head.total_out
    second_axles_in: second_head.total_in
    second_axles_out: second_head.total_out
    detector_ok: not first_head.failed_detector and not second_head.failed_detector
    if has_circuit:
      circuit_clear: (inside == 0 or lost_shunt) and not failed_track
    reset_button: resets or presses_sealed_only and empty
    pre_reset_button: resets or presses_pre_reset
    use_button: presses_use and empty

observers:
  if modelled:
    # ---- What the counter's inputs can tell
    healthy: detector_ok and io_ok and not powering_up
    interrupted:
      when:
        - not (healthy and previous(detector_ok and io_ok))
        - first_head.restart_shows or second_head.restart_shows
    totals_changed:
      when:
        - changed(first_axles_in) or changed(first_axles_out)
        - changed(second_axles_in) or changed(second_axles_out)
    at_rest: {when: not totals_changed, pick: settle_time}
    long_negative: {when: axles < 0, pick: settle_time}
    miscount_shown: long_negative or miscount_shown and not pre_reset_button
    count_broken: (interrupted or count_broken) and axles > small_count
    count_proves_vehicle: axles > small_count and not count_broken

    track_rules: {use: axle-track-rules, inline: true}

    # ---- For the reachable states
    some_left: out_first or out_second or some_left and not starts
    second_head_used: in_second or out_second or second_head_used and not starts
    cleared: rising(clear) and inside == 0 and not out_of_use
    recovered:
      use: recovery
      with:
        under_way: inside > 0
        departs: starts and previous(clear)
        arrives: cleared and went_forward != went_reverse
    track_lemmas: {use: axle-track-lemmas, inline: true}

assumptions:
  if modelled:
    if form != series:
      miscounts do not balance the count of a track with axles in it:
        holds: not (miscounted and inside > 0 and axles == 0 and at_rest and not miscount_shown)
        zh: 误计轴不使有车区段的计入、计出轴数恰好相等
    no pre-reset over axles that neither the count nor a track circuit can prove:
      when: pre_reset_button and not previous(pre_reset_button) and not was_empty
      holds: previous(count_proves_vehicle) or miscounted or has_circuit and not circuit_clear
      zh: 计轴和轨道电路均不能证实区段内有车时，不在有车时预复零
    if has_circuit:
      no lost shunt while the counter is out of use:
        holds: not (lost_shunt and inside > 0 and out_of_use)
        zh: 计轴停用期间不发生分路不良
    if form == parallel:
      in parallel, no lost shunt under a count as small as a miscount:
        holds: not (lost_shunt and inside > 0 and inside <= small_count)
        zh: 并接时，区段内轴数不大于最大误计轴数时不发生分路不良

invariants:
  if modelled:
    no station track shows clear under axles:
      when: inside > 0
      holds: not clear
      zh: 站内区段有车轴时不表示空闲
      clause: [TB/T 3189 3.1, TB/T 3189 3.6]

reachable:
  if modelled:
    a train passes from the first head to the second:
      when: cleared and went_forward and not went_reverse and not had()
      zh: 列车从始端通过至终端
    a train passes from the second head to the first:
      when: cleared and went_reverse and not went_forward and not had()
      zh: 列车从终端通过至始端
    a train follows another into the track:
      when: in_first and some_left and not went_reverse
      zh: 后续列车跟随前车进入区段
    a shunting movement enters and sets back:
      when: cleared and some_left and not second_head_used and not had()
      zh: 调车进入区段后折返
    a wagon is left behind, and the track shows occupied:
      when: some_left and inside > 0 and at_rest and not clear
      zh: 车辆遗留在区段内，区段表示占用
    a train clears the track after a pre-reset:
      when: falling(pre_reset_lamp) and clear and at_rest and not out_of_use and not reset_button
      zh: 预复零后列车通过，区段恢复空闲

events:
  if modelled:
    axles enter at the first head: {when: in_first, zh: 车轴从始端进入}
    axles enter at the second head: {when: in_second, zh: 车轴从终端进入}
    axles leave at the first head: {when: out_first, zh: 车轴从始端离开}
    axles leave at the second head: {when: out_second, zh: 车轴从终端离开}
    the sealed reset button is down: {when: reset_button, zh: 立即复零按钮按下}
    the pre-reset button is down: {when: pre_reset_button, zh: 预复零按钮按下}
    the counter is taken out of use: {when: out_of_use, zh: 计轴停用}
    the track shows clear: {when: clear, zh: 区段表示空闲}
    the track shows occupied: {when: not clear, zh: 区段表示占用}
