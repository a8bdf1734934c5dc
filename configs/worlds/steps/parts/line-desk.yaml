# The working of a station's desk, step by step: the exit signal, the lamp JQD and the change of
# direction. Each changes only for its cause, and does change when that cause is there.
format: 1
import: [railway, tbt-1567]

observers:
  - link_is_sound: not had(link.connected) and not any(had(s.powering_up) for s in stations)
  - for each station in stations:
      sends: direction == send
      sent_before: previous(sends)
      route_locked: departure_route or given(FSBJ) and not FSBJ
      # The throat shows a train on a departure route. Without I/O there may always be one.
      train_leaves:
        when: [not throat_clear and (route_locked or train_leaves), not io_ok]
        while: sends
        release: handover_time
      way_out_in_use: route_locked or previous(train_leaves) and not throat_clear
      # A train or a fault has ended this route's use, and its release has not been read since.
      route_is_old:
        when: [falling(exit_signal != red), sends and falling(throat_clear), not io_ok, powering_up, route_is_old]
        while: route_locked or not io_ok
      way_out_is_open: departure_route and throat_clear and departure_1_clear and not (just_turned or powering_up)
      free_for_long: {when: JQD == dark, pick: clear_time}
      route_waits: departure_route and not (sent_before or previous(route_is_old) or powering_up)
      route_calls:
        when: [received(other.direction) == send, route_calls]
        while: route_waits and free_for_long and not change_alarm
      calls_too_long: {when: previous(route_calls) and not powering_up, pick: change_time}
      hand_calls:
        when: [aux_send, hand_calls and (other.gave_way or not link_is_sound)]
        while: aux_master and not sent_before
      press_is_valid: {when: aux_receive and previous(io_ok and not aux_receive), release: change_time}
      agrees: aux_master and aux_receive and press_is_valid
      # What the other station may have heard, and what it must have heard
      route_called: {when: route_calls, release: link_delay}
      hand_called: {when: hand_calls, release: link_delay}
      route_is_heard: {when: route_calls, pick: link_delay}
  - for each station in stations:
      gives_way:
        - falling(sends)
        - agrees and other.hand_called and not route_locked and (sent_before or gives_way or not aux_send)
        - gives_way and (other.route_called or other.hand_called)
      gave_way: {when: gives_way, release: link_delay}
      just_gave_up: {when: falling(sends), release: link_delay + 2 * link_timeout}
      may_take: {when: not gives_way and not powering_up, pick: link_delay + 2 * link_timeout}
      hand_is_heard: {when: aux_master and aux_send and may_take and not sent_before, pick: link_delay}
      given_up: {when: [falling(other.sends), given_up], while: route_calls}
      route_is_answered: {when: given_up, pick: link_delay}
      hand_is_answered:
        when: previous(hand_is_heard) and aux_master and other.agrees
        while: other.io_ok and not (other.way_out_in_use or other.hand_calls)
        pick: link_delay
  - someone_asked: someone_asked or any(s.departure_route or s.aux_master or s.powering_up for s in stations)
  - if signals == lineside and not counted:
      all_shows_clear:
        when: all(s.state == clear and not s.held for s in sections) and all(sections.tracks.track_clear)
        while:
          - link_is_sound and lamps_are_sound
          - all(s.link_ok and s.io_ok and not (s.sent_before and s.way_out_in_use) for s in stations)
        pick: 2 * link_delay + scan_period

invariants:
  the line keeps its sender until someone asks for a change:
    holds: someone_asked or stations.first.sends
    zh: 无人请求改方时发车站不变
    clause: TB/T 1567.1 5.2.15
  for each station in stations:
    the exit signal clears for a new route, and only for a new one:
      holds:
        - exit_signal == red or not route_is_old
        - exit_signal != red or route_is_old and not previous(exit_signal != red) or not way_out_is_open
      zh: 新办理的发车进路使出站信号开放，用过的进路不能
      clause: [TB/T 1567.1 5.1.4, TB/T 1567.1 6.1.2]
    JQD is red at once for a train or a route at its own station:
      when: JQD == dark and not had(powering_up)
      holds:
        - not (sent_before and way_out_in_use)
        - all(previous(s.state == clear) for s in sections if s.station == station)
        - counted or all(all(s.tracks.track_clear) for s in sections if s.station == station)
      zh: 本站管内有车或办理发车进路时监督区间灯立即亮红灯
      clause: [TB/T 1567.1 5.2.15, TB/T 1567.1 6.1.2]
    if signals == lineside and not counted:
      JQD goes dark when the line is free:
        when: all_shows_clear
        holds: JQD == dark
        zh: 区间空闲时监督区间灯灭灯
        clause: TB/T 1567.1 6.1.2
    a sender gives up the line only for a route that has waited, or by agreement:
      when: falling(sends) and link_is_sound
      holds:
        - not way_out_in_use
        - free_for_long and other.route_called or agrees and other.hand_called
      zh: 发车站只因对方进路已等待区间空闲，或经辅助办理同意，才改为接车站
      clause: [TB/T 1567.1 4 g, TB/T 1567.1 5.2.15]
    a receiver takes the line only if it asked, and the other station gave way:
      when: rising(sends)
      holds: [route_calls or hand_calls, other.gave_way or not link_is_sound, not just_gave_up]
      zh: 接车站只在本站请求且对方站交出发车权后才改为发车站
      clause: [TB/T 1567.1 4 f, TB/T 1567.1 5.2.15]
    a route or the auxiliary procedure does change the direction:
      when: link_is_sound and link_ok
      holds:
        - not (sends and sent_before and other.route_is_heard and free_for_long)
        - sends or not (may_take and (rising(route_is_answered) or hand_is_answered))
      zh: 办理发车进路或辅助办理能够改变运行方向
      clause: [TB/T 1567.1 4 g, TB/T 1567.1 5.2.15]
    a failed change raises its alarm until the route is released:
      holds: >-
        change_alarm == (route_waits and
        (not link_ok or calls_too_long or previous(route_calls) and not free_for_long or previous(change_alarm)))
      zh: 改方失败时报警，直到进路解锁
      clause: [TB/T 1567.1 5.2.15, TB/T 1567.1 6.1.2]
    the sender shows FD, and has no approaching train:
      when: sends
      holds: [FD == green, approach_1_clear, approach_2_clear, approach_3_clear]
      zh: 发车站点亮发车方向灯，且没有接近列车
      clause: TB/T 1567.1 6.1.2

reachable:
  if few_tracks:
    both operators hold their auxiliary buttons until the line turns:
      when: any(s.hand_is_answered and s.sends and not s.sent_before for s in stations)
      zh: 两站按住辅助按钮直到改方完成
    a train leaves while the route's wire is broken:
      when: any(s.exit_signal == red and s.io_ok and not s.departure_route and s.front_is_out and s.movement == departing for s in stations)
      zh: 发车进路采集断线时列车出发

lemmas:
  for each station in stations:
    a route is spent when it is old: route_spent == route_is_old
    the line has been free for as long as JQD has been dark: elapsed(JQJF) == elapsed(free_for_long)
    a station asks while its route calls:
      holds: [GFJ == route_calls, elapsed(change_overdue) == elapsed(calls_too_long)]
    nothing crosses the link until someone asks:
      when: not someone_asked
      holds: not (received(GFJ) or received(FFJ) or received(yielded) or yielded)
    a sender hears that the other station receives:
      when: [sends, received(other.yielded)]
      holds: received(other.direction) == receive
    a station that has just given up the line may not take it:
      when: just_gave_up
      holds: elapsed(yield_faded) <= elapsed(just_gave_up) and not yield_faded
    a station asks by hand only after a press: hand_calls or not FFJ
    the tracks swap no longer than the world thinks: elapsed(swapping) >= elapsed(just_turned)
    a press is valid no longer than the world thinks: elapsed(receive_fresh) >= elapsed(press_is_valid)
    without a power cut, the station's timers agree with the world's:
      when: not had(powering_up)
      holds:
        - leaving == train_leaves and elapsed(leaving) == elapsed(train_leaves)
        - elapsed(receive_fresh) == elapsed(press_is_valid)
    a station yields only while it gives way:
      when: link_is_sound
      holds: [gives_way or not yielded, elapsed(yield_faded) >= elapsed(may_take)]
