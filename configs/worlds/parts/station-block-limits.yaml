# What no logic can tell from a sound run. Each assumption has a pair of scenarios with the same
# inputs in scenarios/station-block/limits.yaml.
format: 1
import: [railway]

constants:
  entry_limit: entry_time if given(entry_time) else 1s
  shortest_arrival: arrival_time if given(arrival_time) else 300ms
  shortest_gap: clearing_time if given(clearing_time) else 300ms

observers:
  - for each station in stations:
      # A train is in the throat, and has come in or has had an axle counted in.
      coming_in:
        when:
          - front_comes_in or part_comes_in
          - counts_axles and changed(axles_in) and place in [leaving, astride]
          - coming_in
        while: train_in_throat and train_out
      if not counts_axles:
        signalled_in: coming_in and (signalled_in or rising(coming_in) and (home_signal != red or previous(home_signal) != red))
      if counts_axles:
        came_in_lately: {when: coming_in or not train_out, release: overrun_time + link_delay}
        throat_long_occupied: {when: not throat_clear, pick: entry_limit}

      # For semi-automatic mode: what the inputs have shown of a train
      departure_seen: its_train_out and (not throat_clear or departure_seen)
      departure_missed: its_train_out and (front_goes_out and not departure_seen or departure_missed)
      notified: previous(JBD) == red and not powering_up
      entry_seen:
        when:
          - falling(throat_clear and notified) and (home_signal != red or previous(home_signal) != red)
          - entry_seen
        while: notified and not throat_clear and io_ok
      arrival_seen:
        when:
          - entry_lasted and home_signal == red and io_ok
          - arrival_seen
        while: notified
      entry_lasted: {when: entry_seen, pick: shortest_arrival}
      looks_arrived: {when: arrival_seen and throat_clear, pick: shortest_gap}
  - if counts_axles:
      some_came_in: train_out and (any(falling(s.coming_in) for s in stations) or some_came_in)

assumptions:
  for each station in stations:
    if not counts_axles:
      the section does not lose its shunt just as a train that entered on the home signal clears the throat and leaves a vehicle behind:
        when: falling(signalled_in) and vehicles > 0
        holds: not section_lost_shunt
        zh: 凭进站信号进站的列车出清咽喉而区间仍有车时，区间不恰好分路不良
    if counts_axles:
      miscounts do not balance the count just as an entering train clears the throat and leaves a vehicle behind:
        when: some_came_in and came_in_lately and not any(stations.coming_in) and misled
        holds: axles != 0 and other.axles != 0
        zh: 进站列车出清咽喉而区间仍有车时，误计轴不使轴数恰好为零
      no stray axle comes in just as shunting enters the throat:
        when: place in [shunting, entered] and not coming_in and not throat_long_occupied and train_out
        holds: not rising(stray_axle_in)
        zh: 调车刚进入咽喉时不出现进站方向的干扰轴
    in semi-automatic mode, a departing train drops the throat's track circuit:
      holds: not (departure_missed and mode == semi_auto)
      zh: 半自动方式下，出发列车使咽喉轨道电路落下
    in semi-automatic mode, the operator sees the whole train in before pressing FUA after an arrival:
      when: mode == semi_auto and looks_arrived and home_signal == red
      holds: not FUA or not (other.its_train_out or previous(other.exit_signal) != red)
      zh: 半自动方式下，值班员确认列车完整到达后才按下 FUA
