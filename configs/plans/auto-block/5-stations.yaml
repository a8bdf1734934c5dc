# Automatic block (自动闭塞): the exit signal (出站信号机), and trains that pass over a throat (咽喉区段).
format: 1

definitions:
  exit_shows(aspect): {points: {here.exit_signal: aspect}}
  exit_clears: exit_shows([yellow, green_yellow, green])
  first_section(state): state_is(way.first, state)
  last_section(state): state_is(way.last, state)
  route_wire(on): {points: {here.departure_route: on}}
  # A change that must be within `handover_time` needs this much of it.
  handover_is_long: handover_time > slack + lead + pause

procedures:
  see_exit(exit_open, scene):
    - let: {route_locked: true}
    - do: see(way.first, scene)
  clear_the_exit:
    - set: route_at(here, true)
    - do: shows(exit_clears + line_lamps(red))
  release_route:
    - set: route_at(here, false)
    - do: shows(exit_shows(red))
  # The relay CZJ (出站继电器) remembers a train that the first section has missed.
  missed_departure:
    - set: throat(here, true)
    - do: shows(first_section(lost) + exit_shows(red))
    - do: tap(way.first.release_button)
    - do: shows(first_section(clear) + exit_shows(red))
  # The train leaves without a proceed aspect, and the first section detects it after a time.
  late_departure(time, state):
    - do: change(route_at(here, true) + throat(here, false))
    - set: route_at(here, false)
    - do: shows(first_section(clear) + line_lamps(red))
    - set: throat(here, true)
    - wait: time - lead
    - do: occupy(entrance(way.first))
    - do: shows(first_section(state))
    - do: remove(way.first, entrance(way.first))
  # The last section loses the train. It becomes clear only if the train has arrived.
  train_leaves(state):
    - do: vacate(far_end(way.last))
    - do: shows(last_section(state))
  train_returns:
    - do: occupy(far_end(way.last))
    - do: shows(last_section(occupied))
  late_arrival(time, state):
    - do: change(home_shows(yellow))
    - set: home_shows(red)
    - wait: time
    - do: change(throat(there, false))
    - do: train_leaves(state)
    - set: throat(there, true)
  call_on:
    - do: [change(home_shows(calling_on)), change(home_shows(red))]

tests:
  - for each here in stations:
      - let: {way: running_order, brief: true}

      - name: "{here} to {there}: the exit signal follows the line, and clears once for each route"
        zh: "{here}至{there}：出站信号随区间状态显示，每次办理进路只开放一次"
        clause: [TB/T 1567.1 4 e, TB/T 1567.1 5.1.4, TB/T 1567.1 6.1.2, TB/T 1567.1 5.2.16 b]
        steps:
          - do: begin
          - let: {first: way.first, departures: true}
          # Shunting (调车) after a cancelled route is not a departure.
          - do: [clear_the_exit, release_route]
          - set: throat(here, false)
          - do: see(first, empty)
          - do: occupy(entrance(first))
          - do: see(first, fault(first))
          - do: vacate(entrance(first))
          - set: throat(here, true)
          - do: see(first, empty)

          - do: clear_the_exit
          - for each home in [green, yellow, red]:
              - set: home_shows(home)
              - do: see_exit(true, empty)
          - for each s in take(way, 3), backwards:
              - do: occupy(entrance(s))
              - do: see_exit(true, fault(s))
              - do: vacate(entrance(s))
              - do: see_exit(not s.first, empty)
          # A broken wire of the route does not release it.
          - if has(here.FSBJ):
              - do: change(route_wire(false))
              - set: route_wire(true)
              - do: see_exit(false, empty)
          - do: [release_route, clear_the_exit]
          - set: throat(here, false)
          - do: see_exit(false, empty)
          - do: [missed_departure, release_route, clear_the_exit]
          # The train is remembered after its route is released.
          - do: change(throat(here, false))
          - do: [release_route, missed_departure]
          # Either input of the route is enough to follow a train.
          - if has(here.FSBJ):
              - do: clear_the_exit
              - set: route_wire(false)
              - do: see_exit(false, empty)
              - set: route_wire(true)
              - do: see_exit(false, empty)
              - do: change(route_wire(false))
              - do: change(throat(here, false))
              - do: missed_departure
              - do: [release_route, change(route_wire(true))]
              - do: see_exit(true, empty)
              - do: [forget_throats, occupy(entrance(first))]
              - do: see_exit(false, fault(first))
              - do: vacate(entrance(first))
              - do: see_exit(false, empty)
              - do: change(throat(here, false))
              - do: [missed_departure, release_route]
          # The check is off.
          - set: check_switch(here, true)
          - do: clear_the_exit
          - do: change(throat(here, false))
          - set: throat(here, true)
          - do: see_exit(false, empty)
          - set: check_switch(here, false)
          - do: release_route
          # The signal waits for a clear throat.
          - do: change(throat(here, false))
          - set: route_at(here, true)
          - do: see_exit(false, empty)
          - set: throat(here, true)
          - do: see_exit(true, empty)
          - do: release_route
          # A train that passes the red signal has used the route.
          - do: occupy(entrance(first))
          - wait: pause
          - do: change(route_at(here, true))
          - do: change(throat(here, false))
          - do: change(throat(here, true))
          - do: [vacate(entrance(first)), release_all]
          - do: see_exit(false, empty)
          - do: release_route

          - if handover_is_long:
              - do: late_departure(handover_time - slack - link_delay, occupied)
          - do: late_departure(handover_time + slack + link_delay, faulted)
          - for each wire in [here.departure_route, here.FSBJ]:
              - if has(wire):
                  - set: {wire: wire == here.departure_route, here.throat_clear: false}
                  - wait: pause
                  - do: occupy(entrance(first))
                  - do: shows(first_section(occupied))
                  - set: route_at(here, false) + throat(here, true)
                  - do: remove(first, entrance(first))
                  - if wire == here.departure_route:
                      - do: forget_throats
          - do: finish

      - name: "{here} to {there}: only a train that passes an open home signal has arrived"
        zh: "{here}至{there}：列车越过开放的进站信号机才构成到达"
        clause: [TB/T 1567.1 5.2.16 b, TB/T 1567.1 5.2.16 c, TB/T 1567.1 5.2.16 e]
        steps:
          - let: {last: way.last, failed_heads: detection == both}
          - do: begin
          # A calling-on signal (引导信号) that closed before the train came does not count.
          - do: change(throat(there, false))
          - do: [call_on, place_train(last), train_leaves(lost), train_returns]
          # Nor does a throat that was occupied before the home signal cleared.
          - do: [change(home_shows(yellow)), change(home_shows(red))]
          - do: [train_leaves(lost), train_returns]
          # Nor does a calling-on signal, if the throat works and has detected no train.
          - do: call_on
          - do: change(throat(there, true))
          - do: [train_leaves(lost), call_on, shows(last_section(lost)), train_returns]
          - do: late_arrival(handover_time + slack, lost)
          # Nor does shunting, if the home signal clears afterwards.
          - do: train_returns
          - do: change(throat(there, false))
          - do: [change(home_shows(yellow)), change(home_shows(red)), train_leaves(lost)]
          # A train is called on over a failed throat.
          - do: call_on
          - do: see(last, empty)
          - do: place_train(last)
          - do: [call_on, shows(last_section(occupied)), train_leaves(clear)]
          - do: change(throat(there, true))

          - if handover_is_long:
              - do: place_train(last)
              - do: late_arrival(handover_time - slack, clear)
              - do: forget_throats
          # A long train is still arriving, long after the home signal has closed.
          - do: [place_train(last), change(home_shows(yellow))]
          - do: change(throat(there, false))
          - set: home_shows(red)
          - wait: 2 * handover_time + pause
          - do: train_leaves(clear)
          - set: throat(there, true)
          - do: finish
