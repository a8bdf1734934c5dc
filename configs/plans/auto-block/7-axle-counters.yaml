# Automatic block (自动闭塞): the axle counters (计轴设备) of the tracks and of the long section (大区段).
# A test sets `path` to the tracks in running order.
format: 1

definitions:
  tracks_in_order: sections.tracks if here.first else reversed(sections.tracks)
  reset_lamp_time: 3s
  # A smaller modulus has no room for the two axles of a vehicle.
  counts_vehicles: modulus >= 8
  # The counting head (计轴点) by which a train leaves a track.
  head_after(t): there if t.last else t if here.first else t.next
  total_after(t): there.axles_in if t.last else t.axles_forward if here.first else t.next.axles_reverse
  total_before(t): here.axles_out if t.first else total_after(t.previous)
  all_totals: "[here.axles_out] + [total_after(t) for t in path]"
  totals(names, axles): {points: {names: axles}}
  heads(places, working): {points: {places.detector_ok: working}}
  all_heads: stations + take(sections.tracks, sections.tracks.count - 1)
  circuit(tracks, is_clear): {points: {if has_circuits: {tracks.track_clear: is_clear}}}
  counts(units, axles, is_clear): {points: {units.axles: axles, units.clear: is_clear}}
  long_is(state): {points: {stations.long_section: state}}
  failures(units, on): {points: {units.counter.failed: on}}
  jumps(units, on): {points: {units.counter.jumped: on}}
  negatives(units, on): {points: {units.counter.negative: on}}
  pre_reset_lamps(units, on): {points: {units.pre_reset_lamp: on}}
  reset_lamps(units, on): {points: {units.reset_lamp: on}}
  out_of_use(units, on): {points: {units.out_of_use: on}}
  no_fault(units): failures(units, false) + jumps(units, false) + negatives(units, false)
  at_rest(units): >-
    counts(units, 0, true) + no_fault(units) + pre_reset_lamps(units, false) + out_of_use(units, false)
  counters_at_rest:
    points:
      with: at_rest(counters) + long_is(clear)
      counters.counter.interference: false
  beside(t): "[x.detector for x in [t.previous, t.next] if given(x)]"

procedures:
  settled(points):
    - {expect: points, within: settle_time + response, for: pause}
  # Each axle passes in a scan of its own, so any `max_step` accepts it.
  count_up(total, first):
    - do: change(totals(total, first))
    - do: change(totals(total, first + 1))
  restore:
    - do: [reset_counters, release_all]
    - do: shows(counters_at_rest + state_is(way, clear) + line_lamps(dark))
  end_counting:
    - set: totals(all_totals, 0)
    - do: restore
    - if here.last:
        - do: turn_to(there)
  begin_counting:
    - if here.last:
        - do: turn_to(here)
        - wait: swap_time + slack
  fail_all_heads:
    - do: change(heads(all_heads, false))
    - do: change(heads(all_heads, true))

tests:
  - for each here in [station for station in stations if has_counters]:
      - let: {way: running_order, path: tracks_in_order, brief: true}

      - if counts_vehicles:
          - name: "{here} to {there}: the counters follow a vehicle through each track"
            zh: "{here}至{there}：计轴设备依次检查各轨道区段的占用和出清"
            clause:
              - TB/T 1567.1 5.2.13
              - TB/T 3189 2.1
              - TB/T 3189 2.4
              - TB/T 3189 2.5
              - TB/T 3189 3.2
              - TB/T 3189 3.3
              - TB/T 3189 3.8
            steps:
              - do: begin_counting
              - do: change(route_at(here, true) + throat(here, false) + home_shows(yellow))
              - do: count_up(here.axles_out, 1)
              - do: change(route_at(here, false) + throat(here, true))
              - do: forget_throats
              - for each s in way:
                  - for each track in tracks_of(s):
                      - let: {t: "place_in(track, path)", home: yellow, next: "[] if t.last else [t.next]"}
                      # The count holds the track although its circuit shows clear (分路不良).
                      - do: tap(t.detector.pre_reset_button)
                      - do: >-
                          shows(around(s, train(s)) + counts([t.detector] + stations.long, 2, false)
                          + long_is(occupied) + pre_reset_lamps(t.detector, false))
                      - do: change(circuit([t] + next, false) + throat(there, not t.last))
                      - set: totals(total_after(t), 1)
                      - do: shows(counts([t.detector] + next.detector, 1, false))
                      - set: totals(total_after(t), 2)
                      - do: lasts(counts(t.detector, 0, false), settle_time)
                      - do: shows(at_rest(t.detector))
                      - set: circuit([t] + next, true)
              - do: shows(counters_at_rest + state_is(way, clear))
              # The totals return to zero, as when a head restarts.
              - set: totals(all_totals, 0) + throat(there, true) + home_shows(red)
              - wait: settle_time
              - do: shows(jumps(counters, true) + counts(stations.long, 0, false) + line_lamps(red))
              - do: end_counting

          - name: "{here} to {there}: after a pre-reset, only a vehicle that passes through clears a track"
            zh: "{here}至{there}：预复零后须经列车通过才恢复空闲"
            clause: [TB/T 3189 2.10, TB/T 3189 3.4, TB/T 3189 3.5, TB/T 3189 3.8]
            steps:
              - do: begin_counting
              - let: {back: here.axles_in}
              - do: [tap(counters.pre_reset_button), shows(counters_at_rest), fail_all_heads]
              - if has_circuits:
                  - do: change(circuit(path, false))
                  - do: tap(path.detector.pre_reset_button)
                  - do: shows(failures(counters, true) + pre_reset_lamps(counters, false))
                  - do: change(circuit(path, true))
              - do: tap(counters.pre_reset_button)
              - do: shows(no_fault(counters) + pre_reset_lamps(counters, true) + long_is(occupied))
              # A vehicle that enters and sets back (退行) proves nothing.
              - do: count_up(here.axles_out, 1)
              - wait: settle_time
              - do: count_up(back, 1)
              - wait: settle_time
              - do: shows(pre_reset_lamps(counters, true) + counts(stations.long, 0, false))
              - do: count_up(here.axles_out, 3)
              - for each t in path:
                  - do: shows(pre_reset_lamps([t.detector] + stations.long, true))
                  - do: change(totals(total_after(t), 1))
                  - set: totals(total_after(t), 2)
                  - do: lasts(pre_reset_lamps(t.detector, true), settle_time)
                  - do: shows(at_rest(t.detector))
              - do: shows(counters_at_rest)
              - set: totals(back, 0)
              - do: end_counting

      - name: "{here} to {there}: a stray axle at each head gives a negative count"
        zh: "{here}至{there}：各计轴点受干扰计轴时出现负轴"
        clause: [TB/T 3189 2.6, TB/T 3189 3.1, TB/T 3189 3.11]
        steps:
          - do: begin_counting
          - for each t in path, backwards:
              - set: totals(total_after(t), 1)
              - do: lasts(negatives(t.detector, false), settle_time)
              - expect:
                  with: negatives([t.detector] + stations.long, true) + line_lamps(red)
                  t.detector.axles: -1
                  t.detector.clear: has_circuits
                  if not t.last:
                    t.next.detector.axles: 0
                    with: negatives(t.next.detector, true)
                  if not t.first:
                    with: at_rest(t.previous.detector)
                within: response
          - set: totals(here.axles_out, 1)
          - wait: settle_time
          - do: shows(negatives(counters, true) + counts(stations.long, 0, false))
          - do: end_counting
