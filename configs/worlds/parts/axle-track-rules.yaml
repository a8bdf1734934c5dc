# What TB/T 3189 requires of a station track's count, its alarms and its resets.
format: 1

observers:
  had_miscount:
    when:
      - had(first_head.missed_axle) or had(first_head.stray_axle) or had(first_head.head_restart)
      - had(second_head.missed_axle) or had(second_head.stray_axle) or had(second_head.head_restart)
  had_interruption:
    when:
      - had(first_head.failed_detector) or had(second_head.failed_detector)
      - had(detector_ok) or had(io_ok) or had(powering_up)
  count_fails: interrupted or axles == most_axles
  ever_failed: {when: count_fails or ever_failed, ready: false}
  alarm: counter.failed or counter.jumped or counter.negative

  both_down: reset_button and pre_reset_button
  unproved:
    when:
      - count_fails
      - rising(pre_reset_lamp)
      - unproved and not (both_down or passed_through and pre_reset_lamp)
    ready: false
  counter_believed:
    when:
      - form == alone
      - form == series and not out_of_use
      - form == parallel and not circuit_clear
    while: clear

  nothing_moves: not interrupted and not totals_changed
  # The operator looks at the track, and then presses the sealed button (3.4, 3.6 d).
  confirmed_empty: (rising(reset_button) or confirmed_empty) and nothing_moves
  # The count still shows the vehicles that were in the track when counting stopped.
  count_frozen: (interrupted or count_frozen and not totals_changed) and axles > small_count
  pre_reset_due:
    when:
      - count_frozen
      - alarm and axles <= small_count

invariants:
  without a fault of the counter, the count shown is the true one:
    when: not had_miscount and not had_interruption
    holds: axles == inside
    zh: 计轴无故障时，显示的轴数与实际相符
    clause: TB/T 3189 2.1
  without a fault, an empty track shows clear after the settling time:
    when: empty and at_rest and not (had() or ever_failed or out_of_use or pre_reset_lamp)
    holds: clear
    zh: 无故障时，无车区段经稳定时间后表示空闲
    clause: [TB/T 3189 2.4, TB/T 3189 3.3]
  a failure or a negative count raises an alarm, and the counter shows occupied:
    when: count_fails or miscount_shown and not had_interruption
    holds: alarm and not counter_believed
    zh: 故障或负轴时报警，计轴表示占用
    clause: [TB/T 3189 2.6, TB/T 3189 3.11]
  a counter that is failing accepts no count and no reset:
    when: interrupted and not powering_up
    holds: not changed(axles)
    zh: 计轴故障期间不计轴，也不接受复零
    clause: [TB/T 3189 3.9, TB/T 3189 3.11]
  after a failure or a pre-reset, only the sealed reset or a through train restores the counter:
    when: unproved and not miscounted
    holds: not counter_believed
    zh: 故障或预复零后，只有立即复零或列车通过才能使计轴恢复
    clause: [TB/T 3189 2.10, TB/T 3189 2.11, TB/T 3189 3.11]
  an immediate reset needs both buttons, an empty track and a working counter:
    when: rising(reset_lamp)
    holds: both_down and was_empty and healthy and previous(detector_ok and io_ok)
    zh: 立即复零须同时按压两个按钮，且区段无车、计轴正常
    clause: [TB/T 3189 2.11, TB/T 3189 3.4, TB/T 3189 3.6]
  an immediate reset needs a press of the sealed button since the last axle or failure:
    when: rising(reset_lamp)
    holds: rising(reset_button) or previous(confirmed_empty)
    zh: 立即复零须在最近一次计轴或故障之后按压铅封按钮
    clause: [TB/T 3189 3.4, TB/T 3189 3.6]
  both buttons reset a working counter at once:
    when: rising(both_down) and (rising(reset_button) or not had()) and nothing_moves and may_reset
    holds: reset_lamp and axles == 0 and not alarm and not pre_reset_lamp
    zh: 同时按压两个按钮后，正常的计轴立即复零
    clause: TB/T 3189 2.11
  a pre-reset after a failure is accepted:
    when: rising(pre_reset_button) and previous(pre_reset_due) and nothing_moves and not reset_button
    holds: pre_reset_lamp and axles == 0 or has_circuit and not circuit_clear
    zh: 故障后可以预复零
    clause: [TB/T 3189 2.10, TB/T 3189 3.4]
  a counter that is out of use does not clear the track:
    when: out_of_use and clear
    holds: has_circuit and circuit_clear
    zh: 停用的计轴不能使区段表示空闲
    clause: [TB/T 3189 3.5, TB/T 3189 3.6]
  only a press of its button takes the counter out of use, or puts it back:
    holds: changed(out_of_use) == (rising(use_button) and previous(io_ok) and not powering_up)
    zh: 只有按压使用/停用按钮才能改变计轴的使用状态
    clause: TB/T 3189 3.5
