# Facts that make the proof of worlds/station-coding.yaml fast. They are proved, never assumed.
format: 1
import: [railway]

lemmas:
  for each track in tracks:
    a front is on an occupied track: vehicles or not has_front
    no two routes lock one track:
      holds: count(route.set and route.freed < section.number
        for route in routes if track in route.sections for section in route.sections if section == track) <= 1
    the logic forgets a train no later than the world:
      holds: [busy or not occupied, elapsed(occupied) >= elapsed(busy)]
  for each route in routes:
    positions are within the route:
      holds: [head <= sections.count, stray <= sections.count, front <= sections.count, freed < throat_sections]
    a released section was run through:
      when: freed > 0
      holds: set and run_through
    the logic's front is on a locked section:
      when: front > 0
      holds: set and freed < front
    if given(used):
      the logic knows that the route was used:
        when: run_through
        holds: used or had(locked) or had(stations.first.io_ok) or had(stations.first.powering_up)
      only a fault makes a route seem used:
        when: used and sound
        holds: run_through
    if needs_code:
      a trusted front is where the train seems to be:
        when: front > 0 and not doubted
        holds: [seen == front, head <= front + 1, front > 1 or elapsed(overdue) == elapsed(late)]
      no other train is at or beyond a trusted front:
        when: front > 0 and not doubted
        holds: not any(section.number >= front and (rival.stray == place.number or rival != route and rival.head == place.number)
          and (section.role == throat or rival == route and section.number > front) for section in sections
          for rival in routes if rival.from.direction == from.direction for place in rival.sections if place == section)
      no train is close behind a trusted front that has vanished:
        when: vanished and not doubted
        holds: not any(front == section.number and rival.stray == front - 1
          for section in sections for rival in routes if rival.from == from
          for place in rival.sections if place == section
          and place.number == section.number and all(earlier in section.before for earlier in place.before))
      the logic follows an undisturbed train:
        when: undisturbed
        holds: front == head and not doubted
