# Automatic block (自动闭塞): the faults and the buttons of the axle counters (计轴设备).
format: 1

definitions:
  buttons(names, pressed): {points: {names: pressed}}
  axles_in(units, axles): {points: {units.axles: axles}}

procedures:
  fail_head(place):
    - do: change(heads(place, false))
    - do: change(heads(place, true))
  hold_in_order(first, second):
    - do: fail_head(here)
    - do: change(buttons(first, true))
    - set: buttons(second, true)
    - do: shows(at_rest(here.long))
    - do: change(buttons([first, second], false))

tests:
  - if has_counters:
      - let: {here: stations.first, way: sections, path: sections.tracks}

      - name: A failed head holds its tracks until an immediate reset, which needs a clear long section
        zh: 计轴点故障后须立即复零，且大区段空闲时才能办理
        clause: [TB/T 3189 2.9, TB/T 3189 2.11, TB/T 3189 3.4, TB/T 3189 3.5, TB/T 3189 3.8, TB/T 3189 3.11]
        steps:
          - for each t in take(path, path.count - 1):
              - let: {pair: [t.detector, t.next.detector]}
              - set: heads(t, false)
              - do: shows(failures(pair, true) + no_fault(stations.long) + counts(pair, 0, has_circuits))
              - do: reset(pair)
              - do: change(heads(t, true))
              - do: tap(pair.reset_button)
              - do: shows(failures(pair, true) + line_lamps(red))
              - do: reset([t.detector])
              - do: shows(at_rest(t.detector) + failures(t.next.detector, true))
              - expect: reset_lamps(t.detector, true) + reset_lamps(t.next.detector, false)
              - do: reset([t.next.detector])
              - do: shows(at_rest(pair) + reset_lamps(t.next.detector, true))
              - expect: {t.detector.reset_count: 3 if t.first else 6, t.next.detector.reset_count: 3}
          - for each station in stations:
              - let: {unit: path.first.detector if station.first else path.last.detector}
              - do: change(heads(station, false))
              - do: change(heads(station, true))
              - do: reset([unit])
              # The two buttons make only a pre-reset (预复零) now.
              - do: shows(failures(stations.long, true) + pre_reset_lamps(unit, true) + long_is(occupied))
              - do: reset([station.long])
              - do: reset([unit])
              - do: shows(at_rest(station.long) + pre_reset_lamps(unit, true) + long_is(occupied))
              - do: reset([of(other(station), "long")])
              - do: shows(long_is(clear) + reset_lamps(of(other(station), "long"), true))
              - do: reset([unit])
              - do: shows(at_rest(unit) + reset_lamps(unit, true))
              - expect: {stations.long.reset_count: station.number}
          - do: release_all
          - {expect: "counters_at_rest + reset_lamps(counters, false)", within: reset_lamp_time + response}
          - do: shows(whole_line(empty))

      - name: A counter that is out of use no longer decides its track
        zh: 计轴停用后不再决定轨道区段的状态
        clause:
          - TB/T 3189 3.5
          - "TB/T 3189 {\"3.6\" if has_circuits else \"3.8\"}"
          - TB/T 1567.1 5.2.15
        steps:
          - for each t in path:
              - if has_circuits:
                  - set: circuit(t, false)
                  - do: shows(counts(t.detector, 0, true) + line_lamps(red))
              - do: tap(t.detector.use_button)
              - do: shows(counts(t.detector, 0, false) + out_of_use(t.detector, true) + out_of_use(beside(t), false))
              - expect: {t.detector.use_count: 1}
              - if has_circuits:
                  - set: circuit(t, true)
                  - do: shows(counts(t.detector, 0, true) + line_lamps(dark))
              - do: tap(t.detector.use_button)
              - do: shows(at_rest(t.detector) + line_lamps(dark))
              - expect: {t.detector.use_count: 2}
          # A change of direction needs each count of the long section that is in use.
          - for each station in stations:
              - let: {unit: station.long}
              - do: tap(unit.use_button)
              - do: shows(out_of_use(unit, true) + counts(unit, 0, false) + long_is(occupied) + line_lamps(dark))
              - expect: {unit.use_count: 1}
              - do: tap(unit.use_button)
              - do: shows(at_rest(stations.long) + long_is(clear))
              - expect: {unit.use_count: 2}
          - if has_circuits:
              - do: [fail_all_heads, tap(path.detector.use_button)]
              - do: [shows(line_lamps(red)), tap(stations.long.use_button), shows(line_lamps(dark))]
              - do: [tap(path.detector.use_button), shows(line_lamps(red))]
              - do: tap(stations.long.use_button)
          - do: restore

  - for each here in [station for station in stations if has_counters]:
      - let: {way: running_order, path: tracks_in_order}
      - name: "{here}: a stuck button resets nothing, and a counted vehicle refuses a pre-reset"
        zh: "{here}：按钮卡阻不能复零，计有车辆时不能预复零"
        clause: [TB/T 3189 2.10, TB/T 3189 2.11, TB/T 3189 3.4, TB/T 3189 3.11]
        steps:
          - let: {long: here.long, unit: path.first.detector}
          - do: hold_in_order(long.reset_button, long.pre_reset_button)
          - do: hold_in_order(long.pre_reset_button, long.reset_button)
          # A failure ends the press of the sealed button (铅封按钮), and also a pre-reset (预复零).
          - do: change(buttons(long.reset_button, true))
          - do: [fail_head(here), tap(long.pre_reset_button)]
          - do: shows(pre_reset_lamps(long, true))
          - set: buttons(long.reset_button, false) + heads(here, false)
          - do: shows(pre_reset_lamps(long, false) + failures(long, true))
          # A failed counter accepts no count.
          - for each total in [here.axles_out, here.axles_in]:
              - set: totals(total, 1)
              - do: shows(axles_in([long, unit], 0) + jumps([long, unit], false))
              - do: change(totals(total, 0))
          - set: heads(here, true)
          - do: restore
          - if counts_vehicles:
              # A wheel ends the press of the sealed button too.
              - do: change(buttons(long.reset_button, true))
              - do: count_up(here.axles_out, 1)
              - do: tap(long.pre_reset_button)
              - do: shows(counts([long, unit], 2, false))
              - do: change(buttons(long.reset_button, false))
              - do: reset([long])
              - do: settled(at_rest(long))
              - do: tap(unit.use_button)
              - do: shows(counts(unit, 2, has_circuits))
              - do: tap(unit.use_button)
              # After a failure or a jump, the count no longer proves that the vehicle is there.
              - do: change(heads(here, false))
              - do: tap(unit.pre_reset_button)
              - do: shows(axles_in(unit, 2) + pre_reset_lamps(unit, false))
              - do: change(heads(here, true))
              - do: tap(unit.pre_reset_button)
              - do: shows(axles_in(unit, 0) + pre_reset_lamps(unit, true))
              - do: count_up(here.axles_out, 3)
              - do: tap(unit.pre_reset_button)
              - do: shows(counts(unit, 2, false))
              - set: totals(here.axles_out, 0)
              - do: shows(jumps(unit, true))
              - do: tap(unit.pre_reset_button)
              - do: shows(axles_in(unit, 0) + no_fault(unit) + pre_reset_lamps(unit, true))
              - do: restore
