# Automatic block (自动闭塞): the tables of codes, aspects and carriers, and what the line must show.
# A test sets `here` to the sender (发车站), and `way` to the sections in running order.
format: 1
fits: [aspects, top_code, sections, loss_alarm_time]

definitions:
  there: other(here)
  running_order: sections if here.first else reversed(sections)
  has_lamps: signals == lineside
  has_circuits: detection != axle-counter
  has_counters: detection != track-circuit

  # ---- The tables
  home_aspects: [calling_on, double_yellow, yellow_flash_yellow, yellow, green_yellow, green, red]
  # The codes (低频码) in rear of a signal, nearest section first.
  code_row(aspect):
    by: aspect
    table:
      red: "[HU, U] + from_two_clear"
      calling_on: "[HB, U] + from_two_clear"
      double_yellow: "[UU, U2] + from_two_clear"
      yellow_flash_yellow: "[UUS, U2S] + from_two_clear"
      yellow: "[U] + from_two_clear"
      green_yellow: from_two_clear
      otherwise: green_codes
  from_two_clear: "[L] if aspects == 3 else [LU] + green_codes"
  green_codes: "[L] if aspects == 3 else take(all_greens, number_in(top_code, all_greens))"
  all_greens: [L, L2, L3, L4, L5]
  # The aspect (信号显示) that protects a clear section with this code.
  aspect_for(code):
    table:
      - yellow: code in [HU, HB, UU, UUS]
      - green_yellow: aspects == 4 and code in [U, U2, U2S]
      - green: otherwise
  hertz(code):
    by: code
    table:
      L: 11.4
      LU: 13.6
      U: 16.9
      HU: 26.8
      JC: 27.9
      L2: 12.5
      L3: 10.3
      L4: 23.5
      L5: 21.3
      U2: 14.7
      U2S: 20.2
      UU: 18.0
      UUS: 19.1
      HB: 24.6
      otherwise: 0
  carrier_row: "[1700-1, 2300-1, 1700-2, 2300-2] if line == down else [2000-1, 2600-1, 2000-2, 2600-2]"

  # ---- The carriers (载频). The row continues from each carrier that the site data gives.
  site_carrier(s, t): t.fields.carrier if given(t.fields.carrier) or not t.first else s.fields.carrier
  # Each anchor holds a track's number, and the place of its carrier in the row.
  anchors_in(s): >-
    [[number_in(t, tracks), number_in(site_carrier(s, t), carrier_row)]
    for t in s.tracks if given(site_carrier(s, t))]
  carrier_after(anchor, t): at(carrier_row, (anchor.last - 1 + t.number - anchor.first) mod 4 + 1)
  carriers_from(anchors):
    points:
      for each t in tracks:
        t.carrier: carrier_after(of([a for a in anchors if a.first <= t.number], "last"), t)
  carriers(tracks): carriers_from([[1, 1]] + sum([anchors_in(s) for s in sections]))

  # ---- The parts of a section, for a train from `here`
  tracks_of(s): s.tracks if here.first else reversed(s.tracks)
  entrance(s): s.tracks.first if here.first else s.tracks.last
  far_end(s): s.tracks.last if here.first else s.tracks.first
  signal_of(s): s.signal if here.first else s.reverse_signal
  is_permissive(s): s.permissive if here.first else s.reverse_permissive
  red_lamp(s): s.red_lamp_ok if here.first else s.reverse_red_lamp_ok
  yellow_lamp(s): s.yellow_lamp_ok if here.first else s.reverse_yellow_lamp_ok
  green_lamp(s): s.green_lamp_ok if here.first else s.reverse_green_lamp_ok
  sections_of(station): "[s for s in way if s.station == station]"

  # ---- A scene gives the reason for each signal that must be closed. Join its parts with `+`.
  marked(places, reason): {points: {places: reason}}
  empty: marked([], clear)
  train(places): marked(places, occupied)
  fault(places): marked(places, faulted)
  loss(places): marked(places, lost)
  # The section shows clear, but the tail of a train may still be in it.
  tail(places): marked(places, "tail")
  closed(places): marked(places, "closed")
  obstruction(places): marked(places, "obstructed")
  # The red lamp of the next signal has failed (红灯转移).
  moved_red(places): marked(places, "moved")

  # ---- The other conditions. A test changes them with `let`.
  home: red
  route_locked: false
  exit_open: false
  # A recent departure may still warn a level crossing (道口) in the first section.
  departures: false
  # With both kinds of detection, failed counters leave the tracks to the track circuits.
  failed_heads: false
  free_colour: red if failed_heads else dark
  broken_lamps: []
  lamp_alarms: []
  tracks_with_JC: []
  # A brief picture has fewer sections, and only the points that the logic check affects.
  brief: false

  # ---- What the line must show in a scene
  reason(s): of(scene, s) if s in scene else clear
  code_of(s):
    table:
      - JC: reason(s) == "moved"
      - HU: reason(s) == "obstructed" or s.next in stops
      - code_before(min([x.number for x in stops if x.number > s.number] + [way.count + 1]), s): otherwise
  code_before(stop, s): code_in(code_row(home if stop > way.count else red), stop - s.number)
  code_in(row, distance): at(row, min(distance, row.count))
  allowed(s, code): red if s in stops else aspect_for(code)
  lit(s, aspect):
    table:
      - dark: not has_lamps
      - aspect: broken_lamps.count == 0
      - dark if red_lamp(s) in broken_lamps else red: aspect == red
      - green: aspect == green and not green_lamp(s) in broken_lamps
      - dark: yellow_lamp(s) in broken_lamps
      - yellow: green_lamp(s) in broken_lamps
      - aspect: otherwise
  coded(t, code):
    points:
      t.code: code
      t.code_hz: hertz(code)
  section_shows(s, code, aspect):
    points:
      s.state: reason(s) if reason(s) in [occupied, faulted, lost] else clear
      signal_of(s): aspect
      if s.crossing:
        s.crossing_warning: true if s in busy or s.previous in busy else nothing if s.first and departures else false
      if brief and not is_permissive(s):
        of(far_end(s), "code"): code
      if not brief:
        s.reverse_signal if here.first else s.signal: dark
        for each t in s.tracks:
          with: coded(t, JC if t in tracks_with_JC else code)
        s.loss_alarm: nothing if reason(s) == lost else false
        if has_lamps:
          s.lamp_alarm: s in lamp_alarms
        if s.permissive:
          s.permissive_lamp: here.first and aspect == red
        if s.reverse_permissive:
          s.reverse_permissive_lamp: here.last and aspect == red
  section_with(s, code): section_shows(s, code, lit(s, allowed(s, code)))
  departure_clear(s): not s in stops and not s in busy
  sender_shows:
    points:
      here.exit_signal: allowed(way.first, code_of(way.first)) if exit_open else red
      here.departure_1_clear: departure_clear(way.first)
      here.departure_2_clear: departure_clear(at(way, min(2, way.count)))
      here.departure_3_clear: departure_clear(at(way, min(3, way.count)))
      if not brief:
        "[here.approach_1_clear, here.approach_2_clear, here.approach_3_clear]": true
  receiver_shows:
    points:
      there.approach_1_clear: not way.last in busy
      there.approach_2_clear: not at(way, max(1, way.count - 1)) in busy
      there.approach_3_clear: not at(way, max(1, way.count - 2)) in busy
      if not brief:
        there.exit_signal: red
        "[there.departure_1_clear, there.departure_2_clear, there.departure_3_clear]": false
  view(low, high, stops, busy):
    points:
      for each number in numbers(max(1, low), min(way.count, high)):
        with: section_with(at(way, number), code_of(at(way, number)))
      if low <= 3:
        with: sender_shows
      if high >= way.count - 2:
        with: receiver_shows
      stations.JQD: red if route_locked or busy.count > 0 else free_colour
  # A lost train (占用丢失) may be in the next section. That closes the next signal only if a second
  # train can follow on a permissive signal (容许信号).
  between(low, high, scene): >-
    view(low, high,
    [s for s in scene] + [s.next for s in scene if reason(s) == lost and not s.last and is_permissive(s)],
    [s for s in scene if reason(s) in [occupied, faulted, lost, "tail"]]
    + [s.next for s in scene if reason(s) == lost and not s.last])
  # The sections that a change at one place can affect, and one more.
  depth: 1 if brief else of(code_row(red), "count") + 2
  around(place, scene): between(place.number - depth, place.number + 2, scene)
  whole_line(scene): between(1, way.count, scene)

  # ---- The stations
  sends(station):
    points:
      station.direction: send
      station.FD: green
      station.JD: dark
  receives(station):
    points:
      station.direction: receive
      station.FD: dark
      station.JD: yellow
  sender_is(station): sends(station) + receives(other(station))
  two_receivers: receives(here) + receives(there)
  no_alarms:
    points:
      for each station in stations:
        "[station.change_alarm, station.no_sender_alarm, station.check_off_alarm]": false
        "[station.link_alarm, station.io_alarm, station.home_lamp_alarm]": false
        station.link_ok: true
        station.FZD: dark
  line_lamps(colour): {points: {stations.JQD: colour}}
  bell(ringing): {points: {there.approach_bell: ringing, here.approach_bell: false}}
  state_is(places, state): {points: {places.state: state}}
