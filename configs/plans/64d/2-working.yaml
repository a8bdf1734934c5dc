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
          - do: lasts(arrived + no_bell, clearing_time - moment)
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
          - set: route_at(here, true) + route_at(there, true)
          - do: stays(asked + no_bell, XZJ_release + window)
          - do: no_effect(here.FUA, asked + no_bell)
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
          - do: stays(unheard + no_bell, moment)
          - do: consent
          - set: {here.throat_clear: false}
          - do: stays(open + no_bell, XZJ_release + window)
          - do: no_effect(stations.FUA, open + no_bell)
          - set: {here.throat_clear: true}
          - wait: moment
          - do: cancel

      - name: "{here} to {there}: a broken route wire, and cancelling after the signal has cleared"
        zh: "{here}至{there}：进路条件断线，信号开放后取消复原"
        clause: [64D 4, 64D 5, 64D 6]
        steps:
          - set: route_at(here, true)
          - do: request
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
          # Shunting behind a red home signal.
          - set: {there.throat_clear: false}
          - do: stays(blocked + no_bell, arrival_time + slack)
          - set: {there.throat_clear: true}
          - wait: moment
          # A long drop that does not close the home signal, and a short one that does.
          - set: {there.home_signal: yellow}
          - wait: moment
          - set: {there.throat_clear: false}
          - wait: arrival_time + slack
          - set: {there.throat_clear: true}
          - do: lasts(arrived + no_bell, HDJ_release)
          - do: becomes(blocked + no_bell)
          - if arrival_time - slack >= moment:
              - set: {there.throat_clear: false}
              - wait: (arrival_time - slack) / 2
              - set: {there.home_signal: red}
              - wait: (arrival_time - slack) / 2
              - set: {there.throat_clear: true}
              - {expect: blocked + no_bell, within: HDJ_release + window}
              - do: no_effect(there.FUA, blocked + no_bell)
              - set: {there.home_signal: yellow}
              - wait: moment
          # The train arrives. FUA counts only if it is pressed after the track has cleared.
          - set: {there.throat_clear: false}
          - wait: moment
          - set: {there.home_signal: red, there.FUA: true}
          - do: stays(arrived + no_bell, arrival_time + clearing_time + slack)
          - set: {there.throat_clear: true}
          - do: stays(arrived + no_bell, clearing_time + window)
          - set: {there.FUA: false, there.home_signal: yellow}
          - wait: moment
          - do: no_effect([here.FUA, there.FUA, there.BSA], arrived + no_bell)
          - set: {there.home_signal: red}
          - wait: moment
          - do: reset_with(there.FUA, rings_here)
          # The route has stayed set, so it serves no second train.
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
          - do: tap(there.SGA)
          - do: becomes(normal + crossed)
          - wait: pulse_time + request_life + window
          - do: stays(normal + crossed + no_bell, moment)
          - do: tap(here.BSA)
          - {expect: asked + crossed + no_bell, within: pulse_time + receipt_length + 2 * window}
          - do: tap(there.BSA)
          - let: {refused: "desk(here, yellow, dark) + desk(there, dark, green) + crossed"}
          - do: lasts(refused + rings_here, pulse_time)
          - do: becomes(refused + no_bell)
          - do: accident_reset(here, rings_there)

  # A button that is pressed during a pulse. Both machines are the same, so each case is tried once.
  - if over_link:
      - let: {here: stations.first}
      - name: "{here} to {there}: no consent during the receipt, and a cancellation waits for the line"
        zh: "{here}至{there}：回执期间不能同意，取消复原等待外线空闲"
        clause: [64D 1, 64D 6]
        steps:
          - do: tap(here.BSA)
          - do: lasts(normal + rings_there, pulse_time)
          - do: becomes(receipt_heard + rings_here)
          - do: tap(there.BSA)
          - do: tap(here.FUA)
          - do: becomes(desk(here, dark, dark) + rings_here)
          - {expect: normal + rings_there, within: receipt_length + window}
          - do: lasts(normal + rings_there, pulse_time)
          - do: becomes(normal + no_bell)

      - let: {here: stations.last}
      - name: "{here} to {there}: a train that leaves during the consent is announced after it"
        zh: "{here}至{there}：同意信号未结束时列车出发，随后发出通知"
        clause: [64D 2, 64D 8]
        steps:
          - set: route_at(here, true)
          - do: tap(here.BSA)
          # A press during the request counts as consent if it lasts until the receipt has ended.
          - set: {there.BSA: true}
          - do: lasts(normal + rings_there, pulse_time)
          - do: lasts(receipt_heard + rings_here, receipt_length)
          - do: becomes(cleared + rings_here)
          - set: {there.BSA: false, here.throat_clear: false}
          - do: lasts(desk(here, red, dark) + desk(there, dark, green) + rings_here, pulse_time)
          - do: lasts(blocked + rings_there, notice_length)
          - do: becomes(blocked + no_bell)
          - set: {with: "route_at(here, false)", here.throat_clear: true}
          - wait: receipt_time + window
          - do: accident_reset(there, rings_here)
