# The axles of the trains on an automatic block, and the counters that count them (TB/T 3189 3.8).
#
# Each move of a train takes one bogie (转向架) past one head. A train has at least one bogie on each
# track that it occupies, so it needs more bogies to reach over more tracks, or to divide.
format: 1

types:
  counter_button: [no_button, pre_reset, use, both_resets]

constants:
  most_bogies: modulus / 4 - 1

allows:
  Axles pass a head two at a time. A track holds fewer axles than half the modulus.:
    zh: 车轴每次两轴通过计轴点。区段内轴数小于计数模值的一半。
  A pre-reset button is pressed at any time, and a counter's sealed button whenever its track is empty.:
    zh: 预复零按钮可随时按压；计轴的铅封按钮在区段无车时可随时按压。

choices:
  resets_all:                       # the operators reset every counter whose rule is met
  for each station in stations:
    is_long: {seldom: true}         # a further bogie of the departing train enters the line
    presses_long: {type: counter_button, seldom: true}
  for each track in sections.tracks:
    presses: {type: counter_button, seldom: true}

rungs:
  # ---- Bogies in the middle of a train pass a head while no front or tail moves.
  - ends_rest: settled and not any(sections.tracks.moved) and not any(stations.moved)
  - for each track in sections.tracks:
      rolls_back: sets_back and tail_in_rear and has_spare_bogie and room_in_rear and ends_rest
  - may_roll_on: ends_rest and not any(sections.tracks.rolls_back)
  - for each track in sections.tracks:
      rolls_on: advances and front_is_out and has_spare_bogie and room_ahead and may_roll_on
      sends_on: front_passes or tail_leaves or rolls_on
      sends_back: front_withdraws or tail_returns or rolls_back
      sends_forward: sends_on if heads_forward else sends_back
      sends_reverse: sends_back if heads_forward else sends_on
  - for each station in stations:
      rolls_on: is_long and front_is_out and wheels_go_on and may_roll_on
      sends_on: front_passes or tail_leaves or rolls_on
  - bogies_roll: any(t.rolls_on or t.rolls_back for t in sections.tracks) or any(stations.rolls_on)

  # ---- The heads, and the bogies between them
  - for each station in stations:
      head:
        use: line-head
        with:
          bogie_forward: sends_on if first else end_track.sends_forward
          bogie_reverse: end_track.sends_reverse if first else sends_on
  - for each track in sections.tracks:
      if not last:
        head:
          use: line-head
          with: {bogie_forward: sends_forward, bogie_reverse: next.sends_reverse}
      was_empty: bogies == 0 and settled
      is_reset:
        when: [resets_all and not is_reset, presses == both_resets]
        while: was_empty and station.long_section == clear    # TB/T 3189 3.8 a
  - for each station in stations:
      long_is_reset:
        when: [resets_all and not long_is_reset, presses_long == both_resets]
        while: line_empty
  - for each track in sections.tracks:
      bogies:
        type: 0..most_bogies
        value: >-
          bogies + count(near_end.head.bogie_forward, far_end.head.bogie_reverse)
          - count(sends_forward, sends_reverse)

  # ---- The moves that these bogies allow in the next scan
  - for each track in sections.tracks:
      has_spare_bogie: bogies > trains_on
      wheels_can_part: has_spare_bogie and (bogies > 2 or front_is_out)    # the front part can run on
      last_bogie_here: trains_on == 2 or not has_spare_bogie
      room_forward: last or next.bogies < most_bogies
      room_reverse: first or previous.bogies < most_bogies
      room_ahead: room_forward if heads_forward else room_reverse
      room_in_rear: room_reverse if heads_forward else room_forward
      reaches_back:
        table:
          - stations.first.front_is_out if first else previous.front_is_out: heads_forward
          - stations.last.front_is_out if last else next.front_is_out: otherwise
      wheels_go_on: room_ahead and (last_bogie_here if front_is_out else has_spare_bogie)
      wheels_go_back: room_in_rear and (last_bogie_here if reaches_back else has_spare_bogie)
  - for each station in stations:
      wheels_go_on: end_track.bogies < most_bogies

drives:
  for each station in stations:
    axles_out: head.forward if first else head.reverse
    axles_in: head.reverse if first else head.forward
    detector_ok: not head.failed_detector
    long.reset_button: long_is_reset
    long.pre_reset_button: long_is_reset or presses_long == pre_reset
    long.use_button: presses_long == use and line_empty
  for each track in sections.tracks:
    if not last:
      axles_forward: head.forward
      axles_reverse: head.reverse
      detector_ok: not head.failed_detector
    detector.reset_button: is_reset
    detector.pre_reset_button: is_reset or presses == pre_reset
    detector.use_button: presses == use and was_empty

observers:
  - for each track in sections.tracks:
      miscounted: near_end.head.miscounted or far_end.head.miscounted
      miscounted_again: near_end.head.miscounted_again or far_end.head.miscounted_again
      heads_heard: detector.detector_ok and io_ok
      count_broken:
        when: [not (heads_heard and previous(heads_heard)), powering_up, detector.counter.jumped, count_broken]
        while: detector.axles > 1
      count_proves_vehicle: detector.axles > 1 and not count_broken
      pre_reset_over_train: rising(detector.pre_reset_button) and not was_empty
  - for each track in sections.tracks:
      # A count from the other station has not yet arrived.
      near_is_late:
        - detector.first_axles_in != near_end.head.forward
        - detector.first_axles_out != near_end.head.reverse
      far_is_late:
        - detector.second_axles_in != far_end.head.reverse
        - detector.second_axles_out != far_end.head.forward
      # A train stands over that head, and is also on the track or throat beyond it.
      over_near_head:
        table:
          - stations.first.movement == departing and stations.first.front_is_out: first
          - reaches_back if heads_forward else front_is_out: otherwise
      over_far_head:
        table:
          - stations.last.movement == departing and stations.last.front_is_out: last
          - front_is_out if heads_forward else reaches_back: otherwise
      entry_on_the_way: near_is_late and over_near_head or far_is_late and over_far_head
  - axle_facts:
      use: line-axles-lemmas
      inline: true

assumptions:
  for each track in sections.tracks:
    repeated miscounts do not balance the count of a track with a train on it:
      when: miscounted_again and trains_on > 0
      holds: detector.axles != 0 or entry_on_the_way
      zh: 多次误计轴不使有车区段的计入、计出轴数恰好相等
    after a fault, no pre-reset over a train that neither the count nor a track circuit can prove:
      when: pre_reset_over_train and had()
      holds: previous(count_proves_vehicle) or detection == both and not track_clear
      zh: 发生故障后，计轴和轨道电路均不能证实区段内有车时，不在有车时预复零
    if detection == both:
      no lost shunt while the counter is out of use:
        holds: not (lost_shunt and trains_on > 0 and detector.out_of_use)
        zh: 计轴停用期间不发生分路不良

events:
  for each station in stations:
    the operator resets the long section: {when: long.reset_button, zh: 值班员对大区段立即复零}
  for each track in sections.tracks:
    the operator resets the counter: {when: detector.reset_button, zh: 值班员对计轴立即复零}
    the pre-reset button is down: {when: detector.pre_reset_button, zh: 预复零按钮按下}
    the counter is taken out of use: {when: detector.out_of_use, zh: 计轴停用}
