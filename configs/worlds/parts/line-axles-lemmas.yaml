# Why a track with an axle counter does not show clear under a train.
format: 1

observers:
  - for each station in stations:
      head_miscounts: had(head.missed_axle) or had(head.stray_axle)
      head_is_sound: not (head_miscounts or had(head.failed_detector) or had(detector_ok))
  - for each track in sections.tracks:
      if not last:
        head_miscounts: had(head.missed_axle) or had(head.stray_axle)
        head_is_sound: not (head_miscounts or had(head.failed_detector) or had(detector_ok))
  - counters_are_sound:
      when: not had(link.connected) and not any(had(s.io_ok) or had(s.powering_up) for s in stations)
      while: all(t.near_end.head_is_sound and t.far_end.head_is_sound for t in sections.tracks)
  - for each track in sections.tracks:
      # The counts that are still on their way over the link
      on_the_way:
        type: 0..modulus - 1
        value: >-
          ((near_end.head.forward - detector.first_axles_in) - (near_end.head.reverse - detector.first_axles_out)
          + (far_end.head.reverse - detector.second_axles_in) - (far_end.head.forward - detector.second_axles_out))
          mod modulus
      count_error:
        type: 0..modulus - 1
        value: (detector.counter.axles + on_the_way - 2 * bogies) mod modulus
      failure_on_the_way:           # a bogie has passed a failed head
        when: near_end.head.misses_all or far_end.head.misses_all
        release: link_delay
      count_is_kept:
        when: not (detector.counter.failed or detector.counter.jumped)
        while: not (miscounted_again or failure_on_the_way)

lemmas:
  - for each station in stations:
      a miscount at a station is the run's one fault:
        holds: [head_miscounts or not head.miscounted, head.miscounted or not head.miscounted_again]
  - for each track in sections.tracks:
      if not last:
        a miscount on the line is the run's one fault:
          holds: [head_miscounts or not head.miscounted, head.miscounted or not head.miscounted_again]
      each train has a bogie on its track, and each bogie belongs to a train:
        holds: [bogies >= trains_on, bogies == 0 or trains_on > 0]
      every count arrives before a train moves again:
        when: settled and heads_heard
        holds: not near_is_late and not far_is_late
      no train moves before a failure has been heard:
        holds: not (failure_on_the_way and settled)
      a count is true, or wrong by the one miscounted axle:
        when: count_is_kept
        holds: count_error == 0 or miscounted and count_error in [1, modulus - 1]
      a stale count was interrupted:
        when: detector.count_stale
        holds: count_broken
      without a fault of a counter, the count is true even before the first reset:
        when: counters_are_sound
        holds:
          - count_error == 0 and not detector.count_stale
          - detector.counter.axles >= 0 and detector.counter.axles mod 2 == 0
          - detector.counter.reading or line_empty and near_end.head.forward + near_end.head.reverse + far_end.head.forward + far_end.head.reverse == 0
      a press of the sealed button ends before an axle is counted:
        when: detector.reset_pressed and had(detector.reset_button)
        holds: detector.counter.axles == 0 or detector.counter.first_counting or detector.counter.second_counting
      a train is counted before it has left the track that it came from:
        when: count_is_kept and trains_on > 0
        holds: detector.counter.axles > 0 or entry_on_the_way
