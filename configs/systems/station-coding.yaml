# Station coding (车站电码化) to TB/T 2465-2003, from a table of routes and their sections.
# The interlocking is outside: it says which routes are locked and what the signals show.
# In a track's rung, "for route ... for section ... if section == track" means one parallel
# branch for each route over that track, and section.number is the track's place in that route.
# docs/station-coding.md describes the operation and lists what is assumed.
format: 1
title: {en: Station coding, zh: 车站电码化}
scope: line
import: [railway]
world: station-coding

types:
  way: {down: 下行, up: 上行}
  feed: {none: 无, main: 主发送器, standby: 备用发送器}

clauses:
  TB/T 2465 3.4: {doc: Coding in advance covers the train's section and the next one., zh: 预叠加：本区段及前方相邻区段发码}
  TB/T 2465 4.1.1: {doc: An occupied platform track is coded., zh: 占用的股道发码}
  TB/T 2465 4.1.2: {doc: A straight receiving route is coded throughout., zh: 直向接车进路全程发码}
  TB/T 2465 4.1.3: {doc: On a semi-automatic line the approach section is coded., zh: 半自动闭塞接近区段发码}
  TB/T 2465 4.1.4: {doc: On an automatic line a straight departure route is coded throughout., zh: 自动闭塞直向发车进路全程发码}
  TB/T 2465 4.1.5: {doc: A station with electric locks codes its platform tracks., zh: 色灯电锁器车站股道发码}
  TB/T 2465 4.2: {doc: Route coding covers every section of every train route., zh: 接发车进路全程发码}
  TB/T 2465 4.3.1: {doc: A fault gives no better code and codes no other section., zh: 故障不升级、不错发区段}
  TB/T 2465 4.3.2:
    doc: Enough current at a section's entrance.
    zh: 入口电流
    outside: It depends on the transmitter's level and the track, and is measured on site.
  TB/T 2465 4.3.3: {doc: The codes are those of the automatic block., zh: 与区间制式一致}
  TB/T 2465 4.3.4:
    doc: Protection against the adjacent line.
    zh: 邻线干扰防护
    outside: It is met by the carrier plan, levels and cabling.
  TB/T 2465 4.3.5:
    doc: The track circuit works as well as before.
    zh: 不降低轨道电路性能
    outside: It is a property of the isolating equipment.
  TB/T 2465 4.3.6: {doc: A section is restored once it is clear., zh: 区段空闲后自动恢复}
  TB/T 2465 4.3.7: {doc: No proceed code past a closed signal., zh: 冒进信号不发允许码}
  TB/T 2465 4.3.8: {doc: An occupied platform track stays coded., zh: 股道占用不停码}
  TB/T 2465 4.3.9: {doc: A gap in the code is short enough for the cab signal., zh: 电码中断时间}
  TB/T 2465 4.3.10: {doc: Busy lines are coded in advance., zh: 繁忙区段预叠加}
  TB/T 2465 4.3.11: {doc: Main-line transmitters are redundant., zh: 正线发码设备冗余}
  TB/T 2465 4.3.12: {doc: Transmitters are monitored., zh: 发码设备监测}
  TB/T 2465 4.3.13:
    doc: Lightning protection and electromagnetic compatibility.
    zh: 防雷与电磁兼容
    outside: It is a property of the hardware.
  TB/T 2465 4.3.14:
    doc: Code and track circuit share cable cores.
    zh: 合用电缆芯线
    outside: It is a matter of cabling.

parameters:
  coverage:
    type: {station-tracks: 股道电码化, train-routes: 接发车进路电码化, platforms-only: 仅股道}
    default: station-tracks
    doc: What is coded, by TB/T 2465 4.1, 4.2 or 4.1.5.
    zh: 电码化范围
  block:
    type: {automatic: 自动闭塞, semi-automatic: 半自动闭塞}
    default: automatic
    doc: The block system of the line outside the station.
    zh: 区间闭塞方式
  in_advance: {default: true, doc: The section ahead of the train is coded too., zh: 预叠加}
  hold_time: {default: 2s, doc: The longest loss of shunt that does not stop the code., zh: 分路不良保持时间}
  entry_time: {default: 2min, doc: The longest time that a train takes to cross a route's first section., zh: 通过进路第一区段的最长时间}
  cab_gap: {default: 600ms, doc: The longest gap in the code that the cab signal allows., zh: 允许中断时间}
  tracks:
    type: list
    size: 1..100
    doc: The station's track circuits.
    zh: 轨道区段
    example: [{name: XJG, role: approach}, IAG, 1DG, {name: IG, role: platform}, 2DG]
    fields:
      role: {type: {throat: 咽喉区段, platform: 股道, approach: 接近区段}, default: throat, doc: The kind of track., zh: 类别}
      length: {type: 10..5000, optional: true, doc: 'Metres, for simulated trains.', zh: 长度}
  signals:
    type: list
    size: 1..100
    doc: The signals at which routes begin and end.
    zh: 信号机
    example: [{name: X, rear: XJG}, {name: XI, rear: IG}, X1LQ]
    fields:
      direction: {type: way, default: down, doc: The direction of the trains that it applies to., zh: 方向}
      rear: {type: one of tracks, optional: true, doc: The platform track or approach section before it., zh: 外方区段}
  routes:
    type: list
    size: 1..200
    doc: The train routes.
    zh: 列车进路
    example:
      - {name: X_IG, from: X, to: XI, sections: [IAG, 1DG, IG], straight: true}
      - {name: XI_out, from: XI, to: X1LQ, sections: [2DG], straight: true}
    fields:
      from: {type: one of signals, doc: The signal that admits the train., zh: 始端信号机}
      to: {type: one of signals, optional: true, doc: The next signal., zh: 前方信号机}
      sections: {type: some of tracks, size: 1..30, doc: Its sections in the order that a train enters them., zh: 进路区段}
      straight: {default: false, doc: It takes every turnout in the straight position., zh: 直向}

constants:
  for each route in routes:
    receiving: sections.last.role == platform
    coded:
      type: bool
      table:
        - true: coverage == train-routes                                        # 4.2
        - false: coverage == platforms-only                                     # 4.1.5
        - straight and (receiving or block == automatic): otherwise             # 4.1.2, 4.1.4
    # Sectional release can free its signal for another route while this one is still locked.
    outlasts_signal: any(section not in rival.sections for rival in routes if rival.from == from
      for section in sections if section.role == throat and (section.last or section.next.role == platform))
  for each signal in signals:
    starts_routes: any(route.from == signal for route in routes)
  for each track in tracks:
    faces_down: any(signal.rear == track and signal.direction == down for signal in signals)
    # It is coded whenever it is occupied, with or without a route.
    self_coded: role == platform or (role == approach and block == semi-automatic)
    fitted: self_coded or any(track in route.sections for route in routes if route.coded)
    main_line: role == approach or any(track in route.sections for route in routes if route.straight)

checks:
  the scan is too slow for cab_gap. Shorten it.: {holds: 2 * scan_period <= cab_gap, at: cab_gap}
  for each track in tracks:
    there is no signal at its end. Give the signal there a 'rear:' that names it.:
      when: role != throat
      holds: any(signal.rear == track for signal in signals)
    no route runs over it. Add it to a route, or remove it.:
      when: role == throat
      holds: any(track in route.sections for route in routes)
  for each signal in signals:
    its 'rear' must be a track whose role is platform or approach.:
      when: given(rear)
      holds: rear.role != throat
    another signal has the same 'rear' and 'direction'. Is one of them 'up'?:
      when: given(rear)
      holds: not any(rival.rear == rear and rival.direction == direction for rival in before)
    no route begins or ends at it. Add the route, or remove the signal.:
      given(rear) or any(route.from == signal or route.to == signal for route in routes)
  for each route in routes:
    it cannot end at the signal where it begins.: from != to
    its two signals face different ways. Check their 'direction'.:
      when: given(to)
      holds: from.direction == to.direction
    an approach section lies outside the home signal. Take it out of 'sections'.:
      all(section.role != approach for section in sections)
    a platform track must be the last of its 'sections', with at least one section before it.:
      all(section.last and not section.first for section in sections if section.role == platform)
    it ends on a platform track, so 'to' must name the signal whose 'rear' is that track.:
      when: receiving
      holds: given(to) and to.rear == sections.last
    it ends at the signal of a platform track, so that track must be the last of its 'sections'.:
      when: given(to) and given(to.rear) and to.rear.role == platform
      holds: to.rear == sections.last
    on an automatic line, 'to' must name the first block signal.:
      when: not receiving and block == automatic
      holds: given(to)
    another route from the same signal has the same sections. Keep one.:
      not any(rival.sections.count == sections.count and all(section in sections for section in rival.sections)
      for rival in before if rival.from == from)
    another route from the same signal begins with a different section.:
      all(rival.sections.first == sections.first for rival in before if rival.from == from)

inputs:
  for each station in stations:
    if first:
      standby_ok: {ready: true, en: Standby ready, zh: 备用发送器正常, doc: The station's one standby transmitter passes its own check.}
  for each track in tracks:
    track_clear: {ready: true, kind: track, en: Track clear, zh: 区段空闲, doc: The track relay is up.}
    if fitted:
      transmitter_ok: {ready: true, en: Transmitter, zh: 发送器正常, doc: Its transmitter passes its own check (FBJ is up).}
  for each signal in signals:
    aspect: {type: home_aspect, kind: signal, en: Aspect, zh: 信号显示, doc: What the signal shows.}
  for each route in routes:
    locked: {kind: switch, en: Route locked, zh: 进路锁闭, doc: True from locking until the last of its turnouts is released.}

rungs:
  # ---- Where the trains are (列车位置)
  - for each track in tracks:
      occupied:
        doc: >-
          It stays up through a brief loss of shunt, and drops soon after the train to restore the
          section.
        when: not track_clear
        release: hold_time
        clause: [TB/T 2465 4.3.6, TB/T 2465 4.3.9]
  - for each route in routes:
      open:
        doc: Its signal shows a main proceed aspect, and the route is locked and clear.
        when: locked and from.aspect not in [red, calling_on]
        while: all(sections.track_clear)
        clause: [TB/T 2465 4.3.1, TB/T 2465 4.3.7]
      front:
        doc: >-
          Which of the route's sections holds the front of a train that passed the signal at a
          proceed aspect.
        type: 0..30
        table:
          - 0: not locked or open
          - 0: any(not section.track_clear and section.number > front + 1 for section in sections)   # out of sequence
          - 1: expecting and not sections.first.track_clear
          - front + 1: any(not section.track_clear and section.number == front + 1 for section in sections if not section.first)
          - front: any(section.occupied and section.number == front for section in sections)
          - 0: otherwise
        en: Train's front
        zh: 车头所在区段
        clause: [TB/T 2465 4.3.1, TB/T 2465 4.3.7]

  # ---- Checks on what the interlocking says (进路检查)
  - for each track in tracks:
      claims:
        doc: >-
          How many locked routes include this track and have a train whose front has not yet gone
          beyond it.
        type: 0..2
        value: count(route.locked and route.front <= section.number
          for route in routes for section in route.sections if section == track)
        clause: TB/T 2465 4.3.1
      wanted_down:
        doc: A down route runs over it or starts from it.
        when:
          - any(route.locked and route.front <= section.number
            for route in routes if route.from.direction == down for section in route.sections if section == track)
          - any(route.locked for route in routes if route.from.direction == down and route.from.rear == track)
      wanted_up:
        doc: An up route runs over it or starts from it.
        when:
          - any(route.locked and route.front <= section.number
            for route in routes if route.from.direction == up for section in route.sections if section == track)
          - any(route.locked for route in routes if route.from.direction == up and route.from.rear == track)
      disputed:
        doc: Two routes need this track at once, which a correct interlocking never allows.
        when:
          - claims > 1
          - wanted_down and wanted_up
        kind: alarm
        en: Routes clash
        zh: 进路冲突
        clause: TB/T 2465 4.3.1
  - for each route in routes:
      if outlasts_signal:
        used:
          doc: A train has run through its entrance, so the signal may now be for another route.
          when:
            - not any(section.track_clear for section in sections if section.number <= 2)
            - used
          while: locked
          clause: TB/T 2465 4.3.1
      cleared:
        doc: The signal is open for this route, and no other route conflicts with it.
        when: open
        while:
          - not any(sections.disputed)
          - not (outlasts_signal and used)
        en: Signal cleared
        zh: 信号开放
        clause: [TB/T 2465 4.3.1, TB/T 2465 4.3.7]
      expecting:
        doc: >-
          A train is approaching the cleared signal. Only then does an occupied first section count
          as that train.
        when: cleared and (not given(from.rear) or from.rear.occupied)
        clause: TB/T 2465 4.3.7

  # ---- Choosing the code (编码)
  - for each signal in signals:
      code:
        doc: The code for a train that is running toward this signal.
        type: code
        table:
          - HU: aspect == red
          - HB: aspect == calling_on
          - HU: starts_routes and not any(route.cleared for route in routes if route.from == signal)
          - UU: aspect == double_yellow
          - UUS: aspect == yellow_flash_yellow
          - UU: any(route.cleared for route in routes if route.from == signal and not route.straight)
          - U: aspect == yellow
          - LU: aspect == green_yellow
          - L: otherwise
        en: Code in rear
        zh: 外方码
        clause: [TB/T 2465 4.3.1, TB/T 2465 4.3.3]
  - for each route in routes:
      if coded:
        MJ:
          doc: The route's coding relay, JMJ or FMJ. It picks with the signal and holds for the train.
          when:
            - cleared
            - front > 0
          kind: relay
          en: Route coding
          zh: 电码化继电器
          clause: [TB/T 2465 4.1.2, TB/T 2465 4.1.4, TB/T 2465 4.2, TB/T 2465 4.3.7]
        rear_clear:
          doc: No other train can be at the signal.
          when: given(from.rear) and from.rear.track_clear
          clause: TB/T 2465 4.3.7
        vanished:
          doc: The section of the train's front shows clear. The train has lost its shunt, or has left.
          when: any(section.track_clear and section.number == front for section in sections)
          clause: TB/T 2465 4.3.7
        overdue:
          doc: Nothing has reached the second section, so the first may only have failed.
          when: front == 1
          pick: entry_time
          clause: TB/T 2465 4.3.7
        doubted:
          doc: The next train to take this route's code may not be the one that the signal admitted.
          when:
            - vanished and front in [1, sections.count]                   # it may have left the route
            - vanished and not (rear_clear and all(sections.track_clear))   # another may be behind it
            - overdue and not rear_clear
            - from.aspect == calling_on
            - doubted
          while: front > 0
          kind: relay
          en: Train in doubt
          zh: 列车身份存疑
          clause: [TB/T 2465 4.3.1, TB/T 2465 4.3.7]
        ahead:
          doc: Which of the route's sections is coded in advance of the train.
          type: 0..31
          table:
            - 0: not in_advance
            - front + 1: front > 0
            - 1: expecting
            - 0: otherwise
          clause: [TB/T 2465 3.4, TB/T 2465 4.3.9, TB/T 2465 4.3.10]
        code:
          doc: >-
            The code of the next signal. A route into a semi-automatic block gets L, because the
            whole section is clear.
          type: code
          table:
            - none: not MJ
            - HU: doubted
            - to.code: given(to)
            - L: otherwise
          clause: TB/T 2465 4.3.1

  # ---- Transmitters (发送器)
  - for each station in stations:
      if first:
        standby_alarm:
          doc: The standby transmitter has failed, so it cannot replace another.
          when: not standby_ok
          kind: alarm
          en: Standby failed
          zh: 备用发送器故障
          clause: TB/T 2465 4.3.12
        main_line_failed:
          doc: A main-line section needs the standby, so no other may have it.
          when: any(not track.transmitter_ok for track in tracks if track.fitted and track.main_line)
          clause: TB/T 2465 4.3.11
  - for each track in tracks:
      if fitted:
        transmitter_alarm:
          doc: Its own transmitter has failed, whether or not the standby replaces it.
          when: not transmitter_ok
          kind: alarm
          en: Transmitter failed
          zh: 发送器故障
          clause: TB/T 2465 4.3.12
        asks_standby:
          doc: Its transmitter has failed, and it may use the standby.
          when: not transmitter_ok and (main_line or not station.main_line_failed)
          clause: TB/T 2465 4.3.11
        transmitter:
          doc: >-
            The transmitter that feeds this track. The standby serves one section, the first listed
            that asks.
          type: feed
          table:
            - main: transmitter_ok
            - standby: asks_standby and station.standby_ok and not any(rival.asks_standby for rival in before if rival.fitted)
            - none: otherwise
          kind: indication
          en: Fed by
          zh: 发送器
          clause: TB/T 2465 4.3.11

  # ---- Sending (发码)
  - for each track in tracks:
      if fitted:
        direction:
          doc: The direction of the trains that the code is for. It stays as the last route set it.
          type: way
          table:
            - down: role == approach and faces_down
            - up: role == approach
            - down: wanted_down and not wanted_up
            - up: wanted_up and not wanted_down
            - direction: otherwise
          retain: true
          kind: indication
          en: Direction
          zh: 发码方向
          clause: TB/T 2465 4.3.8
        if self_coded:
          chosen_code:
            doc: >-
              The code of the signal at the end of the track in its direction, or the stop code if
              there is none.
            type: code
            value: max(signal.code if signal.direction == direction else HU for signal in signals if signal.rear == track)
            clause: [TB/T 2465 4.1.1, TB/T 2465 4.1.3]
        if not self_coded:
          chosen_code:
            doc: The code of the route whose train is on this track or is about to enter it.
            type: code
            value: max(route.code if section.number in [route.front, route.ahead] else none
              for route in routes if route.coded for section in route.sections if section == track)
            clause: TB/T 2465 4.3.1
        CJ:
          doc: The transmission relay, which puts the code on the rails.
          when:
            - self_coded and occupied
            - any(route.MJ and section.number in [route.front, route.ahead]
              for route in routes if route.coded for section in route.sections if section == track)
          while: transmitter != none
          kind: relay
          en: Transmission
          zh: 传输继电器
          clause: [TB/T 2465 3.4, TB/T 2465 4.1.1, TB/T 2465 4.1.3, TB/T 2465 4.1.5, TB/T 2465 4.3.6, TB/T 2465 4.3.8]
      code:
        doc: The code on the rails.
        type: code
        table:
          - none: not fitted or not CJ
          - HU: disputed
          - chosen_code: otherwise
        kind: code
        en: Code
        zh: 低频码
        clause: [TB/T 2465 4.3.1, TB/T 2465 4.3.8]
      frequency: {use: code-frequency, with: {sent: code}, inline: true}

observers:
  for each signal in signals:
    gives:
      doc: The highest code that its aspect allows.
      type: code
      by: aspect
      table: {red: HU, calling_on: HB, double_yellow: UU, yellow_flash_yellow: UUS, yellow: U, green_yellow: LU, otherwise: L}
  for each track in tracks:
    idle: {doc: No train has been detected on it for the hold time., when: track_clear, pick: hold_time}
  for each route in routes:
    waiting:
      doc: It is locked, and its first section has been clear since then.
      when:
        - not previous(locked)
        - waiting
      while: [locked, sections.first.track_clear]
    furthest:
      doc: The furthest section that has been occupied since the signal was last open.
      type: 0..30
      table:
        - 0: not locked or from.aspect not in [red, calling_on] and all(sections.track_clear)
        - max(furthest, max(0 if section.track_clear else section.number for section in sections)): otherwise
    overrun:
      doc: Something passed a closed signal into the idle first section, and is still there.
      when:
        - previous(sections.first.idle and from.aspect == red) and from.aspect == red
        - overrun
      while:
        - not sections.first.track_clear
        - not any(rival.locked for rival in routes if rival.from != from and sections.first in rival.sections)

invariants:
  for each track in tracks:
    no code outside a locked route:
      when: code != none and not self_coded
      holds: any(route.locked for route in routes if route.coded and track in route.sections)
      zh: 锁闭进路以外的区段不发码
      clause: TB/T 2465 4.3.1
    no better code than the signal ahead gives:
      when: code > HU
      holds: any(code <= signal.gives and direction == signal.direction for signal in signals if fitted and signal.rear == track)
        or any(route.locked and (not given(route.to) or code <= route.to.gives) for route in routes if track in route.sections)
      zh: 发码不高于前方信号机的显示
      clause: TB/T 2465 4.3.1
    two routes that wait for one track raise the alarm and stop its code:
      when:
        - count(route.waiting for route in routes if track in route.sections) > 1
        - any(route.waiting for route in routes if route.from.direction == down and (track in route.sections or route.from.rear == track))
          and any(route.waiting for route in routes if route.from.direction == up and (track in route.sections or route.from.rear == track))
      holds: [disputed, code <= HU]
      zh: 两条进路同时征用一个区段时报警且不发允许码
      clause: TB/T 2465 4.3.1
    a clear section is restored unless a train is about to enter:
      when: idle and code != none
      holds:
        - in_advance
        - any(route.locked and (route.from.aspect != red if section.first else not section.previous.idle)
          for route in routes for section in route.sections if section == track)
      zh: 除列车即将进入外，空闲区段恢复不发码
      clause: [TB/T 2465 3.4, TB/T 2465 4.3.6]
    if self_coded:
      it is coded for as long as it is occupied:
        when: not track_clear and transmitter != none
        holds: code >= HU
        zh: 区段占用期间持续发码
        clause: [TB/T 2465 4.1.1, TB/T 2465 4.1.3, TB/T 2465 4.3.8]
    if role == platform:
      its code turns only for a route, and never against one that waits:
        when: changed(direction) and not powering_up      # a stored direction returns with the power
        holds:
          - any(route.locked and route.from.direction == direction for route in routes if track in route.sections or route.from.rear == track)
          - not any(route.waiting and route.from.direction != direction for route in routes if track in route.sections or route.from.rear == track)
        zh: 股道发码方向只随进路改变，且不与已排列的进路相反
        clause: TB/T 2465 4.3.8
    if fitted:
      a failed transmitter raises the alarm and sends nothing:
        when: not transmitter_ok
        holds: [transmitter_alarm, code == none or transmitter == standby and station.standby_ok]
        zh: 发送器故障时报警且不再发码
        clause: TB/T 2465 4.3.12
      one failed transmitter on the main line stops no code:
        when: main_line and station.standby_ok and count(not rival.transmitter_ok for rival in tracks if rival.fitted and rival.main_line) <= 1
        holds: transmitter != none
        zh: 正线单个发送器故障不中断发码
        clause: TB/T 2465 4.3.11
  for each signal in signals:
    if starts_routes and given(rear) and rear.self_coded:
      a proceed code needs a route that is locked, clear and without conflict:
        when: rear.code > HB and rear.direction == direction
        holds: any(route.locked and all(route.sections.track_clear) and not any(route.sections.disputed) for route in routes if route.from == signal)
        zh: 仅当进路锁闭、空闲且无冲突时信号机外方才发允许码
        clause: TB/T 2465 4.3.1
  the standby feeds at most one section:
    holds: count(track.transmitter == standby for track in tracks if track.fitted) <= 1
    zh: 备用发送器至多供一个区段
    clause: [TB/T 2465 4.3.1, TB/T 2465 4.3.11]
  for each route in routes:
    no code past a signal at danger:
      when: overrun
      holds: sections.first.code == none
      zh: 冒进信号时不发码
      clause: TB/T 2465 4.3.7
    if coded:
      one opening of the signal gives one train a proceed code:
        holds: not any(section.code > HU and not section.track_clear
          and previous(furthest == section.number and section.track_clear
          and (section.first or not all(sections.track_clear) or given(from.rear) and not from.rear.track_clear))
          and not any(rival.locked for rival in routes if rival != route and section in rival.sections)
          for section in sections if section.role == throat)
        zh: 信号开放一次只向一列车发允许码
        clause: TB/T 2465 4.3.7
      the train's section is coded, and in advance the next:
        holds: all(section.code >= HU or section.transmitter == none
          or not (front == section.number or in_advance and front > 0 and front + 1 == section.number)
          for section in sections)
        zh: 列车所在区段发码，预叠加时前方区段也发码
        clause: [TB/T 2465 3.4, TB/T 2465 4.1.2, TB/T 2465 4.1.4, TB/T 2465 4.2, TB/T 2465 4.3.9, TB/T 2465 4.3.10]

reachable:
  for each route in routes:
    if coded:
      a train reaches the last section under a proceed code:
        when: front == sections.count and sections.last.code >= UU
        zh: 列车凭允许码到达进路最后一个区段
  for each track in tracks:
    if self_coded:
      it carries a proceed code:
        when: code >= UU
        zh: 区段能够发送允许码
  the standby carries a code:
    when: any(track.transmitter == standby and track.code != none for track in tracks if track.fitted)
    zh: 备用发送器能够发码

hints:
  Two routes clash. Unlock one of them: {when: any(tracks.disputed), zh: 进路冲突，请解锁其中一条}
  A transmitter has failed. Clear the fault:
    when:
      - stations.first.standby_alarm
      - any(track.transmitter_alarm for track in tracks if track.fitted)
    zh: 发送器故障，请排除故障
  The code moves with the train: {when: any(route.front > 0 for route in routes), zh: 电码随列车前移}
  Send a train over a route: {when: all(tracks.track_clear), zh: 请选择进路发送列车}
