# Axle counters along an automatic block (TB/T 3189 3.8). There is a head at each station and at the
# far end of every track but the last, and the tracks on its two sides share it.
format: 1
title: {en: Axle counters of an automatic block, zh: 自动闭塞计轴}
import: [tbt-3189]

parameters:
  sections: {type: list}
  with_circuits: {default: false, doc: Each counter is in parallel with the track circuit.}
  modulus: {type: 4..65536, default: 65536}
  max_step: {type: 1..32767, default: 512}

constants:
  - count_settles: link_timeout + 2 * link_delay
  - for each track in sections.tracks:
      near_end: stations.first if first else previous
      far_end: stations.last if last else track

inputs:
  for each station in stations:
    axles_out: {type: 0..modulus - 1, en: Axles out, zh: 出站轴数}
    axles_in: {type: 0..modulus - 1, en: Axles in, zh: 进站轴数}
    detector_ok: {ready: true, en: Head healthy, zh: 计轴点正常}
  for each track in sections.tracks:
    if not last:
      axles_forward: {type: 0..modulus - 1, en: Axles forward, zh: 正向轴数}
      axles_reverse: {type: 0..modulus - 1, en: Axles reverse, zh: 反向轴数}
      detector_ok: {ready: true, en: Head healthy, zh: 计轴点正常}

rungs:
  # Each head, in a form that either station can read. A lost link counts as a failed head.
  - for each station in stations:
      passed_forward: {type: 0..modulus - 1, value: axles_out if first else axles_in, send: true}
      passed_reverse: {type: 0..modulus - 1, value: axles_in if first else axles_out, send: true}
      head_ok: {when: detector_ok and io_ok, send: true, clause: TB/T 3189 3.9}
  - for each track in sections.tracks:
      if not last:
        passed_forward: {type: 0..modulus - 1, value: axles_forward, send: true}
        passed_reverse: {type: 0..modulus - 1, value: axles_reverse, send: true}
        head_ok: {when: detector_ok and io_ok, send: true, clause: TB/T 3189 3.9}

  # The long section (大区段) is the whole line. Each station counts it, and resets its own count.
  - for each station in stations:
      long:
        use: axle-track
        with:
          modulus: modulus
          max_step: max_step
          settle_time: count_settles
          first_axles_in: stations.first.passed_forward
          first_axles_out: stations.first.passed_reverse
          second_axles_in: stations.last.passed_reverse
          second_axles_out: stations.last.passed_forward
          detector_ok: stations.first.head_ok and stations.last.head_ok
      long_counted_clear: {when: long.clear, send: true}
      long_section:
        doc: Clear only when the counts of both stations show it clear.
        type: {occupied: 占用, clear: 空闲}
        value: clear if long_counted_clear and other.long_counted_clear else occupied
        kind: indication
        en: Long section
        zh: 大区段
        clause: [TB/T 3189 3.5, TB/T 3189 3.8]

  # A track can be reset at once only while the long section is clear.
  - for each track in sections.tracks:
      if with_circuits:
        detector:
          use: axle-track
          with:
            form: parallel
            circuit_clear: track_clear
            modulus: modulus
            max_step: max_step
            settle_time: count_settles
            first_axles_in: near_end.passed_forward
            first_axles_out: near_end.passed_reverse
            second_axles_in: far_end.passed_reverse
            second_axles_out: far_end.passed_forward
            detector_ok: near_end.head_ok and far_end.head_ok
            may_reset: station.long_section == clear
      if not with_circuits:
        detector:
          use: axle-track
          with:
            form: alone
            modulus: modulus
            max_step: max_step
            settle_time: count_settles
            first_axles_in: near_end.passed_forward
            first_axles_out: near_end.passed_reverse
            second_axles_in: far_end.passed_reverse
            second_axles_out: far_end.passed_forward
            detector_ok: near_end.head_ok and far_end.head_ok
            may_reset: station.long_section == clear

  # One detector is enough to clear a signal, but a change of direction needs them all.
  - for each track in sections.tracks:
      all_detectors_clear:
        doc: The track circuit shows clear, and so does the counter unless it is out of use.
        when: detector.counter.clear or detector.out_of_use
        while: track_clear if with_circuits else detector.clear
        clause: [TB/T 1567.1 5.2.15, TB/T 3189 3.8]
  - for each station in stations:
      detectors_clear:
        doc: No detector of this station shows a train, in a track or in the long section.
        when: all(all(s.tracks.all_detectors_clear) for s in sections if s.station == station)
        while: long.clear or long.out_of_use
        clause: [TB/T 1567.1 5.2.15, TB/T 3189 3.8]

invariants:
  for each track in sections.tracks:
    a track's counter is reset at once only while the long section is clear:
      when: detector.counter.resetting
      holds: station.long.counter.clear
      zh: 大区段空闲时才能立即复零
      clause: TB/T 3189 3.8

clauses:
  TB/T 3189 3.8: {doc: Automatic block with counters and a long section, zh: 自动闭塞计轴及大区段}
  TB/T 3189 3.8 c: {doc: Loops for the cab signal, zh: 计轴加环线, outside: Laying and checking the loops is a matter of hardware.}
