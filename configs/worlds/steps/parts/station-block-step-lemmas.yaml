# How the rungs of the automatic logic follow the words of the step-by-step claims. These facts make
# the proof fast. They are proved, never assumed.
format: 1
import: [railway]

lemmas:
  for each station in stations:
    one frame carries a station's reports together:
      when: received(other.clear_here)
      holds: not (received(other.power_lost) or received(other.detector_failed) or received(other.relay_disagrees))
    the alarms are the station's own:
      holds:
        - power_lost == power_unreset
        - not (relay_disagrees or received(relay_disagrees)) or relay_check and had()
    the reset's relays follow its lamp:
      holds:
        - reset.press_stands == press_counts
        - not reset.press_stands or reset.in_time == reset_in_time and elapsed(reset.in_time) == elapsed(reset_in_time)
        - elapsed(reset.news_is_later) == elapsed(lamp_is_old) or not reset_lamp
        - not reset.both_asked or elapsed(nobody_agreed) <= elapsed(reset.both_asked) + 1
        - not reset.both_asked or answered and elapsed(answered) <= elapsed(reset.both_asked)
        - not nobody_agreed or not reset.confirmed and elapsed(reset.confirmed) == 0
        - not lamps_meet or reset.both_asked and elapsed(reset.confirmed) == elapsed(reset_overdue)
        - not lamps_meet or elapsed(reset.both_asked) <= elapsed(reset_overdue)
    if counts_axles:
      the counter's relays follow the wheels:
        holds:
          - elapsed(counter.settled) <= elapsed(heads_still)
          - elapsed(counter.below_zero) == elapsed(count_negative)
          - elapsed(pre_reset.news_is_later) == elapsed(pre_reset_is_old) or not pre_reset.waiting
          - not pre_reset.waiting or elapsed(pre_reset.in_time) == elapsed(pre_reset_in_time)
          - not power_lost or counter.faulty or counter.sweep_due
      with no power cut, the counter's timers are the world's:
        when: not had(powering_up)
        holds:
          - elapsed(counter.settled) == elapsed(heads_still)
          - counter.ran_forward == ran_away and counter.ran_reverse == ran_home
          - arrival_expected == train_near_lately and elapsed(arrival_expected) == elapsed(train_near_lately)
          - departure_expected == route_lately and elapsed(departure_expected) == elapsed(route_lately)
          - stray_arrival == wrong_way_lately and elapsed(stray_arrival) == elapsed(wrong_way_lately)
          - elapsed(throat_held) == elapsed(throat_long_occupied)
          - (not train_leaving or may_set_back) and (not can_set_back or train_leaving)
          - not must_enter or train_entering
          - not axles_unexplained or wheels_came_in
          - not wheels_explained or may_overrun and elapsed(may_overrun) <= elapsed(wheels_explained)
          - not must_overrun or wheels_explained and elapsed(wheels_explained) <= elapsed(must_overrun)
          - not must_be_odd or axles_unexplained and elapsed(must_be_stray) <= elapsed(stray_axles)
          - not axles_unexplained or may_be_odd and elapsed(stray_axles) <= elapsed(may_be_stray)
          - elapsed(alarm_is_due) <= elapsed(train_alarm)
      with no fault, every axle is explained:
        when: not had()
        holds:
          - not axles_unexplained
          - not coming_in or train_entering
          - not (place == astride and departing) or train_leaving

    the train's relays lie between what may be and what must be:
      holds:
        - not train_away or may_be_away
        - not must_be_away or train_away
        - not train_entering or may_enter
        - not train_came_in or may_be_in
        - not train_detected or may_be_found
        - not must_be_found or train_detected
        - not between_throats or train_on_line
        - not stands_in_throat or not train_detected and not train_on_line
    a journey with no fault is followed to its end:
      when: plain_journey
      holds:
        - not truly_enters or train_entering and (train_away or other.train_away)
        - not (train_away and (truly_enters or other.truly_enters or truly_arrived or vehicles > 0)) or train_detected
        - not (truly_arrived and train_away) or truly_enters or other.truly_enters or train_came_in or other.train_came_in
        - not train_entering or truly_enters
        - not (train_away and other.train_away)

    the claim lies between what may be and what must be:
      holds:
        - not claim or may_reserve and elapsed(claim_stands) <= elapsed(may_stand)
        - not must_reserve or claim and elapsed(must_stand) <= elapsed(claim_stands)
        - not route_released or may_be_released
        - not (must_be_released and claim) or route_released
        - not route_has_gone or route_released
        - not received(other.claim) or may_have_rival
        - not must_have_rival or received(other.claim)
        - not claimed_in_auto or may_be_formed
        - not must_be_formed or claimed_in_auto
        - elapsed(must_stall) <= elapsed(forming_failed) and elapsed(forming_failed) <= elapsed(may_stall)
