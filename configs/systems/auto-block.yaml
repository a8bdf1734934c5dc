# Automatic block (自动闭塞) on one line between two stations, to TB/T 1567.1-2019.
#
# "Forward" is from the first station to the second, and "reverse" is back. The rungs run in the
# order in which a restriction spreads: tracks, direction, section states, signals against the
# direction of travel, codes. So it reaches all of a station's outputs in one scan.
format: 1
title: {en: Automatic block, zh: 自动闭塞}
scope: line
import: [railway, tbt-1567]
world: auto-block
world_claims: auto-block-steps    # remove this line if your copy works differently on purpose

parameters:
  aspects: {type: 3..4, default: 4, doc: Three or four aspects., zh: 三显示或四显示}
  top_code:
    type: [L, L2, L3, L4, L5]
    default: L
    doc: The highest code. With three aspects it is always L.
    zh: 最高码
  line: {type: {down: 下行线, up: 上行线}, default: down, doc: It decides the carriers., zh: 下行线或上行线}
  signals:
    type: {lineside: 通过信号机, marker-boards: 信号标志牌}
    default: lineside
    doc: Block signals with lamps, or marker boards for trains that run by the cab signal.
    zh: 通过信号机或信号标志牌
  lamp_proving:
    type: {red: 红灯, all: 全部灯位}
    default: red
    doc: Which filaments of the block signals are wired as inputs.
    zh: 灯丝检查范围
  detection:
    type: {track-circuit: 轨道电路, axle-counter: 计轴, both: 轨道电路加计轴}
    default: track-circuit
    doc: With both, each track has a counter in parallel with its track circuit.
    zh: 区间检查方式
  sections:
    type: list
    size: 1..200
    example: [S1, S2, S3, S4, S5, S6]
    doc: List the block sections from the first station to the second, like [S1, S2, S3].
    zh: 闭塞分区
    fields:
      station: {type: station, default: nearest, doc: The station that controls it., zh: 所属车站}
      length: {type: 1..20000, default: 1200, doc: In metres., zh: 长度}
      carrier: {type: carrier, optional: true, doc: The carrier of its first track., zh: 载频}
      permissive: {default: false, doc: Its signal has a permissive lamp., zh: 容许信号}
      reverse_permissive: {default: false, doc: Its reverse signal has a permissive lamp., zh: 反向容许信号}
      closable: {default: false, doc: Its signals can be closed by hand., zh: 可人工关闭}
      crossing: {default: false, doc: It has a level crossing., zh: 道口}
      tracks:
        type: list
        size: 1..16
        default: itself
        doc: Its track circuits, in the same order as the sections.
        zh: 轨道区段
        fields:
          length: {type: 1..20000, optional: true, doc: In metres., zh: 长度}
          carrier: {type: carrier, optional: true, doc: The default is the next carrier in the sequence., zh: 载频}
  loss_alarm_time: {default: 60s, doc: The time from a loss of occupancy to its alarm., zh: 占用丢失报警延时}
  clear_time: {default: 13s, doc: How long the line must be free before a direction change., zh: 区间空闲确认时间}
  change_time: {default: 13s, doc: How long a change of direction may take., zh: 改方限时}
  handover_time: {default: 3s, doc: How long a train on a throat is remembered., zh: 进出站记忆时间}
  swap_time: {default: 800ms, doc: How soon after a change of direction the track relays may drop., zh: 改方后轨道电路倒换时间}
  bell_time: {default: 3s, doc: How long the approach bell rings., zh: 接近电铃时间}
  modulus: {type: 4..65536, default: 65536, doc: A head's totals wrap to zero here., zh: 计数模值}
  max_step: {type: 1..32767, default: 512, doc: More axles than this in one scan is a jump., zh: 单周期最大轴数}

narrow: {modulus: 4, max_step: 1}

constants:
  lineside: signals == lineside
  highest:
    type: code
    table:
      - L: aspects == 3 or top_code == L
      - L2: top_code == L2
      - L3: top_code == L3
      - L4: top_code == L4
      - L5: otherwise
  for each section in sections:
    link_before: station != (stations.first if first else previous.station)
    link_after: station != (stations.last if last else next.station)
    permissive_before: not first and previous.permissive
    permissive_after: not last and next.reverse_permissive
  for each station in stations:
    section_1: sections.first if first else sections.last
    section_2: section_1 if sections.count < 2 else section_1.next if first else section_1.previous
    section_3: section_2 if sections.count < 3 else section_2.next if first else section_2.previous

inputs:
  for each station in stations:
    departure_route: {kind: switch, en: Departure route, zh: 发车进路}
    FSBJ: {ready: true, unwired: true, kind: switch, en: Route released, zh: 发车锁闭继电器, doc: "Up while the departure route is released. Without it, a broken departure_route wire reads as a released route."}
    throat_clear: {ready: true, kind: track, en: Throat, zh: 进站内方区段}
    home_signal: {type: home_aspect, kind: signal, en: Home signal, zh: 进站信号机}
    home_red_lamp_ok: {ready: true, en: Home red lamp whole, zh: 进站红灯灯丝}
    release_all_button: {kind: button, sealed: true, en: Release all, zh: 总解锁按钮}
    check_off: {kind: switch, sealed: true, en: Logic check off, zh: 关闭逻辑检查}
  for each track in sections.tracks:
    if detection != axle-counter:
      track_clear: {ready: true, kind: track, en: Track circuit, zh: 轨道电路}
  for each section in sections:
    if lineside:
      red_lamp_ok: {ready: true, en: Red lamp whole, zh: 红灯灯丝}
      reverse_red_lamp_ok: {ready: true, en: Reverse red lamp whole, zh: 反向红灯灯丝}
    if lineside and lamp_proving == all:
      yellow_lamp_ok: {ready: true, en: Yellow lamp whole, zh: 黄灯灯丝}
      green_lamp_ok: {ready: true, en: Green lamp whole, zh: 绿灯灯丝}
      reverse_yellow_lamp_ok: {ready: true, en: Reverse yellow lamp whole, zh: 反向黄灯灯丝}
      reverse_green_lamp_ok: {ready: true, en: Reverse green lamp whole, zh: 反向绿灯灯丝}
    if closable:
      close_switch: {safe: true, ready: false, kind: switch, en: Close signals, zh: 人工关闭}
    if crossing:
      crossing_free: {ready: true, kind: switch, en: Crossing free, zh: 道口无障碍}

rungs:
  # Train detection.
  - if detection != track-circuit:
      axle_counters:
        use: line-counters
        inline: true
        with: {sections: sections, with_circuits: detection == both, modulus: modulus, max_step: max_step}
  - for each track in sections.tracks:
      GJ:
        doc: The track shows no train.
        when: track_clear if detection == track-circuit else detector.clear
        kind: relay
        en: Track relay
        zh: 轨道继电器
        clause: [TB/T 1567.1 4 d, TB/T 1567.1 5.2.13]
  - for each section in sections:
      vacant:
        doc: No track of the section shows a train.
        when: all(tracks.GJ)
        en: Section vacant
        zh: 分区轨道空闲
        clause: [TB/T 1567.1 4 a, TB/T 1567.1 4 d]

  # The direction, and each station's commands.
  - for each station in stations:
      change:
        use: direction-change
        inline: true
        with:
          starts: send if first else receive
          clear_time: clear_time
          change_time: change_time
          route: departure_route
          route_free: FSBJ
          route_spent: route_spent
          train_leaving: leaving and not throat_clear
          sections_clear: >-
            all(s.vacant and s.protection == clear for s in sections if s.station == station)
            and (detection == track-circuit or detectors_clear)
      runs_forward:
        doc: This station's sections are set for trains from the first station.
        when: direction == (send if first else receive)
        en: Set forward
        zh: 正方向
        clause: TB/T 1567.1 5.2.15
      turned:
        doc: >-
          True for one scan after a direction change, to clear what was stored for the old
          direction.
        when: changed(direction) and not powering_up
        en: Just turned
        zh: 方向刚改变
        clause: TB/T 1567.1 5.2.15
      swapping:
        doc: Each track's transmitter and receiver are changing ends, so its relay may drop.
        when: turned
        release: swap_time
        en: Tracks swapping
        zh: 轨道电路倒换
        clause: TB/T 1567.1 4 g
      io_alarm:
        when: not io_ok
        kind: alarm
        en: Inputs lost
        zh: 采集故障
        clause: TB/T 1567.1 5.2.16 f
      link_alarm:
        when: not link_ok
        pick: link_timeout
        kind: alarm
        en: Link lost
        zh: 站间通道故障
        clause: TB/T 1567.1 6.1.2
      ZRJJ:
        doc: A new press of the general release button.
        when: release_all_button and previous(not release_all_button and io_ok)
        kind: relay
        en: General release
        zh: 总人工解锁继电器
        clause: TB/T 1567.1 5.2.16 e
      release_all_count: {count: ZRJJ, retain: true, kind: counter, en: General releases, zh: 总解锁计数}
      check_off_count: {count: check_off, retain: true, kind: counter, en: Times switched off, zh: 关闭检查计数}
      check_off_alarm:
        when: check_off
        kind: alarm
        en: Logic check is off
        zh: 逻辑检查已关闭
        clause: TB/T 1567.1 6.1.2
      end:
        use: line-end
        inline: true
        with:
          aspects: aspects
          lineside: lineside
          handover_time: handover_time
          sending: direction == send
          route: departure_route
          route_free: FSBJ
          exit_open: exit_signal != red
          switched_off: check_off
          throat: throat_clear
          home: home_signal
          home_red_ok: home_red_lamp_ok
          nearest: section_1.state

  # The occupancy logic check. Neighbours are read first, so it acts the same in both directions.
  - for each section in sections:
      rear_state:
        doc: >-
          The state of the section in rear. A train leaving a station counts as lost, because it
          must arrive here next.
        type: section_state
        table:
          - (lost if stations.first.leaving else clear) if first else previous.protection: station.runs_forward
          - (lost if stations.last.leaving else clear) if last else next.protection: otherwise
        en: Section in rear
        zh: 后方分区状态
        clause: TB/T 1567.1 5.2.16 b
      ahead_state:
        type: section_state
        table:
          - stations.last.throat_state if last else next.seen_from_rear: station.runs_forward
          - stations.first.throat_state if first else previous.seen_from_rear: otherwise
        en: Section ahead
        zh: 前方分区状态
        clause: TB/T 1567.1 5.2.16 b
      missed_before: {when: not first and previous.train_missed, doc: A train has disappeared from that neighbour.}
      missed_after: {when: not last and next.train_missed, doc: A train has disappeared from that neighbour.}
  - for each section in sections:
      check:
        use: occupancy-check
        inline: true
        with:
          alarm_time: loss_alarm_time
          over_link: link_before or link_after
          vacant: vacant
          entered: not tracks.first.GJ if station.runs_forward else not tracks.last.GJ
          at_far_end: not tracks.last.GJ if station.runs_forward else not tracks.first.GJ
          rear: rear_state
          ahead: ahead_state
          missed_in_rear: missed_before if station.runs_forward else missed_after
          missed_ahead: missed_after if station.runs_forward else missed_before
          train_due: first and stations.first.train_gone or last and stations.last.train_gone
          called_on: last and stations.last.calling_on_used if station.runs_forward else first and stations.first.calling_on_used
          permissive_entry: permissive if station.runs_forward else reverse_permissive
          swapping: station.swapping
          turned: station.turned
          release_all: station.ZRJJ
          switched_off: station.check_off
      may_enter:
        doc: >-
          The section is clear, its signals are not closed by hand, and its crossing is free. A train
          that is lost in rear may run on, unless a second train could follow it on a permissive lamp.
        when:
          - protection == clear
          - state == clear and not tail_in_doubt and not (permissive_before if station.runs_forward else permissive_after)
        while:
          - not closable or not close_switch
          - not crossing or crossing_free
        en: May be entered
        zh: 允许进入
        clause: [TB/T 1567.1 4 c, TB/T 1567.1 5.2.1 e, TB/T 1567.1 5.2.16 c, TB/T 1567.1 6.3 b]

  # The signals, each after the one ahead of it.
  - for each section in sections, backwards:
      forward:
        use: block-signal
        with:
          aspects: aspects
          top_code: highest
          lineside: lineside
          over_link: link_after
          facing: station.runs_forward
          way_clear: may_enter
          asked: stations.last.approach_code if last else next.forward.rear_code
          red_ok: not lineside or red_lamp_ok
          yellow_ok: not lineside or lamp_proving == red or yellow_lamp_ok
          green_ok: not lineside or lamp_proving == red or green_lamp_ok
      signal:
        type: block_aspect
        value: forward.shown
        safe: red if lineside else dark
        kind: signal
        en: Signal
        zh: 通过信号机
        clause: TB/T 1567.1 5.2.1 a
  - for each section in sections:
      reverse:
        use: block-signal
        with:
          aspects: aspects
          top_code: highest
          lineside: lineside
          over_link: link_before
          facing: not station.runs_forward
          way_clear: may_enter
          asked: stations.first.approach_code if first else previous.reverse.rear_code
          red_ok: not lineside or reverse_red_lamp_ok
          yellow_ok: not lineside or lamp_proving == red or reverse_yellow_lamp_ok
          green_ok: not lineside or lamp_proving == red or reverse_green_lamp_ok
      reverse_signal:
        type: block_aspect
        value: reverse.shown
        safe: red if lineside else dark
        kind: signal
        en: Reverse signal
        zh: 反向通过信号机
        clause: TB/T 1567.1 5.2.1 a
      if permissive:
        permissive_lamp:
          doc: Blue beside the red, where a freight train could not start again.
          when: signal == red
          kind: lamp
          en: Permissive
          zh: 容许信号
          clause: TB/T 1567.1 5.2.1 c
      if reverse_permissive:
        reverse_permissive_lamp:
          doc: Blue beside the reverse signal's red.
          when: reverse_signal == red
          kind: lamp
          en: Rev permissive
          zh: 反向容许
          clause: TB/T 1567.1 5.2.1 c
      if lineside:
        lamp_alarm:
          doc: A filament of either signal is broken.
          when:
            - not (forward.red_ok and forward.yellow_ok and forward.green_ok)
            - not (reverse.red_ok and reverse.yellow_ok and reverse.green_ok)
          while: io_ok
          kind: alarm
          en: Lamp failed
          zh: 灯丝断丝
          clause: TB/T 1567.1 5.2.1 g
      if crossing:
        crossing_warning:
          doc: From when a train enters the section in rear until it has left this one.
          when:
            - protection != clear
            - rear_state != clear
          safe: true
          kind: indication
          en: Train near
          zh: 道口通知
          clause: [TB/T 1567.1 6.3 a, TB/T 1567.1 6.3 d]
  - for each station in stations:
      exit:
        use: line-exit
        inline: true
        with:
          sending: direction == send
          route: departure_route
          route_free: FSBJ
          throat: throat_clear
          allowed: red if swapping else section_1.forward.aspect if first else section_1.reverse.aspect
      approach:
        use: line-approach
        inline: true
        with:
          bell_time: bell_time
          sending: direction == send
          nearest: section_1.protection
          second: section_2.protection
          third: section_3.protection
          nearest_open: (section_1.forward.aspect if first else section_1.reverse.aspect) != red
          second_open: (section_2.forward.aspect if first else section_2.reverse.aspect) != red
          third_open: (section_3.forward.aspect if first else section_3.reverse.aspect) != red

  # The codes.
  - track_codes:
      use: line-codes
      inline: true
      with: {sections: sections}
    carrier_plan:
      use: line-carriers
      inline: true
      with: {sections: sections, down_line: line == down}

  # What is watched and proved, and the hints for the panel.
  - line_properties:
      use: line-properties
      inline: true
      with: {sections: sections, aspects: aspects, lineside: lineside, circuits_only: detection == track-circuit}
    line_hints:
      use: line-hints
      inline: true
      with: {sections: sections, counted: detection != track-circuit}

observers:
  for each station in stations:
    receive_was_pressed:
      doc: The receive button has gone down while its input could be read.
      when: [aux_receive and previous(io_ok and not aux_receive), receive_was_pressed]

invariants:
  for each station in stations:
    a sender gives up a line that is not free only by the auxiliary buttons:
      when: falling(direction == send) and yielded and JQD == red
      holds: [aux_master, aux_receive, receive_was_pressed]
      zh: 区间不空闲时，发车站只经辅助办理才改方
      clause: TB/T 1567.1 5.2.15
  if lineside:
    for each station in stations:
      no departure section is reported clear behind a red signal:
        holds:
          - not departure_1_clear or section_1.station != station or red != (section_1.signal if first else section_1.reverse_signal)
          - not departure_2_clear or section_2.station != station or red != (section_2.signal if first else section_2.reverse_signal)
          - not departure_3_clear or section_3.station != station or red != (section_3.signal if first else section_3.reverse_signal)
        zh: 信号显示红灯的离去区段不报告空闲
        clause: TB/T 1567.1 6.1.2

checks:
  for each section in sections:
    the first station's sections must all come before the second's. Change its 'station:'.:
      holds: first or previous.station == station or station == stations.last
    a signal that is closed by hand or guards a crossing may not be permissive (TB/T 1567.1 6.3 b).:
      holds: not ((closable or crossing) and (permissive or reverse_permissive))
    a marker board has no permissive lamp.:
      holds: lineside or not (permissive or reverse_permissive)
    the signal there is a station's exit signal, which cannot be permissive.:
      holds: not (first and permissive) and not (last and reverse_permissive)
