# Station coding (车站电码化): what TB/T 2465 asks of this station, and its ready state (就绪状态).
# Where the standard is silent, the tables come from docs/station-coding.md.
format: 1
fits: [coverage, block, in_advance, hold_time, entry_time, tracks, signals, routes]

definitions:
  # ---- What is coded (4.1, 4.2)
  receiving(route): route.sections.last.role == platform
  coded(route):
    by: coverage
    table:
      station-tracks: route.straight and (receiving(route) or block == automatic)
      train-routes: true
      otherwise: false
  coded_routes: "[route for route in routes if coded(route)]"
  # These tracks need no route (进路) for their code.
  standing_tracks: "[track for track in tracks
    if track.role == platform or track.role == approach and block == semi-automatic]"
  coded_tracks: among(tracks, standing_tracks + coded_routes.sections)
  among(items, wanted): "[item for item in items if item in wanted]"
  without(items, unwanted): "[item for item in items if item not in unwanted]"

  # ---- The codes (低频码)
  proceed_aspects: [double_yellow, yellow_flash_yellow, yellow, green_yellow, green]
  aspects: "[calling_on] + proceed_aspects + [red]"
  aspect_code(aspect):
    by: aspect
    table: {calling_on: HB, double_yellow: UU, yellow_flash_yellow: UUS, yellow: U, green_yellow: LU, green: L, otherwise: HU}
  frequency(code):
    by: code
    table: {none: 0, HU: 26.8, HB: 24.6, UU: 18.0, UUS: 19.1, U: 16.9, LU: 13.6, L: 11.4, otherwise: nothing}
  routes_from(signal): "[route for route in routes if route.from == signal]"
  begins_routes(signal): signal in routes.from
  # `locked_route` is the signal's route that is locked and clear, or nothing.
  signal_code(signal, aspect, locked_route):
    table:
      - aspect_code(aspect): aspect not in proceed_aspects
      - HU: not given(locked_route) and begins_routes(signal)
      - UU: given(locked_route) and not locked_route.straight and aspect != yellow_flash_yellow
      - aspect_code(aspect): otherwise

  # ---- The direction of the code (发码方向)
  tracks_of(route): route.sections + ([route.from.rear] if given(route.from.rear) else [])
  routes_going(way): "[route for route in routes if route.from.direction == way]"
  routes_over(track, some): "[route for route in some if track in route.sections or track == route.from.rear]"
  tracks_under(some): among(tracks, some.sections + some.from.rear)
  # An approach section (接近区段) is always fed toward its signal.
  approach_way(track): down if any(signal.rear == track and signal.direction == down for signal in signals) else up
  # No input can turn a track back if only up (上行) routes use it. So its direction is not known.
  resting_way(track):
    table:
      - approach_way(track): track.role == approach
      - nothing: track in tracks_under(routes_going(up)) and track not in tracks_under(routes_going(down))
      - down: otherwise
  can_face(track, way):
    table:
      - approach_way(track) == way: track.role == approach
      - track in tracks_under(routes_going(way)) or resting_way(track) == way: otherwise
  turnable(some): "[track for track in some if track in coded_tracks and track.role != approach]"
  # A few routes that together turn these tracks.
  turners(some, way): first_over(turnable(some), routes_going(way))
  first_over(wanted, some): among(routes, [at(routes_over(track, some), 1) for track in wanted])

  # ---- Inputs. Each argument is one item or a list.
  occupied(some): {points: {some.track_clear: false}}
  vacant(some): {points: {some.track_clear: true}}
  locked(some): {points: {some.locked: true}}
  released(some): {points: {some.locked: false}}
  showing(some, aspect): {points: {some.aspect: aspect}}
  transmitter_works(some, works): {points: {some.transmitter_ok: works}}
  standby_works(works): {points: {stations.first.standby_ok: works}}

  # ---- Outputs
  no_points: {points: {}}
  sends(some, code): {points: {some.code: code, some.code_hz: frequency(code)}}
  uncoded: {points: {tracks.code: none}}
  facing(some, way): {points: {'of(turnable(some), "direction")': way}}
  conflict_alarm(some, raised): {points: {some.disputed: raised}}
  fed_by(some, feed): {points: {some.transmitter: feed, some.transmitter_alarm: feed != "main"}}
  standby_alarm(raised): {points: {stations.first.standby_alarm: raised}}
  no_failure: fed_by(coded_tracks, "main") + standby_alarm(false)
  at_rest:
    points:
      with: sends(tracks, none) + conflict_alarm(tracks, false) + no_failure
      for each track in coded_tracks: {track.direction: resting_way(track)}

  # Longer than the common one. A train makes many changes in a row, and a live test falls behind if
  # it cannot read each one back before the next.
  moment: max(160ms, 8 * scan_period)
  # A test can give a loss of shunt (分路不良) that is surely shorter than hold_time.
  can_lose_shunt: hold_time >= moment + slack

procedures:
  # A track that has become clear may keep its code for hold_time.
  fades_to(points):
    - {expect: points, within: hold_time + window, for: moment}
  lock_in_turn(some):
    - for each turner in some:
        - set: locked(turner)
        - wait: moment
        - set: released(turner)
        - wait: moment
  turn(some, way):
    - do: lock_in_turn(turners(some, way))
  # Closes the signals before it clears the tracks, so that no route is open in between.
  clear_away(used_routes, used_signals):
    - set: released(used_routes) + showing(among(signals, used_signals), red)
    - wait: moment
    - set: vacant(tracks_under(used_routes))
    - do: fades_to(uncoded)
  # Turns back the tracks that these routes have turned.
  finish(used_routes):
    - do: turn(tracks_under(among(routes_going(up), used_routes)), down)
    - do: becomes(at_rest)

prepare:
  - name: With no train and no route, no track is coded
    zh: 无车、无进路时各区段不发码，恢复定位
    clause: TB/T 2465 4.3.6
    steps:
      - set: released(routes) + showing(signals, red) + vacant(tracks) + transmitter_works(coded_tracks, true) + standby_works(true)
      - wait: hold_time + window
      - do: turn(tracks, down)
      - do: settles(at_rest)

tests:
  # Every test uses these, so they are calculated once.
  - let: {coded_routes: coded_routes, standing_tracks: standing_tracks, coded_tracks: coded_tracks, at_rest: at_rest}
