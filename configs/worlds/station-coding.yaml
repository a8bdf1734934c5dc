# The railway around station coding: an interlocking, trains and shunting movements, for any table
# of tracks, signals and routes. docs/station-coding.md says what is proved in it.
#
# Each route can hold the fronts of two trains. `head` is the section of the train that passed the
# signal at a main proceed aspect. `stray` is that of a train that passed it at red or was called
# on. A train occupies each track that its front enters, until its last vehicle leaves that track.
format: 1
scope: line
import: [railway]

allows:
  The interlocking locks routes that share no track, and releases them whole or by sections.:
    zh: 联锁只锁闭互不重叠的进路，进路可一次解锁或分段解锁。
  A signal shows any proceed aspect for a locked route that shows clear, or calls a train on. It may close at any time.:
    zh: 进路锁闭且显示空闲时信号机可显示任一允许信号，也可开放引导信号；信号可随时关闭。
  Trains run both ways, follow each other, stop, set back and leave vehicles behind. A route holds up to two trains.:
    zh: 列车可双向运行、追踪、停车、退行和遗留车辆；每条进路上至多两列车。
  A train may pass a red signal, and run along any route from it.:
    zh: 列车可能冒进信号，并沿该信号机的任一进路运行。
  Shunting movements enter and leave any track that no route locks.:
    zh: 调车车列可进出任何未被进路锁闭的区段。
  A train receives the code of the track under its front, if that track is fed for its direction.:
    zh: 车头所在区段的发码方向与列车一致时，列车收到该区段的码。

constants:
  for each route in routes:
    needs_code: coverage == train-routes or coverage == station-tracks and straight
      and (sections.last.role == platform or block == automatic)                     # 4.1, 4.2
    throat_sections: count(section.role == throat for section in sections)
  for each track in tracks:
    always_coded: role == platform or (role == approach and block == semi-automatic)   # 4.1.1, 4.1.3
  for each signal in signals:
    interlocked: any(route.from == signal for route in routes)

choices:
  for each route in routes:
    locks:
    releases:
    releases_section:
    runs:                           # the train of `head` goes on by one section
    sets_back: {seldom: true}
    passes_red: {seldom: true}
    creeps:                         # the train of `stray` does
    creeps_back: {seldom: true}
  for each signal in signals:
    clears: {type: home_aspect}
    closes: {seldom: true}
  for each track in tracks:
    if role == approach:
      approaches:
    if role != approach:
      shunts: {seldom: true}
    empties:

faults:
  for each track in tracks:
    lost_shunt: {en: lost shunt, zh: 分路不良}
    failed_track: {en: failed track circuit, zh: 轨道电路故障}
    if given(transmitter_ok):
      failed_transmitter: {en: failed transmitter, zh: 发送器故障}
  for each station in stations:
    if first:
      failed_standby: {en: failed standby transmitter, zh: 备用发送器故障}

rungs:
  # ---- Trains. Each driver acts on what the signals showed in the scan before.
  - for each route in routes:
      at_signal: not given(from.rear) or from.rear.vehicles
      admitted: runs and head == 0 and at_signal and inviting
      advancing: runs and head > 0 and (head == sections.count or set and freed <= head)
      backing:
        when: sets_back and not runs and head > 0
        while:
          - not (head == 1 and given(from.rear) and from.rear.held)
          - not any(head == section.number + 1 and section.held and not (set and freed < section.number) for section in sections)
      head:
        type: 0..30
        table:
          - 0: advancing and head == sections.count
          - head + count(admitted or advancing) - count(backing): otherwise

      called_on: creeps and stray == 0 and at_signal and set and freed == 0 and from.shown == calling_on
      overrunning:
        when: passes_red and stray == 0 and at_signal and from.shown != calling_on
        while: not any(rival.inviting for rival in routes if rival.from == from)
      creeping: creeps and stray > 0 and (overran or stray == sections.count or set and freed <= stray)
      creeping_back:
        when: creeps_back and not creeps and stray > 0
        while:
          - not (stray == 1 and given(from.rear) and from.rear.held)
          - not any(stray == section.number + 1 and section.held and not (set and freed < section.number) for section in sections)
      stray_moves_on: called_on or overrunning or creeping
      stray:
        type: 0..30
        table:
          - 0: creeping and stray == sections.count
          - stray + count(stray_moves_on) - count(creeping_back): otherwise
      overran: (overrunning or overran) and stray > 0

  - for each track in tracks:
      had_front: has_front
      has_stray: any(route.stray == section.number for route in routes if track in route.sections for section in route.sections if section == track)
      has_head: any(route.head == section.number for route in routes if track in route.sections for section in route.sections if section == track)
      has_front: has_head or has_stray
      entered:
        - has_front
        - any(route.backing and route.head == 0 or route.creeping_back and route.stray == 0
          for route in routes if route.from.rear == track)
      arriving: (approaches if role == approach else shunts) and not held and not vehicles
  - for each track in tracks:
      # In a locked route the turnouts lead only to the next section, or back to the one before.
      way_out: all(not (route.set and route.freed < section.number) or section.first or section.last
        or section.next.vehicles or section.previous.vehicles and not section.previous.has_stray
        for route in routes if track in route.sections for section in route.sections if section == track)
      emptying: empties and vehicles and way_out and not (had_front or entered)
  - for each track in tracks:
      vehicles: entered or arriving or vehicles and not emptying
      shows_clear: (not vehicles or lost_shunt) and not failed_track

  # ---- The interlocking. It reads the same track relays as the logic.
  - for each route in routes:
      signal_closed: freed > 0 or from.shown == red
      unlocking:
        when: releases and set and signal_closed
        while: all(section.shows_clear or not section.vehicles for section in sections if section.role == throat)
      locking: locks and not set and not any(sections.held) and not any(rival.locking for rival in before)
      set: locking or set and not unlocking
      run_through: set and (run_through or not any(section.shows_clear for section in sections if section.number <= 2))
      # A section is released when the train has gone from it to the next. The last goes with the route.
      freeing:
        when: releases_section and run_through and signal_closed
        while: any(section.number == freed + 1 and section.shows_clear and not section.next.shows_clear
          for section in sections if section.number < throat_sections)
      freed: {type: 0..30, value: freed + count(freeing) if set else 0}
  - for each track in tracks:
      held: any(route.set and route.freed < section.number for route in routes if track in route.sections for section in route.sections if section == track)
  - for each signal in signals:
      has_route: not interlocked or any(route.set and route.freed == 0 for route in routes if route.from == signal)
      has_clear_route: not interlocked
        or any(route.set and route.freed == 0 and all(route.sections.shows_clear) for route in routes if route.from == signal)
      # The signal may be slow to close while the first section is occupied.
      being_passed: any(not route.sections.first.shows_clear for route in routes if route.from == signal)
      shown:
        type: home_aspect
        table:
          - red: closes or not has_route
          - calling_on: clears == calling_on
          - clears: clears != red and has_clear_route
          - shown: shown == calling_on or has_clear_route or being_passed
          - red: otherwise
  - for each route in routes:
      inviting: set and freed == 0 and from.shown not in [red, calling_on] and all(sections.shows_clear)

  # ---- The best code that is true of each signal, from the table of codes.
  - for each signal in signals:
      best_code:
        type: code
        table:
          - HU: shown == red
          - HB: shown == calling_on
          - HU: interlocked and not any(route.inviting and not any(route.sections.vehicles) for route in routes if route.from == signal)
          - UUS: shown == yellow_flash_yellow
          - UU: shown == double_yellow or any(route.inviting for route in routes if route.from == signal and not route.straight)
          - U: shown == yellow
          - LU: shown == green_yellow
          - L: otherwise

  # ---- Movements that the track circuits cannot tell from the admitted train's: see `assumptions`.
  - for each route in routes:
      if needs_code:
        joined: any(rival.stray_moves_on and rival.stray == place.number
          and (awaited and section.first or seen > 0 and freed < section.number and section.number <= seen + 1)
          for section in sections if section.role == throat
          for rival in routes if rival.from.direction == from.direction
          for place in rival.sections if place == section
          and not (rival.from == from and place.number == section.number and all(earlier in section.before for earlier in place.before)))
        caught_up: any(rival.stray_moves_on and rival.stray == section.number and seen == section.number and not section.track_clear
          for section in sections if section.role == throat
          for rival in routes if rival.from == from
          for place in rival.sections if place == section and place.number == section.number)

drives:
  for each station in stations:
    if first:
      standby_ok: not failed_standby
  for each track in tracks:
    track_clear: shows_clear
    if given(transmitter_ok):
      transmitter_ok: not failed_transmitter
  for each signal in signals:
    aspect: shown
  for each route in routes:
    locked: set

observers:
  - sound: not had() or any(had(track.failed_transmitter) for track in tracks if given(track.transmitter_ok))
  - for each track in tracks:
      busy: {when: vehicles or not track_clear, release: hold_time}
      vacated: rising(track_clear)
  - for each route in routes:
      if needs_code:
        # The section that the admitted train seems to have reached. Only the assumptions read it.
        seen:
          type: 0..30
          table:
            - 0: not locked or from.aspect == calling_on
            - 0: any(not section.track_clear and section.number > seen + 1 for section in sections)
            - 1: awaited and not sections.first.track_clear
            - seen + 1: any(not section.track_clear and section.number == seen + 1 for section in sections if not section.first)
            - 0: seen == 1 and (sections.first.track_clear or late and not (given(from.rear) and from.rear.track_clear))
            - 0: seen == sections.count and sections.last.track_clear
            - 0: from.aspect != red and all(sections.track_clear)
            - seen: otherwise
        if given(entry_time):
          late: {when: seen == 1, pick: entry_time}
        if not given(entry_time):
          late: {when: seen == 1, pick: 2min}
        awaited: inviting and from.aspect != red and all(sections.track_clear) and (not given(from.rear) or from.rear.busy)
        seems_empty: all(sections.track_clear) and given(from.rear) and from.rear.track_clear

        # The admitted train runs forward on its own, and nothing but a transmitter fails.
        on_its_own: sound and not any(rival.set for rival in routes if rival != route
          and (any(section in sections for section in rival.sections) or rival.from.rear in sections and rival.from.direction != from.direction))
        undisturbed:
          when:
            - admitted and previous(on_its_own and not run_through)
            - undisturbed
          while:
            - on_its_own and head > 0 and not backing and set and not late and from.shown != calling_on
            - not any(section.vehicles and section.number > head for section in sections)
  - for each route in routes:
      arrived: previous(head == sections.count) and advancing
      served: arrived and (previous(sections.last.code > HB) and needs_code or not any(routes.needs_code))
      divided: any(section.emptying and section.number < head and section.previous.vehicles
        for section in sections if not section.first)
  - recovery:
      use: recovery
      with:
        under_way: any(route.head > 0 for route in routes)
        departs: any(routes.admitted) and count(route.head > 0 for route in routes) == 1
        arrives: any(routes.served) and not any(route.head > 0 for route in routes)
    proof: {use: station-coding-lemmas, inline: true}

# Each is a limit that no logic can avoid. configs/scenarios/station-coding/limits.yaml has its twin.
assumptions:
  for each route in routes:
    if needs_code:
      no train runs from the side into the route of an admitted train:
        holds: not joined
        zh: 没有列车从侧面闯入已准许列车的进路
      no train follows into the track where the admitted train seems to be:
        holds: not caught_up
        zh: 没有后续列车闯入看似被已准许列车车头占用的区段
    no lost shunt hides a vehicle ahead of an admitted train:
      holds: not any(section.vehicles and section.shows_clear
        and (inviting or needs_code and seen > 0 and section.number > seen and section.number != head) for section in sections)
      zh: 已准许列车前方没有因分路不良而未被检查到的车辆

invariants:
  for each route in routes:
    a train in a route gets no better code than the next signal truly gives:
      holds: all(head != section.number or section.code <= (to.best_code if given(to) else L) or section.direction != from.direction
        for section in sections if section.role == throat and given(section.direction))
      zh: 进路内列车收到的码不高于前方信号机的真实显示
      clause: TB/T 2465 4.3.1
    a train gets a proceed code only if its route is locked and empty ahead of it:
      when: any(head == section.number and section.code > HU and section.direction == from.direction
        for section in sections if section.role == throat and given(section.direction))
      holds:
        - set and freed < head
        - not any(section.vehicles and section.number > head for section in sections)
      zh: 仅当前方进路锁闭且确无车辆时列车才收到允许码
      clause: TB/T 2465 4.3.1
    a train that passed a red signal or was called on gets no proceed code in the throat:
      holds: not any(stray == section.number and section.code > HU and section.direction == from.direction
        for section in sections if section.role == throat and given(section.direction))
      zh: 冒进信号或凭引导信号进入的列车在咽喉区收不到允许码
      clause: TB/T 2465 4.3.7
    if needs_code:
      an undisturbed train has a code all along its route, even if a transmitter fails:
        when: undisturbed
        holds: all(section.code >= HU and section.direction == from.direction
          or not (head == section.number or in_advance and head + 1 == section.number) for section in sections)
        zh: 正常运行的列车全程有码，发送器故障时也不中断
        clause: [TB/T 2465 4.3.9, TB/T 2465 4.3.10, TB/T 2465 4.3.11]
      if given(to) and not to.interlocked:
        an undisturbed train that leaves has the true code of the block signal:
          when: undisturbed
          holds: all(head != section.number or section.code == to.best_code for section in sections if section.role == throat)
          zh: 正常出发的列车收到前方通过信号机的真实码
          clause: TB/T 2465 4.1.4
      # Otherwise a second train could take the code over. An open signal may code the first track.
      a track that becomes clear keeps a proceed code only for a light engine alone in mid-route:
        holds: all(not (section.vacated and section.code > HU and set and freed < section.number)
          or (from.aspect != red if section.first else not section.last and seems_empty)
          for section in sections if section.role == throat)
        zh: 区段出清后，仅当单机独自位于进路中部时才保持允许码
        clause: [TB/T 2465 4.3.6, TB/T 2465 4.3.7]
      the code of the last train is gone when the signal opens for the next:
        when: awaited
        holds: all(section.code == none for section in sections if section.role == throat and not section.first)
        zh: 信号为后续列车开放时，前车的码已切断
        clause: TB/T 2465 4.3.6
  for each track in tracks:
    if always_coded:
      a train before a signal gets no better code than that signal truly gives:
        when: code > HU
        holds: any(code <= signal.best_code and direction == signal.direction for signal in signals if signal.rear == track)
        zh: 信号机外方列车收到的码不高于该信号机的真实显示
        clause: TB/T 2465 4.3.1
      a train on a platform track or a coded approach section always has a code:
        when: vehicles and not lost_shunt and stations.first.io_ok
        holds: code >= HU
        zh: 股道或电码化接近区段上的列车始终有码
        clause: [TB/T 2465 4.1.1, TB/T 2465 4.1.3, TB/T 2465 4.3.8]
    if not always_coded:
      a track is coded only while a coded route truly locks it:
        when: code != none
        holds: any(route.set and route.freed < section.number
          for route in routes if route.needs_code for section in route.sections if section == track)
        zh: 区段仅在确被电码化进路锁闭时发码
        clause: TB/T 2465 4.3.1
    an empty track is restored unless it is next for a train:
      when: code != none and not busy
      holds: in_advance and any(route.awaited if section.first else route.set and section.previous.busy
        for route in routes if route.needs_code for section in route.sections if section == track)
      zh: 除列车即将进入外，确已空闲的区段恢复不发码
      clause: TB/T 2465 4.3.6
    if given(transmitter_ok):
      a failed transmitter is reported and feeds no track:
        when: failed_transmitter
        holds: transmitter_alarm and transmitter != main
        zh: 故障的发送器被报警且不再向区段发码
        clause: TB/T 2465 4.3.12

reachable:
  for each route in routes:
    a train runs through the route:
      when: arrived
      zh: 列车通过进路
    if needs_code:
      a train receives a proceed code in the route:
        when: head == 1 and sections.first.code > HB
        zh: 列车在进路内收到允许码
    if first:
      a train is called on behind another:
        when: called_on and head > 0
        zh: 列车凭引导信号跟随另一列车
      a train follows another past a red signal:
        when: overrunning and head > 0
        zh: 列车跟随另一列车冒进信号
      a train sets back:
        when: backing
        zh: 列车退行
      if sections.count > 2:
        a train leaves part of itself behind:
          when: divided
          zh: 列车遗留部分车辆
  a shunting movement enters a track:
    when: any(track.arriving for track in tracks if track.role != approach)
    zh: 调车车列进入区段

events:
  - for each route in routes:
      a train passes the signal at a proceed aspect: {when: admitted, zh: 列车凭允许信号越过信号机}
      a train is called on past the signal: {when: called_on, zh: 列车凭引导信号越过信号机}
      a train passes the signal AT RED: {when: overrunning, zh: 列车冒进信号}
      the admitted train sets back: {when: backing, zh: 已准许的列车退行}
      the train without a proceed aspect sets back: {when: creeping_back, zh: 未获允许信号的列车退行}
      the front of the admitted train leaves the route: {when: arrived, zh: 已准许列车的车头驶出进路}
      the train leaves part of itself behind: {when: divided, zh: 列车遗留部分车辆}
  - for each track in tracks:
      the admitted train's front enters the track: {when: has_head, zh: 已准许列车的车头进入该区段}
      the train without a proceed aspect enters the track: {when: has_stray, zh: 未获允许信号的列车进入该区段}
      if role == approach:
        a train approaches: {when: arriving, zh: 列车接近}
      if role != approach:
        vehicles are shunted onto the track: {when: arriving, zh: 车列调入该区段}
      the last vehicle leaves the track: {when: emptying, zh: 最后一辆车出清该区段}
  - for each route in routes:
      the route is locked: {when: locking, zh: 进路锁闭}
      a section of the route is released: {when: freeing, zh: 进路的一个区段解锁}
      the route is released: {when: unlocking, zh: 进路解锁}
  - for each signal in signals:
      the signal shows a proceed aspect: {when: 'shown not in [red, calling_on]', zh: 信号开放}
      the signal shows calling-on: {when: shown == calling_on, zh: 开放引导信号}
      the signal returns to red: {when: shown == red, zh: 信号关闭}
  - for each track in tracks:
      the track carries a proceed code: {when: code > HU, zh: 区段发送允许码}
