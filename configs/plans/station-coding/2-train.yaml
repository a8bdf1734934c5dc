# Station coding: where a train is in a route (进路), and the codes that the tracks must then carry.
# A test sets `route`. It may also set `onward`, `ahead` and `hurried`.
format: 1

definitions:
  rear: route.from.rear
  entrance: route.sections.first
  length: route.sections.count
  section(number): at(route.sections, number)
  opening: green if route.straight else double_yellow
  scope_clause:
    table:
      - '"4.2"': coverage == train-routes
      - '"4.1.5"': coverage == platforms-only
      - '"4.1.2"': receiving(route)
      - '"4.1.4"': otherwise

  # ---- The signal ahead (前方信号机). It gives another code than HU, so that a wrong HU is seen.
  # `onward` is the route that is locked beyond that signal. Without one, the signal cannot clear.
  onward: nothing
  ahead: calling_on if not given(onward) and begins_routes(route.to) else green
  onward_routes: "[beyond for beyond in routes_from(route.to)
    if beyond.to != route.from and not any(track in beyond.sections for track in tracks_of(route))]"
  # A straight route (直向进路) allows the most codes.
  best_onward: at([beyond for beyond in onward_routes if beyond.straight] + onward_routes, 1)
  route_code: signal_code(route.to, ahead, onward) if given(route.to) else L
  both_routes: "[route, onward] if given(onward) else [route]"

  # ---- A short entry_time can end during the checks on the first track. HU is then right too.
  hurried: false
  train_code: "[route_code, HU] if hurried else route_code"
  ends_within(checks): entry_time < checks * (window + moment) + slack
  # For a train that leaves the track in rear at once.
  ends_for_short_train(checks): ends_within(1 if given(rear) else checks)

  # ---- The codes. `front` is the number of the train's track, or 0 before the cleared signal.
  coded_for(front): "[track for track in route.sections
    if coded(route) and (track.number == front or in_advance and track.number == front + 1)]"
  # A platform track (股道) always repeats its own signal (4.3.8).
  carrying(front, code):
    points:
      for each track in coded_for(front):
        with: sends(track, route_code if track.role == platform else code)
      with: standing_on(front)
  running(front): carrying(front, train_code)
  in_doubt(front): carrying(front, HU)
  # What an occupied track of the route gives without the route's code.
  standing_on(front):
    points:
      if front == length and receiving(route):
        with: sends(route.sections.last, route_code) + onward_in_advance
  onward_in_advance:
    points:
      if given(onward) and coded(onward) and in_advance and ahead in proceed_aspects:
        with: sends(onward.sections.first, HU if given(onward.to) else L)
  # A signal with no track in rear always counts as approached.
  elsewhere: uncoded if given(route.to.rear) else uncoded + onward_in_advance

  # ---- The track in rear of the route's signal
  in_rear(code): sends(rear, code) if rear in standing_tracks else no_points
  rear_code(aspect):
    table:
      - HU: rear.role == approach and approach_way(rear) != route.from.direction
      - signal_code(route.from, aspect, route): otherwise
  just_left: [HU, none]
  picture(code_in_rear, codes): elsewhere + in_rear(code_in_rear) + codes

  route_set: locked(both_routes) + showing(route.to, ahead)
  approached: showing(route.from, opening) + occupied(rear)

procedures:
  shows(code_in_rear, codes):
    - do: settles(picture(code_in_rear, codes))
  # A short train passes the cleared signal, and stands on the first track.
  admit:
    - set: route_set + approached
    - wait: moment
    - do: enter
  enter:
    - set: occupied(entrance)
    - wait: moment
    - set: showing(route.from, red) + vacant(rear)
  move_to(front):
    - if front > 1:
        - set: occupied(section(front))
        - wait: moment
        - set: vacant(section(front - 1))
  admit_to(last_front):
    - do: admit
    - for each front in numbers(2, last_front):
        - do: move_to(front)
    - do: shows(just_left, running(last_front))
  lose_shunt(track):
    - set: vacant(track)
    - wait: moment
    - set: occupied(track)
  remove_train:
    - do: clear_away(both_routes, [route.from, route.to])
