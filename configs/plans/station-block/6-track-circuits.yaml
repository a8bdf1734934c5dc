# Track circuits (轨道电路): a failed track circuit, and a lost shunt (分路不良).
format: 1

definitions:
  not_accounted_for: held(0) + unchecked(here.train_alarm)

procedures:
  lose_the_shunt(block):
    - set: {stations.section_clear: true}
    - do: stays(block + no_bell + not_accounted_for, settling_time + response)
    - set: {stations.section_clear: false}
    - do: holds(block + held(0))
  arrive_during_a_failure:
    - do: [send_off(0), pass_the_home_signal(there)]
    - set: {there.detector_ok: false}
    - wait: moment + link_delay
    - set: {stations.section_clear: true}
    - wait: moment
    - set: {there.throat_clear: true}
    - {expect: arrived + detector_down, within: response, for: settling_time + response}

tests:
  - for each here in [station for station in stations if not counting]:
      - name: "{here} to {there}: a failed track circuit in the section closes the exit signal"
        zh: "{here}至{there}：区间轨道电路故障时出站信号关闭"
        clause: [TB/T 2668 3.1.3, TB/T 2668 3.1.8, TB/T 2668 4.1, TB/T 2668 4.3, 64D 5]
        steps:
          - set: {here.section_clear: false, with: relay_down}
          - do: holds(normal + no_bell + held(0))
          - set: route_at(here, true)
          - do: stays(normal + no_bell + held(0), settling_time + response)
          - set: {here.section_clear: true, with: relay_up}
          - do: block_forms
          - set: {there.section_clear: false, with: relay_down}
          - do: holds(open + no_bell + held(0))
          - set: {there.section_clear: true}
          - do: [section_clears(open + no_bell), remains(open + no_bell), cancel_the_route]

      - name: "{here} to {there}: a lost shunt does not release the block"
        zh: "{here}至{there}：区间分路不良时不解除闭塞"
        clause: [TB/T 2668 3.1.5, TB/T 2668 3.1.6, TB/T 2668 4.1]
        steps:
          - do: [form_the_block, enter_the_section(0)]
          - wait: notice_length
          - do: [lose_the_shunt(blocked), leave_the_throat(false)]
          # Shunting (调车) behind a red home signal (进站信号机) is no arrival.
          - set: {stations.section_clear: true}
          - wait: moment
          - set: {there.throat_clear: false}
          - do: remains(blocked + no_bell + not_accounted_for)
          # Nor is a movement that was in the throat (咽喉区段) before the signal cleared.
          - set: {there.home_signal: calling_on}
          - do: remains(blocked + no_bell + not_accounted_for)
          - set: {there.throat_clear: true, there.home_signal: red}
          - do: remains(blocked + no_bell + not_accounted_for)
          - set: {stations.section_clear: false}
          # The train enters the throat, and sets back (退行).
          - do: pass_the_home_signal(there)
          - set: {there.throat_clear: true}
          - wait: moment + 2 * link_delay
          - do: [lose_the_shunt(arrived), pass_the_home_signal(there)]
          # A part stays where only the sender's track circuit detects it.
          - set: {there.section_clear: true}
          - wait: moment
          - set: {there.throat_clear: true}
          - do: stays(arrived + no_bell + held(0), settling_time + link_delay + slack)
          - do: [lose_the_shunt(arrived), pass_the_home_signal(there)]
          # The sender's track circuit may report clear a little later than the receiver's.
          - set: {there.section_clear: true}
          - wait: moment
          - set: {there.throat_clear: true}
          - wait: settling_time - link_delay - 2 * slack
          - set: {here.section_clear: true}
          - do: section_clears(normal + no_bell)

      - name: "{here} to {there}: an arrival counts once, and only when no train is entering"
        zh: "{here}至{there}：一次到达只解除一次闭塞，有车进站时暂不解除"
        clause: [TB/T 2668 3.1.6, TB/T 2668 4.1]
        steps:
          - do: arrive_during_a_failure
          - do: repair_the_detector(there, normal + no_bell)
          # The same, but another movement has entered a throat (咽喉区段) before the repair.
          - do: arrive_during_a_failure
          - let: {entered: "there if here.first else here"}
          - do: pass_the_home_signal(entered)
          - do: repair_the_detector(there, arrived + no_bell)
          - do: remains(arrived + free)
          - set: {entered.throat_clear: true}
          - do: holds(at_rest)
          # The next train loses its shunt at once.
          - do: [form_the_block, enter_the_throat]
          - set: {here.section_clear: false, with: relay_down}
          - wait: moment
          - set: {here.section_clear: true}
          - do: [leave_the_throat(false), remains(blocked + not_accounted_for)]
          - do: both_reset(normal + no_bell)
          # The train before it still stands in the receiver's throat.
          - do: [pass_the_home_signal(there), form_the_block, enter_the_section(0)]
          - set: {here.throat_clear: true, with: "route_at(here, false)", stations.section_clear: true}
          - wait: moment
          - set: {there.throat_clear: true}
          - expect: blocked + no_bell + not_accounted_for
            within: notice_length + window
            for: response
          - do: both_reset(normal + no_bell)

      - name: "{here} to {there}: a failed track circuit at the receiver needs the reset"
        zh: "{here}至{there}：接车站轨道电路故障时，列车到达后须办理复零"
        clause: [TB/T 2668 3.1.6, TB/T 2668 4.1, 64D 8]
        steps:
          - set: {there.throat_clear: false}
          - do: [form_the_block, enter_the_section(0)]
          - set: {here.throat_clear: true, with: "route_at(here, false)", there.home_signal: calling_on}
          - expect: blocked + bells(silent, quiet) + held(0)
            within: notice_length + window
            for: moment
          - set: {stations.section_clear: true, there.home_signal: red}
          - do: [remains(blocked + not_accounted_for), both_reset(normal + no_bell)]
          - set: {there.throat_clear: true}
