# Rules of the standard that keep a margin of safety. A run that breaks one need not end in danger.
format: 1
import: [railway, tbt-1567]

observers:
  - long_empty: {when: line_empty, pick: clear_time / 2}
    tracks_show_clear: detection == axle-counter or all(sections.tracks.track_clear)
  - for each station in stations:
      asks_by_route: {when: departure_route, release: link_delay}
      asks_by_buttons: {when: aux_master and aux_send, release: link_delay}
      agrees_by_buttons: aux_master and aux_receive
      just_turned: {when: changed(direction), release: swap_time if given(swap_time) else scan_period}
      # The exit signal has closed, or a train has passed it, and the route is truly still locked.
      route_used:
        when:
          - previous(exit_signal != red) and exit_signal == red
          - direction == send and previous(throat_clear) and not throat_clear
          - route_used
        while: route_set

invariants:
  - for each station in stations:
      the direction changes only when the other station asks:
        when: falling(direction == send) and not had()
        holds: other.asks_by_route or other.asks_by_buttons and agrees_by_buttons
        zh: 对方站请求后才改变运行方向
        clause: [TB/T 1567.1 4 g, TB/T 1567.1 5.2.15]
      a route changes the direction only of a line that shows free:
        when: falling(direction == send) and not agrees_by_buttons
        holds: [JQD == dark, not route_set, clear_time < 12 * link_delay or long_empty or had(link.connected)]
        zh: 区间表示空闲时才能由发车进路改变运行方向
        clause: TB/T 1567.1 5.2.15
      the line shows free only if every detector and the link do:
        when: settled and JQD == dark
        holds: [tracks_show_clear, link_ok, io_ok, other.io_ok, not (direction == send and route_set)]
        zh: 各检查装置和通道均正常时监督区间灯才灭灯
        clause: [TB/T 1567.1 5.2.15, TB/T 1567.1 6.1.2]
      only the sender shows that it may send:
        when: [FD == green, departure_1_clear, departure_2_clear, departure_3_clear]
        holds: direction == send
        zh: 只有发车站给出发车表示
        clause: TB/T 1567.1 6.1.2
      a route clears the exit signal once, and not while the tracks swap ends:
        when: [route_used, just_turned and given(swap_time) and not had(powering_up)]
        holds: exit_signal == red
        zh: 一条进路只开放一次出站信号，倒换轨道电路期间不开放
        clause: [TB/T 1567.1 4 g, TB/T 1567.1 5.1.4]
  - if not counted:
      for each section in sections:
        every train is followed while nothing has failed:
          when: trains_in > 0 and settled and not had() and not backed_into
          holds: state in [occupied, lost] or any(stations.check_is_off) or set_back_unnoticed
          zh: 没有故障时每列车都得到跟踪
          clause: TB/T 1567.1 5.2.16 b

lemmas:
  for each station in stations:
    the line has been empty for as long as it has shown free:
      when: not long_empty and other.movement != past_signal and not had(link.connected)
      holds: elapsed(JQJF) <= elapsed(long_empty) + 5 * link_delay / scan_period
    a used route is spent:
      when: route_used
      holds: route_spent
    the tracks swap for as long as the world thinks:
      when: not had(powering_up)
      holds: elapsed(swapping) == elapsed(just_turned)
