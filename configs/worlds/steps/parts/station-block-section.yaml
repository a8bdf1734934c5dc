# What counts as the arrival of a train (列车到达), and what the section (区间) shows until then.
#
# News takes time to cross the link, so most words come in pairs. `may_...` is true whenever the
# thing is possible. `must_...` is true only when it is certain.
format: 1
import: [railway]

observers:
  - for each station in stations:
      has_departed: previous(notifies) and not powering_up
      was_blocked: FBD_was == red or JBD_was in [green, red]
      confirmed_empty: reset.agreed or SGA or accident_heard or mode == semi_auto and not was_blocked

  # ---- A journey with no fault, by the true position of the train
  - plain_journey:
      when:
        - any(rising(s.has_departed) and s.place == leaving and s.its_train_out for s in stations)
        - plain_journey and not any(rising(s.has_departed) for s in stations)
      while: not had() and not any(s.confirmed_empty or s.power_alarm for s in stations)
  - for each station in stations:
      truly_enters:
        when:
          - axle_comes_in and counts_axles
          - (front_comes_in or part_comes_in) and previous(home_signal) != red
          - truly_enters
        while: plain_journey and train_in_throat
  - truly_arrived:
      when: any(stations.truly_enters) and not train_out or truly_arrived
      while: plain_journey and not train_out
    arrival_is_known:
      when: truly_arrived and all(s.both_find_clear and not s.has_departed for s in stations)
      pick: 2 * link_delay
    arrival_is_over: {when: truly_arrived and not any(s.has_departed or s.truly_enters for s in stations), pick: link_delay}
  - for each station in stations:
      may_be_away:
        when:
          - has_departed
          - may_be_away and not confirmed_empty and not (arrival_is_over and both_find_clear)
      has_entered: {when: truly_enters and linked, pick: link_delay}
  - no_train_due: {when: not any(stations.may_be_away) and link.connected and not any(stations.powering_up), pick: link_delay}
    long_no_train: {when: not any(stations.may_be_away) and link.connected and not any(stations.powering_up), pick: 2 * link_delay}

  # ---- The evidence of an arrival, with any fault. Only a movement after the departure counts.
  - for each station in stations:
      home_was_open: home_signal != red or previous(home_signal) != red
      if counts_axles:
        may_set_back: (changed(axles_out) or may_set_back) and not throat_clear and may_reserve
        can_set_back: (changed(axles_out) or can_set_back) and not throat_clear and must_reserve
        wheels_came_in: (changed(axles_in) or wheels_came_in) and not no_train_due
      looks_like_entry:
        - falling(throat_clear) and home_was_open
        - counts_axles and changed(axles_in) and (home_was_open or not throat_long_occupied)
      may_enter:
        when:
          - looks_like_entry or counts_axles and changed(axles_in) and may_set_back
          - may_enter or had(powering_up)
        while: not no_train_due and not throat_clear and io_ok
      may_be_in:
        when: previous(may_enter) and throat_clear or may_be_in
        while: not no_train_due and (counts_axles or section_clear)
      entered_lately: {when: may_enter, release: link_delay}
      in_lately: {when: may_be_in, release: link_delay}
  - for each station in stations:
      detector_finds_train: link_ok and not detector_alarm and not both_find_clear
      may_be_found:
        when: detector_finds_train or counts_axles and (wheels_came_in or had(powering_up)) or may_be_found
        while: previous(may_be_away)
      may_have_arrived:
        when: may_be_in or other.in_lately or not linked
        while: may_be_found and both_find_clear and not truly_enters and not other.has_entered
      must_be_away: has_departed or must_be_away and not confirmed_empty and not may_have_arrived
      must_be_found: (detector_finds_train or must_be_found) and previous(must_be_away) and not powering_up
      between_throats:
        when: throat_clear or must_be_found or between_throats
        while: must_be_away and linked and not may_enter and not other.entered_lately
      away_is_known: {when: must_be_away, pick: link_delay}
      between_is_known: {when: between_throats, pick: link_delay}
      stands_in_throat:
        when: has_departed and previous(no_train_due) or stands_in_throat
        while: not throat_clear and both_find_clear and not other.may_be_away and not had()
  - for each station in stations:
      if counts_axles:
        train_is_due: previous(must_be_away) or other.away_is_known and linked
        must_enter:
          when: looks_like_entry or changed(axles_in) and can_set_back or must_enter
          while: train_is_due and not throat_clear and io_ok and not had(powering_up)
        may_overrun: {when: may_enter, release: overrun_time}
        must_overrun: {when: must_enter, release: overrun_time}
        must_be_odd:
          when:
            - changed(axles_in) and not may_overrun
            - must_be_odd and (must_be_stray or not may_enter)
          while: train_is_due and not had(powering_up)
        may_be_odd:
          when:
            - changed(axles_in) and not must_overrun
            - may_be_odd and (may_be_stray or not must_enter)
          while: not no_train_due
        # No train has followed the axle.
        must_be_stray: {when: must_be_odd, pick: overrun_time}
        may_be_stray: {when: may_be_odd, pick: overrun_time}
        alarm_is_due: {when: must_be_stray, pick: 10s}

invariants:
  for each station in stations:
    between the two throats, the section shows occupied even if the detector has lost the train:
      when: between_throats or other.between_is_known and linked
      holds: section == occupied
      zh: 列车在两站咽喉之间时，即使检查装置丢失列车，区间也表示占用
      clause: [TB/T 2668 3.1.8, TB/T 2668 4.1]
    an empty section shows clear, unless the last train is not accounted for:
      when:
        - long_no_train and all(stations.all_is_well)
        - arrival_is_known
        - stands_in_throat
      holds: section == clear
      zh: 除上一列车去向不明外，无车的区间表示空闲
      clause: [TB/T 2668 3.1.8, TB/T 3189 3.3]
    if counts_axles:
      an axle that comes in with no entering train keeps the section occupied and the block:
        when: must_be_odd
        holds: section == occupied and not freeing
        zh: 无列车进站而计入的轴使区间保持占用、闭塞不解除
        clause: [TB/T 2668 4.4, TB/T 3189 3.7]
      the train alarm tells of stray axles, or of a train that the detector has lost:
        holds:
          - train_alarm or not alarm_is_due
          - not train_alarm or may_be_stray or may_be_away and both_find_clear or had(powering_up)
        zh: 出现干扰轴或检查装置丢失列车时，发出列车去向不明报警
        clause: TB/T 2668 4.4
