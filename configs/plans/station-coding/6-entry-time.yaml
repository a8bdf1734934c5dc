# Station coding: a train that stays on the first track of its route (进路) for entry_time.
# The time is usually long. Each test then checks it once, on routes that do not affect each other.
format: 1

definitions:
  reach(route): tracks_of(route) + ([route.to.rear] if given(route.to.rear) else [])
  independent(one, another): one.to != another.from and another.to != one.from
    and not any(track in reach(another) for track in reach(one))
  together(some, most):
    table:
      - "[]": some.count == 0 or most == 0
      - "[some.first] + together([rest for rest in some if independent(some.first, rest)], most - 1)": otherwise
  groups_of(some):
    table:
      - "[[route] for route in some]": some.count * entry_time <= 2min
      - "[together(some, 8)]": otherwise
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
  - name: A train that stands across the signal for too long gets the stop code
    zh: 列车跨压信号机停留超时后发禁止码
    clause: [TB/T 2465 4.3.1, TB/T 2465 4.3.7]
    steps:
      - for each group in groups_of(coded_routes):
          - do: enter_together(group)
          - do: lasts(entering(group, HU, false), entry_time - moment)
          - do: settles(entering(group, HU, true))
          - do: remove_trains(group)

  - if not ends_within(1):
      - name: A train on the first track keeps its code until another train is behind it
        zh: 列车在第一区段停留时保持发码，后方有车后发禁止码
        clause: [TB/T 2465 4.3.1, TB/T 2465 4.3.7]
        steps:
          # From the end of the list, so that the two tests take different routes.
          - for each group in groups_of([route for route in reversed(coded_routes) if given(rear)]):
              - do: enter_together(group)
              - set: vacant(group.from.rear)
              - do: stays(entering(group, just_left, false), entry_time + slack)
              - set: occupied(group.from.rear)
              - do: settles(entering(group, HU, true))
              - do: remove_trains(group)
