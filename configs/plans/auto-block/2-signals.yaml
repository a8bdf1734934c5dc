# Automatic block (自动闭塞): the aspects and codes, with trains, failed tracks and failed lamps.
format: 1

definitions:
  lamps(names, whole): {points: {names: whole}}
  opposite_lamps(s): >-
    take([s.reverse_red_lamp_ok, s.reverse_yellow_lamp_ok, s.reverse_green_lamp_ok] if here.first
    else [s.red_lamp_ok, s.yellow_lamp_ok, s.green_lamp_ok], 3 if lamp_proving == all else 1)
  nothing_counted:
    points:
      sections.release_count + stations.release_all_count + stations.check_off_count: 0
      stations.aux_master_count + stations.aux_send_count + stations.aux_receive_count: 0
      if has_counters:
        counters.reset_count: 0
  home_lamp(whole): {points: {there.home_red_lamp_ok: whole}}
  warning(s, on): {points: {s.crossing_warning: on}}
  home_lamp_alarms(on): {points: {there.home_lamp_alarm: on, here.home_lamp_alarm: false}}

procedures:
  # The approach bell (接近电铃) rings for the two sections that are nearest to the receiver.
  train_enters(s, scene):
    - do: occupy(entrance(s))
    - if s.number >= way.count - 1:
        - do: lasts(around(s, scene) + bell(true), bell_time)
        - do: becomes(bell(false))
    - if s.number < way.count - 1:
        - do: shows(around(s, scene) + bell(false))
  with_broken_lamps(s, broken_lamps, scene):
    - let: {lamp_alarms: [s]}
    - set: lamps([yellow_lamp(s), green_lamp(s)], true) + lamps(broken_lamps, false)
    - do: see(s, scene)
  fail_proceed_lamps(s, scene):
    - do: with_broken_lamps(s, [green_lamp(s)], scene)
    - do: with_broken_lamps(s, [green_lamp(s), yellow_lamp(s)], scene)
    - do: with_broken_lamps(s, [yellow_lamp(s)], scene)
    - set: lamps(yellow_lamp(s), true)

tests:
  - for each here in stations:
      - let: {way: running_order, failed_heads: detection == both}

      - name: "{here} to {there}: the carriers, and the codes and aspects for each home aspect"
        zh: "{here}至{there}：载频及进站信号各种显示下的码序和信号显示"
        clause:
          - TB/T 1567.1 6.1.1
          - TB/T 1567.1 5.2.1 f
          - TB/T 1567.1 5.2.5 b
          - TB/T 1567.1 5.2.6
          - "TB/T 1567.1 {\"5.2.1 d\" if has_lamps else \"5.2.4\"}"
        code_table: true
        steps:
          - do: begin
          - expect: carriers(sections.tracks)
          - for each home in home_aspects:
              - set: home_shows(home)
              - do: shows(whole_line(empty))
          - do: finish

      - name: "{here} to {there}: the codes and aspects follow a train through each section"
        zh: "{here}至{there}：列车依次占用各闭塞分区时的码序和信号显示"
        clause:
          - TB/T 1567.1 4 a
          - TB/T 1567.1 4 c
          - TB/T 1567.1 4 e
          - TB/T 1567.1 5.1.2
          - TB/T 1567.1 5.2.1 a
          - TB/T 1567.1 5.2.6
          - TB/T 1567.1 5.2.14
          - TB/T 1567.1 6.1.2
        code_table: true
        steps:
          - do: begin
          - do: change(route_at(here, true))
          - do: change(throat(here, false))
          - do: occupy(entrance(way.first))
          - if way.count <= 2:
              - do: lasts(bell(true), bell_time)
          - wait: pause
          - set: route_at(here, false) + throat(here, true)
          - if way.first.crossing or way.first.tracks.count > 1:
              - do: forget_throats
          - for each s in way:
              - do: shows(around(s, train(s)) + bell(false))
              - for each t in take(tracks_of(s), s.tracks.count - 1):
                  - do: occupy(t.next)
                  - let: {tracks_with_JC: "t.before + ([t] if is_permissive(s) else [])"}
                  - do: see(s, train(s))
                  - do: vacate(t)
                  - let: {tracks_with_JC: t.next.before}
                  - do: see(s, train(s))
              - let: {tracks_with_JC: "take(tracks_of(s), s.tracks.count - 1)"}
              - if not s.last:
                  - do: train_enters(s.next, train([s, s.next]))
              - if s.last:
                  - let: {home: yellow}
                  - set: home_shows(home)
                  - do: see(s, train(s))
                  - do: change(throat(there, false))
                  - set: home_shows(red)
              - do: vacate(far_end(s))
          - do: see(way.last, empty)
          - set: throat(there, true)
          - do: finish

      - name: "{here} to {there}: each failed track closes its signal until it is repaired"
        zh: "{here}至{there}：各轨道区段故障占用时信号关闭，恢复后自动开放"
        clause: [TB/T 1567.1 4 d, TB/T 1567.1 4 e, TB/T 1567.1 5.2.16 a, TB/T 1567.1 6.1.2]
        steps:
          - do: begin
          - let: {home: green}
          - set: home_shows(home)
          - for each s in way:
              - for each t in tracks_of(s):
                  - let: {tracks_with_JC: t.before}
                  - do: occupy(t)
                  - do: shows(around(s, fault(s)) + bell(false))
                  - do: vacate(t)
                  - do: shows(state_is(s, clear) + line_lamps(free_colour))
          - let: {home: red}
          - set: home_shows(home)
          - if here.first:
              - expect: nothing_counted
          - do: finish

      - name: "{here} to {there}: a failed red lamp restricts the section in rear"
        zh: "{here}至{there}：红灯断丝时的红灯转移和发码"
        clause:
          - "TB/T 1567.1 {\"5.2.8 a\" if has_lamps else \"5.2.8 b\"}"
          - "TB/T 1567.1 {\"5.2.2\" if has_lamps else \"5.2.4\"}"
          - "TB/T 1567.1 {\"5.2.1 g\" if has_lamps else \"6.1.2\"}"
        steps:
          - do: begin
          - set: home_lamp(false)
          - for each aspect in home_aspects:
              - set: home_shows(aspect)
              - let: {needs_red: "aspect in [red, calling_on]", home: red if needs_red else aspect}
              - let: {scene: moved_red(way.last) if needs_red and has_lamps else empty}
              - do: shows(around(way.last, scene) + home_lamp_alarms(true))
          - set: home_lamp(true)
          - for each s in [s for s in way if has_lamps]:
              - let: {broken_lamps: [red_lamp(s)], lamp_alarms: [s], in_rear: "[] if s.first else [s.previous]"}
              - set: lamps(broken_lamps, false)
              - do: see(s, empty)
              - do: occupy(entrance(s))
              - do: see(s, fault(s) + moved_red(in_rear))
              - if not s.first:
                  - let: {broken_lamps: [red_lamp(s), red_lamp(s.previous)], lamp_alarms: [s, s.previous]}
                  - set: lamps(broken_lamps, false)
                  - do: see(s, fault(s) + moved_red(take(s.before, -2)))
                  - set: lamps(red_lamp(s.previous), true)
              # The lamps of the other direction raise only the alarm.
              - let: {broken_lamps: []}
              - set: lamps(red_lamp(s), true) + lamps(opposite_lamps(s), false)
              - do: see(s, fault(s))
              - do: vacate(entrance(s))
              - do: see(s, empty)
              - set: lamps(opposite_lamps(s), true)
          - do: finish

      - if has_lamps and lamp_proving == all:
          - name: "{here} to {there}: a failed proceed lamp lowers only its own signal"
            zh: "{here}至{there}：允许灯断丝只使本架信号机降级或灭灯"
            clause: [TB/T 1567.1 5.2.1 g, TB/T 1567.1 5.2.1 h, TB/T 1567.1 5.2.1 i, TB/T 1567.1 5.2.7]
            steps:
              - do: begin
              - for each s in way:
                  # A closed signal at each of these distances gives each proceed aspect.
                  - for each distance in numbers(1, aspects - 1):
                      - let:
                          stop: at(way, s.number + distance)
                          home: at([red, yellow, green], max(1, s.number + distance - way.count))
                      - set: home_shows(home)
                      - if given(stop):
                          - do: occupy(entrance(stop))
                      - do: fail_proceed_lamps(s, fault(stop) if given(stop) else empty)
                      - if given(stop):
                          - do: vacate(entrance(stop))
                      - wait: pause
              - set: home_shows(red)
              - do: finish

      - if any(sections.closable):
          - name: "{here} to {there}: a signal is closed manually"
            zh: "{here}至{there}：人工关闭通过信号机"
            clause: TB/T 1567.1 5.2.1 e
            steps:
              - do: begin
              - for each s in [s for s in way if s.closable]:
                  - set: {s.close_switch: true}
                  - do: see(s, closed(s))
                  - set: {s.close_switch: false}
                  - do: see(s, empty)
              - do: finish

      - if any(sections.crossing):
          - name: "{here} to {there}: a level crossing is warned of a train, and its obstruction stops trains"
            zh: "{here}至{there}：道口接近通知及遮断时的信号和发码"
            clause: [TB/T 1567.1 6.3 a, TB/T 1567.1 6.3 b, TB/T 1567.1 6.3 c, TB/T 1567.1 6.3 d]
            steps:
              - do: begin
              - for each s in [s for s in way if s.crossing]:
                  - let: {home: green}
                  - set: {with: home_shows(home), s.crossing_free: false}
                  - do: see(s, obstruction(s))
                  # The obstruction must not raise the code before a failed red lamp.
                  - if has_lamps:
                      - let: {lamp: there.home_red_lamp_ok if s.last else red_lamp(s.next)}
                      - set: lamps(lamp, false) + home_shows(red)
                      - if not s.last:
                          - do: occupy(entrance(s.next))
                      - do: shows(sum([coded(t, JC) for t in s.tracks]))
                      - set: lamps(lamp, true) + home_shows(home)
                      - if not s.last:
                          - do: vacate(entrance(s.next))
                  - set: {s.crossing_free: true}
                  - do: see(s, empty)
                  - if s.first:
                      - set: route_at(here, true) + throat(here, false)
                      - do: shows(warning(s, true))
                      - set: route_at(here, false) + throat(here, true)
                      - do: lasts(warning(s, true), handover_time)
                      - do: becomes(warning(s, false))
                  - if not s.first:
                      - do: occupy(entrance(s.previous))
                      - do: see(s, fault(s.previous))
                      - do: vacate(entrance(s.previous))
                      - do: see(s, empty)
              - set: home_shows(red)
              - do: finish
