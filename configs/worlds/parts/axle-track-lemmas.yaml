# The lemmas of the world axle-track. They hold at any modulus.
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

lemmas:
  a miscount is the run's one fault:
    when: miscounted
    holds: had_miscount
  the count is true unless an alarm or a miscount says otherwise:
    holds: counter.axles == inside or counter.failed or counter.jumped or miscounted
  without a fault of the counter, the count is true even before the first reset:
    when: not had_miscount and not had_interruption
    holds: counter.axles == inside and not count_stale
  a stale count was interrupted:
    when: count_stale and not miscounted
    holds: count_broken
  a press of the sealed button ends before an axle is counted:
    when: reset_pressed and had(reset_button) and counter.reading
    holds: inside == 0 or counter.first_counting or counter.second_counting
  the counter's timers follow the totals:
    when: not had_interruption
    holds:
      - elapsed(at_rest) == elapsed(counter.settled)
      - elapsed(long_negative) == elapsed(counter.below_zero)
      - not miscount_shown or counter.negative
  an unproved counter has an alarm, or waits for its train:
    when: unproved and not miscounted
    holds:
      - counter.faulty or counter.sweep_due
      - counter.faulty or inside > 0 or counter.ran_forward == counter.ran_reverse
  the counter has seen both directions of this movement:
    when: counter.sweep_due and inside > 0 and not miscounted
    holds:
      - counter.ran_forward or not went_forward
      - counter.ran_reverse or not went_reverse
      - went_forward or went_reverse
