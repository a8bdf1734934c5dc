# The trains and the shunting of the world station-block.
#
#   exit signal               throat (咽喉区段)     head     section (区间)
#        |-- past_signal --|------ leaving ------- astride ------ whole_trains ...
#                           ------ entered -------
format: 1
import: [railway]

types:
  place: [none, shunting, past_signal, leaving, astride, entered]    # of the movement at a station

choices:
  # Everyone takes the next step of ordinary service. The other choices can do the same one by one,
  # but random runs find whole journeys much sooner with this one.
  - routine:
    lingers: {seldom: true}    # in that routine, an arrived train stays until the next one has left
  - for each station in stations:
      goes_on: {seldom: true}    # a train starts or comes in, or the movement goes one step on
      sets_back: {seldom: true}
      divides: {seldom: true}
      hand_signal: {seldom: true}    # admits a train past the red home signal (引导手信号)
      shunts: {seldom: true}

rungs:
  # ---- The move of this scan. There is only one, and the first station has priority.
  - for each station in stations:
      may_move: settled and (first or not other.moves)
      departing: route == used
      lingering: (lingers or lingering) and place == entered and whole_trains == 0 and not part_behind
      admits: place == none and (home_open or hand_signal and route == released)
      backwards: may_move and sets_back and place in [past_signal, leaving, astride]
      comes_apart: may_move and divides and not backwards and place == astride and not departing
      forwards: may_move and (goes_on or routine and not lingering) and not backwards and not comes_apart

      passes_signal: forwards and place == none and route == set and exit_signal != red
      reaches_throat: forwards and place == past_signal
      front_goes_out: forwards and place == leaving and whole_trains < 2
      last_goes_out: place == astride and (forwards if departing else backwards)
      front_comes_in: forwards and admits and whole_trains > 0
      part_comes_in: forwards and admits and whole_trains == 0 and part_behind
      last_comes_in: place == astride and (backwards if departing else forwards)
      shunting_begins:
        when: shunts and may_move and place == none and route == released and not home_open
      goes_inside:
        - forwards and place in [shunting, entered]
        - backwards and place in [past_signal, leaving]

      axle_goes_out: front_goes_out or last_goes_out
      axle_comes_in: front_comes_in or part_comes_in or last_comes_in
      place:
        type: place
        table:
          - past_signal: passes_signal
          - leaving: reaches_throat
          - astride: front_goes_out or front_comes_in
          - entered: last_comes_in or part_comes_in or comes_apart
          - shunting: shunting_begins
          - none: last_goes_out or goes_inside
          - place: otherwise
      moves: changed(place)
      train_in_throat: place in [leaving, astride, entered]

  # ---- The section
  - moved: any(stations.moves)
    whole_trains:
      type: 0..2
      value: whole_trains + count(any(stations.last_goes_out)) - count(any(stations.front_comes_in))
    part_behind: any(stations.comes_apart) or part_behind and not any(stations.part_comes_in)
    vehicles:
      type: 0..7
      value: 2 * whole_trains + count(part_behind) + count(s.place == astride for s in stations)
    train_out: vehicles > 0 or any(s.place in [past_signal, leaving] for s in stations)
  - for each station in stations:
      its_train_out: (passes_signal or its_train_out) and train_out

events:
  for each station in stations:
    the exit signal clears: {when: exit_signal != red, zh: 出站信号开放}
    a train passes the exit signal: {when: passes_signal, zh: 列车越过出站信号机}
    the train reaches the throat: {when: reaches_throat, zh: 列车进入咽喉区段}
    the front of the train enters the section: {when: front_goes_out, zh: 列车头部进入区间}
    the whole train is in the section: {when: last_goes_out and departing, zh: 列车全部进入区间}
    the train sets back into the section: {when: last_goes_out and not departing, zh: 列车退回区间}
    a train passes the home signal: {when: front_comes_in, zh: 列车越过进站信号机}
    the whole train has left the section: {when: last_comes_in, zh: 列车全部离开区间}
    the train leaves its rear vehicle in the section: {when: comes_apart, zh: 列车将后部车辆遗留在区间}
    the vehicle that was left is brought in: {when: part_comes_in, zh: 遗留车辆被取回}
    shunting enters the throat: {when: shunting_begins, zh: 调车进入咽喉区段}
    the movement goes into the station: {when: goes_inside, zh: 车列进入站内}
    the section shows clear: {when: section == clear, zh: 区间表示空闲}
