# Station coding: a train that stays on the first track of its route (进路) for entry_time.
# The time is long, so each test checks it once, on routes that do not affect each other.
format: 1

definitions:
  reach(route): tracks_of(route) + ([route.to.rear] if given(route.to.rear) else [])
  independent(one, another): one.to != another.from and another.to != one.from
    and not any(track in reach(another) for track in reach(one))
  together(some, most):
    table:
      - "[]": some.count == 0 or most == 0
      - "[some.first] + together([rest for rest in some if independent(some.first, rest)], most - 1)": otherwise
  entering(chosen, code_in_rear, doubt):
    points:
      with: uncoded
      for each route in chosen:
        with: in_rear(code_in_rear) + (in_doubt(1) if doubt else running(1))

procedures:
  enter_together(chosen):
    - set:
        for each route in chosen: {with: route_set + approached}
    - wait: moment
    - set: occupied([entrance for route in chosen])
    - wait: moment
    - set: showing(chosen.from, red)
  remove_trains(chosen):
    - do: clear_away(chosen, chosen.from + chosen.to)
    - do: finish(chosen)

tests:
  - let:
      first_group: together(coded_routes, 8)
      # The second test takes other routes if there are any.
      second_group: together([route for route in (reversed(without(coded_routes, first_group)) + first_group)
        if given(rear)], 8)

  - if first_group.count > 0:
      - name: A train that stands across the signal for too long gets the stop code
        zh: 列车跨压信号机停留超时后发禁止码
        clause: [TB/T 2465 4.3.1, TB/T 2465 4.3.7]
        steps:
          - do: enter_together(first_group)
          - do: lasts(entering(first_group, HU, false), entry_time - moment)
          - do: settles(entering(first_group, HU, true))
          - do: remove_trains(first_group)

  - if second_group.count > 0 and not ends_within(1):
      - name: A train on the first track keeps its code until another train is behind it
        zh: 列车在第一区段停留时保持发码，后方有车后发禁止码
        clause: [TB/T 2465 4.3.1, TB/T 2465 4.3.7]
        steps:
          - do: enter_together(second_group)
          - set: vacant(second_group.from.rear)
          - do: stays(entering(second_group, just_left, false), entry_time + slack)
          - set: occupied(second_group.from.rear)
          - do: settles(entering(second_group, HU, true))
          - do: remove_trains(second_group)
