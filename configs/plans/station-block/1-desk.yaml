# Automatic station block (自动站间闭塞): the site data, and what the two desks (控制台) show.
# A test sets `here` to the sender (发车站). `there` is the receiver (接车站). The lamps of the
# block machine (闭塞机), such as `normal` and `blocked`, are those of the 64D plan.
format: 1
fits: [detection, reset_window, mode_window]
use: [64d]
# These rungs of a joint press remember it, but act only while that press is waiting.
spent: [press_stands, in_time]

definitions:
  # This system has no options for the block machine, which keeps its default times.
  pulse_time: 1.6s
  HDJ_release: 600ms
  ZKJ_release: 400ms
  XZJ_release: 400ms
  receipt_time: 600ms
  arrival_time: 300ms
  clearing_time: 300ms

  # By then a value has reached the other station, or the link (站间通道) counts as lost.
  settling_time: link_timeout + 2 * link_delay
  withdrawal_time: 4 * settling_time
  train_alarm_time: 10s
  # The answer to a pulse crosses the link twice.
  window: 2 * margin + link_delay
  # An action of both stations crosses the link several times.
  response: window + 4 * (link_delay + scan_period)
  forming_time: slowest_relay + settling_time + 2 * pulse_time + receipt_length + 2 * response
  tap_time: moment + scan_period

  # ---- The detector (检查装置)
  counting: detection == axle-counter
  # A smaller modulus cannot hold the count of two vehicles, so no train could run.
  trains_fit: not counting or modulus >= 8
  senders: "[station for station in stations if trains_fit]"
  vehicle: max(1, min(4, max_step, (modulus / 2 - 2) / 2))
  # The running total (累计轴数) of a counting head (计轴点), after this number of vehicles.
  total(vehicles): (vehicles * vehicle) mod modulus
  goes_out(station, vehicles):
    points:
      if counting: {station.axles_out: total(vehicles)}
      if not counting: {stations.section_clear: false}
      with: relay_down
  comes_in(station, vehicles):
    points:
      if counting: {station.axles_in: total(vehicles)}
      if not counting: {stations.section_clear: true}
  # With `relay_check`, the test takes the part of the section relay (区间轨道继电器).
  relay_down: {points: {if relay_check: {stations.section_relay: false}}}
  relay_up: {points: {if relay_check: {stations.section_relay: true}}}

  # ---- The desks. A test changes `working` and `relay_fault` with `let`.
  working: auto
  relay_fault: false
  section_shows(state, count):
    points:
      stations.section: state
      stations.mode: working
      stations.link_ok: true
      stations.reset_lamp: false
      stations.channel_alarm + stations.detector_alarm + stations.power_alarm: false
      stations.mode_alarm + stations.train_alarm: false
      stations.relay_alarm: relay_fault
      if counting:
        stations.axles: count
        stations.chime: working == semi_auto and state == clear
        stations.pre_reset_lamp: false
        stations.counter.failed + stations.counter.jumped: false
        stations.counter.negative + stations.counter.interference: false
  free: section_shows(clear, 0)
  held(count): section_shows(occupied, count)
  section_is(state): {points: {stations.section: state}}
  lit(lamps): {points: {lamps: true}}
  unchecked(lamps): {points: {lamps: nothing}}
  reset_due: {points: {if counting: {stations.counter.failed: true}}}
  detector_down: held(nothing) + lit(stations.detector_alarm) + reset_due
  at_rest: normal + no_bell + free
  uses(counters, number): {points: {counters: number}}

prepare:
  - name: The mode change and the reset at both stations restore automatic working
    zh: 两站办理方式切换和复零，恢复自动站间闭塞
    clause: [TB/T 2668 3.3.2, TB/T 2668 3.3.3]
    steps:
      - let: {here: stations.first}
      # While the section (区间) shows occupied (占用), the mode buttons (方式切换按钮) can only
      # select semi-automatic block (半自动闭塞). So the mode is known after one press.
      - set: {here.detector_ok: false, with: relay_down}
      - wait: settling_time + 2 * response
      - do: tap(stations.mode_button)
      - wait: response
      - set: {here.detector_ok: true}
      - wait: response
      - do: tap(stations.reset_button)
      - {expect: section_is(clear), within: settling_time + response}
      - set: relay_up
      - wait: settling_time
      - do: tap(stations.mode_button)
      # The ready state includes the time limits of these presses.
      - wait: max(reset_window, mode_window, overrun_time, pulse_time + receipt_length + request_life)
      - do: reaches(at_rest)
