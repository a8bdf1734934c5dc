# Station coding: the code for each aspect (信号显示) of each signal (信号机).
format: 1

procedures:
  # A train stands before the route's signal.
  aspects_before_the_route:
    - let: {ahead: red, hurried: not in_advance and ends_within(1)}
    - set: locked(route) + occupied(rear)
    - for each aspect in aspects:
        - set: showing(route.from, aspect)
        - do: shows(rear_code(aspect), running(0) if aspect in proceed_aspects else no_points)
        # Here only a train that enters the route shows that the aspect has been read.
        - if coded(route) and not in_advance and rear not in standing_tracks:
            - set: occupied(entrance)
            - do: shows(none, running(1) if aspect in proceed_aspects else no_points)
            - set: vacant(entrance)
            - wait: moment
    - set: released(route)
    - wait: moment
  aspects_with_no_route:
    - set: occupied(signal.rear)
    - for each aspect in aspects:
        - set: showing(signal, aspect)
        - do: settles(uncoded + sends(among(standing_tracks, [signal.rear]), signal_code(signal, aspect, nothing)))
  # A train runs toward the signal, and stops on each track of the route.
  aspects_along_the_route:
    - let:
        onward: best_onward
        hurried: ends_for_short_train(9)
    - do: admit_to(1)
    - for each front in numbers(1, length):
        - do: move_to(front)
        - for each ahead in aspects:
            - set: showing(route.to, ahead)
            - do: shows(just_left, running(front))
    - do: remove_train

tests:
  - for each signal in signals:
      - let:
          leaving: routes_from(signal)
          arriving: "[route for route in coded_routes if route.to == signal]"
      - name: "Signal {signal}: the code for each aspect"
        zh: "信号机{signal}：各种显示对应的低频码"
        clause: [TB/T 2465 4.3.1, TB/T 2465 4.3.3]
        code_table: true
        steps:
          - for each route in leaving:
              - do: aspects_before_the_route
          # Without a route from the signal, another route must turn the track in rear toward it.
          - let: {turning: "turners(among(tracks, [signal.rear]), signal.direction) if leaving.count == 0 else []"}
          - if signal.rear not in standing_tracks or can_face(signal.rear, signal.direction):
              - do: [lock_in_turn(turning), aspects_with_no_route]
          - if given(signal.rear):
              - set: vacant(signal.rear)
              - do: fades_to(uncoded)
          - for each route in arriving:
              - do: aspects_along_the_route
          # With no coded track in rear, only a route to the signal shows which routes are straight.
          - for each route in take(arriving, 0 if signal.rear in standing_tracks else 1):
              - for each onward in without(onward_routes, [best_onward]):
                  - let: {hurried: ends_for_short_train(2)}
                  - do: [admit_to(1), remove_train]
          - do: finish(leaving + arriving + turning)
