# The rules of the 64D block machine (闭塞机) in semi-automatic block (半自动闭塞). The detector
# (检查装置) has failed in each test, so only the machine protects the section (区间). Both machines
# are the same, so each case is tried in one direction.
format: 1

definitions:
  both_crossed: lit(stations.pulses_crossed)

tests:
  - let: {here: stations.first}
  - name: "{here} to {there}, semi-automatic: the signal needs the consent, and the sender may cancel"
    zh: "{here}至{there}，半自动闭塞：未经同意不能开放出站信号，发车站可取消复原"
    clause: [TB/T 2668 3.3.2, 64D 1, 64D 4, 64D 5, 64D 6]
    steps:
      - do: go_to_standby
      - do: no_effect(stations.FUA, normal + no_bell)
      # With its route locked, the sender cannot cancel, during the receipt (自动回执) or after it.
      - set: route_at(here, true) + route_at(there, true)
      - do: tap(here.BSA)
      - {expect: receipt_heard + rings_here, within: pulse_time + response}
      - wait: XZJ_release + slack
      - do: tap(here.FUA)
      - {expect: asked + no_bell, within: receipt_length + window}
      - do: no_effect([here.BSA, here.FUA, there.FUA], asked + no_bell)
      - set: route_at(here, false) + route_at(there, false)
      - wait: moment
      # The sender takes no consent (同意接车) while its track circuit (轨道电路) is occupied.
      - set: {here.throat_clear: false}
      - wait: moment
      - do: tap(there.BSA)
      - do: lasts(consent_missed + rings_here, pulse_time)
      - do: becomes(consent_missed + no_bell)
      - set: {here.throat_clear: true}
      - do: stays(consent_missed + no_bell, moment)
      - do: consent
      - set: {here.home_signal: yellow}
      - wait: moment
      - set: {here.throat_clear: false}
      - do: stays(open + no_bell, XZJ_release + window)
      - do: no_effect(stations.FUA, open + no_bell)
      - set: {here.throat_clear: true, here.home_signal: red}
      - wait: moment
      - do: clear_the_signal
      - do: no_effect(here.FUA, cleared + no_bell)
      - if has(here.FSBJ):
          - set: {here.departure_route: false}
          - do: settles(open + no_bell)
          - do: no_effect(here.FUA, open + no_bell)
      - set: route_at(here, false)
      - do: [settles(open + no_bell), cancel]
      # No consent is sent during the receipt, and a cancellation waits for its end.
      - if 2 * tap_time + window < receipt_length:
          - do: tap(here.BSA)
          - do: lasts(normal + rings_there, pulse_time)
          - do: becomes(receipt_heard + rings_here)
          - do: [tap(there.BSA), tap(here.FUA)]
          - do: becomes(desk(here, dark, dark) + rings_here)
          - {expect: normal + rings_there, within: receipt_length + window}
          - do: lasts(normal + rings_there, pulse_time)
          - do: becomes(normal + no_bell)
      # A cancellation just after the consent is not taken for a receipt.
      - wait: moment
      - do: [request, consent, cancel, request]
      # A press of FUA during the other station's accident reset (事故复原) sends no pulse.
      - set: {there.SGA: true}
      - do: becomes(normal + rings_here)
      - do: tap(here.FUA)
      - set: {there.SGA: false}
      - do: lasts(normal + rings_here, pulse_time)
      - do: [holds(normal + no_bell), return_from_standby]

  - let: {here: stations.last}
  - name: "{here} to {there}, semi-automatic: only a whole arrival releases the block"
    zh: "{here}至{there}，半自动闭塞：列车未完整到达不能复原"
    clause: [TB/T 2668 3.3.2, 64D 2, 64D 3, 64D 5, 64D 7]
    steps:
      - do: [go_to_standby, send_a_train]
      - do: no_effect(stations.BSA + stations.FUA, blocked + no_bell)
      - do: arrive_after_false_arrivals(blocked + no_bell, arrived + no_bell)
      - do: reset_with(there.FUA, rings_here)
      # The route has stayed set, so it serves no second train.
      # Each pulse lasts from the release of its button, and a second press does not extend it.
      - {press: here.BSA, for: moment + window}
      - do: lasts(normal + rings_there, pulse_time)
      - {expect: asked + no_bell, within: receipt_length + response}
      - {press: there.BSA, for: moment + window}
      - let: {pause: pulse_time - tap_time - slack - margin}
      - if pause >= moment:
          - wait: pause
          - do: tap(there.BSA)
      - do: lasts(open + rings_here, slack + margin if pause >= moment else pulse_time)
      - do: becomes(open + no_bell)
      - do: stays(open + no_bell, settling_time + response)
      - set: route_at(here, false)
      - wait: moment
      - do: clear_the_signal
      # The arrival reset (到达复原) waits until the departure notice (出发通知) has ended.
      - set: {here.throat_clear: false}
      - do: [holds(blocked + rings_there), pass_the_home_signal(there)]
      - set: {stations.throat_clear: true, with: "route_at(here, false)"}
      - wait: moment
      - set: {there.FUA: true}
      - wait: moment
      - if 4 * moment + arrival_time + slack + 2 * window < notice_length:
          - {expect: arrived + no_bell, within: notice_length}
          - do: lasts(arrived + no_bell, receipt_time + 2 * link_delay)
      - {expect: normal + rings_here, within: notice_length + request_life}
      - set: {there.FUA: false}
      - {expect: normal + no_bell, within: pulse_time + window}
      - do: return_from_standby

  - let: {here: stations.first}
  - name: "{here} to {there}, semi-automatic: a returning train and crossed pulses need the accident reset"
    zh: "{here}至{there}，半自动闭塞：列车返回或闭塞信号冲突后办理事故复原"
    clause: [TB/T 2668 3.3.2, 64D 1, 64D 2, 64D 7, 64D 9]
    steps:
      - do: go_to_standby
      - set: route_at(here, true)
      - do: tap(here.BSA)
      - wait: link_delay
      # A press during the request (请求发车) is a consent if it lasts until the receipt has ended.
      - set: {there.BSA: true}
      - do: lasts(normal + rings_there, pulse_time)
      - do: lasts(receipt_heard + rings_here, receipt_length)
      - do: becomes(open + rings_here)
      # The train leaves during the consent, so the departure notice (出发通知) waits.
      - do: lasts(open + rings_here, settling_time)
      - do: becomes(cleared + rings_here)
      - set: {here.throat_clear: false}
      - do: holds(desk(here, red, dark) + desk(there, dark, green) + rings_here)
      - set: {there.BSA: false}
      - {expect: blocked + rings_there, within: pulse_time + response}
      - {expect: blocked + no_bell, within: notice_length + window}
      - set: {with: "route_at(here, false)", here.throat_clear: true}
      - wait: receipt_time + window
      - do: tap(here.SGA)
      - do: lasts(receiver_only + rings_there + counted(here, 1), pulse_time)
      - do: becomes(receiver_only + no_bell)
      - wait: moment
      # The blocked receiver sends no receipt. The request expires, and only then can be repeated.
      - do: tap(here.BSA)
      - wait: moment
      - set: {here.BSA: true}
      - do: lasts(receiver_only + rings_there, pulse_time - moment)
      - do: lasts(receiver_only + no_bell, request_life)
      - do: becomes(receiver_only + rings_there)
      - set: {here.BSA: false}
      - do: lasts(receiver_only + rings_there, pulse_time)
      - do: becomes(receiver_only + no_bell)
      - do: tap(here.SGA)
      - do: becomes(receiver_only + rings_there + counted(here, 2))
      - do: tap(there.FUA)
      - do: becomes(normal + counted(there, 0))
      - {expect: normal + no_bell, within: pulse_time + window, for: request_life}
      # Two requests cross. A station hears nothing while it sends, and answers no request
      # while it waits for its own receipt.
      - set: {stations.BSA: true}
      - wait: moment
      - set: {here.BSA: false}
      - let: {later: 2 * moment if 2 * moment + link_delay + slack < request_life else 0ms}
      - wait: later
      - set: {there.BSA: false}
      - do: lasts(normal + both_crossed + no_bell, pulse_time - later)
      - do: stays(normal + both_crossed, later + request_life + response)
      - do: tap(here.BSA)
      - {expect: asked + both_crossed + no_bell, within: pulse_time + receipt_length + 2 * window}
      - do: tap(there.BSA)
      - do: lasts(consent_missed + both_crossed + rings_here, pulse_time)
      - do: becomes(consent_missed + both_crossed + no_bell)
      - do: tap(stations.SGA)
      - do: lasts(normal + no_bell, pulse_time - window)
      - wait: response + window
      # BSA is stuck at the receiver since before its reset, so it gives no consent.
      - set: {here.BSA: true}
      - do: becomes(normal + rings_there)
      - set: {there.BSA: true}
      - do: tap(there.SGA)
      - wait: pulse_time + slack
      - set: {here.BSA: false}
      - expect: asked + crossed + no_bell
        within: pulse_time + receipt_length + response
        for: response
      - set: {there.BSA: false}
      - do: tap(here.SGA)
      - do: lasts(normal + rings_there, pulse_time)
      - do: settles(normal + no_bell)
      # A consent crosses a cancellation. The return to automatic working also ends the alarm.
      - do: request
      - do: tap([here.FUA, there.BSA])
      - do: lasts(both_crossed + no_bell, pulse_time - tap_time)
      - wait: receipt_length + tap_time + 2 * response
      - let: {working: semi_auto}
      - do: repair_the_detector(here, both_crossed + no_bell)
      - let: {working: auto}
      - do: change_mode(at_rest)
