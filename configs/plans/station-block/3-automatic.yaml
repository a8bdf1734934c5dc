# Automatic working with either detector (检查装置): trains, cancelling and shunting (调车).
format: 1

definitions:
  consent_missed: desk(here, yellow, dark) + desk(there, dark, green)

procedures:
  shunt_during_the_request:
    - set: route_at(here, true)
    - {expect: normal + rings_there, within: settling_time + response}
    - set: {here.throat_clear: false}
    - {expect: consent_missed + rings_here, within: pulse_time + receipt_length + 2 * response}
    - wait: margin
    - {expect: consent_missed + no_bell, within: pulse_time + window}

tests:
  - for each here in senders:
      - name: "{here} to {there}: the route sets up the block, and the arrival releases it"
        zh: "{here}至{there}：办理进路自动构成闭塞，列车到达后自动解除"
        clause:
          [TB/T 2668 3.1.1, TB/T 2668 3.1.2, TB/T 2668 3.1.5, TB/T 2668 3.1.6, TB/T 2668 3.1.7,
           TB/T 2668 3.1.8, TB/T 2668 3.1.9, TB/T 2668 3.2.1, 64D 1, 64D 2, 64D 5, 64D 8,
           TB/T 3189 2.1, TB/T 3189 2.4, TB/T 3189 2.5, TB/T 3189 3.3, TB/T 3189 3.7]
        steps:
          - do: start_below_zero(there, 1)
          - do: no_effect([here.BSA, there.FUA], at_rest)
          - set: route_at(here, true)
          - do: lasts(at_rest, settling_time)
          - do: lasts(normal + rings_there, pulse_time)
          - do: lasts(receipt_heard + rings_here, receipt_length)
          - do: lasts(cleared + rings_here, pulse_time)
          - do: becomes(cleared + no_bell + free)
          - do: no_effect(stations.BSA + stations.FUA, cleared + no_bell)
          - set: {here.throat_clear: false}
          - do: lasts(blocked + rings_there + free, notice_length)
          - do: becomes(blocked + no_bell)
          - set: goes_out(here, 0)
          - do: settles(blocked + no_bell + held(vehicle))
          - do: [leave_the_throat(true), pass_the_home_signal(there)]
          # Under a cleared home signal (进站信号机), the train may stop before the head.
          - do: stays(arrived + no_bell + held(vehicle), entry_time + slack if counting else moment)
          - set: comes_in(there, 0)
          - if counting:
              - do: lasts(arrived + held(0), settling_time)
          - do: section_clears(arrived + no_bell)
          - set: {there.throat_clear: true}
          # The route is still locked, so the block stays, and FUA cannot release it.
          - wait: clearing_time + slack
          - do: no_effect(there.FUA, arrived + no_bell + free)
          - do: cancel_the_route

      - name: "{here} to {there}: routes behind a train wait, and cancelling a route releases the block"
        zh: "{here}至{there}：区间有车时后续进路等待，取消进路后自动解除闭塞"
        clause: [TB/T 2668 3.1.4, TB/T 2668 3.1.5, TB/T 2668 3.1.6, TB/T 2668 3.1.7, 64D 4, 64D 6]
        steps:
          - let: {home_aspect: yellow_flash_yellow}
          - do: start_below_zero(there, 1)
          - do: send_off(0)
          - set: route_at(here, true) + route_at(there, true)
          # A train that stays in the section for a long time raises no alarm.
          - let: {running_time: settling_time + response if counting else train_alarm_time}
          - do: stays(blocked + no_bell + held(vehicle), running_time)
          - set: route_at(there, false)
          # The next block is set up when the slow relays of both stations have dropped.
          - do: [receive(0), reaches(at_rest)]
          - do: stays(at_rest, HDJ_release + settling_time - margin)
          - do: block_forms
          - set: route_at(there, true)
          - do: stays(cleared + no_bell + free, withdrawal_time + response)
          - set: route_at(there, false)
          # A broken wire of the route closes the signal, but is no release of the route.
          - if has(here.FSBJ):
              - set: {here.FSBJ: true}
              - do: remains(cleared + no_bell + free)
              - set: {here.FSBJ: false}
              - wait: moment
              - set: {here.departure_route: false}
              - do: [holds(open + no_bell + free), remains(open + no_bell)]
              - set: {here.departure_route: true}
              - do: stays(open + no_bell, XZJ_release + window)
          - set: route_at(here, false)
          - if here.first and moment < ZKJ_release:
              - wait: moment
              - set: route_at(here, true)
              - do: lasts(desk(here, dark, dark) + no_bell, ZKJ_release - moment + settling_time)
              - do: becomes(normal + rings_there)
              - set: route_at(here, false)
          - {expect: at_rest, within: pulse_time + response, for: moment}

      - name: "{here} to {there}: a train that returns releases the block"
        zh: "{here}至{there}：列车返回发车站后自动解除闭塞"
        clause: [TB/T 2668 3.1.6, TB/T 3189 3.2, TB/T 3189 3.7]
        steps:
          - do: start_below_zero(here, 1)
          - do: [send_off(0), pass_the_home_signal(here)]
          # Shunting at the other station does not delay the release.
          - set: {there.throat_clear: false}
          - do: pull_in(here, 0, blocked + no_bell)
          - do: holds(at_rest)
          - set: {there.throat_clear: true}

  - let: {here: stations.first}
  - name: Routes that are set together clear one exit signal, and then the other
    zh: 两站同时办理发车进路，出站信号先后开放
    clause: [TB/T 2668 3.1.2, TB/T 2668 3.1.4, TB/T 2668 3.1.7]
    steps:
      - set: route_at(here, true) + route_at(there, true)
      - do: block_forms
      - set: route_at(here, false)
      - let: {here: stations.last}
      - do: [reaches(at_rest), block_forms, cancel_the_route]
      # The earlier route has the section, also if it is at the second station.
      - wait: slowest_relay
      - set: route_at(here, true)
      - wait: moment + link_delay
      - set: route_at(there, true)
      - do: block_forms
      - set: route_at(there, false)
      - wait: moment
      - do: cancel_the_route

  - for each here in stations:
      - name: "{here} to {there}: a block that shunting or cancelling interrupts is withdrawn"
        zh: "{here}至{there}：构成闭塞过程中调车或取消进路，闭塞自动撤销"
        clause: [TB/T 2668 3.1.2, TB/T 2668 3.1.7, 64D 1, 64D 6]
        steps:
          - do: shunt_during_the_request
          - do: lasts(consent_missed + no_bell + free, withdrawal_time)
          - do: reaches(at_rest)
          - do: stays(at_rest, slowest_relay + settling_time + response)
          # The request is repeated when the throat (咽喉区段) is clear.
          - set: {here.throat_clear: true}
          - {expect: normal + rings_there, within: settling_time + response}
          - set: route_at(here, false)
          - if here.first:
              - do: lasts(normal + rings_there, pulse_time)
          # A new route waits until the cancelled request has ended.
          - if here.last:
              - wait: moment
              - set: route_at(here, true)
              - {expect: normal + no_bell, within: pulse_time + window, for: settling_time - margin}
              - do: [block_forms, cancel_the_route]
          - do: becomes(at_rest)
          - do: stays(at_rest, request_life)
