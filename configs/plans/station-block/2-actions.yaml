# Automatic station block (自动站间闭塞): what the trains and the operators (值班员) do.
# `vehicles` is the total of that counting head (计轴点) after the movement. Track circuits
# (轨道电路) ignore it. `block` is what the block machines (闭塞机) show afterwards.
format: 1

definitions:
  # A test changes this with `let`, so that each wire of the home signal (进站信号机) is used.
  home_aspect: yellow

procedures:
  # As in `common`, but it waits for the state whenever it can be seen, so that the delays of a
  # slow link (站间通道) do not add up.
  lasts(points, time):
    - if time > margin:
        - {expect: points, within: window, for: time - margin}
  reaches(points):
    - {expect: points, within: response}
  holds(points):
    - {expect: points, within: response, for: moment}
  remains(points):
    - {expect: points, for: response}
  # An axle counter (计轴设备) first waits until its count has settled.
  section_clears(block):
    - if relay_check:
        - {expect: section_is(clear), within: settling_time + response}
        - set: relay_up
    - {expect: block + free, within: settling_time + response, for: moment}

  # ---- Trains in automatic working
  block_forms:
    - {expect: cleared + no_bell + free, within: forming_time}
  form_the_block:
    - set: route_at(here, true)
    - do: block_forms
  cancel_the_route:
    - set: route_at(here, false)
    - do: holds(at_rest)
  enter_the_throat:
    - set: {here.throat_clear: false}
    - do: settles(blocked + section_is(clear))
  enter_the_section(vehicles):
    - do: enter_the_throat
    - set: goes_out(here, vehicles)
    - do: holds(blocked + section_is(occupied))
  leave_the_throat(locked):
    - set: {here.throat_clear: true, with: "route_at(here, locked)"}
    - wait: moment
    - {expect: blocked + no_bell + section_is(occupied), within: notice_length + window}
  send_off(vehicles):
    - do: [form_the_block, enter_the_section(vehicles), leave_the_throat(false)]
  pass_the_home_signal(station):
    - set: {station.home_signal: home_aspect}
    - wait: moment
    - set: {station.throat_clear: false}
    - wait: moment
    - set: {station.home_signal: red}
    - wait: arrival_time + slack - moment
  # The block (闭塞) stays until the whole train has cleared the throat (咽喉区段).
  pull_in(station, vehicles, block):
    - set: comes_in(station, vehicles)
    - do: [section_clears(block), remains(block + free)]
    - set: {station.throat_clear: true}
  receive(vehicles):
    - do: pass_the_home_signal(there)
    - do: pull_in(there, vehicles, arrived + no_bell)

  # ---- Faults and resets
  fail_the_detector(station, block):
    - set: {station.detector_ok: false, with: relay_down}
    - do: holds(block + detector_down)
  # An axle counter stays occupied (占用) after the repair. Track circuits need no reset.
  repair_the_detector(station, block):
    - set: {station.detector_ok: true}
    - if counting:
        - do: [holds(held(nothing) + reset_due), both_reset(block)]
    - if not counting:
        - do: section_clears(block)
  interrupt_the_counter:
    - do: fail_the_detector(here, normal)
    - set: {here.detector_ok: true}
    - do: holds(normal + held(0) + reset_due)
  # The immediate reset (立即复零). The wait lets the same buttons be used again.
  both_reset(block):
    - do: [tap(stations.reset_button), section_clears(block)]
    - wait: settling_time + 2 * link_delay
  # A total cannot run backwards, so each of these needs a reset.
  write_totals(totals):
    - if counting:
        - set: totals + relay_down
        - wait: moment + link_delay
        - do: both_reset(normal + no_bell)
  zero_the_totals:
    - if counting:
        - do: write_totals(uses(stations.axles_out + stations.axles_in, 0))
  # The trains of the test then bring the totals back to zero, which also checks the modulus.
  start_below_zero(station, vehicles):
    - if counting:
        - do: write_totals(uses([here.axles_out, station.axles_in], total(0 - vehicles)))

  # ---- Semi-automatic block (半自动闭塞)
  change_mode(points):
    - do: [tap(stations.mode_button), reaches(points)]
    - do: stays(points, settling_time + 2 * link_delay)
  go_to_standby:
    - do: fail_the_detector(here, normal)
    - let: {working: semi_auto}
    - do: change_mode(normal + no_bell + detector_down)
  return_from_standby:
    - let: {working: semi_auto}
    - do: repair_the_detector(here, normal + no_bell)
    - let: {working: auto}
    - do: change_mode(at_rest)
  # As in 64D, but the exit signal (出站信号机) also waits for any claim of the other station.
  consent:
    - do: tap(there.BSA)
    - do: lasts(open + rings_here, pulse_time)
    - do: becomes(open + no_bell)
    - wait: settling_time - pulse_time
