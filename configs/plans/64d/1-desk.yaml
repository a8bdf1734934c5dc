# 64D: what the two desks show, and the steps of the operators.
# A test sets `here` to the sender. `there` is the receiver.
format: 1
fits: [block_line, pulse_time]

definitions:
  there: other(here)
  over_link: block_line == link
  desk(station, departure, arrival):
    points:
      station.FBD: departure
      station.JBD: arrival
      station.exit_signal: red
      station.pulses_crossed: false
  normal: desk(here, dark, dark) + desk(there, dark, dark)
  receipt_heard: desk(here, yellow, dark) + desk(there, dark, dark)
  asked: desk(here, yellow, dark) + desk(there, dark, yellow)
  open: desk(here, green, dark) + desk(there, dark, green)
  cleared: open + signal_green
  blocked: desk(here, red, dark) + desk(there, dark, red)
  arrived: desk(here, red, dark) + desk(there, red, red)
  signal_green: {points: {here.exit_signal: green}}
  crossed: {points: {here.pulses_crossed: true}}
  bells(at_sender, at_receiver): {points: {here.bell: at_sender, there.bell: at_receiver}}
  no_bell: bells(silent, silent)
  rings_here: bells(loud, silent)
  rings_there: bells(silent, loud)
  counted(station, uses): {points: {station.SGA_count: uses}}
  route_at(station, locked): {points: {station.departure_route: locked, station.FSBJ: not locked}}

  # On a slow link, the answer to a pulse comes later too.
  window: 2 * margin + 2 * (link_delay - scan_period)
  long_pulses: pulse_time > 5 * moment + 2 * link_delay    # a button can be pressed during one
  receipt_length: HDJ_release + pulse_time
  notice_length: ZKJ_release + pulse_time
  # How long a request waits for its receipt.
  request_life: receipt_time + 2 * link_delay + XZJ_release
  slowest_relay: max(HDJ_release, ZKJ_release, XZJ_release)

procedures:
  # Each of these ends when its pulse has ended.
  request:
    - do: tap(here.BSA)
    - do: lasts(normal + rings_there, pulse_time)
    - do: lasts(receipt_heard + rings_here, receipt_length)
    - do: becomes(asked + no_bell)
  consent:
    - do: tap(there.BSA)
    - do: lasts(open + rings_here, pulse_time)
    - do: becomes(open + no_bell)
  clear_the_signal:
    - set: route_at(here, true)
    - do: lasts(open + no_bell, XZJ_release)
    - do: becomes(cleared + no_bell)
  depart:
    - set: {here.throat_clear: false}
    - do: lasts(blocked + rings_there, notice_length)
    - do: becomes(blocked + no_bell)
    - set: {here.throat_clear: true}
  send_a_train:
    - do: [request, consent, clear_the_signal, depart]
  arrive:
    - wait: receipt_time + 2 * link_delay - arrival_time - clearing_time
    - set: {there.home_signal: yellow}
    - wait: moment
    - set: {there.throat_clear: false}
    - wait: moment
    - set: {there.home_signal: red}
    - do: becomes(arrived + no_bell)
    - wait: arrival_time + clearing_time + slack - moment
    - set: {there.throat_clear: true}
  # It ends when the train is in, and FUA may be pressed.
  arrive_after_false_arrivals(coming, inside):
    # Shunting behind a red home signal, which opens and closes only afterwards.
    - set: {there.throat_clear: false}
    - wait: moment
    - set: {there.home_signal: yellow}
    - do: stays(coming, arrival_time + slack)
    - set: {there.home_signal: red}
    - do: stays(coming, moment)
    - set: {there.throat_clear: true}
    - wait: moment
    # A long drop that does not close the home signal, and a short one that does.
    - set: {there.home_signal: yellow}
    - wait: moment
    - set: {there.throat_clear: false}
    - wait: arrival_time + slack
    - set: {there.throat_clear: true}
    - do: lasts(inside, HDJ_release)
    - do: becomes(coming)
    - if arrival_time - slack >= moment:
        - set: {there.throat_clear: false}
        - wait: (arrival_time - slack) / 2
        - set: {there.home_signal: red}
        - wait: (arrival_time - slack) / 2
        - set: {there.throat_clear: true}
        - {expect: coming, within: HDJ_release + window}
        - do: no_effect(there.FUA, coming)
        - set: {there.home_signal: yellow}
        - wait: moment
    # The train arrives. FUA counts only if it is pressed after the track has cleared.
    - set: {there.throat_clear: false}
    - wait: moment
    - set: {there.home_signal: red, there.FUA: true}
    - do: stays(inside, arrival_time + slack - moment)
    - set: {there.throat_clear: true}
    - do: stays(inside, clearing_time + window)
    - set: {there.FUA: false, there.home_signal: yellow}
    - wait: moment
    - do: no_effect([here.FUA, there.FUA, there.BSA], inside)
    - set: {there.home_signal: red}
    - wait: moment
  # The pulse of FUA starts at the press, and not at the release.
  reset_with(button, ringing):
    - do: tap(button)
    - do: lasts(normal + ringing, pulse_time - moment)
    - do: becomes(normal + no_bell)
    - wait: slowest_relay - pulse_time
  cancel:
    - do: reset_with(here.FUA, rings_there)
  arrival_reset:
    - do: stays(arrived + no_bell, clearing_time + slack)
    - do: reset_with(there.FUA, rings_here)
  accident_reset(station, ringing):
    - do: tap(station.SGA)
    - do: lasts(normal + ringing + counted(station, 1), pulse_time)
    - do: becomes(normal + no_bell)
  no_effect(buttons, points):
    - do: tap(buttons)
    - do: stays(points, window)

prepare:
  - name: The accident reset at each station restores the normal state
    zh: 各站办理事故复原，恢复定位
    clause: 64D 7
    steps:
      - wait: moment
      - do: tap(stations.SGA)
      - wait: max(pulse_time, slowest_relay) + receipt_time + 2 * link_delay + window
      # On a wired line, the pulse first waits until the line has been quiet.
      - if not over_link:
          - wait: 2 * pulse_time + receipt_time + slowest_relay
      - expect:
          for each station in stations:
            with: desk(station, dark, dark)
            station.bell: silent
            if over_link: {station.link_ok: true}
            if not over_link: {station.positive_out: false, station.negative_out: false}
        within: window
