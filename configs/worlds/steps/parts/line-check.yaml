# The occupancy logic check, step by step, by the tables in docs/auto-block.md.
#
# A state does not show all the protection. The outputs to the interlocking show the rest, but only
# for three sections. So these rules are for the two sections nearest to each station.
format: 1
import: [railway, tbt-1567]

constants:
  - for each section in sections:
      in_view: place <= 3 and ordinary and (first or previous.ordinary) and (last or next.ordinary)
  - for each section in sections:
      watched: not (link_before or link_after) and in_view and (first or previous.in_view) and (last or next.in_view)

observers:
  - for each station in stations:
      can_judge: lamps_are_sound and not had(powering_up)
      home_open_lately: {when: home_signal != red, release: handover_time}
      # The throat became occupied under an open home signal, so this is not shunting.
      train_comes_in:
        when: [falling(throat_clear) and home_open_lately, train_comes_in and not throat_clear]
        while: io_ok and not sends
        release: handover_time
      throat_shows:
        type: section_state
        table:
          - lost: not io_ok
          - occupied: train_comes_in
          - clear: throat_clear
          - faulted: otherwise
      train_called_on:
        when: [falling(home_signal == calling_on), train_called_on]
        while: io_ok and not (sends or throat_clear or previous(section_1.state == clear))
      exit_was_open: previous(exit_signal != red) or exit_was_open and route_locked
      # A train has passed the open exit signal, and the first section has not detected it.
      train_is_owed:
        when: [exit_was_open and not throat_clear, train_is_owed]
        while: sends and not check_off and previous(section_1.state == clear)
  - for each section in sections:
      if in_view:
        was: {type: section_state, value: previous(state)}
        tracks_clear: all(tracks.track_clear)
        release_pressed:
          - release_button and previous(io_ok and not release_button)
          - station.release_all_button and previous(io_ok and not station.release_all_button)
        reported_clear:
          table:
            - station.departure_1_clear if station.sends else station.approach_1_clear: place == 1
            - station.departure_2_clear if station.sends else station.approach_2_clear: place == 2
            - station.departure_3_clear if station.sends else station.approach_3_clear: otherwise
        guarded: state == clear and not reported_clear
        # Its train has disappeared. A loss of the I/O is not that.
        vanished: {when: [io_ok and was != lost, vanished and not release_pressed], while: state == lost}
        # What its neighbours knew of it at the start of this scan
        had_vanished: previous(vanished)
        was_held: previous(held)
        was_guarded: previous(guarded)
        as_rear: {type: section_state, value: lost if was_guarded else was}
        as_ahead: {type: section_state, value: lost if was_held else was}
  - for each section in sections:
      if in_view:
        vanished_behind:
          table:
            - not (first or link_before) and previous.in_view and previous.had_vanished: set_forward
            - not (last or link_after) and next.in_view and next.had_vanished: otherwise
      if watched:
        turning: changed(station.direction)
        at_exit_signal: place == 1 and station.sends
        at_home_signal: place == 1 and not station.sends
        behind:
          type: section_state
          table:
            - lost if station.train_leaves else clear: at_exit_signal
            - clear if first else previous.as_rear: set_forward
            - clear if last else next.as_rear: otherwise
        beyond:
          type: section_state
          table:
            - station.throat_shows: at_home_signal
            - clear if last else next.as_ahead: set_forward
            - clear if first else previous.as_ahead: otherwise
        held_beyond: not last and next.was_held if set_forward else not first and previous.was_held
        vanished_beyond: not last and next.had_vanished if set_forward else not first and previous.had_vanished
        entrance_shows: not (tracks.first.track_clear if set_forward else tracks.last.track_clear)
        far_end_shows: not (tracks.last.track_clear if set_forward else tracks.first.track_clear)
        far_end_was_last: far_end_shows or far_end_was_last and tracks_clear and was != clear
        had_train: was in [occupied, lost]
        # The section ahead has been clear since this train entered, and has had no fault.
        way_was_free:
          when: [beyond == clear, way_was_free and (had_train and beyond != faulted or tail_may_stay)]
          while: io_ok and not turning and (tracks_clear or was != lost)
        # The tail may be here until the train leaves the section ahead, or a manual release.
        tail_still_stays: tail_may_stay and beyond in [occupied, lost] and not (release_pressed and tracks_clear)
        tail_may_stay: held or state != clear and tail_still_stays
        follows_a_train:
          - behind == occupied and rising(entrance_shows)
          - behind == faulted and previous(behind == faulted and was == clear and entrance_shows and not station.just_turned)
          - behind == lost or vanished_beyond or tail_still_stays
        # The train that disappeared in rear is detected in the section ahead of this one.
        maybe_passed:
          when: [previous(beyond == clear), maybe_passed]
          while: vanished_behind and tracks_clear and was == clear and (beyond == occupied or held_beyond)
        passed: {when: [previous(beyond == clear), passed], while: maybe_passed and beyond == occupied}
        was_passed: previous(passed)
  - for each section in sections:
      if watched:
        passed_beyond:
          table:
            - not last and next.watched and next.was_passed: set_forward
            - not first and previous.watched and previous.was_passed: otherwise
        detected_ahead:
          when: [way_was_free and (beyond == occupied or passed_beyond), place == 1 and station.train_called_on]
          while: tracks_clear and had_train
        maybe_ahead: detected_ahead or way_was_free and held_beyond and tracks_clear and had_train
        has_run_on: detected_ahead and previous(detected_ahead)
        may_have_run_on: maybe_ahead and previous(maybe_ahead)
        freed_by_hand: release_pressed if was == lost else station.check_off
        unseen_for_long: {when: vanished and not maybe_ahead, pick: link_delay}
        was_missed: unseen_for_long or was_missed and vanished
        # If the line turns in the very scan in which a train runs on, no output shows its tail.
        tail_unknown: turning and (maybe_passed or may_have_run_on) or tail_unknown
        judged: station.can_judge and io_ok and not powering_up and not tail_unknown

invariants:
  for each section in sections:
    if watched:
      a section takes an occupancy for a train only if a train can have entered:
        when: judged and not tracks_clear
        holds: state == (occupied if had_train or follows_a_train else faulted)
        zh: 只有可能有列车进入时，分区才把占用判为正常占用
        clause: TB/T 1567.1 5.2.16 b
      a section with no train is lost only for a train that may be in it:
        when: judged and tracks_clear and not had_train
        holds: state == (lost if place == 1 and station.train_is_owed and station.throat_clear or turning and was_guarded else clear)
        zh: 无车的分区只因可能有漏检列车才判为失去分路
        clause: [TB/T 1567.1 5.2.16 b, TB/T 1567.1 5.2.16 c]
      a section is freed when its train is detected ahead or by hand, and is lost otherwise:
        when: judged and tracks_clear and had_train
        holds:
          - state == lost or may_have_run_on or freed_by_hand or state == occupied and was == occupied and maybe_ahead
          - state == clear or not (has_run_on or freed_by_hand) or turning
          - state != lost or was == lost or not detected_ahead
          - state == lost or not (turning and was == lost)
        zh: 列车在前方被检查到或人工解锁时分区解除防护，否则判为失去分路
        clause: [TB/T 1567.1 5.2.16 c, TB/T 1567.1 5.2.16 e]
      a signal stays red over a track that missed a train, until that train has left the next section:
        when: judged and state == clear
        holds:
          - held or not (tail_still_stays or passed or has_run_on and (previous(was_missed) or not far_end_was_last))
          - not held or tail_still_stays or maybe_passed or may_have_run_on and (had_vanished or not far_end_was_last)
        zh: 区段漏检列车后，信号保持红灯，直到该列车出清前方分区
        clause: [TB/T 1567.1 5.2.16 c, TB/T 1567.1 5.2.16 e]
      the interlocking is told that a section is clear, unless a lost train may be in it:
        when: judged
        holds: reported_clear == (state == clear and not held and not vanished_behind)
        zh: 除非可能有丢失的列车，空闲的分区都向联锁报告空闲
        clause: [TB/T 1567.1 5.2.16 c, TB/T 1567.1 6.1.2]
    if in_view:
      a lost link does not change the protection of the section beyond the boundary:
        when: (link_before and not first if set_forward else link_after and not last) and not link_ok and station.can_judge
        holds: guarded == was_guarded or state != clear or was != clear or held or was_held or changed(station.direction)
        zh: 通道中断不改变分界处分区的防护
        clause: TB/T 1567.1 5.2.16 f
      a section is reported clear on a free line, and never while it is not clear:
        when: station.can_judge
        holds:
          - state == clear and not held and not vanished_behind or not reported_clear
          - previous(reported_clear) or station.JQD == red
        zh: 区间空闲时分区报告空闲，分区不空闲时不报告空闲
        clause: TB/T 1567.1 6.1.2

reachable:
  if few_tracks:
    for each section in sections:
      if watched and place == 1:
        a signal stays red over a track that never showed the train:
          when: held and may_have_run_on and not had_vanished and not far_end_was_last
          zh: 区段始终未检查到列车时信号保持红灯

lemmas:
  - for each station in stations:
      if section_1.station == station:
        the station remembers the trains on its throat as the world does:
          when: not had(powering_up)
          holds:
            - elapsed(home_open) == elapsed(home_open_lately)
            - arriving == train_comes_in and elapsed(arriving) == elapsed(train_comes_in)
            - calling_on_used == train_called_on
            - route_given == exit_was_open and CZJ != train_is_owed
  - for each section in sections:
      if in_view:
        a train is missed when it has vanished:
          when: station.can_judge
          holds: train_missed == vanished
      if watched:
        a train passes unseen when the world thinks so:
          when: station.can_judge
          holds: [passed_unseen or not passed, maybe_passed or not passed_unseen]
        the check remembers what the world does:
          when: station.can_judge and not tail_unknown
          holds:
            - way_was_clear == way_was_free
            - tail_in_doubt == tail_may_stay
            - left_by_far_end == far_end_was_last
            - long_missed or not was_missed
            - elapsed(long_missed) >= elapsed(unseen_for_long)
