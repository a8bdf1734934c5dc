# 64D: power cuts, a lost link and lost inputs. Against a PLC, a person must cause these.
format: 1

definitions:
  power_lost(station): desk(station, red, dark)
  link_is(working): {points: {stations.link_ok: working}}
  inputs_of(station, working): {points: {station.io_ok: working}}

procedures:
  cut_the_link:
    - cut: link
    - {expect: link_is(false), within: link_timeout + window}
  mend_the_link:
    - mend: link
    - do: becomes(link_is(true))

tests:
  - name: A cold start blocks the section until the accident reset
    zh: 冷启动后区间闭塞，须办理事故复原
    clause: [64D 4, 64D 7]
    start: cold
    steps:
      - for each station in stations:
          - do: no_effect([station.BSA, station.FUA], power_lost(station))
      - do: tap(stations.SGA)
      - for each station in stations:
          - do: becomes(desk(station, dark, dark) + counted(station, 1))

  - for each here in [station for station in stations if not over_link]:
      - name: "{here}: a power cut closes the signal and blocks the section"
        zh: "{here}：停电后信号关闭、区间闭塞"
        clause: [64D 4, 64D 7]
        steps:
          - do: get_consent
          - set: route_at(here, true)
          - {expect: signal_green, within: XZJ_release + window}
          - power_cycle: here
          - do: settles(power_lost(here) + idle)
          - do: pulse_in(here.positive_in, power_lost(here))
          - do: settles(power_lost(here) + idle)
          - do: no_effect(here.BSA, power_lost(here) + idle)
          - wait: quiet_time + window
          - do: [tap(here.SGA), send_reset(pulse_time)]
          - wait: slowest_relay
          - do: get_consent

      - name: "{here}: lost inputs close the signal, and let no pulse reset the machine"
        zh: "{here}：采集中断时信号关闭，脉冲不能复原闭塞机"
        clause: 64D 4
        steps:
          - do: get_consent
          - set: route_at(here, true)
          - {expect: signal_green, within: XZJ_release + window}
          - set: inputs_of(here, false)
          - do: settles(shows([green, red], dark))
          - set: {here.negative_in: true}
          - wait: pulse_time + notice_length
          - set: inputs_of(here, true)
          - do: settles(shows([green, red], dark))

      - name: "{here}: lost inputs allow no cancellation, and spend the route"
        zh: "{here}：采集中断时不能取消复原，进路须重新办理"
        clause: [64D 4, 64D 5]
        steps:
          - set: route_at(here, true)
          - set: inputs_of(here, false)
          - wait: moment
          - set: inputs_of(here, true)
          - do: get_consent
          - set: route_at(here, false)
          - wait: moment
          - set: inputs_of(here, false)
          - do: no_effect(here.FUA, shows(green, dark) + idle)
          - set: route_at(here, true)
          - wait: XZJ_release + slack
          - set: route_at(here, false)
          - wait: moment
          - set: {here.throat_clear: false}
          - do: becomes(shows(red, dark))

      - name: "{here}: lost inputs prove no arrival, and allow no reset"
        zh: "{here}：采集中断时不构成列车到达，不能复原"
        clause: [64D 3, 64D 4]
        steps:
          - do: give_consent
          - do: pulse_in(here.positive_in, shows(dark, red))
          - set: {here.home_signal: yellow}
          - wait: quiet_time
          - set: {here.throat_clear: false}
          - do: becomes(shows(red, red))
          - set: inputs_of(here, false)
          - set: {here.home_signal: red}
          - wait: arrival_time + slack
          - set: inputs_of(here, true)
          - {expect: "shows(dark, red)", within: HDJ_release + window}
          - set: {here.throat_clear: true, here.home_signal: yellow}
          - wait: moment
          - set: {here.throat_clear: false}
          - wait: moment
          - set: {here.home_signal: red}
          - wait: arrival_time + slack
          - set: {here.throat_clear: true}
          - set: inputs_of(here, false)
          - wait: clearing_time + slack
          - do: no_effect(here.FUA, shows(red, red) + idle)

  - for each here in [station for station in stations if over_link]:
      - name: "{here} to {there}: a power cut at the sender blocks it, and the route must be set again"
        zh: "{here}至{there}：发车站停电后闭塞，进路须重新办理"
        clause: [64D 4, 64D 5, 64D 7]
        steps:
          - set: route_at(here, true)
          - do: request
          - power_cycle: here
          - do: settles(power_lost(here) + desk(there, dark, yellow) + no_bell)
          - do: accident_reset(here, rings_there)
          - do: [request, consent]
          - set: route_at(here, false)
          - wait: moment
          - do: clear_the_signal

      - name: "{here} to {there}: a power cut at the receiver closes the signal and keeps the block"
        zh: "{here}至{there}：接车站停电后信号关闭，区间保持闭塞"
        clause: [64D 1, 64D 4, 64D 7]
        steps:
          - do: [request, consent, clear_the_signal]
          - power_cycle: there
          - do: settles(desk(here, green, dark) + power_lost(there) + no_bell)
          - do: no_effect([there.BSA, there.FUA], desk(here, green, dark) + power_lost(there) + no_bell)
          - set: route_at(here, false)
          - do: accident_reset(there, rings_here)
          # A blocked station sends no receipt, and gives no consent.
          - power_cycle: there
          - wait: window
          - do: tap(here.BSA)
          - do: stays(desk(here, dark, dark) + power_lost(there), pulse_time + receipt_length)
          - do: no_effect(there.BSA, desk(here, dark, dark) + power_lost(there) + no_bell)

      - name: "{here} to {there}: a lost link closes the signal, and a lost pulse frees nothing"
        zh: "{here}至{there}：通道中断时信号关闭，脉冲丢失不解除闭塞"
        clause: [64D 2, 64D 4, 64D 5]
        steps:
          - do: [cut_the_link, tap(here.BSA)]
          - do: stays(normal + no_bell, pulse_time + request_life + window)
          - do: [mend_the_link, request, consent, clear_the_signal, cut_the_link]
          - do: settles(open + no_bell)
          - do: mend_the_link
          - do: stays(open + no_bell, window)
          - set: route_at(here, false)
          - do: cut_the_link
          - set: route_at(here, true)
          - do: stays(open + no_bell, XZJ_release + window)
          - do: mend_the_link
          - do: stays(open + no_bell, window)
          - set: route_at(here, false)
          - wait: moment
          - do: [clear_the_signal, cut_the_link]
          - set: {here.throat_clear: false}
          - wait: notice_length + window
          - do: mend_the_link
          - do: stays(desk(here, red, dark) + desk(there, dark, green) + no_bell, window)

      - name: "{here} to {there}: an accident reset whose pulse is lost keeps the signal closed"
        zh: "{here}至{there}：事故复原信号丢失时出站信号仍不能开放"
        clause: [64D 4, 64D 7, 64D 9]
        steps:
          - do: [request, consent, cut_the_link, tap(there.SGA)]
          - wait: pulse_time + window
          - do: mend_the_link
          - set: route_at(here, true)
          - do: stays(desk(here, green, dark) + desk(there, dark, dark) + no_bell, XZJ_release + window)

      - name: "{here} to {there}: a receiver that holds a request sends no second receipt"
        zh: "{here}至{there}：接车站已记录请求时不再发回执"
        clause: [64D 1, 64D 9]
        steps:
          - do: [request, cut_the_link, tap(here.SGA)]
          - wait: pulse_time + slowest_relay + window
          - do: [mend_the_link, tap(here.BSA)]
          - let: {unanswered: "desk(here, dark, dark) + desk(there, dark, yellow)"}
          - do: lasts(unanswered + rings_there, pulse_time)
          - do: becomes(unanswered + no_bell)
          - do: stays(unanswered + no_bell, receipt_length)

      - name: "{here} to {there}: a request from a station that has been reset is no consent"
        zh: "{here}至{there}：对方站复原后发来的请求不构成同意"
        clause: [64D 1, 64D 9]
        steps:
          - do: [request, cut_the_link, tap(there.SGA)]
          - wait: pulse_time + window
          - do: [mend_the_link, tap(there.BSA)]
          - do: lasts(receipt_heard + rings_here, pulse_time)
          - do: becomes(receipt_heard + no_bell)
          - do: stays(receipt_heard + no_bell, receipt_length)

      - name: "{here} to {there}: lost inputs close the signal, and prove no arrival"
        zh: "{here}至{there}：采集中断时信号关闭，不构成列车到达"
        clause: [64D 3, 64D 4, 64D 5]
        steps:
          - do: [request, consent, clear_the_signal]
          - set: inputs_of(here, false)
          - do: settles(open + no_bell)
          - set: route_at(here, false)
          - do: no_effect(here.FUA, open + no_bell)
          - set: route_at(here, true)
          - wait: moment
          - set: inputs_of(here, true)
          - do: stays(open + no_bell, XZJ_release + window)
          - set: route_at(here, false)
          - wait: moment
          - set: inputs_of(here, false)
          - do: no_effect(here.FUA, open + no_bell)
          - set: inputs_of(here, true)
          - wait: moment
          - do: [clear_the_signal, depart]
          - set: {there.home_signal: yellow}
          - wait: moment
          - set: {there.throat_clear: false}
          - do: becomes(arrived + no_bell)
          - set: inputs_of(there, false)
          - set: {there.home_signal: red}
          - wait: arrival_time + slack
          - set: inputs_of(there, true)
          - {expect: blocked + no_bell, within: HDJ_release + window}
          - set: {there.throat_clear: true, there.home_signal: yellow}
          - wait: moment
          - set: inputs_of(there, false)
          - set: {there.throat_clear: false, there.home_signal: red}
          - do: stays(blocked + no_bell, arrival_time + window)
          - set: inputs_of(there, true)
          - set: {there.throat_clear: true}
          - wait: clearing_time + slack
          - do: no_effect(there.FUA, blocked + no_bell)
          - do: arrive
          - set: inputs_of(there, false)
          - wait: clearing_time + slack
          - do: no_effect(there.FUA, arrived + no_bell)
          - set: inputs_of(there, true)
          - wait: moment
          - do: arrival_reset

      - name: "{here} to {there}: a route that was set while the inputs were lost clears no signal"
        zh: "{here}至{there}：采集中断期间的进路不能开放信号"
        clause: [64D 2, 64D 4, 64D 5]
        steps:
          - set: route_at(here, true)
          - set: inputs_of(here, false)
          - wait: moment
          - set: inputs_of(here, true)
          - do: [request, consent]
          - wait: XZJ_release
          # A release that cannot be read does not turn a departure into shunting.
          - set: inputs_of(here, false)
          - set: route_at(here, false)
          - wait: moment
          - set: {here.throat_clear: false}
          - do: becomes(blocked)

  - if over_link:
      - let: {here: stations.first}
      - name: Two requests that cross raise the alarm at both stations
        zh: 两站请求信号冲突时两站均报警
        clause: 64D 9
        steps:
          - do: cut_the_link
          - set: {stations.BSA: true}
          - wait: moment
          - do: mend_the_link
          - expect: {with: normal + no_bell, stations.pulses_crossed: true}
            within: window
            for: moment
