# Automatic block (自动闭塞): a cold start, a lost link, a power cut and lost inputs.
# Against a PLC, a person must cause these. So no step depends on how long a fault has lasted.
format: 1

definitions:
  link_is(working): {points: {stations.link_ok: working, stations.link_alarm: not working}}
  inputs_of(station, working): {points: {station.io_ok: working}}
  io_alarms(station, on): {points: {station.io_alarm: on, "of(other(station), \"io_alarm\")": false}}
  release_buttons(station): "[station.release_all_button] + [s.release_button for s in sections_of(station)]"
  closed_signals(places): {points: {for each s in places: {signal_of(s): red if has_lamps else dark}}}
  codes(places, code): sum([empty] + [coded(t, code) for t in places])
  red_lamps(station): "[station.home_red_lamp_ok] + [red_lamp(s) for s in sections_of(station) if has_lamps]"
  uncoded(tracks): {points: {tracks.code: [none, JC]}}
  route_refused: {points: {there.change_alarm: true}}
  approach(number, is_clear):
    points:
      at([there.approach_1_clear, there.approach_2_clear, there.approach_3_clear], number): is_clear
  # No train has disappeared when the sender loses its inputs, so the receiver's sections stay clear.
  beyond(station):
    points:
      for each s in before_boundary:
        if station == here and has_circuits:
          with: approach(way.count - s.number, true)
  # The last section before the boundary, if each station has a section.
  before_boundary: "[s for s in way if not s.last and s.station != s.next.station]"

procedures:
  cut_the_link:
    - cut: link
    - {expect: link_is(false) + line_lamps(red), within: 2 * link_timeout + response}
  mend_the_link:
    - mend: link
    - wait: 2 * link_delay
    - do: shows(link_is(true))
  cut_the_power(places):
    - power_cycle: places
    - wait: response
  route_without_link:
    - do: cut_the_link
    - set: route_at(there, true)
    - do: shows(sender_is(here) + exits(red) + route_refused)
    - do: stays(no_sender_alarms(false), change_time + response)
  # Neither route is valid after the power cut.
  routes_without_power:
    - do: clear_the_exit
    - do: change(route_at(there, true))
    - do: cut_the_power(stations)
    - do: shows(unchanged + exits(red))
    - set: route_at(here, false)
    - do: stays(sender_is(here), clear_time + response)
    - do: change(route_at(there, false))
  # An input that cannot be read raises no lamp alarm.
  lose_inputs(station):
    - let: {own: sections_of(station)}
    - set: inputs_of(station, false)
    - do: change(lamps(red_lamps(station), false))
    - expect:
        with: io_alarms(station, true) + line_lamps(red) + state_is(own, lost) + beyond(station)
        for each s in own:
          if (there if s.last else s.next.station) == station:
            with: codes(s.tracks, none) if s.tracks.count == 1 else uncoded(s.tracks)
          if has_lamps:
            s.lamp_alarm: false
        station.home_lamp_alarm: false
      within: response
    - set: lamps(red_lamps(station), true)
  # A button that is already down when the inputs return releases nothing.
  regain_inputs(station):
    - do: change(buttons(release_buttons(station), true))
    - set: inputs_of(station, true)
    - do: shows(io_alarms(station, false) + state_is(sections_of(station), lost) + beyond(station))
    - do: change(buttons(release_buttons(station), false))
    - do: tap(station.release_all_button)
    - do: shows(state_is(sections_of(station), clear))

tests:
  - let: {here: stations.first, way: sections}
  - name: A cold start closes the line until the general release and the auxiliary procedure
    zh: 冷启动后区间处于防护状态，须办理总解锁和辅助改方
    clause: [TB/T 1567.1 5.1.4, TB/T 1567.1 5.2.16 f]
    start: cold
    steps:
      - let: {unknown: "lost if has_circuits else [lost, occupied]"}
      - do: shows(two_receivers + exits(red) + line_lamps(red) + state_is(way, unknown))
      - if has_counters:
          - do: shows(failures(counters, true))
          - do: reset_counters
      - do: tap(here.release_all_button)
      - do: shows(state_is(sections_of(here), clear) + state_is(sections_of(there), lost))
      - do: tap(there.release_all_button)
      - do: shows(state_is(way, clear) + two_receivers)
      - do: [turn_to(here), release_all]
      - do: shows(whole_line(empty))

  - for each here in [station for station in stations if has_circuits]:
      - let: {way: running_order, brief: true}

      - name: "{here} to {there}: a lost link keeps the direction, and restricts the line at the boundary"
        zh: "{here}至{there}：站间通道中断时保持运行方向，分界点外方按占用处理"
        clause: [TB/T 1567.1 5.1.4, TB/T 1567.1 5.2.2, TB/T 1567.1 5.2.15, TB/T 1567.1 5.2.16 f]
        steps:
          - do: begin
          - set: home_shows(green)
          - do: route_without_link
          - for each s in take(sections_of(here), -1):
              - do: shows(codes(s.tracks, HU) + state_is(way, clear))
          - set: home_shows(red)
          - do: mend_the_link
          - do: stays(sender_is(here) + route_refused, clear_time + response)
          - do: change(route_at(there, false))
          # A red aspect that has moved across the boundary stays.
          - for each s in [s for s in take(sections_of(here), -1) if has_lamps]:
              - let: {lamp: there.home_red_lamp_ok if s.last else red_lamp(s.next)}
              - set: lamps(lamp, false)
              - if not s.last:
                  - do: occupy(entrance(s.next))
              - do: shows(closed_signals([s]))
              - do: cut_the_link
              - do: shows(closed_signals([s]) + codes(s.tracks, JC))
              - do: mend_the_link
              - set: lamps(lamp, true)
              - if not s.last:
                  - do: [vacate(entrance(s.next)), release_all]
              - do: see(s, empty)
          # The other station remembers that a lost train may have crossed the boundary.
          - for each s in before_boundary:
              - do: [lose_train(s), cut_the_link]
              - do: shows(approach(way.count - s.number, false))
              - do: [mend_the_link, tap(s.release_button)]
              - do: see(s, empty)
              # It follows a train that crosses the boundary meanwhile.
              - do: [place_train(s), cut_the_link]
              - do: shows(approach(way.count - s.number, true))
              - do: occupy(entrance(s.next))
              - wait: pause
              - do: vacate(far_end(s))
              - do: shows(state_is(s, lost) + state_is(s.next, occupied))
              - do: mend_the_link
              - do: remove(s, entrance(s.next))
          - do: end_simulation

      - name: "{here} to {there}: a power cut keeps the direction and the protection, and closes the exit signal"
        zh: "{here}至{there}：停电后运行方向和防护保持，出站信号关闭"
        clause: [TB/T 1567.1 5.1.4, TB/T 1567.1 5.2.16 d, TB/T 1567.1 5.2.16 f]
        steps:
          - do: [begin, routes_without_power]
          - do: shows(state_is(way, clear) + loss_alarms(way, false))
          - for each s in take(way, 1) + take(way.first.after, -1):
              - do: lose_train(s)
              - do: cut_the_power(s.station)
              - do: shows(around(s, loss(s)) + loss_alarms(s, true))
              - do: tap(s.release_button)
              - do: shows(around(s, empty) + loss_alarms(s, false))
          - do: end_simulation

      - name: "{here} to {there}: lost inputs at the sender protect its sections and close the exit signal"
        zh: "{here}至{there}：发车站采集中断时所辖分区受防护，出站信号关闭"
        clause: [TB/T 1567.1 5.1.4, TB/T 1567.1 5.2.15, TB/T 1567.1 5.2.16 f]
        steps:
          - do: [begin, clear_the_exit]
          - let: {departures: true}
          - do: change(masters(true, true) + agreement(here, true))
          - do: lose_inputs(here)
          - do: shows(exits(red) + closed_signals(sections_of(here)))
          # The route only seems released, so the line must not turn.
          - set: route_at(here, false) + request(there, true)
          - do: shows(unchanged)
          - do: change(route_at(here, true) + agreement(here, false) + masters(false, false) + request(there, false))
          - do: regain_inputs(here)
          - do: shows(exits(red))
          # The train that leaves on the old route is still followed.
          - do: change(throat(here, false))
          - do: missed_departure
          - do: [release_route, forget_throats]
          # Whatever is on the throat when the inputs return may be a departing train.
          - do: change(throat(here, false))
          - do: [lose_inputs(here), regain_inputs(here), shows(line_lamps(red))]
          - set: throat(here, true)
          - do: shows(line_lamps(dark))
          # A route that was set meanwhile is not valid. No section is released by the train ahead.
          - for each s in before_boundary:
              - do: lose_train(s)
          - set: inputs_of(here, false)
          - do: shows(io_alarms(here, true))
          - do: change(route_at(here, true))
          - for each s in before_boundary:
              - do: occupy(entrance(s.next))
              - wait: pause
          - set: inputs_of(here, true)
          - do: shows(state_is(sections_of(here), lost))
          - for each s in before_boundary:
              - do: vacate(entrance(s.next))
          - do: release_all
          - do: see_exit(false, empty)
          - do: end_simulation

      - name: "{here} to {there}: lost inputs at the receiver protect its sections, and prove no arrival"
        zh: "{here}至{there}：接车站采集中断时所辖分区受防护，不构成列车到达"
        clause: [TB/T 1567.1 5.1.4, TB/T 1567.1 5.2.15, TB/T 1567.1 5.2.16 f]
        steps:
          - do: begin
          - do: [place_train(way.last), change(home_shows(calling_on)), lose_inputs(there)]
          - do: change(masters(true, true) + request(there, true))
          - do: refused(line_lamps(red))
          - do: change(masters(false, false) + request(there, false) + throat(there, false))
          - do: change(home_shows(red))
          - do: train_leaves(lost)
          - do: regain_inputs(there)
          - set: throat(there, true)
          - do: [release_all, shows(whole_line(empty)), end_simulation]

  # With only counters, each of these faults also makes tracks occupied. So less can be checked.
  - for each here in [station for station in stations if not has_circuits]:
      - let: {way: running_order, brief: true, departures: true}
      - name: "{here} to {there}: a lost link, a power cut and lost inputs keep the direction"
        zh: "{here}至{there}：通道中断、停电或采集中断时运行方向保持，出站信号关闭"
        clause: [TB/T 1567.1 5.1.4, TB/T 1567.1 5.2.15, TB/T 1567.1 5.2.16 f]
        steps:
          - do: [begin, route_without_link, mend_the_link, restore]
          - do: stays(sender_is(here) + route_refused, clear_time + response)
          - do: change(route_at(there, false))
          - do: [routes_without_power, restore]
          - do: change(masters(true, true) + agreement(here, true))
          - do: lose_inputs(here)
          - set: request(there, true)
          - do: shows(unchanged)
          - do: change(route_at(here, true) + agreement(here, false) + request(there, false))
          - set: inputs_of(here, true)
          - do: [reset_counters, release_all]
          - do: see_exit(false, empty)
          - do: [release_route, lose_inputs(there)]
          - do: change(request(there, true))
          - do: refused(line_lamps(red))
          - do: change(masters(false, false) + request(there, false))
          - set: inputs_of(there, true)
          - do: [forget_throats, restore]

  - for each station in [station for station in stations if has_counters]:
      - name: "{station}: a lost link, a power cut and lost inputs each need a reset of the counters"
        zh: "{station}：通道中断、停电或采集中断后计轴设备须复零"
        clause: [TB/T 3189 3.1, TB/T 3189 3.4, TB/T 3189 3.9, TB/T 3189 3.11]
        steps:
          - let: {own: "[station.long] + sum([[]] + [s.tracks.detector for s in sections_of(station)])"}
          - if station.first:
              - do: [cut_the_link, mend_the_link]
              - do: shows(failures(stations.long, true) + long_is(occupied) + sender_is(here))
              - do: restore
          - do: cut_the_power(station)
          - do: shows(failures(own, true) + long_is(occupied) + sender_is(here))
          - do: restore
          - set: inputs_of(station, false)
          - let: {at_boundary: "[s.next.tracks.first.detector for s in before_boundary if station.first]"}
          - do: shows(failures(own + stations.long + at_boundary, true) + io_alarms(station, true))
          # Buttons that are already down when the inputs return do nothing.
          - let: {held: own.reset_button + own.pre_reset_button + own.use_button}
          - do: change(buttons(held, true))
          - set: inputs_of(station, true)
          - do: shows(failures(own, true) + out_of_use(own, false) + io_alarms(station, false))
          - do: change(buttons(held, false))
          - do: [forget_throats, restore]
