# The mode change (方式切换), and the pre-reset (预复零), whose train runs in semi-automatic block
# (半自动闭塞).
format: 1

procedures:
  signal_clears_and_closes:
    - do: clear_the_signal
    - do: tap(stations.pre_reset_button)
    - wait: response
    - set: route_at(here, false)
    - do: holds(open + no_bell)

tests:
  - for each here in stations:
      - name: "{here} to {there}: semi-automatic block while the detector has failed"
        zh: "{here}至{there}：检查装置故障时改按半自动闭塞行车，修复后恢复"
        clause:
          [TB/T 2668 3.1.9, TB/T 2668 3.3.2, TB/T 2668 3.3.4, TB/T 3189 3.5, 64D 1, 64D 2, 64D 3,
           64D 5, 64D 6, 64D 8]
        steps:
          - do: go_to_standby
          - let: {working: semi_auto}
          # Automatic working cannot return while the section (区间) shows occupied (占用).
          - do: [tap(stations.mode_button), remains(normal + no_bell + detector_down)]
          - if here.first:
              - do: [request, cancel]
          # A block that the other station has cancelled does not stop this train.
          - if here.last:
              - let: {here: stations.first}
              - do: [request, consent, cancel]
          - do: send_a_train
          - set: route_at(here, false)
          - do: pass_the_home_signal(there)
          - do: stays(arrived + no_bell, clearing_time + slack)
          - set: {there.throat_clear: true}
          - wait: moment
          # FUA takes effect when the track has been clear for long enough.
          - set: {there.FUA: true}
          - if clearing_time - moment - margin + link_delay > 0ms:
              - do: stays(arrived + no_bell, clearing_time - moment - margin + link_delay)
          - do: lasts(normal + rings_here, pulse_time)
          - do: becomes(normal + no_bell + detector_down + uses(stations.SGA_count, 0))
          - set: {there.FUA: false}
          - do: return_from_standby
          - expect: uses(stations.mode_count, 3)

  - if mode_window > 2 * response:
      - let: {here: stations.first}
      - name: The mode changes only if both stations press within the time limit
        zh: 两站须在时限内共同办理方式切换
        clause: [TB/T 2668 3.3.2, TB/T 2668 3.3.4]
        steps:
          # The second press is too late, and the third is just in time for the second.
          - do: tap(here.mode_button)
          - do: stays(at_rest, mode_window - tap_time + slack + link_delay)
          - do: tap(there.mode_button)
          - do: stays(at_rest, mode_window - tap_time - slack)
          - do: tap(here.mode_button)
          - let: {working: semi_auto}
          - do: holds(at_rest + uses(here.mode_count, 2) + uses(there.mode_count, 1))
          # In this mode, a departure route (发车进路) sets up no block.
          - set: route_at(here, true)
          - do: stays(at_rest, settling_time + response)
          - set: route_at(here, false)
          - let: {working: auto}
          - do: change_mode(at_rest)

  - let: {here: stations.last}
  - name: "{here} to {there}: a mode change keeps the block, and closes the exit signal"
    zh: "{here}至{there}：方式切换时保持闭塞，出站信号关闭"
    clause: [TB/T 2668 3.1.7, TB/T 2668 3.3.2, 64D 2, 64D 3, 64D 6]
    steps:
      - do: form_the_block
      - let: {working: semi_auto}
      - do: change_mode(open + no_bell + free)
      - set: route_at(here, false)
      - do: [remains(open + no_bell + free), clear_the_signal]
      - let: {working: auto}
      # A permission (开通) from semi-automatic block clears no signal in automatic working.
      - do: [tap(here.mode_button), tap(there.mode_button), holds(open + no_bell + free)]
      - do: stays(open + no_bell + free, settling_time + response)
      - do: cancel_the_route
      - let: {working: semi_auto}
      - do: [change_mode(at_rest), request, consent]
      - set: route_at(here, true)
      - {expect: cleared, within: XZJ_release + window}
      # The section shows occupied from the departure until the arrival reset (到达复原).
      - do: enter_the_throat
      - set: {here.throat_clear: true, with: "route_at(here, false) + relay_down"}
      - {expect: blocked + no_bell + held(0), within: notice_length + window, for: train_alarm_time}
      - set: {there.home_signal: yellow}
      - wait: moment
      - set: {there.throat_clear: false}
      - do: section_clears(arrived)
      - set: {there.home_signal: red}
      - wait: arrival_time + slack
      - set: {there.throat_clear: true, with: relay_down}
      - do: holds(arrived + no_bell + held(0))
      - wait: clearing_time
      - do: [tap(there.FUA), section_clears(normal)]
      - {expect: at_rest, within: pulse_time + window, for: moment}
      # The other station can then send. Its accident reset (事故复原) alone frees no receiver.
      - let: {here: stations.first}
      - do: [request, consent, clear_the_signal, enter_the_throat]
      - set: {here.throat_clear: true, with: "route_at(here, false) + relay_down"}
      - {expect: blocked + no_bell + held(0), within: notice_length + window, for: moment}
      - set: {here.SGA: true}
      - do: section_clears(receiver_only)
      - set: {here.SGA: false}
      - {expect: receiver_only + no_bell + free, within: pulse_time + window}
      - let: {working: auto}
      - do: change_mode(at_rest)

  - for each here in counted_senders:
      - name: "{here} to {there}: after a pre-reset, only a train that passes through clears the section"
        zh: "{here}至{there}：预复零后须有一列车完整通过，区间方可空闲"
        clause:
          [TB/T 2668 3.3.2, TB/T 2668 3.3.4, TB/T 3189 2.10, TB/T 3189 3.2, TB/T 3189 3.4,
           TB/T 3189 3.5]
        steps:
          # A pre-reset of a clear section does nothing.
          - do: tap(stations.pre_reset_button)
          - do: stays(at_rest, settling_time + response)
          # Stray axles (干扰轴) leave the section occupied, also when they balance.
          - set: goes_out(here, 1)
          - do: holds(normal + held(vehicle) + interfered)
          - set: comes_in(here, 1)
          - let: {working: semi_auto}
          - do: change_mode(normal + held(0) + interfered)
          - set: goes_out(here, 2)
          - wait: moment + link_delay
          - do: tap(stations.pre_reset_button)
          - do: stays_occupied(sweep_due + uses(stations.pre_reset_count, 2))
          # Shunting (调车) passes the head, and comes back.
          - set: {here.throat_clear: false}
          - wait: moment
          - set: goes_out(here, 3)
          - do: stays_occupied(sweep_due + uses(stations.axles, vehicle))
          - set: comes_in(here, 2)
          - do: stays_occupied(sweep_due)
          - set: {here.throat_clear: true}
          - do: [request, consent, clear_the_signal]
          - set: {here.throat_clear: false}
          - wait: moment
          - set: goes_out(here, 4)
          - do: holds(blocked + sweep_due + uses(stations.axles, vehicle))
          - do: leave_the_throat(false)
          - do: pass_the_home_signal(there)
          - set: comes_in(there, 1)
          - do: lasts(arrived + sweep_due, settling_time)
          - do: section_clears(arrived + no_bell)
          - set: {there.throat_clear: true}
          - do: arrival_reset
          - let: {working: auto}
          - do: [change_mode(at_rest), zero_the_totals]

  - for each here in take(counted_senders, 1):
      - name: A count, a clear exit signal or a new fault cancels a pre-reset
        zh: 计轴、出站信号开放或再次故障时预复零失效
        clause: [TB/T 3189 2.10, TB/T 3189 3.1, TB/T 3189 3.4]
        steps:
          - do: interrupt_the_counter
          - let: {working: semi_auto}
          - do: [change_mode(spoiled), request, consent]
          - for each station in stations:
              - do: signal_clears_and_closes
              - do: [tap(station.pre_reset_button), remains(open + held(0) + reset_due)]
          - set: {here.throat_clear: false}
          - wait: settling_time + slack
          - set: goes_out(here, 1)
          - wait: response
          - do: [tap(here.pre_reset_button), remains(open + held(vehicle) + reset_due)]
          - set: {here.throat_clear: true}
          - do: [tap(stations.pre_reset_button), holds(open + sweep_due), cancel]
          - set: {here.throat_clear: false}
          - wait: moment
          - set: goes_out(here, 2)
          - do: holds(uses(stations.axles, vehicle))
          - do: fail_the_detector(here, normal)
          # A counter that is failing accepts no count and no reset.
          - set: comes_in(here, 1)
          - do: tap(reset_buttons(here) + reset_buttons(there))
          - do: stays_occupied(detector_down + uses(stations.axles, vehicle))
          - set: {here.throat_clear: true, here.axles_out: 0, here.axles_in: 0}
          - wait: moment
          - do: return_from_standby

  # A short press has both edges, so only a held button shows an inverted wire.
  - name: Each mode button is counted when it is pressed, and not when it is released
    zh: 方式切换按钮在按下时计数，松开时不计数
    clause: TB/T 2668 3.3.4
    steps:
      - for each station in stations:
          - for each down in [true, false]:
              - set: {station.mode_button: down}
              - {expect: {station.mode_count: 1}, within: window, for: moment}
          - wait: mode_window + response
