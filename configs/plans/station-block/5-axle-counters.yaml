# Axle counters (计轴设备): faults of the count, and which axles are the arrival of a train.
format: 1

definitions:
  counted_senders: "[station for station in senders if counting]"
  interfered: lit(stations.counter.interference)
  jumped: lit(stations.counter.jumped)
  # The largest step that is no jump, and does not reach the end of the range of the count.
  largest_step: min(max_step, modulus / 2 - 1)
  steps_to_fill: (modulus / 2 - 1) / max_step + 1

procedures:
  stays_occupied(points):
    - {expect: normal + no_bell + points, within: response, for: settling_time + response}
  # `cause` explains a count until `overrun_time` after its end, and no later.
  count_after(cause, vehicles):
    - do: interrupt_the_counter    # so that a route sets up no block
    - set: cause
    - wait: moment
    - set: {here.throat_clear: true, with: "route_at(here, false)"}
    - wait: overrun_time - slack
    - set: goes_out(here, vehicles + 1)
    - do: lasts(normal + held(vehicle) + reset_due, 2 * slack + margin)
    - set: goes_out(here, vehicles + 2)
    - do: holds(normal + held(2 * vehicle) + reset_due + interfered)
    - do: both_reset(normal + no_bell)
  stray_counts:
    - do: count_after(route_at(here, true), 0)
    - do: count_after(uses(here.throat_clear, false), 2)
    # A departure route (发车进路) explains an axle that goes out, but none that comes in.
    - do: interrupt_the_counter
    - set: route_at(here, true)
    - wait: moment
    - set: goes_out(here, 5)
    - do: stays_occupied(held(vehicle) + reset_due)
    - set: comes_in(here, 1)
    - do: holds(normal + held(0) + reset_due + interfered)
    - set: route_at(here, false)
    - do: zero_the_totals
  negative_count:
    - set: {here.throat_clear: false}
    - wait: moment
    - set: {here.axles_in: largest_step, with: relay_down}
    - do: lasts(normal + held(0 - largest_step), settling_time)
    - let: {negative: lit(stations.counter.negative)}
    - do: holds(normal + held(0 - largest_step) + negative)
    - set: {here.axles_out: largest_step}
    - do: [stays_occupied(held(0) + negative), both_reset(normal + no_bell)]
  jump:
    - set: {here.axles_out: (largest_step + max_step + 1) mod modulus, with: relay_down}
    - do: stays_occupied(held(0) + jumped)
    # A count that reaches an end of its range is a fault too. A large range takes too long.
    - if here.first and steps_to_fill <= 16:
        - do: fill(here.axles_out, modulus / 2 - 1)
        - do: fill(here.axles_in, modulus / 2)
    - set: {here.throat_clear: true}
    - do: zero_the_totals
  fill(input, limit):
    - do: zero_the_totals
    - for each number in numbers(1, steps_to_fill):
        - set: {input: "min(number * max_step, limit)", with: relay_down}
        - wait: moment
    - do: reaches(section_is(occupied) + jumped)

tests:
  - for each here in counted_senders:
      - name: "{here}: interference, a negative count and a jump of a total need the reset"
        zh: "{here}：计轴受干扰、负轴或轴数跳变后须办理复零"
        clause:
          [TB/T 2668 4.4, TB/T 3189 2.1, TB/T 3189 2.6, TB/T 3189 2.9, TB/T 3189 3.4,
           TB/T 3189 3.11]
        steps:
          - do: [stray_counts, negative_count, jump]

      - name: "{here} to {there}: an axle that enters the section closes the exit signal"
        zh: "{here}至{there}：有轴进入区间时出站信号关闭"
        clause: [TB/T 2668 3.1.3, TB/T 3189 2.5, TB/T 3189 3.3]
        steps:
          - do: form_the_block
          - set: {there.throat_clear: false}
          - wait: moment
          - set: {there.axles_out: 1, with: relay_down}
          - do: settles(open + no_bell + held(1))
          - set: {there.throat_clear: true, with: "route_at(here, false)"}
          - do: zero_the_totals

      - name: "{here} to {there}: a miscount keeps the block until the reset"
        zh: "{here}至{there}：轴数不符时保持闭塞，须办理复零"
        clause: [TB/T 2668 3.1.6, TB/T 2668 3.3.3, TB/T 3189 2.5, TB/T 3189 2.11, TB/T 3189 3.7]
        steps:
          - do: [form_the_block, enter_the_section(1)]
          - set: goes_out(here, 2)
          - wait: moment
          - do: [leave_the_throat(false), pass_the_home_signal(there)]
          - set: comes_in(there, 1)
          - wait: moment
          - set: {there.throat_clear: true}
          - do: stays(arrived + no_bell + section_is(occupied), overrun_time + slack)
          - do: reaches(arrived + no_bell + held(vehicle))
          # Stray axles (干扰轴) that come too late for the train do not correct the count.
          - set: comes_in(there, 2)
          - expect: arrived + held(0) + interfered + unchecked(there.train_alarm)
            within: response
            for: settling_time + response
          - do: zero_the_totals

  - for each here in take(counted_senders, 1):
      - name: "{here} to {there}: trains that enter past a red home signal, or set back over the head"
        zh: "{here}至{there}：列车凭引导手信号进站或退行回站，自动解除闭塞"
        clause: [TB/T 2668 3.1.6, TB/T 2668 4.4, TB/T 3189 3.2, TB/T 3189 3.7]
        steps:
          - do: write_totals(uses(here.axles_out, total(-2)) + uses(stations.axles_in, total(-1)))
          - do: send_off(-1)
          # Shunting (调车) at the sender does not delay the release.
          - set: {stations.throat_clear: false}
          - wait: entry_time - slack
          - do: pull_in(there, 0, blocked + no_bell)
          - do: holds(at_rest)
          - set: {here.throat_clear: true}
          - wait: slowest_relay
          - do: [form_the_block, enter_the_section(0)]
          - wait: max(entry_time + slack, notice_length)
          - set: route_at(here, false)
          - do: pull_in(here, 0, blocked + no_bell)
          - do: holds(at_rest)

      - name: "{here} to {there}: axles that come in during shunting are no arrival"
        zh: "{here}至{there}：调车占用期间计入的轴数不构成列车到达"
        clause: [TB/T 2668 4.1, TB/T 2668 4.4, TB/T 3189 3.7]
        steps:
          # The shunting (调车) first passes the head, and comes back.
          - set: {there.throat_clear: false}
          - wait: moment
          - set: goes_out(there, 1)
          - wait: moment
          - set: comes_in(there, 1)
          - do: [section_clears(normal + no_bell), form_the_block, enter_the_section(1)]
          - set: {here.throat_clear: true, with: "route_at(here, false)"}
          - wait: max(notice_length, entry_time)
          - set: comes_in(there, 2)
          - do: lasts(blocked + held(0), overrun_time + train_alarm_time)
          - do: reaches(blocked + held(0) + lit(there.train_alarm))
          - set: {there.throat_clear: true}
          - do: [remains(blocked + held(0) + lit(there.train_alarm)), both_reset(normal + no_bell)]
          # The same at the sender, after its train has left the throat (咽喉区段).
          - do: [form_the_block, enter_the_section(2)]
          - set: goes_out(here, 3)
          - wait: moment
          - do: leave_the_throat(false)
          - set: {here.throat_clear: false}
          - wait: entry_time + slack
          - set: comes_in(here, 1)
          - wait: tap_time
          - set: comes_in(here, 2)
          - expect: blocked + no_bell + held(0) + unchecked(here.train_alarm)
            within: response
            for: settling_time + response
          - set: {here.throat_clear: true}
          - do: [remains(blocked + section_is(occupied)), zero_the_totals]

  - for each here in take(counted_senders, -1):
      - name: "{here} to {there}: a head may count just before and after the throat is occupied"
        zh: "{here}至{there}：咽喉区段占用前后的计轴须在允许时间内"
        clause: [TB/T 2668 3.1.6, TB/T 2668 4.4, TB/T 3189 3.7]
        steps:
          - do: [form_the_block, enter_the_section(1)]
          - set: goes_out(here, 2)
          - wait: moment
          - do: leave_the_throat(false)
          - set: {there.home_signal: green}
          - wait: moment
          - set: comes_in(there, 1)
          - wait: overrun_time - slack
          - set: {there.throat_clear: false}
          - wait: moment
          - set: {there.home_signal: red}
          - wait: arrival_time + slack
          - set: {there.throat_clear: true}
          - wait: overrun_time - slack
          - set: comes_in(there, 2)
          - do: section_clears(normal + no_bell)
          # Axles that are counted too early are not those of the train that enters later.
          - wait: slowest_relay
          - do: send_off(3)
          - set: {there.home_signal: green}
          - wait: max(moment, overrun_time - pulse_time - receipt_length)
          - set: comes_in(there, 3)
          - wait: overrun_time + slack
          - do: pass_the_home_signal(there)
          - set: {there.throat_clear: true}
          - expect: arrived + held(0) + unchecked(there.train_alarm)
            for: settling_time + response
          - do: zero_the_totals

      - name: "{here} to {there}: a train is called on over a failed track circuit"
        zh: "{here}至{there}：接车站轨道电路故障时引导接车，修复后解除闭塞"
        clause: [TB/T 2668 3.1.6, TB/T 3189 3.7, 64D 8]
        steps:
          - do: start_below_zero(there, 1)
          - set: {there.throat_clear: false}
          - do: [form_the_block, enter_the_section(0)]
          - set: {here.throat_clear: true, with: "route_at(here, false)", there.home_signal: calling_on}
          - wait: max(notice_length, entry_time)
          - do: pull_in(there, 0, blocked + bells(silent, quiet))
          - do: holds(at_rest)
          - set: {there.home_signal: red}
