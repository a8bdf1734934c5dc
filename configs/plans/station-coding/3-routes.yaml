# Station coding: the tests of each route (进路).
format: 1

definitions:
  # With sectional release (分段解锁), the signal can open for another route while the last turnout
  # of this one is locked. Such a route is coded for only one train.
  last_turnout: section(length - 1 if receiving(route) else length)
  for_one_train: any(last_turnout not in rival.sections for rival in routes_from(route.from))

  # For each of these tracks, one other route in each direction. All pairs would take too long.
  rivals_for(some): first_over(some, without(routes_going(down), [route]))
    + first_over(some, without(routes_going(up), [route]))
  # These opposing routes may share only a platform track (股道) with the route.
  opposing_routes: without(routes, routes_going(route.from.direction))
  back_to_back: take([rival for rival in opposing_routes if given(rear) and rival.from.rear == rear], 1)
  head_on: take([rival for rival in opposing_routes if receiving(route) and route.sections.last in rival.sections], 1)
  # The route does not need the tracks behind the front of its train.
  needed(front): "[track for track in route.sections if track.number >= front]"
  held(front): needed(front) + without(tracks_of(route), route.sections)
  contested(front):
    table:
      - among(needed(front), rival.sections): rival.from.direction == route.from.direction
      - among(held(front), tracks_of(rival)): otherwise
  alarms_with_rival(front): conflict_alarm(tracks, false) + conflict_alarm(contested(front), true)
    + facing(tracks_of(rival), rival.from.direction) + facing(held(front), route.from.direction)

procedures:
  no_rival(code_in_rear, front):
    - do: shows(code_in_rear, running(front) + conflict_alarm(tracks, false))

tests:
  - for each route in routes:
      - let:
          onward: best_onward
          hurried: ends_within(2)
      - name: "Route {route}: a train runs through, and the tracks are restored"
        zh: "进路{route}：列车逐段运行，出清后恢复"
        clause:
          - TB/T 2465 {scope_clause}
          - TB/T 2465 3.4
          - TB/T 2465 4.3.6
          - TB/T 2465 4.3.9
          - TB/T 2465 4.3.10
        steps:
          # The tracks first face the other way, so that the route must turn them.
          - let: {turning: "turners(tracks_of(route), up) if route.from.direction == down else []"}
          - do: lock_in_turn(turning)
          - set: locked(route)
          - do: settles(at_rest + facing(tracks_under(turning), up) + facing(tracks_of(route), route.from.direction))
          - set: route_set + showing(route.from, opening)
          - if given(rear):
              - do: shows(none, no_points)
              - set: occupied(rear)
          - do: shows(rear_code(opening), running(0))
          - set: occupied(entrance)
          - do: shows(HU, running(1))
          - set: showing(route.from, red)
          - do: shows(HU, running(1))
          # The train is as long as the route, so the code must stop on tracks that are occupied.
          - for each front in numbers(2, length):
              - set: occupied(section(front))
              - if coded(route) and in_advance:
                  - do: stays(sends(section(front), train_code), moment)
              - do: shows(HU, running(front))
          - if given(rear):
              - set: vacant(rear)
              - do: fades_to(picture(none, running(length)))
          - for each track in take(route.sections, length - 1):
              - set: vacant(track)
              - do: shows(none, running(length))
          - set: vacant(route.sections.last)
          - if coded(route) or receiving(route):
              - do: lasts(picture(none, in_doubt(length)), hold_time)
          - do: shows(none, no_points)
          # The signal opens for the next train, and the route has not been released.
          - set: approached
          - if for_one_train:
              - do: shows(HU, no_points)
              - set: occupied(entrance)
              - do: shows(HU, no_points)
              - set: vacant(entrance) + released(route)
              - wait: moment
              - set: locked(route)
          - do: shows(rear_code(opening), running(0))
          - do: enter
          - do: shows(just_left, running(1))
          - do: remove_train
          - do: finish(both_routes + turning)

      - let: {hurried: ends_for_short_train(3)}
      - name: "Route {route}: no code past a closed signal, out of sequence or after release"
        zh: "进路{route}：冒进信号、区段异常占用及进路解锁时不发码"
        clause: [TB/T 2465 4.3.1, TB/T 2465 4.3.7]
        steps:
          - set: route_set + showing(route.from, opening)
          - if given(rear):
              # No train is approaching, so the first track has failed.
              - wait: moment
              - set: occupied(entrance)
              - do: shows(none, no_points)
              - set: vacant(entrance)
              - wait: moment
              - set: occupied(rear)
          - do: shows(rear_code(opening), running(0))
          - for each number in numbers(2, length):
              - set: occupied(section(number))
              - do: shows(HU, standing_on(number))
              - set: vacant(section(number))
              - do: fades_to(picture(rear_code(opening), running(0)))
          - set: showing(route.from, calling_on)
          - wait: moment
          - set: occupied(entrance)
          - do: shows(rear_code(calling_on), no_points)
          - set: vacant(entrance) + showing(route.from, opening)
          - do: shows(rear_code(opening), running(0))
          # The signal closes in front of the train, which passes it (冒进信号).
          - set: showing(route.from, red)
          - do: shows(HU, no_points)
          - for each front in numbers(1, length):
              - set: occupied(section(front))
              - do: shows(HU, standing_on(front))
          - do: remove_train
          - if coded(route):
              - for each number in numbers(3, length):
                  - do: admit_to(1)
                  - set: occupied(section(number))
                  - do: shows(just_left, standing_on(number))
                  - set: vacant(section(number))
                  - do: fades_to(picture(just_left, no_points))
                  - do: remove_train
              - do: admit_to(1)
              - set: released(route)
              - do: shows(just_left, no_points)
              - set: locked(route)
              - do: shows(just_left, no_points)
              - do: remove_train
          - do: finish(both_routes)

      - if coded(route):
          - name: "Route {route}: a second train, and trains in doubt"
            zh: "进路{route}：后续列车及列车身份存疑"
            clause: [TB/T 2465 4.3.1, TB/T 2465 4.3.7, TB/T 2465 4.3.9]
            steps:
              - do: admit_to(1)
              - if can_lose_shunt:
                  - do: lose_shunt(entrance)
                  - do: shows(just_left, in_doubt(1))
              # The train sets back (退行). The signal opens again, which ends the doubt.
              - set: vacant(entrance) + approached
              - do: shows(rear_code(opening), running(0))
              - set: showing(route.from, red)
              - do: shows(HU, no_points)
              - do: admit_to(1)
              - set: showing(route.from, calling_on)
              - do: shows([HB, HU, none], in_doubt(1))
              - set: showing(route.from, red)
              - for each front in numbers(1, length):
                  - do: move_to(front)
                  - do: shows(just_left, in_doubt(front))
              - do: remove_train
              - if length > 1:
                  # A second train passes the red signal behind the first.
                  - do: admit_to(2)
                  - set: occupied(rear)
                  - wait: moment
                  - set: occupied(entrance)
                  - do: shows(HU, running(2))
                  # The code ends with the first train, although the second is in the route.
                  - set: vacant(section(2))
                  - do: lasts(picture(HU, in_doubt(2)), hold_time)
                  - do: shows(HU, no_points)
                  - do: remove_train
              - if length > 1 and can_lose_shunt:
                  # A light engine (单机) keeps its code only in the middle, with nothing behind it.
                  - do: admit_to(1)
                  - for each front in numbers(2, length):
                      - do: move_to(front)
                      - wait: moment
                      - do: lose_shunt(section(front))
                      - do: shows(just_left, running(front) if front < length and given(rear) else in_doubt(front))
                  - do: remove_train
              - if length > 2 and can_lose_shunt and given(rear):
                  - for each follower in [rear, entrance]:
                      - let: {front: 2 if follower == rear else length - 1}
                      - do: admit_to(front)
                      - set: occupied(follower)
                      - wait: moment
                      - do: lose_shunt(section(front))
                      - do: shows(just_left, in_doubt(front))
                      - do: remove_train
              - do: finish(both_routes)

      # An onward route could conflict with a rival too, so this test has none.
      - let:
          onward: nothing
          hurried: ends_for_short_train(6)
          rivals: among(routes, rivals_for(tracks_of(route)) + back_to_back + head_on)
      - if rivals.count > 0:
          - name: "Route {route}: another route is locked before and behind the train"
            zh: "进路{route}：列车前方及后方有其他进路锁闭"
            clause: TB/T 2465 4.3.1
            steps:
              - set: route_set + approached
              - do: no_rival(rear_code(opening), 0)
              - for each rival in rivals:
                  - let:
                      disputed: contested(0)
                      blocked: any(track in disputed for track in route.sections)
                  - set: locked(rival)
                  - do: shows(rear_code(opening) if disputed.count == 0 else HU,
                      (no_points if blocked else running(0)) + alarms_with_rival(0))
                  - set: released(rival)
                  - wait: moment
              - do: no_rival(rear_code(opening), 0)
              - do: enter
              - for each front in numbers(1, length):
                  - do: move_to(front)
                  - wait: moment
                  - let: {lit: "coded_for(front) + among(standing_tracks, [section(front)])"}
                  - for each rival in rivals_for(take(take(route.sections, front), -2)):
                      - set: locked(rival)
                      - do: shows(just_left, running(front) + sends(among(lit, contested(front)), HU) + alarms_with_rival(front))
                      - set: released(rival)
                      - wait: moment
                  - do: no_rival(just_left, front)
              - do: remove_train
              - do: finish([route] + rivals)
