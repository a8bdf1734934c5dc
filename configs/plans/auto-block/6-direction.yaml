# Automatic block (自动闭塞): the direction change (改变运行方向). Each test turns the line and turns it back.
format: 1

definitions:
  exits(aspect): {points: {stations.exit_signal: aspect}}
  unchanged: sender_is(here) + change_alarms(false)
  change_alarms(on): {points: {here.change_alarm: on, there.change_alarm: false}}
  no_sender_alarms(on): {points: {stations.no_sender_alarm: on}}
  masters(at_sender, at_receiver): {points: {here.aux_master: at_sender, there.aux_master: at_receiver}}
  auxiliary_lamps(at_sender, at_receiver): {points: {here.FZD: at_sender, there.FZD: at_receiver}}
  own_home(aspect): {points: {here.home_signal: aspect}}
  request(station, on): {points: {station.aux_send: on}}

procedures:
  takes_back:
    - {expect: sender_is(here), within: retake_time + response, for: retake_time}
  refused(points):
    - do: tap(here.aux_receive)
    - do: shows(unchanged + points)

tests:
  - name: A departure route turns the line after it has been free for the set time
    zh: 区间空闲达到规定时间后，办理发车进路自动改变运行方向
    clause: [TB/T 1567.1 4 f, TB/T 1567.1 4 g, TB/T 1567.1 5.2.1 f, TB/T 1567.1 5.2.15]
    steps:
      - for each here in stations:
          - let: {way: running_order}
          - do: clear_the_exit
          - set: route_at(there, true)
          - do: shows(unchanged + exits(red) + exit_clears)
          # A movement on the throat (咽喉区段) of the receiver does not use the route that waits.
          - do: change(throat(there, false))
          - do: change(throat(there, true))
          - do: occupy(entrance(way.last))
          - do: release_route
          - do: shows(unchanged + line_lamps(red))
          - do: vacate(entrance(way.last))
          - do: lasts(unchanged + exits(red) + line_lamps(dark), clear_time)
          - {expect: sends(there), within: retake_time + response if clear_time < retake_time else response}
          - let: {here: there, way: running_order, route_locked: true, exit_open: true}
          - do: lasts(sends(here) + exits(red), swap_time)
          - do: becomes(exit_clears)
          - do: shows(whole_line(empty) + sender_is(here) + no_alarms)
          - do: release_route
      - do: release_use_buttons

  - name: The auxiliary procedure turns an occupied line, and needs each of its buttons
    zh: 区间占用时辅助办理改变运行方向，各按钮缺一不可
    clause: [TB/T 1567.1 4 f, TB/T 1567.1 5.2.15, TB/T 1567.1 6.1.2]
    steps:
      - for each here in stations:
          - let: {way: running_order, track: entrance(way.first)}
          - do: occupy(track)
          - do: change(masters(true, false) + request(there, true))
          - do: refused(auxiliary_lamps(white, dark))
          - do: change(masters(false, true))
          - do: refused(auxiliary_lamps(dark, white))
          - set: masters(true, true)
          - do: shows(unchanged + auxiliary_lamps(white, white))
          - do: change(request(there, false))
          - do: refused(empty)
          # It never overrides a departure route (发车进路) at the sender.
          - for each wire in [here.departure_route, here.FSBJ]:
              - set: {wire: wire == here.departure_route}
              - if has(wire):
                  - do: change(request(there, true))
                  - do: refused(empty)
                  - do: change(request(there, false))
              - do: change(route_at(here, false))
          # A press agrees only to a request that comes within `change_time`.
          - set: agreement(here, true)
          - wait: change_time + slack
          - set: request(there, true)
          - do: shows(unchanged)
          - do: change(request(there, false) + agreement(here, false))
          # The sender's own request has no effect.
          - set: agreement(here, true) + request(here, true)
          - wait: change_time - slack - link_delay - 2 * scan_period
          - set: request(there, true)
          - {expect: sender_is(there), within: retake_time + response, for: moment}
          # The presses so far, in both directions
          - expect:
              here.aux_master_count: 2 if here.first else 3
              there.aux_master_count: 1 if here.first else 3
              here.aux_receive_count: 7 if has(here.FSBJ) else 6
              here.aux_send_count: 1 if here.first else 6 if has(there.FSBJ) else 5
          - set: request(stations, false) + agreement(here, false) + masters(false, false)
          - do: vacate(track)
          - let: {here: there, way: running_order}
          - do: shows(whole_line(empty) + no_alarms)
          - wait: swap_time
      - do: release_use_buttons

  # Wired inputs can stop a change halfway only while a station waits to take the line back.
  - if retake_time > 3 * moment + lead + response:
      - name: A change that stops halfway leaves two receivers, and raises the alarms
        zh: 改变运行方向中途失败时两站均为接车站并报警
        clause: [TB/T 1567.1 4 f, TB/T 1567.1 5.1.4, TB/T 1567.1 5.2.15]
        steps:
          - for each here in stations:
              - let: {way: running_order, track: entrance(way.first)}
              # A station that has just given up the line waits before it takes the line back.
              - do: turn_to(there)
              - wait: moment
              - do: change(auxiliary(here, true))
              - do: tap(there.aux_receive)
              - set: request(here, false)
              - do: [becomes(two_receivers), takes_back]
              - set: masters(false, false)
              - wait: moment
              # A track drops during that wait.
              - do: turn_to(there)
              - set: route_at(here, true)
              - {expect: two_receivers, within: response}
              - do: occupy(track)
              - wait: pause
              - do: vacate(track)
              - let: {time_left: change_time - pause - 2 * lead - link_delay}
              - do: lasts(two_receivers + change_alarms(true) + no_sender_alarms(false), time_left)
              - {expect: no_sender_alarms(true), within: window + 2 * link_delay}
              - wait: max(clear_time - time_left, 0ms) + response
              # No route and no pair of opposite requests makes a sender now.
              - do: change(route_at(here, false))
              - set: route_at(here, true)
              - do: shows(two_receivers + change_alarms(false) + exits(red))
              - do: change(route_at(here, false) + masters(true, true) + request(stations, true))
              - do: [tap(here.aux_receive), shows(two_receivers)]
              - do: change(request(here, false))
              - do: stays(two_receivers, retake_time)
              - do: tap(here.aux_receive)
              - {expect: sender_is(there) + no_sender_alarms(false), within: retake_time + response}
              - do: change(request(there, false) + masters(false, false))
              # A route waits in the same way.
              - if here.last:
                  - set: route_at(here, true)
                  - do: [becomes(two_receivers), takes_back]
                  - do: change(route_at(here, false))
                  - do: turn_to(there)
              - wait: retake_time
          - do: release_use_buttons

  - for each here in stations:
      - let: {way: running_order, brief: true}
      - for each s in best_of(plain_sections):
          - name: "{here} to {there}: a change of direction neither loses nor invents a train"
            zh: "{here}至{there}：改变运行方向不丢失列车，也不误判列车"
            clause: [TB/T 1567.1 4 g, TB/T 1567.1 5.2.16 b, TB/T 1567.1 5.2.16 c]
            steps:
              - do: begin
              # The section that the lost train may have entered is protected in the new direction.
              - do: [lose_train(s), turn_to(there)]
              - do: shows(state_is([s, s.next], lost))
              - do: [release_all, shows(line_lamps(dark))]
              - wait: max(retake_time, handover_time if s.first else 0ms)
              - do: turn_to(here)
              # The track relays may drop in order while their ends are swapped.
              - if swap_time > 2 * (lead + moment + slack + link_delay):
                  - do: occupy(far_end(s))
                  - wait: moment
                  - do: occupy(entrance(s.next))
                  - do: see(s, fault([s, s.next]))
                  - do: vacate([far_end(s), entrance(s.next)])
              # A movement over the throat of the receiver is not a departure in the new direction.
              # The occupied section keeps the route from turning the line.
              - do: change(throat(there, false))
              - do: occupy(far_end(way.last))
              - wait: pause
              - do: change(route_at(there, true))
              - do: change(route_at(there, false))
              - do: [vacate(far_end(way.last)), release_all, turn_to(there), shows(line_lamps(dark))]
              - do: change(throat(there, true))
              # A calling-on signal (引导信号) of the sender is not an arrival in the new direction.
              - let: {here: there, way: running_order}
              - do: place_train(way.first)
              - do: forget_throats
              - do: change(throat(here, false) + own_home(calling_on))
              - do: [change(own_home(red)), turn_to(there), vacate(far_end(way.first))]
              - do: shows(first_section(lost))
              - set: throat(here, true)
              - do: release_all
              - let: {here: there, way: running_order}
              - do: finish
