# Faults that both kinds of detector (检查装置) have, the reset (复零) and the accident reset
# (事故复原).
format: 1

definitions:
  reset_buttons(station): take([station.reset_button, station.pre_reset_button], 2 if counting else 1)
  spoiled: normal + no_bell + held(0) + reset_due if counting else at_rest
  sweep_due: held(0) + lit(stations.pre_reset_lamp)
  receiver_only: desk(here, dark, dark) + desk(there, dark, red)

procedures:
  # An event just after the press may have happened before it, so the test waits.
  ask_for_the_reset(station):
    - do: tap(station.reset_button)
    - {expect: lit(station.reset_lamp), within: window, for: settling_time + slack - moment}

tests:
  - for each here in stations:
      - name: "{here} to {there}: a failed detector closes the exit signal, and both stations show it"
        zh: "{here}至{there}：检查装置故障时出站信号关闭，两站表示占用并报警"
        clause:
          [TB/T 2668 3.1.3, TB/T 2668 3.1.8, TB/T 2668 4.1, TB/T 2668 4.3, 64D 5, TB/T 3189 2.9,
           TB/T 3189 2.11, TB/T 3189 3.1, TB/T 3189 3.4, TB/T 3189 3.11]
        steps:
          # No consent (同意接车) is given if the detector fails during the request (请求发车).
          - if here.first:
              - set: route_at(here, true)
              - {expect: normal + rings_there, within: settling_time + response}
              - set: {there.detector_ok: false, with: relay_down}
              - expect: asked + no_bell + detector_down
                within: pulse_time + receipt_length + response
                for: response
              - do: repair_the_detector(there, free)
              - {expect: cleared + no_bell + free, within: forming_time + response, for: moment}
          - if here.last:
              - do: form_the_block
          # No reset is accepted under a clear exit signal (出站信号机), or during the fault.
          - do: no_effect(here.reset_button, cleared + no_bell + free)
          - do: no_effect(there.reset_button, cleared + no_bell + free)
          - do: fail_the_detector(there, open + no_bell)
          - wait: link_delay
          - do: tap(reset_buttons(here) + reset_buttons(there))
          - {expect: open + detector_down, within: response, for: settling_time + response}
          - do: repair_the_detector(there, open + no_bell)
          - do: remains(open + no_bell + free)
          # A route that is cancelled during a fault releases the block after the repair.
          - do: fail_the_detector(here, open + no_bell)
          - set: route_at(here, false)
          - do: remains(open + no_bell + detector_down)
          - if here.first:
              - set: {here.throat_clear: false}
              - wait: moment
              - do: repair_the_detector(here, normal + no_bell)
              - set: {here.throat_clear: true}
          - if here.last:
              - set: route_at(here, true)
              - do: stays(open + no_bell + detector_down, XZJ_release + window)
              - set: {here.detector_ok: true}
              - if counting:
                  - wait: response
                  - do: tap(stations.reset_button)
              - do: reaches(section_is(clear))
              - set: relay_up
              - do: [reaches(normal), block_forms, cancel_the_route]

      - if reset_window > 2 * response:
          - name: "{here} presses first: the reset needs both stations within the time limit"
            zh: "{here}先按压：两站须在时限内共同办理复零"
            clause:
              [TB/T 2668 3.1.9, TB/T 2668 3.3.3, TB/T 2668 3.3.4, TB/T 3189 3.5, TB/T 3189 3.7]
            steps:
              - expect: uses(stations.reset_count + stations.mode_count + stations.SGA_count, 0)
              - if counting:
                  - expect: {stations.pre_reset_count: 0}
                  - do: interrupt_the_counter
              # A stuck button (按钮卡阻) does not extend the time.
              - set: lit(reset_buttons(here))
              - do: lasts(spoiled + lit(here.reset_lamp), reset_window)
              - do: becomes(spoiled)
              - wait: slack + link_delay
              - do: tap(reset_buttons(there))
              - set: uses(reset_buttons(here), false)
              - do: stays(spoiled + lit(there.reset_lamp), reset_window - tap_time - slack)
              - if counting and here.last:
                  - do: tap(here.pre_reset_button)
                  - do: holds(normal + sweep_due)
                  - expect: {here.pre_reset_count: 2, there.pre_reset_count: 1}
                  - do: both_reset(normal + no_bell)
              - if not counting or here.first:
                  - do: [tap(here.reset_button), section_clears(normal + no_bell)]
                  - expect: uses(here.reset_count, 2) + uses(there.reset_count, 1)

  - for each here in senders:
      - name: "{here} to {there}: the accident reset releases the block, but not an occupied section"
        zh: "{here}至{there}：事故复原解除闭塞，区间占用时仍不能发车"
        clause: [TB/T 2668 3.1.3, TB/T 2668 3.1.5, TB/T 2668 3.3.4, 64D 7]
        steps:
          - do: start_below_zero(here, 1)
          - do: send_off(0)
          - if here.first:
              - do: accident_reset(there, rings_here)
          - if here.last:
              - do: tap(here.SGA)
              - do: lasts(receiver_only + rings_there + counted(here, 1), pulse_time)
              - do: becomes(receiver_only + no_bell)
          - let: {block: normal + no_bell if here.first else receiver_only + no_bell}
          - set: route_at(here, true)
          - do: stays(block + held(vehicle), settling_time + response)
          - set: {here.throat_clear: false, with: "route_at(here, false)"}
          - wait: moment
          - set: comes_in(here, 0)
          - do: section_clears(normal + no_bell)
          - set: {here.throat_clear: true}
          - wait: slowest_relay
          # The train stops in the throat (咽喉区段) and moves back. Its route stays locked.
          - do: [form_the_block, enter_the_throat]
          - set: {here.throat_clear: true, with: relay_down}
          - {expect: blocked + no_bell + held(0), within: notice_length + window}
          - let: {presser: "here if here.first else there"}
          - set: {presser.SGA: true}
          - do: section_clears(normal)
          - set: {presser.SGA: false}
          - {expect: "at_rest + counted(presser, 1)", within: pulse_time + window}
          - set: route_at(there, true)
          - do: stays(at_rest, withdrawal_time + settling_time + response)
          - set: route_at(there, false)
          - wait: moment
          - do: cancel_the_route

      - name: "{here} to {there}: a train that the detector misses keeps the block until the reset"
        zh: "{here}至{there}：检查装置未检出列车时保持闭塞，须办理复零"
        clause: [TB/T 2668 3.1.6, TB/T 2668 3.3.3, TB/T 2668 4.1, TB/T 2668 4.4, TB/T 3189 3.1]
        steps:
          # An earlier train is still in the receiver's throat. It is not the arrival of this one.
          - do: [pass_the_home_signal(there), form_the_block, enter_the_throat]
          - set: {here.throat_clear: true, with: "route_at(here, false) + relay_down"}
          - do: lasts(blocked + held(0), train_alarm_time)
          - let: {lost: "held(0) + lit(here.train_alarm)"}
          - do: becomes(blocked + bells(silent, quiet) + lost)
          - set: {there.throat_clear: true}
          - do: holds(blocked + no_bell + lost)
          - set: {here.throat_clear: false}
          - do: remains(blocked + no_bell + lost)
          - set: {here.throat_clear: true}
          - let: {lost: "held(0) + unchecked(here.train_alarm)"}
          # A failure of the detector is no detection of the train.
          - for each station in [station for station in stations if not counting]:
              - set: {station.detector_ok: false}
              - do: holds(lit(stations.detector_alarm))
              - set: {station.detector_ok: true}
              - do: holds(blocked + no_bell + lost)
          # A movement that is in the throat before the home signal (进站信号机) clears is no train.
          - set: {there.throat_clear: false}
          - wait: moment
          - set: {there.home_signal: yellow}
          - do: remains(blocked + no_bell + lost)
          - set: {there.throat_clear: true}
          - wait: moment
          - set: {there.throat_clear: false}
          - do: section_clears(arrived)
          - set: {there.home_signal: red}
          - wait: arrival_time + slack
          - set: {there.throat_clear: true, with: relay_down}
          - do: [holds(arrived + no_bell + lost), remains(arrived + lost), both_reset(normal + no_bell)]

      - if relay_check:
          - name: "{here}: a section relay that does not follow shows occupied at both stations"
            zh: "{here}：区间继电器状态不一致时两站均表示占用"
            clause: [TB/T 2668 4.3]
            steps:
              - set: {here.section_relay: false}
              - do: lasts(at_rest, relay_time)
              - do: becomes(section_is(occupied))
              - set: relay_down
              - let: {relay_fault: true}
              - do: [holds(normal + held(0)), remains(normal + held(0))]
              # The reset is refused while the relay is stuck up.
              - set: {here.section_relay: true}
              - wait: relay_time + slack
              - do: tap(stations.reset_button)
              - {expect: normal + held(0), within: response, for: settling_time + response}
              - set: relay_down
              - wait: moment
              - let: {relay_fault: false}
              - do: both_reset(normal + no_bell)

  - let: {here: stations.last}
  - if trains_fit and reset_window > 2 * (settling_time + response + tap_time):
      - name: A press of the reset button is cancelled if the section changes
        zh: 按压复零按钮后区间状态改变，该次按压失效
        clause: [TB/T 2668 3.3.3, TB/T 3189 3.4]
        steps:
          - do: ask_for_the_reset(here)
          - do: fail_the_detector(there, normal)
          - if not counting:
              - do: repair_the_detector(there, normal + no_bell)
          - if counting:
              - set: {there.detector_ok: true, stations.throat_clear: false}
              - for each station in stations:
                  - do: ask_for_the_reset(here)
                  - set: goes_out(station, 1)
                  - do: holds(held(station.number * vehicle) + reset_due)
              - set: {stations.throat_clear: true}
              - do: zero_the_totals
          # An event that is reported just after the latest press does not cancel it.
          - if tap_time + 2 * slack < settling_time:
              - do: [ask_for_the_reset(there), tap(there.reset_button)]
              - set: {there.detector_ok: false, with: relay_down}
              - do: holds(normal + detector_down + lit(there.reset_lamp))
              - set: {there.detector_ok: true}
              - if counting:
                  - wait: response
              - do: [tap(here.reset_button), section_clears(normal + no_bell)]
