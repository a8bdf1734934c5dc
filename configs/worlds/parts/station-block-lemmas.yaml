# Facts that make the proof of the world station-block fast. They are proved, never assumed.
format: 1
import: [railway]

constants:
  delay: link_delay / scan_period
  timeout: link_timeout / scan_period + 1
  window: reset_window / scan_period + 1

observers:
  - still: {when: not (moved and (train_out or previous(train_out))), pick: 2 * link_delay}
    # No fault so far, except one that misleads the detector
    only_misled: misled or not had()
  - for each station in stations:
      before_section: place in [past_signal, leaving]
      if counts_axles:
        count_void: counter.failed or counter.jumped
        totals_heard: received(other.head_out) == other.total_out and received(other.head_in) == other.total_in
  - if counts_axles:
      heads_true: not misled and not any(had(s.stray_axle_out) or had(s.failed_detector) for s in stations)

lemmas:
  - one train is out at a time:
      holds:
        - whole_trains + count(part_behind) + count(s.place in [past_signal, leaving, astride] for s in stations) < 2
        - count(stations.its_train_out) == count(train_out)
        - count(stations.coming_in) < 2
    the settling time starts at a move:
      holds: elapsed(still) >= elapsed(settled)
  - for each station in stations:
      the interlocking protects each movement:
        holds:
          - not before_section or route == used and its_train_out
          - not (place == astride and route == used) or its_train_out
          - not home_open or route == released and place in [none, astride]
          - route != set or place == none
          - route != used or place != shunting
          - place != astride or route == used or coming_in
          - not coming_in or place == astride or place == entered and part_behind or counts_axles and place == leaving
          - place in [none, shunting, past_signal, leaving, astride, entered]
          - route in [released, set, used]

      # ---- One machine
      a blocked machine sends no reset:
        when: not BSJ
        holds: not (FDJ or FUJ or XZJ or accident_reset or normal_reset or requesting)
      a sender is no receiver:
        when: ZKJ or XZJ or requesting
        holds: not (HDJ or TJJ or TCJ)
      a blocked machine gets no new permission:
        when: ZKJ and not BSJ
        holds: KTJ or pulses_crossed
      a permission is quiet:
        when: KTJ and BSJ
        holds: not (ZDJ or FDJ or requesting or accident_reset or normal_reset)
      the machine times no arrival that the inputs have not shown:
        holds:
          - entry_seen or not arrival_begun
          - entry_lasted or not arrival_lasted
          - elapsed(entry_lasted) >= elapsed(arrival_lasted)
          - arrival_seen or not arrival_proved
          - elapsed(looks_arrived) >= elapsed(arrival_complete)
          - looks_arrived or not arrival_complete

      # ---- The claim
      a claim is heard before it stands:
        when: claim and other.link_ok and not received(claim) and not any(had(s.powering_up) for s in stations)
        holds: elapsed(claim_stands) <= elapsed(other.link_ok) + delay
      a train keeps the claim and both machines blocked:
        when: its_train_out
        holds:
          - claim and (received(claim) or not received(clear_here))
          - not other.BSJ and not other.claim and not other.KTJ and not received(other.claim)
          - not (FUJ or FDJ or TJJ or TCJ) and (KTJ or not BSJ)
          - not (accident_reset or received(accident_reset) or received(other.accident_reset))
          - not received(FDJ) and not received(other.FDJ)
          - not XZJ or departure_missed
          - not BSJ or not departure_seen or departure_missed
          - not BSJ or before_section or departure_missed
          - not route_released or not (before_section or place == astride and departing)
          - not claimed_in_auto or KTJ and BSJ or route_spent or route_released
      only a lost shunt hides a departure:
        when: departure_missed
        holds: had(lost_shunt) and not before_section
      a reset press ends before a train starts:
        when: reset.press_stands or counts_axles and pre_reset.press_stands
        holds: not train_out and still
      a locked route keeps the claim and both machines blocked:
        when: route_holds_block
        holds:
          - claim and (received(claim) or not received(clear_here)) and not route_released
          - not other.BSJ and not other.claim and not other.KTJ and not received(other.claim)
          - not (FUJ or FDJ or TJJ or TCJ) and (KTJ or not BSJ)
          - not (received(accident_reset) or received(other.accident_reset))
          - not claimed_in_auto or KTJ and BSJ or route_spent
      nothing is asked before a train is offered:
        when: not train_offered
        holds: not (requesting or XZJ or ZKJ or KTJ)
      a closed signal has spent its route:
        when: signal_has_closed
        holds: route_spent

      # ---- The sealed buttons
      a reset is agreed soon after both presses:
        holds:
          - not reset.in_time or elapsed(reset_pressed_lately) <= elapsed(reset.in_time)
          - not received(reset.waiting) or elapsed(reset_pressed_lately) <= window + delay + elapsed(other.link_ok)
          - not reset.both_asked or max(elapsed(reset_pressed_lately), elapsed(other.reset_pressed_lately)) <= window + delay + timeout + elapsed(reset.both_asked)
          - not received(reset.both_asked) or max(elapsed(reset_pressed_lately), elapsed(other.reset_pressed_lately)) <= window + 4 * delay + 2 * timeout + elapsed(other.link_ok)
      a reset that is owed has an alarm:
        when: reset_owed
        holds: power_lost or counts_axles and counter.faulty
      each button's relays follow a press:
        holds:
          - SGA_pressed or not (accident_reset or received(accident_reset))
          - mode_pressed or not (to_semi_auto.press_stands or received(to_semi_auto.waiting))
          - all(stations.mode_pressed) or not (to_semi_auto.both_asked or received(to_semi_auto.both_asked))
          - auto_asked or not (to_auto.press_stands or received(to_auto.waiting))
          - all(stations.auto_asked) or not (to_auto.both_asked or received(to_auto.both_asked))
          - not counts_axles or pre_reset_pressed or not (pre_reset.press_stands or received(pre_reset.waiting))
          - not counts_axles or all(stations.pre_reset_pressed) or not (pre_reset.both_asked or received(pre_reset.both_asked))

      # ---- A misled detector
      a train is away until it is truly in:
        when: its_train_out and only_misled
        holds:
          - train_away or KTJ and before_section
          - before_section or train_away and other.train_expected
          - place == past_signal or not BSJ
          - not received(other.train_away) and not other.train_away
      only a train enters:
        when: train_entering and train_out and only_misled
        holds: coming_in if counts_axles else signalled_in
      a train on the line is known to be there:
        when: its_train_out and only_misled and elapsed(still) >= delay
        holds: train_on_line or before_section or place == astride and (counts_axles or departing) or any(s.coming_in if counts_axles else s.signalled_in for s in stations)
      if not counts_axles:
        no arrival is recorded with a train out:
          when: train_out and only_misled
          holds: not train_came_in and not received(train_came_in)
      if counts_axles:
        an arrival is recorded only after a train has come in:
          when: train_out and only_misled and (train_came_in or received(train_came_in))
          holds: some_came_in
        a train that has come in is past its own throat:
          when: some_came_in
          holds: not before_section and not (place == astride and departing)
        only the departing train goes out:
          when: train_leaving and train_out and only_misled
          holds: place == astride or coming_in
        axles are explained only near an entering train:
          when: wheels_explained and only_misled
          holds: came_in_lately and elapsed(came_in_lately) <= elapsed(wheels_explained)
        the throat's time is the same for both:
          holds: elapsed(throat_held) >= elapsed(throat_long_occupied) or not only_misled
        a train that comes in is seen:
          when: coming_in and some_came_in and only_misled and not had(missed_axle)
          holds: train_entering or axles_unexplained
        what is left behind keeps the section occupied:
          when: some_came_in and only_misled
          holds: counter.axles != 0 or count_void or any(s.axles_unexplained or s.train_entering for s in stations)

        # ---- A sound counter
        the count is true, except for what is still on the link:
          when: heads_true and not count_void
          holds: >-
            (counter.axles - vehicles + other.total_out - received(other.head_out) - other.total_in
            + received(other.head_in)) mod modulus == 0
        every count has arrived before a reset:
          when: (reset.press_stands or pre_reset.press_stands) and not had_strays
          holds: totals_heard or received(other.detector_failed)
        the count is never too low:
          when: not misled and not had(link.connected) and elapsed(still) >= delay
          holds: count_void or counter.axles >= vehicles and received(other.head_in) == other.total_in
        the sender counts its train:
          when: its_train_out and vehicles > 0 and not misled
          holds: count_void or counter.axles > 0
        no wheel has run while a sweep is owed:
          when: sweep_owed
          holds: counter.faulty or counter.sweep_due and totals_heard and not counter.ran_forward and not counter.ran_reverse
