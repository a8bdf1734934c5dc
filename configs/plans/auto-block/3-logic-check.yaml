# Automatic block (自动闭塞): the occupancy logic check (区间占用逻辑检查) between the sections.
format: 1

definitions:
  loss_alarms(places, on): {points: {places.loss_alarm: on}}
  check_switch(station, off): {points: {station.check_off: off}}
  switched_off(station, uses):
    points:
      station.check_off_alarm: true
      of(other(station), "check_off_alarm"): false
      station.check_off_count: uses

procedures:
  lose_train(s):
    - do: [place_train(s), vacate(far_end(s))]
    - do: see(s, loss(s))
  # The train is detected ahead only after a time, so its tail may be on the track that missed it.
  find_ahead(s):
    - do: [lose_train(s), occupy(entrance(s.next))]
    - do: see(s, tail(s) + train(s.next))
  run_on(s):
    - do: [draw_up(s), occupy(entrance(s.next))]
    - wait: pause
    - do: vacate(far_end(s))

tests:
  - for each here in stations:
      - let: {way: running_order, brief: true, failed_heads: detection == both}

      - name: "{here} to {there}: each section protects a lost train until its manual release"
        zh: "{here}至{there}：各闭塞分区占用丢失的防护及人工解锁"
        clause: [TB/T 1567.1 4 h, TB/T 1567.1 5.2.16 a, TB/T 1567.1 5.2.16 c, TB/T 1567.1 5.2.16 e]
        steps:
          - do: begin
          - for each s in way, backwards:
              - do: place_train(s)
              # A button that stays down must release nothing later.
              - set: {s.release_button: true, s.station.release_all_button: true}
              - do: see(s, train(s))
              - do: vacate(far_end(s))
              - do: see(s, loss(s))
              - set: {s.release_button: false, s.station.release_all_button: false}
              - do: occupy(far_end(s))
              - do: see(s, train(s))
              - do: vacate(far_end(s))
              - do: see(s, loss(s))
              - do: tap(s.release_button)
              - do: see(s, empty)
              - expect: {s.release_count: 2}
          - do: finish

      - name: "{here} to {there}: a lost train releases its protection as it runs on"
        zh: "{here}至{there}：占用丢失的防护随列车运行自动解除"
        clause: [TB/T 1567.1 5.2.16 b, TB/T 1567.1 5.2.16 e]
        steps:
          - do: begin
          - for each s in take(way, way.count - 1), backwards:
              - do: find_ahead(s)
              - if s.next.last:
                  - do: tap(s.release_button)
                  - do: see(s, train(s.next))
                  - do: remove(s, entrance(s.next))
              - if not s.next.last:
                  - do: run_on(s.next)
                  - do: see(s, train(s.next.next))
                  - do: remove(s, entrance(s.next.next))
          - for each s in best_of([s for s in plain_sections if not s.next.last]):
              # An earlier train, two sections ahead, is not the lost one.
              - do: [place_train(s.next.next), place_train(s), vacate(far_end(s))]
              - do: see(s, loss(s) + train(s.next.next))
              - do: remove(s, far_end(s.next.next))
              # The next section misses the train too.
              - do: [lose_train(s), occupy(entrance(s.next.next))]
              - do: see(s, tail([s, s.next]) + train(s.next.next))
              - do: tap(s.next.release_button)
              - do: see(s, train(s.next.next))
              - do: remove(s, entrance(s.next.next))
          - for each s in best_of(plain_sections):
              # The tail shunts again, and then leaves.
              - do: [find_ahead(s), occupy(far_end(s))]
              - do: see(s, train([s, s.next]))
              - do: [tap(s.release_button), vacate(far_end(s))]
              - do: see(s, tail(s) + train(s.next))
              - do: vacate(entrance(s.next))
              - do: see(s, tail(s) + loss(s.next))
              - do: tap(s.next.release_button)
              - do: see(s, empty)
          - do: lose_train(way.last)
          - do: change(home_shows(yellow))
          - set: throat(there, false)
          - wait: pause
          - set: home_shows(red)
          - do: see(way.last, tail(way.last))
          - set: throat(there, true)
          - do: lasts(around(way.last, tail(way.last)), handover_time)
          - {expect: "around(way.last, empty)", within: window + link_delay}
          - do: finish

      - for each s in best_of(plain_sections):
          - name: "{here} to {there}: a fault or another train ahead does not release a lost train"
            zh: "{here}至{there}：前方故障占用或前行列车不能解除防护"
            clause: [TB/T 1567.1 5.2.16 b, TB/T 1567.1 5.2.16 c]
            steps:
              - do: begin
              - let: {ahead: s.next}
              # Two failed tracks against the running direction are not a train.
              - do: occupy(entrance(ahead))
              - do: see(s, fault(ahead))
              - do: occupy(entrance(s))
              - do: see(s, fault([s, ahead]))
              - do: vacate(entrance(s))
              - do: see(s, fault(ahead))
              # The lost train may have entered the failed section.
              - do: place_train(s)
              - do: see(s, train(s) + fault(ahead))
              - do: vacate(far_end(s))
              - do: see(s, loss(s) + train(ahead))
              # That section now holds an earlier train.
              - do: occupy(far_end(s))
              - do: see(s, train([s, ahead]))
              - do: vacate(far_end(s))
              - do: see(s, loss(s) + train(ahead))
              - do: vacate(entrance(ahead))
              - do: see(s, loss([s, ahead]))
              - do: tap(ahead.release_button)
              - do: see(s, loss(s))
              # A short drop of the next track loses the train there too.
              - do: occupy(far_end(s))
              - do: see(s, train(s))
              - do: occupy(entrance(ahead))
              - do: see(s, train([s, ahead]))
              - do: vacate(entrance(ahead))
              - do: see(s, train(s) + loss(ahead))
              - do: vacate(far_end(s))
              - do: see(s, loss([s, ahead]))
              - do: occupy(far_end(s))
              - do: see(s, train(s) + loss(ahead))
              - do: occupy(entrance(ahead))
              - do: see(s, train([s, ahead]))
              - do: vacate(far_end(s))
              - do: see(s, loss(s) + train(ahead))
              - do: remove(s, entrance(ahead))
              # A lost train may have set back (退行) into the failed section in rear.
              - if s.first:
                  - do: forget_throats
              - do: occupy(far_end(s))
              - do: see(s, fault(s))
              - do: occupy(entrance(ahead))
              - do: see(s, fault(s) + train(ahead))
              - do: vacate(entrance(ahead))
              - do: see(s, train(s) + loss(ahead))
              - do: remove(s, far_end(s))
              # A following train is lost behind a train that was followed into the next section.
              - do: [place_train(ahead), place_train(s), vacate(far_end(s))]
              - do: see(s, loss(s) + train(ahead))
              - do: remove(s, far_end(ahead))
              - do: finish

      - name: "{here} to {there}: the loss alarm, the general release and the switch of each station"
        zh: "{here}至{there}：占用丢失报警、各站总解锁及关闭逻辑检查"
        clause: [TB/T 1567.1 5.2.16 d, TB/T 1567.1 5.2.16 e, TB/T 1567.1 5.2.16 a, TB/T 1567.1 6.1.2]
        steps:
          - do: begin
          - for each s in [at(sections_of(station), 1) for station in [there, here]]:
              - if given(s):
                  - let: {owner: s.station, neighbour: other(owner)}
                  - do: place_train(s)
                  - do: change(check_switch(neighbour, true))
                  - do: vacate(far_end(s))
                  - do: see(s, loss(s))
                  - set: check_switch(neighbour, false) + check_switch(owner, true)
                  - do: see(s, loss(s))
                  - do: occupy(far_end(s))
                  - do: see(s, train(s))
                  - do: vacate(far_end(s))
                  - do: see(s, empty)
                  - do: change(check_switch(owner, false))
          - for each station in stations:
              - set: check_switch(station, true)
              - do: shows(switched_off(station, 1 + count([of(sections_of(x), "count") > 0 for x in stations])))
              - set: check_switch(station, false)
          # One long train covers the line. After a change of direction no section can be released by
          # its neighbour, so all the tracks can lose the train at once, in any order.
          - do: change(route_at(here, true) + throat(here, false))
          - for each s in way:
              - do: occupy(entrance(s))
              - wait: pause
          - set: route_at(here, false) + throat(here, true)
          - do: [shows(whole_line(train(way))), turn_to(there)]
          - do: shows(state_is(way, occupied) + loss_alarms(way, false))
          - do: vacate([entrance(s) for s in way])
          - if here.first:
              - do: lasts(state_is(way, lost) + loss_alarms(way, false), loss_alarm_time)
              - do: becomes(loss_alarms(way, true))
          - do: shows(state_is(way, lost))
          - do: tap(here.release_all_button)
          - expect:
              with: state_is(sections_of(here), clear) + state_is(sections_of(there), lost)
              if here.first:
                with: loss_alarms(sections_of(here), false) + loss_alarms(sections_of(there), true)
              here.release_all_count: 1
              there.release_all_count: 0
            within: response
            for: pause
          - do: tap(there.release_all_button)
          - do: shows(state_is(way, clear) + loss_alarms(way, false) + line_lamps(free_colour))
          - if here.first:
              - do: turn_to(here)
          - do: end_simulation

  # A short press has both edges, so only a held button shows an inverted wire.
  - name: Each sealed button is counted when it is pressed, and not when it is released
    zh: 各铅封按钮在按下时计数，松开时不计数
    clause: TB/T 1567.1 5.2.16 e
    steps:
      - let: {units: "sections.tracks.detector + stations.long if has_counters else []"}
      - for each down in [true, false]:
          - set: {sections.release_button: down, stations.release_all_button: down, units.reset_button: down}
          - expect: {sections.release_count: 1, stations.release_all_count: 1, units.reset_count: 1}
            within: window
            for: moment
      - for each uses in [1, 2]:
          - for each down in [true, false]:
              - set: {units.use_button: down}
              - {expect: {units.use_count: uses}, within: window, for: moment}
      - if has_counters:
          - do: change(heads(all_heads, false))
          - do: change(heads(all_heads, true))
          - set: {units.pre_reset_button: true}
          - {expect: {units.pre_reset_lamp: true}, within: response, for: moment}
          - set: {units.pre_reset_button: false}
