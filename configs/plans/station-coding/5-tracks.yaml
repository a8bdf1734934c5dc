# Station coding: the tests of each track (轨道区段) and its transmitter (发送器).
format: 1

definitions:
  standing_clause(track):
    table:
      - '"4.1.3"': track.role == approach
      - '"4.1.5"': coverage == platforms-only
      - '"4.1.1"': otherwise
  main_line_tracks: "[track for track in coded_tracks if track.role == approach
    or any(route.straight and track in route.sections for route in routes)]"
  # The standby transmitter (备用发送器) feeds the first of these that has failed.
  by_priority: main_line_tracks + without(coded_tracks, main_line_tracks)
  all_standing: sends(tracks, none) + sends(standing_tracks, HU) + no_failure
  unfed(some): fed_by(some, none) + sends(some, none)
  after_failure_of(some): all_standing + fed_by(take(some, 1), standby) + unfed(without(some, take(some, 1)))

procedures:
  # `codes` is what the station sends, and `code` is what the track sends.
  fail_the_transmitter(code, codes):
    - set: transmitter_works(track, false)
    - do: stays(sends(track, code), moment)
    - do: settles(codes + no_failure + fed_by(track, standby))
    - set: standby_works(false)
    - do: settles(codes + no_failure + unfed(track) + standby_alarm(true))
    - set: standby_works(true)
    - do: settles(codes + no_failure + fed_by(track, standby))
    - set: transmitter_works(track, true)
    - do: stays(sends(track, code), moment)
    - do: settles(codes + no_failure)

tests:
  - name: With no route, an occupied track in the throat or the block has no code
    zh: 无进路时咽喉区段及由区间发码的接近区段占用不发码
    clause: [TB/T 2465 4.1.3, TB/T 2465 4.3.1]
    steps:
      - for each track in without(tracks, standing_tracks):
          - set: occupied(track)
          - do: stays(at_rest, window + moment)
          - set: vacant(track)

  - for each track in standing_tracks:
      - name: "Track {track}: it is coded while it is occupied, for the signal in its direction"
        zh: "区段{track}：占用即发码，低频码随发码方向的信号机"
        clause:
          - TB/T 2465 {standing_clause(track)}
          - TB/T 2465 4.3.8
        steps:
          - set: occupied(track)
          - do: settles(at_rest + sends(track, HU))
          - for each way in [way for way in [up, down] if can_face(track, way)]:
              - do: turn([track], way)
              # Calling-on (引导) gives a code of its own, and needs no route.
              - for each signal in [signal for signal in signals if signal.rear == track]:
                  - set: showing(signal, calling_on)
                  - expect:
                      with: uncoded + sends(track, HB if signal.direction == way else HU)
                      track.direction: way
                    within: window
                    for: window
                  - set: showing(signal, red)
                  - do: settles(uncoded + sends(track, HU))
          - if can_lose_shunt:
              - set: vacant(track)
              - do: stays(uncoded + sends(track, HU), moment)
              - set: occupied(track)
              - do: stays(uncoded + sends(track, HU), hold_time)
          - set: vacant(track)
          - do: fades_to(uncoded)
          - do: finish(turners([track], up))

  - for each track in coded_tracks:
      - name: "Track {track}: the standby replaces its transmitter, and the code stops when it is clear"
        zh: "区段{track}：发送器故障倒备并报警，区段空闲后停码"
        clause: [TB/T 2465 4.3.6, TB/T 2465 4.3.9, TB/T 2465 4.3.11, TB/T 2465 4.3.12]
        steps:
          - if track in standing_tracks:
              - set: occupied(track)
              - do: settles(uncoded + sends(track, HU))
              - do: fail_the_transmitter(HU, uncoded + sends(track, HU))
              - set: vacant(track)
              - do: lasts(uncoded + sends(track, HU), hold_time)
              - do: becomes(at_rest)
          - if track not in standing_tracks:
              - let:
                  route: at(routes_over(track, coded_routes), 1)
                  onward: best_onward
                  front: number_in(track, route.sections)
                  hurried: ends_for_short_train(8 if front == 1 else 1)
                  alone_in_the_middle: given(rear) and front > 1 and front < length
              - do: admit_to(front)
              - do: fail_the_transmitter(train_code, picture(just_left, running(front)))
              - set: vacant(track)
              - do: lasts(picture(just_left, running(front) if alone_in_the_middle else in_doubt(front)), hold_time)
              - do: shows(none, no_points)
              - do: [remove_train, finish(both_routes)]

  - name: The standby feeds one track, and the main line has priority
    zh: 备用发送器只供一个区段，正线优先
    clause: [TB/T 2465 4.3.11, TB/T 2465 4.3.12]
    steps:
      - let: {order: by_priority, all_standing: all_standing}
      - set: occupied(standing_tracks) + standby_works(false)
      - do: settles(all_standing + standby_alarm(true))
      - set: standby_works(true)
      - do: settles(all_standing)
      # Each failure takes the standby from the one before.
      - for each number in numbers(1, order.count):
          - set: transmitter_works(at(order, order.count + 1 - number), false)
          - do: settles(after_failure_of(take(order, 0 - number)))
      - set: transmitter_works(order, true)
      - do: settles(all_standing)
      # In this order, no failure takes it.
      - for each number in numbers(1, order.count):
          - set: transmitter_works(at(order, number), false)
          - do: settles(after_failure_of(take(order, number)))
      - set: transmitter_works(order, true) + vacant(standing_tracks)
      - do: fades_to(at_rest)
