# Automatic block (自动闭塞): the actions that the tests share, and the preparation.
format: 1

definitions:
  # The logic check of one section can wait for several frames over the link (站间通道).
  pause: moment + 3 * link_delay
  response: window + pause
  # A station that has given up the line cannot take it back within this time.
  retake_time: link_delay + 2 * link_timeout
  settle_time: link_timeout + 2 * link_delay
  # How long `occupy` and `vacate` wait before they act.
  lead: 0ms if has_circuits else moment
  route_at(station, locked): {points: {station.departure_route: locked, station.FSBJ: not locked}}
  throat(station, is_clear): {points: {station.throat_clear: is_clear}}
  home_shows(aspect): {points: {there.home_signal: aspect}}
  auxiliary(station, on): {points: {stations.aux_master: on, station.aux_send: on}}
  agreement(station, on): {points: {station.aux_receive: on}}
  counters: stations.long + sections.tracks.detector
  # The detailed cases run once in each direction, across the boundary if it suits them.
  plain_sections: "[s for s in way if not s.last and not is_permissive(s) and not is_permissive(s.next)]"
  best_of(places): take([s for s in places if s.station != s.next.station] + places, 1)

procedures:
  shows(points):
    - {expect: points, within: response, for: pause}
  see(place, scene):
    - do: shows(around(place, scene))
  change(inputs):
    - set: inputs
    - wait: pause

  # An axle counter (计轴设备) cannot show one track occupied without its neighbour. So a line with
  # only counters drops a track by taking its counter out of use (停用). Each press changes the track.
  show_tracks(tracks, is_clear):
    - if has_circuits:
        - set: {tracks.track_clear: is_clear}
    - if not has_circuits:
        - set: {tracks.detector.use_button: false}
        - wait: lead
        - set: {tracks.detector.use_button: true}
  occupy(tracks):
    - do: show_tracks(tracks, false)
  vacate(tracks):
    - do: show_tracks(tracks, true)
  # With both kinds of detection, a clear counter hides a dropped track circuit (轨道电路). Most tests
  # fail the counters, because the preparation can undo that. A test that needs a free line must take
  # them out of use instead.
  use_only_circuits(on):
    - if failed_heads:
        - do: change(heads(all_heads, not on))
        - if not on:
            - do: reset_counters
    - if detection == both and not failed_heads:
        - do: tap(counters.use_button)
        - wait: moment
  release_use_buttons:
    - if not has_circuits:
        - set: {sections.tracks.detector.use_button: false}

  turn_to(station):
    - do: change(auxiliary(station, true))
    - set: agreement(other(station), true)
    - {expect: sender_is(station), within: retake_time + response, for: moment}
    - set: auxiliary(station, false) + agreement(other(station), false)
  begin:
    - do: use_only_circuits(true)
    - if here.last:
        - do: turn_to(here)
        - wait: swap_time + slack
  end_simulation:
    - do: [use_only_circuits(false), release_use_buttons]
  finish:
    - do: shows(whole_line(empty) + sender_is(here) + no_alarms)
    - if here.last:
        - do: turn_to(there)
    - do: end_simulation

  # Ends with a followed train on the far track of the section, and nothing in rear of it.
  place_train(s):
    - if s.first:
        - do: change(route_at(here, true) + throat(here, false))
    - if not s.first:
        - do: occupy(far_end(s.previous))
        - wait: pause
    - do: occupy(entrance(s))
    - wait: pause
    - if s.first:
        - do: change(route_at(here, false) + throat(here, true))
        - if s.crossing:
            - wait: handover_time
    - if not s.first:
        - do: vacate(far_end(s.previous))
        - wait: pause
    - do: draw_up(s)
  draw_up(s):
    - if s.tracks.count > 1:
        - do: occupy(far_end(s))
        - wait: pause
        - do: vacate(entrance(s))
        - wait: pause
  release_all:
    - wait: response
    - do: tap(stations.release_all_button)
  remove(place, tracks):
    - do: [vacate(tracks), release_all]
    - do: see(place, empty)
  forget_throats:
    - wait: handover_time + pause

  # A track accepts an immediate reset (立即复零) only after the long section (大区段) is clear.
  reset(units):
    - do: tap(units.reset_button + units.pre_reset_button)
  reset_counters:
    - wait: settle_time + pause
    - do: reset(stations.long)
    - wait: pause
    - do: reset(sections.tracks.detector)

prepare:
  - let: {here: stations.first, way: sections}
  - name: The resets, the auxiliary procedure and the general release restore the ready state
    zh: 经复零、辅助办理和总解锁恢复就绪状态
    clause: [TB/T 1567.1 5.2.15, TB/T 1567.1 5.2.16 e]
    steps:
      - wait: moment
      - if has_counters:
          - for each unit in sections.tracks.detector + stations.long:
              - {press: unit.use_button, for: moment, unless: {unit.out_of_use: false}}
          - do: reset_counters
      - do: forget_throats
      - do: change(auxiliary(here, true))
      - {press: there.aux_receive, for: retake_time + response}
      - set: auxiliary(here, false)
      - do: release_all
      - wait: max(clear_time, change_time, bell_time, swap_time, reset_lamp_time if has_counters else 0ms) + response
      - expect:
          with: whole_line(empty) + sender_is(here) + no_alarms + bell(false)
          if has_counters:
            with: counters_at_rest
        within: window
