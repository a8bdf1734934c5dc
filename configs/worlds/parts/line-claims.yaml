# What must be true of the trains on an automatic block.
format: 1
import: [railway, tbt-1567]

observers:
  - lamps_steady:
      when: not any(rising(s.signal == dark) or rising(s.reverse_signal == dark) for s in sections)
      pick: news_time
  - for each station in stations:
      home_room:
        type: 0..8
        by: home_shows
        table: {red: 0, calling_on: 0, yellow: 1, double_yellow: 1, yellow_flash_yellow: 1, green_yellow: 2, green: 3, otherwise: 0}
      # A diverging route has codes of its own, in the two sections before the home signal.
      home_code:
        type: code
        by: home_shows
        table: {calling_on: HB, double_yellow: UU, yellow_flash_yellow: UUS, otherwise: none}
      second_code:
        type: code
        by: home_shows
        table: {double_yellow: U2, yellow_flash_yellow: U2S, otherwise: none}
      grants: {type: 0..8, value: home_room if home_code == none else 0}
      home_red_out: failed_lamp and home_shows in [red, calling_on]
  - for each section in sections:
      # No logic can see a train that its tracks miss. The signal in rear must then protect it.
      hidden: undetected and not being_entered
      # That is enough only if its own signal is open, and no second train can come up to it.
      shielded_forward:
        when: not first and previous.trains_in == 0 and not previous.permissive and (signal > red or previous.tracks.last.code > HU)
        while: hidden and heads_forward
      shielded_reverse:
        when: not last and next.trains_in == 0 and not next.reverse_permissive and (reverse_signal > red or next.tracks.first.code > HU)
        while: hidden and not heads_forward
      taken: trains_in > 0 and not undetected or hidden and not (shielded_forward or shielded_reverse)
  - for each section in sections, backwards:
      onward:
        use: line-way
        with:
          shut: taken or barrier or not last and next.shielded_forward
          obstructed: crossing and barrier
          red_out_ahead: signals == lineside and (stations.last.home_red_out if last else next.onward.red_out)
          room_ahead: stations.last.grants if last else next.onward.room
          shows: signal
          long_dark: lamps_steady
          red_failed: signals == lineside and failed_lamp and station.direction == (send if station.first else receive)
  - for each section in sections:
      backward:
        use: line-way
        with:
          shut: taken or barrier or not first and previous.shielded_reverse
          obstructed: crossing and barrier
          red_out_ahead: signals == lineside and (stations.first.home_red_out if first else previous.backward.red_out)
          room_ahead: stations.first.grants if first else previous.backward.room
          shows: reverse_signal
          long_dark: lamps_steady
          red_failed: signals == lineside and failed_lamp and station.direction == (receive if station.first else send)
  - for each section in sections:
      set_forward: station.direction == (send if station.first else receive)
      table_code: {type: code, value: onward.best_code if set_forward else backward.best_code}
      route_code:    # the one further code that the home signal's route allows here
        type: code
        table:
          - none: table_code == JC or crossing and barrier
          - stations.last.home_code: last and set_forward and not stations.last.home_red_out
          - stations.first.home_code: first and not set_forward and not stations.first.home_red_out
          - stations.last.second_code: not last and next.last and set_forward and table_code == U
          - stations.first.second_code: not first and previous.first and not set_forward and table_code == U
          - none: otherwise
      entered_on_sight: previous(on_sight_forward if heads_forward else on_sight_reverse)
      second_enters: trains_in == 2 and any(t.front_enters and t.is_entrance for t in tracks)
      is_followed:
        when: [second_enters, is_followed]
        while: trains_in == 2 and (permissive if heads_forward else reverse_permissive)

invariants:
  - for each section in sections:
      never two trains in one section, unless a permissive signal admitted the second:
        when: second_enters
        holds: entered_on_sight
        zh: 除凭容许信号进入外，一个闭塞分区内不会有两列车
        clause: TB/T 1567.1 4 c
  - for each station in stations:
      never opposing permissions:
        when: exit_signal != red
        holds: [other.exit_signal == red, line_empty or heads_forward == first]
        zh: 不会同时给出对向的行车凭证
        clause: TB/T 1567.1 4 f
      the direction never changes under a train:
        when: changed(direction)
        holds: line_empty
        zh: 区间有车时不改变运行方向
        clause: [TB/T 1567.1 4 f, TB/T 1567.1 5.2.15]
      no aspect promises more than is truly ahead:
        when: settled
        holds: exit_signal <= (end_section.onward.best_aspect if first else end_section.backward.best_aspect)
        zh: 信号显示不高于前方实际情况
        clause: [TB/T 1567.1 4 e, TB/T 1567.1 5.2.2, TB/T 1567.1 5.2.16 c]
      the line shows free only when it is empty:
        when: settled and JQD == dark
        holds: line_empty
        zh: 区间确实无车时监督区间灯才灭灯
        clause: TB/T 1567.1 6.1.2
      the interlocking is told only of sections that are truly clear:
        when: settled
        holds:
          - not departure_1_clear or (section_1.onward.room if first else section_1.backward.room) > 0
          - not departure_2_clear or (section_2.onward.room if first else section_2.backward.room) > 0
          - not departure_3_clear or (section_3.onward.room if first else section_3.backward.room) > 0
          - is_origin or not (approach_1_clear and (section_1.taken or section_1.hidden))
          - is_origin or not (approach_2_clear and (section_2.taken or section_2.hidden))
          - is_origin or not (approach_3_clear and (section_3.taken or section_3.hidden))
        zh: 只向联锁报告确实空闲的分区
        clause: TB/T 1567.1 6.1.2
  - for each section in sections:
      never opposing permissions:
        when: not line_empty
        holds: (reverse_signal if heads_forward else signal) == dark
        zh: 不会同时给出对向的行车凭证
        clause: TB/T 1567.1 5.2.1 f
      no aspect promises more than is truly ahead:
        when: settled
        holds: not onward.shows_too_much and not backward.shows_too_much
        zh: 信号显示不高于前方实际情况
        clause: [TB/T 1567.1 4 e, TB/T 1567.1 5.2.2, TB/T 1567.1 5.2.16 c]
      for each track in tracks:
        no code promises more than is truly ahead:
          when: settled and code != section.route_code
          holds: [code <= section.table_code, "code not in [HB, UU, UUS, U2, U2S, LU2]"]
          zh: 发码不高于前方实际情况
          clause: [TB/T 1567.1 5.2.6, TB/T 1567.1 5.2.8 a, TB/T 1567.1 6.1.1, TB/T 1567.1 6.3 c]
        if tracks.count > 1:
          a second train gets no proceed code toward the first:
            when: settled and section.is_followed and trains_on > 0 and not front_is_out
            holds: code <= HU or not any(t.trains_on > 0 for t in after) if heads_forward else code <= HU or not any(t.trains_on > 0 for t in before)
            zh: 后续列车收不到朝向前行列车的允许码
            clause: TB/T 1567.1 5.2.9
      if crossing:
        a level crossing is warned of each train:
          when: settled and (taken or hidden or (not first and previous.taken if heads_forward else not last and next.taken))
          holds: crossing_warning
          zh: 每列车接近时均通知道口
          clause: TB/T 1567.1 6.3 a
