# Power cuts, a lost link (站间通道) and lost inputs. Against a PLC, a person must cause these.
format: 1

definitions:
  after_power_cut: held(nothing) + lit(stations.power_alarm) + reset_due
  no_link: held(nothing) + link_is(false) + lit(stations.channel_alarm) + reset_due
  needs_reset: counting or relay_check

procedures:
  lose_the_link(block):
    - do: cut_the_link
    - set: relay_down
    - do: holds(block + no_link)
  cut_the_power(station):
    - power_cycle: station
    - set: relay_down
  # Track circuits (轨道电路) need no reset after a lost link or lost inputs.
  recover(block):
    - if counting:
        - do: holds(held(nothing) + reset_due)
    - if needs_reset:
        - wait: response + relay_time if relay_check else response
        - do: both_reset(block)
    - if not needs_reset:
        - do: section_clears(block)

tests:
  # The test cannot know when the person acts, so the section relay (区间轨道继电器) may be late.
  - let: {relay_fault: nothing if relay_check else false}
  - let: {here: stations.first}
  - name: After a cold start, the section shows occupied until both stations reset it
    zh: 冷启动后区间表示占用，须两站共同办理复零
    clause: [TB/T 2668 3.3.3, TB/T 3189 3.4, 64D 4]
    start: cold
    steps:
      - set: relay_down
      - let: {down: "power_lost(here) + power_lost(there) + no_bell"}
      - do: holds(down + after_power_cut)
      - do: no_effect(stations.BSA + stations.FUA, down + after_power_cut)
      - do: [both_reset(normal + no_bell), form_the_block, cancel_the_route]

  - for each here in stations:
      - name: "{here} to {there}: a power cut closes the exit signal, and keeps the block"
        zh: "{here}至{there}：停电后出站信号关闭，闭塞保持"
        clause:
          [TB/T 2668 3.1.7, TB/T 2668 3.3.3, TB/T 2668 3.3.4, TB/T 2668 4.1, TB/T 3189 3.4, 64D 4,
           64D 7]
        steps:
          - do: [form_the_block, cut_the_power(here)]
          - let: {block: "power_lost(here) + desk(there, dark, green) + no_bell"}
          - do: [holds(block + after_power_cut), both_reset(block)]
          - do: stays(block, withdrawal_time + response)
          - do: [cancel_the_route, form_the_block, cut_the_power(there)]
          - do: holds(desk(here, green, dark) + power_lost(there) + after_power_cut)
          - expect: {stations.reset_count: 1}
          - set: route_at(here, false)
          # The pre-reset (预复零) of an axle counter also ends the alarm, and so does the accident
          # reset (事故复原) with track circuits.
          - if counting:
              - do: [tap(stations.pre_reset_button), holds(sweep_due), both_reset(normal + no_bell)]
          - if not needs_reset:
              - do: [tap(stations.first.SGA), section_clears(normal)]

      - name: "{here} to {there}: a lost link shows occupied at both stations"
        zh: "{here}至{there}：通道故障时两站均表示占用，出站信号关闭"
        clause: [TB/T 2668 3.1.3, TB/T 2668 4.2, TB/T 3189 3.9, 64D 4, 64D 5]
        steps:
          - do: [form_the_block, lose_the_link(open + no_bell), mend_the_link]
          - do: [recover(open + no_bell), remains(open + no_bell), cancel_the_route]
          # The train arrives while the link is lost.
          - if trains_fit:
              - wait: slowest_relay
              - do: [send_off(1), lose_the_link(blocked + no_bell), pass_the_home_signal(there)]
              - set: comes_in(there, 1)
              - wait: moment
              - set: {there.throat_clear: true}
              - do: stays(arrived + no_link, settling_time + response)
              - do: [mend_the_link, recover(normal + no_bell)]

      - name: "{here} to {there}: lost inputs close the exit signal, and release nothing"
        zh: "{here}至{there}：采集中断时出站信号关闭，不解除闭塞"
        clause: [TB/T 2668 3.1.7, TB/T 2668 4.1, TB/T 3189 3.11, 64D 4]
        steps:
          - do: form_the_block
          - set: inputs_of(here, false)
          - set: relay_down
          - do: holds(open + no_bell + detector_down)
          - set: route_at(here, false)
          - wait: moment
          # A button that is down when the inputs return does not count.
          - set: {here.reset_button: true, with: "route_at(here, true)"}
          - do: holds(open + no_bell + detector_down)
          - set: inputs_of(here, true)
          - do: holds(open + uses(stations.reset_lamp + stations.detector_alarm, false))
          - set: {here.reset_button: false}
          - do: [recover(open + no_bell), remains(open + no_bell), cancel_the_route]
          # An arrival that was not seen to its end releases nothing.
          - if not needs_reset:
              - do: [send_off(0), pass_the_home_signal(there)]
              - set: comes_in(there, 0)
              - do: section_clears(arrived + no_bell)
              - set: inputs_of(there, false)
              - do: holds(arrived + detector_down)
              - set: inputs_of(there, true)
              - {expect: arrived + not_accounted_for, within: response, for: response}

  - let: {here: stations.first}
  - name: "{here} to {there}, semi-automatic: a power cut keeps the mode, and blocks the section"
    zh: "{here}至{there}，半自动闭塞：停电后方式不变，区间闭塞"
    clause: [TB/T 2668 3.3.2, 64D 1, 64D 4, 64D 5, 64D 7]
    steps:
      - do: go_to_standby
      - set: route_at(here, true)
      - do: request
      - power_cycle: here
      - do: holds(power_lost(here) + desk(there, dark, yellow) + no_bell)
      - expect: {stations.mode: semi_auto}
      - do: accident_reset(here, rings_there)
      - do: [request, consent, remains(open + no_bell)]
      - set: route_at(here, false)
      - wait: moment
      - do: clear_the_signal
      - power_cycle: there
      - do: holds(desk(here, green, dark) + power_lost(there) + no_bell)
      - do: no_effect([there.BSA, there.FUA], desk(here, green, dark) + power_lost(there) + no_bell)
      - set: route_at(here, false)
      - do: accident_reset(there, rings_here)
      # A blocked station sends no receipt (自动回执), and gives no consent (同意接车).
      - power_cycle: there
      - wait: response
      - do: tap(here.BSA)
      - do: stays(desk(here, dark, dark) + power_lost(there), pulse_time + receipt_length)
      - do: no_effect(there.BSA, desk(here, dark, dark) + power_lost(there) + no_bell)

  - let: {here: stations.last}
  - name: "{here} to {there}, semi-automatic: a lost pulse gives no permission"
    zh: "{here}至{there}，半自动闭塞：通道中断、脉冲丢失时不构成发车条件"
    clause: [TB/T 2668 3.3.2, TB/T 2668 4.2, 64D 1, 64D 2, 64D 4, 64D 5, 64D 9]
    steps:
      # The receiver is reset while the link is lost. Its request (请求发车) is then no consent.
      - do: [go_to_standby, request, cut_the_link, tap(there.SGA)]
      - wait: pulse_time + window
      - do: [mend_the_link, tap(there.BSA)]
      - do: lasts(receipt_heard + rings_here, pulse_time)
      - do: becomes(receipt_heard + no_bell)
      - do: stays(receipt_heard + no_bell, receipt_length)
      - do: accident_reset(here, rings_there)
      # The sender is reset while the link is lost. Its new request gets no receipt.
      - do: [request, cut_the_link, tap(here.SGA)]
      - wait: pulse_time + window
      - do: [mend_the_link, tap(here.BSA)]
      - do: stays(desk(here, dark, dark) + desk(there, dark, yellow), pulse_time + receipt_length)
      - do: tap(there.SGA)
      - do: lasts(normal + rings_here, pulse_time)
      - do: settles(normal + no_bell)
      - do: [request, consent, clear_the_signal, cut_the_link]
      - do: stays(open + no_bell + uses(stations.mode_alarm, false), settling_time + response)
      - do: [mend_the_link, remains(open + no_bell)]
      - set: route_at(here, false)
      - do: cut_the_link
      - set: route_at(here, true)
      - wait: XZJ_release + window
      - do: [mend_the_link, remains(open + no_bell)]
      - set: route_at(here, false)
      - do: [cut_the_link, tap(there.SGA)]
      - wait: pulse_time + window
      - do: mend_the_link
      - set: route_at(here, true)
      - do: stays(desk(here, green, dark) + desk(there, dark, dark) + no_bell, XZJ_release + window)

  - let: {here: stations.first}
  - name: "{here} to {there}, semi-automatic: lost inputs close the signal, and prove no arrival"
    zh: "{here}至{there}，半自动闭塞：采集中断时信号关闭，不构成列车到达"
    clause: [TB/T 2668 3.3.2, 64D 3, 64D 4, 64D 5]
    steps:
      - do: [go_to_standby, request, consent, clear_the_signal]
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
      - set: route_at(here, true)
      - wait: XZJ_release + window
      - set: inputs_of(here, true)
      - do: remains(open + no_bell)
      # A release of the route that cannot be read does not make the train a shunting movement.
      - set: inputs_of(here, false)
      - set: route_at(here, false)
      - do: [remains(open + no_bell), depart]
      - set: inputs_of(here, true)
      - set: {there.home_signal: yellow}
      - wait: moment
      - set: {there.throat_clear: false}
      - do: holds(arrived + no_bell)
      - set: inputs_of(there, false)
      - set: {there.home_signal: red}
      - {expect: blocked + no_bell, within: HDJ_release + window, for: arrival_time + window}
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
