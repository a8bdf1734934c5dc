# 64D over the link: normal working, cancelling, the resets, and the faults of the field.
format: 1
tests:
  - for each here in [station for station in stations if over_link]:
      - name: "{here} to {there}: normal working"
        zh: "{here}至{there}：正常办理"
        clause: [64D 1, 64D 2, 64D 3, 64D 5, 64D 8]
        steps:
          - do: send_a_train
          - set: route_at(here, false)
          - do: arrive
          - wait: moment
          # FUA takes effect when the track has been clear for long enough.
          - set: {there.FUA: true}
          - if clearing_time - moment > margin:
              - do: stays(arrived + no_bell, clearing_time - moment - margin)
          - do: lasts(normal + rings_here, pulse_time)
          - do: becomes(normal + no_bell + counted(here, 0) + counted(there, 0))
          - set: {there.FUA: false}

      - name: "{here} to {there}: no exit signal without consent, and cancelling after the receipt"
        zh: "{here}至{there}：未经同意不能开放出站信号，回执后取消复原"
        clause: [64D 1, 64D 5, 64D 6]
        steps:
          - do: no_effect(stations.FUA, normal + no_bell)
          - do: tap(here.BSA)
          - do: becomes(normal + rings_there)
          - {expect: receipt_heard + rings_here, within: pulse_time + window}
          - do: tap(there.FUA)
          - {expect: asked + no_bell, within: receipt_length + window}
          - do: no_effect([here.BSA, there.FUA], asked + no_bell)
          - set: {stations.departure_route: true}
          - do: stays(asked + no_bell, XZJ_release + window)
          - do: no_effect([here.FUA, here.BSA], asked + no_bell)
          - set: route_at(here, false) + route_at(there, false)
          - wait: moment
          - do: cancel

      - name: "{here} to {there}: shunting, and cancelling after consent"
        zh: "{here}至{there}：调车作业，同意后取消复原"
        clause: [64D 1, 64D 6]
        steps:
          - do: request
          # The sender takes no consent while its track circuit is occupied.
          - set: {here.throat_clear: false}
          - wait: moment
          - let: {unheard: "desk(here, yellow, dark) + desk(there, dark, green)"}
          - do: tap(there.BSA)
          - do: lasts(unheard + rings_here, pulse_time)
          - do: becomes(unheard + no_bell)
          - set: {here.throat_clear: true}
          - set: route_at(here, true)
          - do: stays(unheard + no_bell, XZJ_release + window)
          - set: route_at(here, false)
          - wait: moment
          # A second press does not make the consent longer.
          - do: tap(there.BSA)
          - if long_pulses:
              - wait: moment
              - do: tap(there.BSA)
          - do: lasts(open + rings_here, pulse_time - (2 * moment if long_pulses else 0ms))
          - do: becomes(open + no_bell)
          - set: {here.home_signal: yellow}
          - wait: moment
          - set: {here.throat_clear: false}
          - do: stays(open + no_bell, XZJ_release + window)
          - do: no_effect(stations.FUA, open + no_bell)
          - set: {here.throat_clear: true, here.home_signal: red}
          - wait: moment
          - do: cancel

      - name: "{here} to {there}: a broken route wire, and cancelling after the signal has cleared"
        zh: "{here}至{there}：进路条件断线，信号开放后取消复原"
        clause: [64D 4, 64D 5, 64D 6]
        steps:
          - set: route_at(here, true)
          - do: tap(here.BSA)
          - {expect: receipt_heard + rings_here, within: pulse_time + window}
          # With the route locked, FUA neither cancels nor turns the receipt into a reset.
          - wait: XZJ_release + slack
          - do: no_effect(here.FUA, desk(here, yellow, dark))
          - {expect: asked + no_bell, within: receipt_length}
          - do: tap(there.BSA)
          - do: lasts(cleared + rings_here, pulse_time)
          - do: becomes(cleared + no_bell)
          - do: no_effect(here.FUA, cleared + no_bell)
          - if has(here.FSBJ):
              - set: {here.departure_route: false}
              - do: settles(open + no_bell)
              - do: no_effect(here.FUA, open + no_bell)
              - set: {here.departure_route: true}
              - do: stays(open + no_bell, XZJ_release + window)
          - set: route_at(here, false)
          - do: settles(open + no_bell)
          - do: clear_the_signal
          - set: route_at(here, false)
          - do: settles(open + no_bell)
          - do: cancel

      - name: "{here} to {there}: only a whole arrival frees the section"
        zh: "{here}至{there}：列车未完整到达不能复原"
        clause: [64D 2, 64D 3, 64D 5]
        steps:
          - do: send_a_train
          - do: no_effect(stations.BSA + stations.FUA, blocked + no_bell)
          - do: arrive_after_false_arrivals(blocked + no_bell, arrived + no_bell)
          - do: reset_with(there.FUA, rings_here)
          # The route has stayed set, so it serves no second train.
          - if here.first:
              - do: [request, consent]
              - set: route_at(here, false)
              - wait: moment
              - do: clear_the_signal
              - do: accident_reset(there, rings_here)
          - set: route_at(here, false)

      - name: "{here} to {there}: a failed track circuit at the receiver needs the accident reset"
        zh: "{here}至{there}：接车站轨道电路故障，办理事故复原"
        clause: [64D 3, 64D 7, 64D 8]
        steps:
          - set: {there.throat_clear: false}
          - do: [request, consent, clear_the_signal]
          # The wire of the route breaks as the train leaves. That must not look like shunting.
          - if has(here.FSBJ):
              - set: {here.departure_route: false}
              - wait: moment
          - set: {here.throat_clear: false}
          - do: lasts(blocked + rings_there, notice_length)
          - do: settles(blocked + bells(silent, quiet))
          - set: {with: "route_at(here, false)", here.throat_clear: true, there.home_signal: calling_on}
          - wait: moment
          - set: {there.home_signal: red}
          - do: no_effect([there.FUA, there.BSA], blocked + bells(silent, quiet))
          - do: accident_reset(there, rings_here)
          - set: {there.throat_clear: true}

      - name: "{here} to {there}: a train returns, and both operators make the accident reset"
        zh: "{here}至{there}：列车返回发车站，两站办理事故复原"
        clause: [64D 1, 64D 2, 64D 7]
        steps:
          - do: send_a_train
          - set: route_at(here, false)
          - let: {half: "desk(here, dark, dark) + desk(there, dark, red)"}
          - do: tap(here.SGA)
          - do: lasts(half + rings_there + counted(here, 1), pulse_time)
          - do: becomes(half + no_bell)
          - wait: slowest_relay - pulse_time + moment
          # The blocked receiver sends no receipt. The request expires, and only then can be repeated.
          - if here.last:
              - do: tap(here.BSA)
              - wait: moment
              - set: {here.BSA: true}
              - do: lasts(half + rings_there, pulse_time - moment)
              - do: lasts(half + no_bell, request_life)
              - do: becomes(half + rings_there)
              - set: {here.BSA: false}
              - do: lasts(half + rings_there, pulse_time)
              - do: becomes(half + no_bell)
          - do: tap(here.SGA)
          - do: becomes(half + rings_there + counted(here, 2))
          - do: tap(there.FUA)
          - do: becomes(normal + counted(there, 0))
          - {expect: normal + no_bell, within: pulse_time + window}

      - name: "{here} to {there}: crossed pulses give no permission until the accident reset"
        zh: "{here}至{there}：闭塞信号冲突后须事故复原方可开通"
        clause: [64D 7, 64D 9]
        steps:
          - do: tap(here.BSA)
          - do: becomes(normal + rings_there)
          - do: tap(there.SGA)
          - do: becomes(normal + crossed + no_bell)
          - wait: pulse_time + request_life + window
          - do: stays(normal + crossed + no_bell, moment)
          - do: tap(here.BSA)
          - {expect: asked + crossed + no_bell, within: pulse_time + receipt_length + 2 * window}
          - do: tap(there.BSA)
          - let: {refused: "desk(here, yellow, dark) + desk(there, dark, green) + crossed"}
          - do: lasts(refused + rings_here, pulse_time)
          - do: becomes(refused + no_bell)
          - do: accident_reset(here, rings_there)
