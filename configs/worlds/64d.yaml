# The railway around the 64D block (64D 半自动闭塞). There is one copy at each station, and it moves
# the trains that start there, wherever they are. docs/64d.md says what is proved.
#
#   exit signal      throat      home signal     home signal    other throat
#   |-- starting --|-- leaving --|------ on_line ------|-- arriving --|
#                     returning
format: 1
scope: station
import: [railway]

constants:
  two: stations.count == 2    # with one station, the other machine is unknown
  wired_pair: two and block_line == io
  shortest_arrival: arrival_time if given(arrival_time) else 300ms
  shortest_gap: clearing_time if given(clearing_time) else 300ms

allows:
  Any number of trains start on a green exit signal, one at a time from each station, and may stop anywhere.:
    zh: 任意数量的列车可凭出站信号绿灯逐列出发，并可在任何位置停车。
  A train enters either station on its home signal. It may set back from a throat, or leave its rear part in the section.:
    zh: 列车凭进站信号进入任一车站，可从咽喉区退行，也可将后部车辆遗留在区间。
  Shunting may occupy a throat while the home signal is red. Routes are set and released at any time, but stay locked for a train that has started.:
    zh: 进站信号关闭时可在咽喉区调车。进路可随时办理和解锁，但列车起动后保持锁闭。
  BSA and FUA are pressed at any time. SGA is pressed whenever no train is out and the exit signals are red, and no train starts until that reset has ended.:
    zh: BSA、FUA 可随时按下。区间无车且出站信号关闭时可随时按下 SGA，该次复原结束前不发车。
  if wired_pair:
    A pulse takes one scan to cross the wires. A station hears nothing while it sends, so pulses may cross unnoticed.:
      zh: 脉冲经外线传送需一个扫描周期。车站发送期间不能接收，因此脉冲冲突可能不被察觉。
  if not two:
    Any pulse may come from the line at any time. The other station is not modelled, so nothing is proved of the trains in the section.:
      zh: 外线可随时送来任何脉冲。对方站不在模型内，因此不证明区间内列车的任何性质。

choices:
  # Ordinary service: each acts only when it is the usual next step.
  works_block:                   # the operator requests, consents, or tries the arrival reset
  recovers:                      # the operator presses SGA at a desk that is left blocked
  sets_route:
  clears_home: {type: home_aspect}
  closes_home:
  # With `freely`, the station leaves the usual order. It works routes and signals at any time,
  # and may make the four choices below. FUA may also be pressed whenever JBD is red.
  freely: {seldom: true}
  presses_BSA:
  presses_FUA:
  presses_SGA:
  releases_route:
  # Movements
  runs_on:                       # a train from this station moves forward by one place
  sets_back: {seldom: true}      # it moves back by one place
  divides: {seldom: true}
  shunts: {seldom: true}         # shunting enters the throat
  ends_shunting:

faults:
  lost_shunt: {en: lost shunt, zh: 分路不良}
  failed_track: {en: failed track, zh: 轨道电路故障}

rungs:
  # ---- The moves of this scan. Drivers obey the signals, and do not enter an occupied throat.
  backwards: sets_back and not runs_on
  visitor: two and other.arriving    # the other station's train is on this throat
  departs:
    when: runs_on and exit_signal == green and route_locked and not trains_wait
    while: not (starting or leaving or returning or visitor or shunting)
  reaches_throat: runs_on and starting
  reaches_section: runs_on and leaving
  enters:
    when: runs_on and on_line > 0 and not arriving
    while: not two or other.home != red and not other.returning
  arrives: runs_on and arriving and not divides
  leaves_rear_part: runs_on and arriving and divides
  backs_out: backwards and arriving
  comes_back: backwards and on_line > 0 and home != red and not (returning or visitor)
  is_back: backwards and (returning or leaving)

  # ---- Where the trains are. A rear part that is left behind counts as a train.
  starting: departs or starting and not reaches_throat
  leaving: reaches_throat or leaving and not reaches_section and not is_back
  on_line:
    type: 0..2
    value: on_line + count(reaches_section, leaves_rear_part or backs_out) - count(enters or comes_back)
  arriving: enters or arriving and not (arrives or leaves_rear_part or backs_out)
  returning: comes_back or returning and not is_back
  trains_out: {type: 0..6, value: "on_line + count(starting, leaving, arriving, returning)"}
  shunting:
    when:
      - shunts and home == red and not (starting or leaving or returning or visitor)
      - shunting
    while: not ends_shunting

  # ---- The interlocking (联锁)
  throat_in_use: leaving or returning or visitor or shunting
  route_wanted: sets_route and (FBD == green or freely)
  route_done: releases_route if freely else FBD == red
  route_locked:
    - route_wanted and not route_locked and home == red and not throat_in_use
    - route_locked and (not route_done or starting or leaving)
  home_wanted: on_line > 0 or two and other.on_line > 0 or freely
  home:
    type: home_aspect
    table:
      - red: home != red and closes_home and (freely or throat_in_use or FBD == red)
      - clears_home: home == red and home_wanted and not route_locked and not throat_in_use
      - home: otherwise

  # ---- The operator (值班员)
  BSA_due:
    when:
      - all(end.FBD == dark and end.JBD == dark and not (end.BSA_pressed or end.XZJ or end.FUJ) for end in stations)
      - JBD == yellow
    while: not (wired_pair and (trains_wait or in_doubt))
  BSA_pressed: freely and presses_BSA or works_block and BSA_due
  FUA_pressed:
    - presses_FUA and (freely or JBD == red)
    - works_block and JBD == red and throat_clear
  SGA_pressed:
    - freely and presses_SGA
    - recovers and (FBD == red or JBD == red or two and JBD != dark and other.FBD == dark)

drives:
  BSA: BSA_pressed
  FUA: FUA_pressed
  SGA: SGA_pressed and all(end.trains_out == 0 and end.exit_signal == red for end in stations)
  departure_route: route_locked
  if given(FSBJ):
    FSBJ: not route_locked
  throat_clear:
    when: lost_shunt or not (leaving or returning or two and other.arriving or shunting)
    while: not failed_track
  home_signal: home
  if wired_pair:    # a station that has lost its I/O sends nothing
    positive_in: other.positive_out and other.io_ok and not (positive_out or negative_out)
    negative_in: other.negative_out and other.io_ok and not (positive_out or negative_out)

observers:
  # ---- An accident reset (事故复原) ends with its pulse, and once a lost link has been noticed.
  resetting:
    - SGA
    - resetting and (FUJ or FDJ)
    - resetting and block_line == link and other.link_ok and not link.connected
  trains_wait: any(end.SGA or end.resetting for end in stations)

  # ---- The handshake for this station's train. Each train and each reset needs a new one.
  handshake_over: SGA or changed(FBD) and FBD in [dark, red]
  asked: (BSA or asked) and not handshake_over
  if two:
    answered: asked and (other.BSA_pressed or answered)
    consented: answered and (rising(other.JBD == green) or consented)
  if not two:
    answered: asked and (negative_in or answered)
    consented: answered and (positive_in or consented)
  signal_closed: route_locked and (falling(exit_signal == green) or signal_closed)

  # ---- What the inputs have shown, for the assumptions and the claims about the desk
  departure_seen: leaving and (not throat_clear or departure_seen)
  entry_seen:
    when:
      - falling(throat_clear) and (home_signal != red or previous(home_signal) != red)
      - entry_seen
    while: not throat_clear and io_ok
  arrival_seen:
    when:
      - entry_lasted and home_signal == red and io_ok
      - arrival_seen
    while: previous(JBD) == red
  entry_lasted: {when: entry_seen, pick: shortest_arrival}
  looks_arrived: {when: arrival_seen and throat_clear, pick: shortest_gap}
  FUA_after_it: (rising(FUA) or FUA_after_it) and FUA and throat_clear
  if wired_pair:
    both_normal: all(end.BSJ and not (end.XZJ or end.ZKJ or end.TJJ or end.HDJ or end.FUJ or end.ZDJ) for end in stations)
    pulse_missed:
      - previous(other.positive_out or other.negative_out) and not (positive_in or negative_in)
      - previous(positive_out or negative_out) and not (other.positive_in or other.negative_in)
      - other.negative_out and not io_ok or negative_out and not other.io_ok
      - pulse_missed and not both_normal
    reset_unconfirmed: SGA or other.SGA or reset_unconfirmed and not both_normal
    in_doubt: pulse_missed and reset_unconfirmed

  # ---- What has happened, for the reachable states
  one_arrived: previous(arrives) or one_arrived
  was_shunted: shunting and FBD == green or was_shunted
  was_set_back: backs_out or was_set_back
  was_divided: leaves_rear_part or was_divided
  has_returned: falling(returning) or has_returned
  if two:
    if station == stations.first:
      recovery:
        use: recovery
        with:
          under_way: trains_out + other.trains_out > 0
          departs: departs or other.departs
          arrives: arrives or other.arrives
    proof: {use: 64d-lemmas, inline: true}
  if not two:
    proof: {use: 64d-machine-lemmas, inline: true}
  desk: {use: 64d-desk, inline: true}

# Each is a limit that no logic can avoid. configs/scenarios/64d/limits.yaml has its twin.
assumptions:
  if two:
    a departing train drops the track circuit at least once:
      when: reaches_section
      holds: previous(departure_seen)
      zh: 出发列车至少使轨道电路落下一次
    after the inputs have shown a whole arrival, FUA is pressed only if the whole train is in:
      when: looks_arrived and FUA_after_it and home_signal == red
      holds: other.trains_out == 0
      zh: 输入呈现完整的到达过程后，仅在列车确已完整到达时按下 FUA
  if wired_pair:
    after an accident reset with a crossed or lost pulse, the operators wait until both machines are normal:
      when: in_doubt
      holds: not BSA and not departs
      zh: 事故复原前后有脉冲冲突或丢失时，值班员待两站闭塞机均复原后再办理

invariants:
  if two:
    never two trains in the section:
      holds: trains_out + other.trains_out < 2
      zh: 区间内不同时有两列车
    never opposing permissions:
      when: FBD == green or exit_signal != red
      holds: other.FBD != green and other.exit_signal == red
      zh: 两站不同时取得发车许可
    no permission without the other operator's consent:
      when: FBD == green or exit_signal != red
      holds: consented
      zh: 未经对方站值班员同意不能取得发车许可
    no green with a train out:
      when: on_line > 0 or arriving or returning or other.trains_out > 0
      holds: FBD != green and exit_signal == red
      zh: 区间有车时不显示绿灯
    both desks show the block while a train is in the section:
      when: on_line > 0 or arriving or returning
      holds:
        - FBD == red
        - other.JBD in [green, red] or other.FBD == red
      zh: 区间有车时两站控制台均表示闭塞
  if not two:
    no permission until a negative and then a positive pulse have answered the request:
      when: FBD == green or exit_signal != red
      holds: consented
      zh: 请求发车后未依次收到负、正极性脉冲时不能取得发车许可
  an exit signal clears only for a locked route over an empty throat:
    when: exit_signal != red
    holds:
      - route_locked
      - not (leaving or returning or shunting or two and other.arriving) or lost_shunt
    zh: 进路锁闭且咽喉区空闲时出站信号才能开放
  an exit signal that has closed stays red until its route is released:
    when: signal_closed
    holds: exit_signal == red
    zh: 出站信号关闭后，进路解锁前不再开放

reachable:
  one train follows another: {when: arrives and one_arrived, zh: 同方向先后运行两列车}
  if station == stations.first:
    a train runs after shunting over the throat: {when: arrives and was_shunted, zh: 咽喉区调车后列车正常运行}
    a train sets back into the section and then arrives: {when: arrives and was_set_back, zh: 列车退回区间后再次到达}
    a train divides and its rear part is brought in: {when: arrives and was_divided, zh: 列车分离后遗留车辆被取回}
    a train returns and the next one starts: {when: departs and has_returned, zh: 列车返回发车站后再次发车}
    if two:
      trains pass in both directions: {when: one_arrived and other.one_arrived, zh: 两个方向均有列车通过}

events:
  the operator presses BSA: {when: BSA_pressed, zh: 值班员按下闭塞按钮}
  the operator presses FUA: {when: FUA_pressed, zh: 值班员按下复原按钮}
  the operator presses SGA: {when: SGA, zh: 值班员按下事故按钮}
  FBD shows green: {when: FBD == green, zh: 发车表示灯亮绿灯}
  the block is reset: {when: previous(FBD == red or JBD != dark) and FBD == dark and JBD == dark, zh: 闭塞机复原}
  the exit signal clears: {when: exit_signal == green, zh: 出站信号开放}
  the home signal clears: {when: home != red, zh: 进站信号开放}
  the home signal closes: {when: falling(home != red), zh: 进站信号关闭}
  a train passes the exit signal: {when: departs, zh: 列车越过出站信号机}
  its train reaches the throat: {when: reaches_throat, zh: 本站列车压入咽喉区段}
  its train is wholly in the section: {when: reaches_section, zh: 本站列车全部进入区间}
  its train passes the other station's home signal: {when: enters, zh: 本站列车越过对方站进站信号机}
  its train has arrived complete: {when: arrives, zh: 本站列车完整到达对方站}
  its train arrives and leaves its rear part in the section: {when: leaves_rear_part, zh: 本站列车到达，后部车辆遗留在区间}
  its train sets back into the section: {when: backs_out, zh: 本站列车退回区间}
  its train comes back past the home signal: {when: comes_back, zh: 本站列车返回并越过进站信号机}
  its train is back in the station: {when: is_back, zh: 本站列车已返回站内}
  shunting occupies the throat: {when: shunting, zh: 调车占用咽喉区段}
  shunting leaves the throat: {when: falling(shunting), zh: 调车出清咽喉区段}
