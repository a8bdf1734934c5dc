# How trains move on an automatic block. "Ahead" and "in rear" follow the way in which the trains on
# the line left their station. In one move, a front or a tail passes one joint between two tracks.
format: 1
import: [railway]

types:
  # What a throat holds. A train that is past the exit signal has not yet reached the track circuit.
  movement: [none, shunting, past_signal, departing, returning, arriving]

choices:
  for each track in sections.tracks:
    advances:                     # the leading train on the track moves on
    sets_back: {seldom: true}     # the last train on the track moves back
    divides: {seldom: true}       # the train on the track leaves its rear part
  for each station in stations:
    departs:                      # a train passes the exit signal
    advances:                     # the movement on the throat goes on
    sets_back: {seldom: true}     # a departing train returns into the station
    shunts: {seldom: true}

rungs:
  # ---- What each driver finds, from the scan before
  - for each station in stations:
      is_origin: heads_forward if first else not heads_forward
  - for each track in sections.tracks:
      tail_in_rear:
        table:
          - stations.first.front_is_out if first else previous.front_is_out: heads_forward
          - stations.last.front_is_out if last else next.front_is_out: otherwise
      trains_ahead:
        type: 0..2
        table:
          - 0 if last else next.trains_on: heads_forward
          - 0 if first else previous.trains_on: otherwise
      trains_in_rear:
        type: 0..2
        table:
          - 0 if first else previous.trains_on: heads_forward
          - 0 if last else next.trains_on: otherwise
  - for each section in sections:
      # Whether a driver in rear of it may enter: by the signal, or by the code where he is.
      invites_forward: signal > red or not first and previous.tracks.last.code > HU
      invites_reverse: reverse_signal > red or not last and next.tracks.first.code > HU
      on_sight_forward: permissive and permissive_lamp
      on_sight_reverse: reverse_permissive and reverse_permissive_lamp
      admits_forward: (invites_forward or on_sight_forward) and trains_in < 2
      admits_reverse: (invites_reverse or on_sight_reverse) and trains_in < 2
  - for each station in stations:
      admits: home_shows != red and movement == none
      starts_a_train: movement in [past_signal, departing]
  - for each section in sections:
      way_on:
        table:
          - stations.last.admits if last else next.admits_forward: heads_forward
          - stations.first.admits if first else previous.admits_reverse: otherwise
  - for each section in sections:
      nothing_before: not stations.first.starts_a_train if first else previous.nothing_before and previous.trains_in == 0
  - for each section in sections, backwards:
      nothing_after: not stations.last.starts_a_train if last else next.nothing_after and next.trains_in == 0
      # A train sets back only if no train follows it. It enters its station under the home signal.
      way_back:
        table:
          - stations.first.admits and not stations.first.route_set if first else nothing_before: heads_forward
          - stations.last.admits and not stations.last.route_set if last else nothing_after: otherwise

  # ---- The moves
  - for each section in sections:
      for each track in tracks:
        is_entrance: first if heads_forward else last
        is_exit: last if heads_forward else first
        front_withdraws:
          when: sets_back and tail_in_rear and (trains_on == 2 or not front_is_out)
          while: [settled, not counted or wheels_go_back]
        tail_returns:
          when: sets_back and not tail_in_rear and trains_on > 0 and trains_in_rear == 0
          while: [settled, section.way_back or not is_entrance, not counted or wheels_go_back]
  - setting_back: any(t.front_withdraws or t.tail_returns for t in sections.tracks)
    may_advance: settled and not setting_back
  - for each section in sections:
      for each track in tracks:
        front_passes:
          when: advances and trains_on > 0 and not front_is_out and trains_ahead < 2
          while: [may_advance, section.way_on or not is_exit, not counted or wheels_go_on]
        tail_leaves:
          when: advances and front_is_out and (trains_on == 2 or not tail_in_rear)
          while: [may_advance, not counted or wheels_go_on]
  - for each station in stations:
      passes_signal:
        when: departs and movement == none and route_set and exit_signal != red
        while: may_advance
      front_passes:
        when: advances and movement == departing and not front_is_out and end_section.trains_in < 2
        while: [may_advance, not counted or wheels_go_on]
      tail_leaves: advances and front_is_out and may_advance and (not counted or wheels_go_on)
      train_comes: not is_origin and end_track.front_passes
      moves_on: advances and may_advance
      front_returns: is_origin and end_track.front_withdraws
      tail_comes_back: is_origin and end_track.tail_returns

  # ---- The new positions
  - for each track in sections.tracks:
      front_enters:
        table:
          - stations.first.front_passes if first else previous.front_passes: heads_forward
          - stations.last.front_passes if last else next.front_passes: otherwise
      front_comes_back:
        table:
          - not last and next.front_withdraws: heads_forward
          - not first and previous.front_withdraws: otherwise
      tail_enters:
        table:
          - not last and next.tail_returns: heads_forward
          - not first and previous.tail_returns: otherwise
      shifts: front_passes or tail_leaves or front_withdraws or tail_returns or front_enters or tail_enters
  - for each section in sections:
      for each track in tracks:
        parts:
          when: divides and trains_on == 1 and section.trains_in == 1
          while: [may_advance, not any(tracks.shifts), not any(t.parts for t in before), not counted or wheels_can_part]
        moved: shifts or parts
  - for each station in stations:
      movement:
        type: movement
        table:
          - past_signal: passes_signal
          - arriving: train_comes
          - returning: tail_comes_back or front_returns
          - departing: movement == past_signal and moves_on
          - none:
              - tail_leaves
              - movement in [shunting, returning] and moves_on and not front_is_out
              - movement == arriving and moves_on and not end_track.front_is_out
              - movement == departing and sets_back and may_advance and not front_is_out and not front_passes
          - shunting: movement == none and shunts and may_advance and not route_set and not home_was_open
          - movement: otherwise
      front_is_out:
        when: [front_passes, tail_comes_back, front_is_out]
        while: not (tail_leaves or front_returns)
      moved: changed(movement) or changed(front_is_out)
  - for each track in sections.tracks:
      front_is_out:    # its leading train reaches into the next track
        when: [front_passes, tail_enters, front_is_out]
        while: not (tail_leaves or front_comes_back)
      trains_on:
        type: 0..2
        value: trains_on + count(front_enters, tail_enters, parts) - count(tail_leaves, front_withdraws)
      # The track shows clear under a train.
      misses: not counted and trains_on > 0 and lost_shunt
      begins_to_miss: rising(misses)
  - heads_forward:
      table:
        - true: stations.first.passes_signal
        - false: stations.last.passes_signal
        - heads_forward: otherwise
  - for each section in sections:
      trains_in:
        type: 0..2
        value: sum(tracks.trains_on) - count(t.front_is_out and not t.is_exit for t in tracks)
      undetected: trains_in > 0 and all(t.misses or t.trains_on == 0 for t in tracks)
      # A train is passing the signal that protects the section.
      being_entered:
        table:
          - stations.first.front_is_out if first else previous.tracks.last.front_is_out: heads_forward
          - stations.last.front_is_out if last else next.tracks.first.front_is_out: otherwise
  - line_empty: not any(t.trains_on > 0 for t in sections.tracks) and not any(s.movement in [past_signal, departing] for s in stations)

events:
  for each station in stations:
    the exit signal clears: {when: exit_signal != red, zh: 出站信号开放}
    a train passes the exit signal: {when: movement == past_signal, zh: 列车越过出站信号机}
    the train reaches the throat: {when: movement == departing, zh: 列车进入咽喉区段}
    a train passes the home signal: {when: "movement in [arriving, returning]", zh: 列车越过进站信号机}
    shunting enters the throat: {when: movement == shunting, zh: 调车进入咽喉区段}
    the throat is empty again: {when: movement == none, zh: 咽喉区段出清}
    this station becomes the sender: {when: direction == send, zh: 本站改为发车站}
    this station becomes a receiver: {when: direction == receive, zh: 本站改为接车站}
  for each track in sections.tracks:
    the front of a train enters: {when: front_enters, zh: 车头进入}
    the tail of a train leaves: {when: tail_leaves, zh: 车尾出清}
    a train sets back into this track: {when: tail_enters, zh: 列车退行进入本区段}
    a train sets back out of this track: {when: front_withdraws, zh: 列车退行出清本区段}
    a train leaves a part behind: {when: parts, zh: 列车遗留车辆}
