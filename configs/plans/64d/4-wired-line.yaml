# 64D with `block_line: io`. Each machine is tested alone, and the test takes the part of the other.
format: 1

definitions:
  shows(departure, arrival): desk(here, departure, arrival)
  line(plus, minus, sound):
    points: {here.positive_out: plus, here.negative_out: minus, here.bell: sound}
  idle: line(false, false, silent)
  sends_plus: line(true, false, silent)
  sends_minus: line(false, true, silent)
  hears: line(false, false, loud)
  # The test's own pulses are short, because a machine acts on their start.
  short_pulse: 3 * moment
  quiet_time: receipt_time + 2 * link_delay

procedures:
  pulse_in(wire, lamps):
    - set: {wire: true}
    - {expect: lamps + hears, within: window, for: short_pulse}
    - set: {wire: false}
  ask:
    - do: tap(here.BSA)
    - do: lasts(shows(dark, dark) + sends_plus, pulse_time)
    - do: becomes(shows(dark, dark) + idle)
  get_receipt:
    - do: ask
    - do: pulse_in(here.negative_in, shows(yellow, dark))
    - do: settles(shows(yellow, dark) + idle)
  get_consent:
    - do: get_receipt
    - do: pulse_in(here.positive_in, shows(green, dark))
    - do: settles(shows(green, dark) + idle)
  leave:
    - set: route_at(here, true)
    - do: lasts(shows(green, dark) + idle, XZJ_release)
    - do: becomes(shows(green, dark) + signal_green + idle)
    - set: {here.throat_clear: false}
    - do: lasts(shows(red, dark) + sends_plus, notice_length)
    - do: becomes(shows(red, dark) + idle)
    - set: {with: "route_at(here, false)", here.throat_clear: true}
  hear_request:
    - do: pulse_in(here.positive_in, shows(dark, dark))
    - do: lasts(shows(dark, dark) + sends_minus, receipt_length)
    - do: becomes(shows(dark, yellow) + idle)
  give_consent:
    - do: [hear_request, tap(here.BSA)]
    - do: lasts(shows(dark, green) + sends_plus, pulse_time)
    - do: becomes(shows(dark, green) + idle)
  hear_reset:
    - do: pulse_in(here.negative_in, shows(dark, dark))
    - do: settles(shows(dark, dark) + idle)
    - wait: slowest_relay
  send_reset(length):
    - do: lasts(shows(dark, dark) + sends_minus, length)
    - do: becomes(shows(dark, dark) + idle)

tests:
  - for each here in [station for station in stations if not over_link]:
      - name: "{here}: sending a train over the wired line"
        zh: "{here}：经外线发车"
        clause: [64D 1, 64D 2, 64D 3, 64D 5, 64D 8, 64D 9]
        steps:
          # A train that leaves during the consent is announced after it.
          - set: route_at(here, true)
          - do: get_receipt
          - wait: XZJ_release
          - set: {here.positive_in: true}
          - do: settles(shows(green, dark) + signal_green + hears)
          - set: {here.throat_clear: false}
          - do: settles(shows(red, dark) + hears)
          - set: {with: "route_at(here, false)", here.positive_in: false, here.throat_clear: true}
          - do: lasts(shows(red, dark) + sends_plus, notice_length)
          - do: becomes(shows(red, dark) + idle)
          - wait: quiet_time + slack
          - do: [hear_reset, get_consent, leave]
          # A negative pulse that follows ours at once is a receipt, and frees nothing.
          - do: pulse_in(here.negative_in, shows(red, dark))
          - do: settles(shows(red, dark) + idle)
          - do: no_effect([here.BSA, here.FUA], shows(red, dark) + idle)
          - wait: quiet_time
          - do: hear_reset

      - name: "{here}: receiving a train over the wired line"
        zh: "{here}：经外线接车"
        clause: [64D 1, 64D 2, 64D 3, 64D 8, 64D 9]
        steps:
          - do: give_consent
          - do: pulse_in(here.positive_in, shows(dark, red))
          - do: settles(shows(dark, red) + idle)
          - wait: quiet_time
          - do: pulse_in(here.negative_in, shows(dark, red))
          - do: settles(shows(dark, red) + idle)
          - let: {there: here}
          - do: arrive_after_false_arrivals(shows(dark, red) + idle, shows(red, red) + idle)
          - do: tap(here.FUA)
          - do: send_reset(pulse_time - moment)

      - name: "{here}: the arrival reset waits for a clear track and a quiet line"
        zh: "{here}：到达复原须等待轨道出清和外线空闲"
        clause: [64D 1, 64D 3, 64D 9]
        steps:
          # A press during the request counts as consent if it lasts until the receipt has ended.
          - set: {here.positive_in: true}
          - wait: moment
          - set: {here.BSA: true}
          - wait: moment
          - set: {here.positive_in: false}
          - do: lasts(shows(dark, dark) + sends_minus, receipt_length)
          - do: lasts(shows(dark, green) + sends_plus, pulse_time + window + moment)
          - set: {here.BSA: false}
          - {expect: "shows(dark, green) + idle", within: pulse_time + window}
          - set: {here.positive_in: true, here.home_signal: yellow}
          - do: settles(shows(dark, red) + hears)
          - set: {here.throat_clear: false}
          - wait: moment
          - set: {here.home_signal: red}
          - wait: arrival_time + clearing_time + slack
          - set: {here.throat_clear: true}
          - wait: moment
          - set: {here.FUA: true}
          - do: stays(shows(red, red) + hears, clearing_time + moment)
          - set: {here.positive_in: false}
          - do: lasts(shows(red, red) + idle, quiet_time)
          - do: send_reset(pulse_time)
          - set: {here.FUA: false}
          - wait: slowest_relay
          - do: give_consent
          - do: pulse_in(here.positive_in, shows(dark, red))
          - set: {here.home_signal: yellow}
          - wait: quiet_time
          - set: {here.throat_clear: false}
          - wait: moment
          - set: {here.home_signal: red}
          - wait: arrival_time + clearing_time + slack
          - set: {here.throat_clear: true}
          - wait: moment
          - set: {here.FUA: true}
          - if clearing_time - moment > margin:
              - do: stays(shows(red, red) + idle, clearing_time - moment - margin)
          - do: send_reset(pulse_time)
          - set: {here.FUA: false}

      - name: "{here}: cancelling as the sender"
        zh: "{here}：发车站取消复原"
        clause: [64D 4, 64D 5, 64D 6]
        steps:
          # A cancellation during the receipt waits for the line.
          - do: ask
          - set: {here.negative_in: true}
          - do: settles(shows(yellow, dark) + hears)
          - do: tap(here.FUA)
          - do: settles(shows(dark, dark) + hears)
          - set: {here.negative_in: false}
          - do: send_reset(pulse_time)
          - wait: slowest_relay
          # With the route locked, nothing cancels, and the signal needs the consent.
          - set: {here.departure_route: true}
          - do: ask
          - set: {here.negative_in: true}
          - do: becomes(shows(yellow, dark) + hears)
          - wait: XZJ_release + slack
          - do: no_effect(here.FUA, shows(yellow, dark) + hears)
          - set: {here.negative_in: false}
          - wait: moment
          - do: no_effect([here.FUA, here.BSA], shows(yellow, dark) + idle)
          - set: {with: "route_at(here, false)", here.throat_clear: false}
          - wait: moment
          - do: pulse_in(here.positive_in, shows(yellow, dark))
          - wait: moment
          - set: {here.throat_clear: true, here.home_signal: yellow}
          - wait: moment
          - do: pulse_in(here.positive_in, shows(green, dark))
          - do: settles(shows(green, dark) + idle)
          - set: {here.throat_clear: false}
          - do: stays(shows(green, dark) + idle, XZJ_release + window)
          - do: no_effect(here.FUA, shows(green, dark) + idle)
          - set: {here.home_signal: red, here.throat_clear: true}
          - wait: moment
          - set: route_at(here, true)
          - {expect: "shows(green, dark) + signal_green", within: XZJ_release + window}
          - do: no_effect(here.FUA, shows(green, dark) + signal_green + idle)
          - if has(here.FSBJ):
              - set: {here.departure_route: false}
              - do: settles(shows(green, dark) + idle)
              - do: no_effect(here.FUA, shows(green, dark) + idle)
              - set: {here.departure_route: true}
              - do: stays(shows(green, dark) + idle, XZJ_release + window)
          - set: route_at(here, false)
          - wait: moment
          - do: [tap(here.FUA), send_reset(pulse_time - moment)]

      - name: "{here}: the sender's cancellation and accident reset restore the receiver"
        zh: "{here}：接车站收到取消复原和事故复原信号"
        clause: [64D 6, 64D 7]
        steps:
          - do: hear_request
          - do: no_effect(here.FUA, shows(dark, yellow) + idle)
          - do: pulse_in(here.positive_in, shows(dark, yellow))
          - do: becomes(shows(dark, yellow) + idle)
          - do: stays(shows(dark, yellow) + idle, window)
          - do: [hear_reset, give_consent, hear_reset, give_consent]
          - do: pulse_in(here.positive_in, shows(dark, red))
          - wait: quiet_time + slack
          - set: {here.negative_in: true}
          - do: settles(shows(dark, red) + hears)
          - do: tap(here.FUA)
          - do: becomes(shows(dark, dark) + hears)
          - set: {here.negative_in: false}
          - do: settles(shows(dark, dark) + idle)

      - name: "{here}: a failed track circuit needs the accident reset, which waits for a quiet line"
        zh: "{here}：轨道电路故障时办理事故复原，复原信号等待外线空闲"
        clause: [64D 7, 64D 8]
        steps:
          - set: {here.throat_clear: false}
          - do: give_consent
          - do: pulse_in(here.positive_in, shows(dark, red))
          - do: settles(shows(dark, red) + line(false, false, quiet))
          - do: no_effect(here.BSA, shows(dark, red) + line(false, false, quiet))
          - set: {here.positive_in: true}
          - wait: moment
          - do: tap(here.SGA)
          - do: settles(shows(dark, dark) + idle + counted(here, 1))
          - set: {here.positive_in: false, here.throat_clear: true}
          - do: lasts(shows(dark, dark) + idle, quiet_time)
          - do: send_reset(pulse_time)

      - name: "{here}: stray, late and crossed pulses give no permission"
        zh: "{here}：干扰、迟到或冲突的脉冲不构成发车条件"
        clause: [64D 1, 64D 7, 64D 9]
        steps:
          - do: [hear_reset, ask]
          # A request with no receipt expires, and only then can be repeated.
          - set: {here.BSA: true}
          - do: lasts(shows(dark, dark) + idle, request_life)
          - do: becomes(shows(dark, dark) + sends_plus)
          - set: {here.BSA: false}
          - {expect: "shows(dark, dark) + idle", within: pulse_time + window}
          - wait: quiet_time + slack
          - do: [hear_reset, ask]
          # A positive pulse that runs on from the receipt is no consent.
          - wait: quiet_time - slack - margin
          - set: {here.negative_in: true}
          - do: settles(shows(yellow, dark) + hears)
          - set: {here.positive_in: true}
          - wait: moment
          - set: {here.negative_in: false}
          - do: settles(shows(yellow, dark) + hears)
          - set: {here.positive_in: false}
          - wait: moment
          - do: tap(here.FUA)
          - set: {here.positive_in: true}
          - do: settles(shows(dark, dark) + crossed)
          - set: {here.positive_in: false}
          - wait: pulse_time + receipt_length + quiet_time
          - do: tap(here.SGA)
          - do: send_reset(pulse_time)

      - name: "{here}: after crossed pulses, a consent gives no permission"
        zh: "{here}：信号冲突后，同意信号不构成开通"
        clause: [64D 7, 64D 9]
        steps:
          - set: {here.BSA: true}
          - do: becomes(shows(dark, dark) + sends_plus)
          - set: {here.negative_in: true}
          - do: settles(shows(dark, dark) + crossed + sends_plus)
          - set: {here.negative_in: false, here.positive_in: true}
          - do: stays(shows(dark, dark) + crossed + sends_plus, moment)
          - set: {here.positive_in: false, here.BSA: false}
          - {expect: "shows(dark, dark) + crossed + idle", within: pulse_time + window}
          - do: pulse_in(here.negative_in, shows(yellow, dark) + crossed)
          - wait: moment
          - do: pulse_in(here.positive_in, shows(yellow, dark) + crossed)
          - wait: quiet_time + slack
          # What arrives during the accident reset raises no alarm, and is not heard.
          - do: tap(here.SGA)
          - if long_pulses:
              - wait: moment
              - set: {here.negative_in: true}
              - do: stays(shows(dark, dark) + sends_minus, moment)
              - set: {here.negative_in: false}
          - {expect: "shows(dark, dark) + idle", within: pulse_time + window}

      - name: "{here}: an accident reset during a pulse waits for a quiet line"
        zh: "{here}：脉冲期间的事故复原等待外线空闲"
        clause: [64D 7, 64D 9]
        steps:
          - set: {here.BSA: true}
          - do: settles(shows(dark, dark) + sends_plus)
          - set: {here.SGA: true}
          - wait: moment
          - set: {here.SGA: false}
          - do: lasts(shows(dark, dark) + idle, pulse_time + quiet_time - moment)
          - set: {here.BSA: false}
          - do: send_reset(pulse_time)
          - wait: slowest_relay
          - do: pulse_in(here.positive_in, shows(dark, dark))
          - {expect: sends_minus, within: window}
          - wait: quiet_time + slack
          - if receipt_length > quiet_time + slack + 2 * moment:
              - do: tap(here.SGA)
              - do: lasts(shows(dark, dark) + idle, quiet_time - moment)
              - do: send_reset(pulse_time)
          - wait: receipt_length + slowest_relay
          - set: {here.negative_in: true}
          - wait: moment
          - do: tap(here.SGA)
          - set: {here.negative_in: false}
          - do: lasts(shows(dark, dark) + idle, quiet_time)
          - do: send_reset(pulse_time)
