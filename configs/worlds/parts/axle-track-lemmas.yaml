# The lemmas of the world axle-track. They hold at any modulus.
format: 1

lemmas:
  a miscount is the run's one fault:
    when: miscounted
    holds: had_miscount
  the count is true unless an alarm or a miscount says otherwise:
    holds: counter.axles == inside or counter.failed or counter.jumped or miscounted
  only a fault makes the count stale:
    when: count_stale
    holds: had_miscount or had_interruption
  a frozen count is stale:
    when: count_frozen
    holds: count_stale
  an alarm has a cause:
    when: counter.faulty
    holds: had() or ever_failed
  a stale count was interrupted:
    when: count_stale and not miscounted
    holds: count_broken
  a press of the sealed button ends before an axle is counted:
    when: reset_pressed and had(reset_button) and counter.reading
    holds: inside == 0 or counter.first_counting or counter.second_counting
  a press of the sealed button lasts no longer than the operator's look:
    when: reset_pressed and counter.reading
    holds: confirmed_empty or counter.first_counting or counter.second_counting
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
  without a fault, a press of the sealed button lasts:
    when: reset_button and not had()
    holds: reset_pressed
