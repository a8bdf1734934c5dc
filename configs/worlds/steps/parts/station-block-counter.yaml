# The axle counter (计轴设备) of each station: its count, its alarms and its resets (TB/T 3189).
format: 1
import: [railway]

observers:
  for each station in stations:
    counter_works: link_ok and not detector_alarm and previous(link_ok and not detector_alarm)
    out_here: changed(axles_out) and counter_works
    in_here: changed(axles_in) and counter_works
    out_there: changed(received(other.head_out)) and counter_works
    in_there: changed(received(other.head_in)) and counter_works
    counted: out_here or in_here or out_there or in_there
    ever_counted: counted or ever_counted
    heads_still: {when: not counted, pick: news_limit}
    zeroed: counter_works and (reset.agreed or pre_reset.agreed and not previous(counter.clear))
    counter_alarm: counter.failed or counter.jumped or counter.negative or counter.interference

    # ---- The causes of the alarms
    count_jumps:
      when:
        - (received(other.head_out) - previous(received(other.head_out))) mod modulus > max_step
        - (received(other.head_in) - previous(received(other.head_in))) mod modulus > max_step
      while: counter_works
    count_at_limit: axles == modulus / 2 - 1 or axles == 0 - modulus / 2
    count_negative: {when: axles < 0 and not powering_up, pick: news_limit}
    # TB/T 3189 3.7 f: the interlocking tells a train from interference.
    train_near: home_signal != red or not throat_clear
    train_near_lately: {when: train_near, release: overrun_time}
    route_lately: {when: departure_route, release: overrun_time}
    wrong_way_lately: {when: changed(axles_in) and not train_near_lately, release: news_limit}
    count_explained: train_near_lately or route_lately and not wrong_way_lately
    interferes:
      - (out_here or in_here) and not count_explained
      - (out_there or in_there) and not received(other.wheels_expected)

    # ---- The way in which the wheels have run, since the count last stood at zero
    new_movement: zeroed or previous(axles == 0 and heads_still)
    ran_away: out_here or in_there or ran_away and not new_movement
    ran_home: out_there or in_here or ran_home and not new_movement
    train_ran_through: ran_away != ran_home and axles == 0 and heads_still

invariants:
  for each station in stations:
    the count changes only for a wheel or a reset:
      when: not powering_up and (not counted or count_jumps)
      holds: axles == (0 if zeroed and not count_jumps else previous(axles))
      zh: 只有计轴或复零才改变轴数
      clause: [TB/T 3189 2.1, TB/T 3189 2.9]
    each alarm of the counter begins with its cause, and ends with a reset:
      when: not powering_up
      holds:
        - counter.failed == (not counter_works or previous(counter.failed) and not zeroed)
        - counter.jumped == (count_jumps or count_at_limit or previous(counter.jumped) and not zeroed)
        - counter.negative == (count_negative or previous(counter.negative) and not zeroed)
        - counter.interference == (interferes or previous(counter.interference) and not zeroed) or had(powering_up)
      zh: 计轴设备的各项报警随其原因出现，复零后解除
      clause: [TB/T 3189 2.6, TB/T 3189 3.4, TB/T 3189 3.7, TB/T 3189 3.11]
    until a wheel is counted, the count is zero and raises no alarm:
      when: not ever_counted
      holds: axles == 0 and not (counter.jumped or counter.negative or counter.interference)
      zh: 未计到轮对时，轴数为零且不产生计数报警
      clause: TB/T 3189 2.1
    the counter is clear when its count has settled at zero, with no alarm and no pre-reset:
      holds:
        - not counter.clear or axles == 0 and heads_still and not counter_alarm and not pre_reset_lamp
        - counter.clear or axles != 0 or not heads_still or counter_alarm or pre_reset_lamp or had(powering_up)
      zh: 轴数稳定为零且无报警、无预复零时，计轴表示空闲
      clause: [TB/T 3189 2.4, TB/T 3189 2.5]
    a pre-reset lasts until one train has run through, an alarm or an immediate reset:
      holds:
        - not pre_reset_lamp or not counter_alarm and not (zeroed and reset.agreed)
        - not rising(pre_reset_lamp) or zeroed
        - >-
          counter_alarm or reset.agreed or had(powering_up) or powering_up
          or pre_reset_lamp == (zeroed or previous(pre_reset_lamp) and not train_ran_through)
      zh: 预复零状态保持到一列车完整通过、报警或立即复零为止
      clause: TB/T 3189 2.10
