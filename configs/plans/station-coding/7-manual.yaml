# Station coding: a power cut. Against a PLC, a person must cause it.
format: 1
tests:
  # Only the lost code of a route (进路) shows that the power has really been cut.
  - for each route in take(coded_routes, 1):
      - name: A power cut ends the code of a route, and each track keeps its direction
        zh: 停电后进路停止发码，各区段保持发码方向
        clause: [TB/T 2465 4.3.1, TB/T 2465 4.3.8]
        steps:
          - let:
              hurried: ends_for_short_train(2)
              directions: facing(tracks_under(routes_going(up)), up) + facing(tracks_of(route), route.from.direction)
              waiting: without(standing_tracks, reach(route))
          - do: turn(tracks, up)
          - do: admit_to(1)
          - set: occupied(waiting)
          - wait: hold_time + window
          - power_cycle: stations.first
          - do: shows(none, directions + sends(waiting, HU))
          - for each front in numbers(2, length):
              - do: move_to(front)
              - do: shows(none, directions + sends(waiting, HU) + standing_on(front))
          - set: vacant(waiting)
          - do: [remove_train, finish(routes)]
