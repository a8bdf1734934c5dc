# The operators (值班员) and the interlocking (联锁) of the world station-block.
#
# An operator may do anything at any time, if its rule is met. Such a free act needs two choices:
# `acts_freely`, and the act. With `routine`, the operators do whatever the desk asks for next.
format: 1
import: [railway]

types:
  route_state: [released, set, used]

choices:
  - acts_freely: {seldom: true}
    both_choose_semi_auto: {seldom: true}
  - for each station in stations:
      clears_home: {seldom: true}
      closes_home: {seldom: true}
      sets_route: {seldom: true}
      releases_route: {seldom: true}
      presses_BSA: {seldom: true}
      presses_FUA: {seldom: true}
      presses_SGA: {seldom: true}
      presses_mode: {seldom: true}
      presses_reset: {seldom: true}
      if counts_axles:
        presses_pre_reset: {seldom: true}

rungs:
  # ---- The rules for the sealed buttons (TB/T 2668 3.3.3)
  - may_reset: not train_out and settled and not moved
    may_use_SGA: not train_out and all(s.exit_signal == red for s in stations)

  # ---- The routine
  - for each station in stations:
      line_normal: FBD == dark and JBD == dark
      route_is_useless:
        - other.its_train_out or powering_up or not io_ok
        - not train_out and exit_signal == red and FBD in [green, red]
      route_is_due: not train_out and io_ok and not powering_up and (line_normal if mode == auto else FBD == green)
      BSA_is_due: mode == semi_auto and (line_normal or JBD == yellow)
      FUA_is_due: mode == semi_auto and FBD == red and JBD == red and not train_out
      reset_is_due:
        when:
          - (had() or power_alarm) and not fault_active and section == occupied
          - any(s.lingering and s.JBD == red for s in stations)
        while: not reset_lamp and not (counts_axles and pre_reset_lamp)
      # After a pre-reset, one train runs in semi-automatic mode.
      sweep_is_due: counts_axles and pre_reset_lamp and mode == auto
  - chooses_pre_reset:
      when: counts_axles and any(stations.presses_pre_reset) or chooses_pre_reset
      while: any(stations.reset_is_due)

  # ---- The interlocking. A route and a cleared home signal exclude each other.
  - for each station in stations:
      wants_route: acts_freely and sets_route or routine and route_is_due
      gives_up_route: acts_freely and releases_route or routine and (route == used or route_is_useless)
      wants_home: clears_home or routine and other.its_train_out
      gives_up_home: acts_freely and closes_home or routine and not train_out and not clears_home
      route:
        type: route_state
        table:
          - used: passes_signal
          - released: route != released and gives_up_route and place in [none, entered]
          - set: route == released and wants_route and place == none and not home_open
          - route: otherwise
      home_open:
        when:
          - wants_home and route == released and place == none
          - home_open
        while: not gives_up_home and place != entered and not last_goes_out

drives:
  for each station in stations:
    BSA: acts_freely and presses_BSA or routine and BSA_is_due
    FUA: acts_freely and presses_FUA or routine and FUA_is_due
    SGA: acts_freely and presses_SGA and may_use_SGA
    mode_button: acts_freely and presses_mode or both_choose_semi_auto and mode == auto or routine and sweep_is_due
    reset_button: (acts_freely and presses_reset or routine and reset_is_due and not chooses_pre_reset) and may_reset
    if counts_axles:
      pre_reset_button: (acts_freely and presses_pre_reset or routine and chooses_pre_reset) and may_reset

events:
  for each station in stations:
    the departure route is set: {when: route == set, zh: 办理发车进路}
    the departure route is released: {when: route == released, zh: 发车进路解锁}
    the home signal clears: {when: home_open, zh: 进站信号开放}
    the mode changes to semi-automatic: {when: mode == semi_auto, zh: 改为半自动闭塞}
    the mode changes to automatic: {when: mode == auto, zh: 改为自动闭塞}
    the operator presses the reset button: {when: reset_lamp, zh: 值班员按下复零按钮}
    the operator presses SGA: {when: SGA, zh: 值班员按下事故按钮}
    the operator presses FUA: {when: FUA and mode == semi_auto, zh: 值班员按下复原按钮}
