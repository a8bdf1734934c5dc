# The properties of an automatic block. No invariant here depends on an assumption about trains,
# buttons, lamps, the link, I/O or power.
format: 1
title: {en: Properties of an automatic block, zh: 自动闭塞的安全性质}
import: [railway, tbt-1567]

parameters:
  sections: {type: list}
  aspects: {type: 3..4, default: 4}
  lineside: true
  circuits_only: {default: false, doc: Track circuits are the line's only detectors.}

observers:
  - for each section in sections:
      empty:
        doc: Both its tracks and the logic check show the section clear.
        when: state == clear and (all(tracks.track_clear) if circuits_only else all(tracks.GJ))
      newly_released:
        doc: A release button has gone down while its input could be read.
        when:
          - release_button and previous(io_ok and not release_button)
          - station.release_all_button and previous(io_ok and not station.release_all_button)
      into_station:
        doc: A train may have been called on over the throat ahead.
        when: (last if station.runs_forward else first) and ahead_state == faulted
      best_code: {type: code, value: max(tracks.code)}
      promised:
        doc: How many clear sections beyond this one its highest code indicates.
        type: 0..7
        table:
          - 3 if aspects == 4 else 2: best_code == L
          - 0: best_code < U
          - 1: best_code < LU2
          - 2: best_code < L
          - 4: best_code == L2
          - 5: best_code == L3
          - 6: best_code == L4
          - 7: otherwise
  - for each station in stations:
      home_grants:
        doc: How many clear sections the home signal's aspect indicates.
        type: 0..3
        by: home_signal
        table: {yellow: 1, green_yellow: 2, green: 3, otherwise: 0}
      exit_closed:
        doc: >-
          The exit signal has gone back to red, and the release of its route has not been detected
          since.
        when:
          - falling(exit_signal != red)
          - exit_closed
        while: departure_route or not io_ok
      way_out:
        use: link-allowance
        with:
          over_link: section_1.station != station
          counted: count(section_1.empty)
  - for each section in sections, backwards:
      forward_room:
        use: link-allowance
        with:
          over_link: link_after
          counted: stations.last.home_grants if last else next.forward_room.believed + 1 if next.empty else 0
  - for each section in sections:
      reverse_room:
        use: link-allowance
        with:
          over_link: link_before
          counted: stations.first.home_grants if first else previous.reverse_room.believed + 1 if previous.empty else 0

invariants:
  - there are never two senders:
      holds: count(s.direction == send for s in stations) < 2
      zh: 两站不同时为发车方向
      clause: [TB/T 1567.1 4 f, TB/T 1567.1 5.2.15]
  - for each station in stations:
      an exit signal clears only for the sender's route into a clear section:
        when: exit_signal != red
        holds: [direction == send, departure_route, throat_clear, way_out.believed > 0]
        zh: 出站信号只在发车方向、进路锁闭且一离去空闲时开放
        clause: [TB/T 1567.1 4 e, TB/T 1567.1 4 f]
      an exit signal clears once for each setting of the route:
        when: exit_closed
        holds: exit_signal == red
        zh: 出站信号关闭后不自动重复开放
        clause: TB/T 1567.1 5.1.4
      a sender never gives up the line while its route is set:
        when: falling(direction == send)
        holds: not departure_route and io_ok
        zh: 办理了发车进路的发车站不改方
        clause: TB/T 1567.1 5.2.15
  - for each section in sections:
      no proceed aspect leads into a section that is not clear:
        when: signal > red or reverse_signal > red
        holds: empty
        zh: 分区不空闲时不显示允许信号
        clause: [TB/T 1567.1 4 c, TB/T 1567.1 4 e, TB/T 1567.1 5.2.16 c]
      no code promises more clear sections than there are:
        holds: promised <= (forward_room.believed if station.runs_forward else reverse_room.believed)
        zh: 发码不高于前方空闲分区数
        clause: [TB/T 1567.1 5.2.6, TB/T 1567.1 5.2.16 c, TB/T 1567.1 6.1.1]
      a train's section is freed only by the train or by a sealed button:
        when: previous(state in [occupied, lost]) and state == clear
        holds: ahead_state == occupied or into_station or newly_released or station.check_off
        zh: 防护只由列车前行或铅封按钮解除
        clause: [TB/T 1567.1 5.2.16 e, TB/T 1567.1 5.2.16 f]
      a section shows clear only if all its tracks do:
        when: state == clear
        holds: empty
        zh: 各轨道区段均空闲时分区才表示空闲
        clause: TB/T 1567.1 4 d
      losing or regaining I/O frees no section:
        when: not io_ok or previous(not io_ok)
        holds: state != clear
        zh: 采集中断或恢复不解除防护
        clause: [TB/T 1567.1 5.1.4, TB/T 1567.1 5.2.16 f]
      if lineside:
        a signal against the direction is dark:
          holds: reverse_signal == dark if station.runs_forward else signal == dark
          zh: 反方向信号机灭灯
          clause: TB/T 1567.1 5.2.1 f

reachable:
  for each station in stations:
    the exit signal clears: {when: exit_signal != red, zh: 出站信号开放, clause: TB/T 1567.1 4 g}
    a train arrives and frees the last section:
      {when: direction == receive and section_1.moved_on and link_ok, zh: 列车到达并出清区间, clause: TB/T 1567.1 5.2.16 e}
    a lost train is protected:
      {when: section_1.state == lost and previous(section_1.state == occupied) and section_1.vacant, zh: 占用丢失得到防护, clause: TB/T 1567.1 5.2.16 c}
