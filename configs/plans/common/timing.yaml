# The times and the kinds of check that every plan uses. docs/plan-language.md gives the rules.
format: 1

definitions:
  # An output must change within this of its stated time, on each side. A live test adds its
  # tolerance to the late side.
  margin: 60ms + 2 * scan_period + link_delay
  window: 2 * margin
  # A PLC surely sees an input that lasts this long, and sees two changes in this order.
  moment: max(160ms, 5 * scan_period)
  # An input stays this far from a time limit, because its changes can arrive late.
  slack: max(140ms, 4 * scan_period)
  other(station): stations.last if station.first else stations.first

procedures:
  becomes(points):
    - {expect: points, within: window}
  stays(points, time):
    - {expect: points, for: time}
  settles(points):
    - {expect: points, within: window, for: moment}
  # The early side of a time. The `becomes` or `lasts` that follows checks the late side.
  lasts(points, time):
    - if time > window:
        - {expect: points, within: window, for: time - margin}
    - if time <= window:
        - wait: time - margin
  tap(buttons):
    - {press: buttons, for: moment}
