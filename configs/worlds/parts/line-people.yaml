# The interlockings and the operators of an automatic block. They follow the rule book.
format: 1
import: [railway]

choices:
  for each station in stations:
    sets_route:
    releases_route:
    clears_home: {type: home_aspect}
    closes_home: {seldom: true}
    releases_all:
    asks_by_hand: {seldom: true}     # the master and the send button of the auxiliary procedure
    agrees_by_hand: {seldom: true}   # the master and the receive button
    switches_check: {seldom: true}
  for each section in sections:
    releases: {seldom: true}
    if closable or crossing:
      changes_barrier: {seldom: true}

rungs:
  - for each station in stations:
      route_set:
        when:
          - sets_route and not route_set and movement in [none, arriving]
          - route_set and not releases_route
          - movement in [past_signal, departing]
      home_shows:
        type: home_aspect
        table:
          - red: closes_home or movement != none and not front_is_out and not (not is_origin and end_track.front_is_out)
          - clears_home: movement == none and clears_home != red
          - home_shows: otherwise
      home_was_open: {when: home_shows != red, release: handover_time}
      check_is_off:
        when:
          - switches_check and not check_is_off
          - check_is_off and not (switches_check and line_empty)
  - for each section in sections:
      # Its signals are closed by hand, or its crossing is obstructed.
      if closable or crossing:
        barrier: barrier != changes_barrier
      if not (closable or crossing):
        barrier: false
      misses_a_train: any(tracks.misses)
  - line_found_empty: {when: line_empty, pick: 1s}
    something_missed: any(sections.misses_a_train)

drives:
  for each station in stations:
    departure_route: route_set
    if given(FSBJ):
      FSBJ: not route_set
    home_signal: home_shows
    release_all_button: releases_all and not something_missed
    check_off: check_is_off
    aux_master: asks_by_hand or agrees_by_hand
    aux_send: asks_by_hand and line_found_empty
    aux_receive: agrees_by_hand and line_found_empty
  for each section in sections:
    release_button:
      when: releases
      while:
        - not misses_a_train
        - first or not previous.misses_a_train
        - last or not next.misses_a_train
    if closable:
      close_switch: barrier
    if crossing:
      crossing_free: not barrier

events:
  for each station in stations:
    the departure route is set: {when: route_set, zh: 办理发车进路}
    the departure route is released: {when: not route_set, zh: 发车进路解锁}
    the home signal clears: {when: home_shows != red, zh: 进站信号开放}
    the home signal closes: {when: home_shows == red, zh: 进站信号关闭}
    the operator presses Release all: {when: release_all_button, zh: 值班员按下总解锁按钮}
    the operator presses Aux send: {when: aux_send, zh: 值班员按下发车辅助按钮}
    the operator presses Aux receive: {when: aux_receive, zh: 值班员按下接车辅助按钮}
    the logic check is switched off: {when: check_is_off, zh: 关闭逻辑检查}
  for each section in sections:
    the operator presses Release: {when: release_button, zh: 值班员按下人工解锁按钮}
    if closable or crossing:
      the section is closed or obstructed: {when: barrier, zh: 分区被关闭或出现障碍}
