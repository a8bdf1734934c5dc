# What TB/T 2668 and TB/T 3189 require even when no train is in danger.
format: 1
import: [railway]

constants:
  # A press is still on its way to the other station, and the answer on its way back.
  press_life: reset_window + 3 * link_timeout + 8 * link_delay

observers:
  - for each station in stations:
      route_holds_block:
        when:
          - exit_signal != red and settled
          - route_holds_block and route != released
        while: all(s.mode == auto and not s.SGA for s in stations)
      signal_has_closed: (falling(exit_signal != red) or signal_has_closed) and route != released
      reports_trouble:
        when:
          - not detector_ok
          - not counts_axles and not section_clear
        while: link.connected
        pick: link_delay
      reset_pressed_lately: {when: rising(reset_button), release: press_life}
      mode_pressed: mode_button or mode_pressed
      auto_asked: mode_button and previous(section == clear and mode == semi_auto) or auto_asked
      modes_have_differed:
        when: mode != other.mode and not changed(other.mode)
        while: link.connected
        pick: link_delay
      train_offered: route != released or mode == semi_auto or train_offered
      SGA_pressed: SGA or SGA_pressed
  - reset_by_both: all(stations.reset_pressed_lately)
    had_strays: counts_axles and any(had(s.stray_axle_in) or had(s.stray_axle_out) for s in stations)
  - for each station in stations:
      reset_owed:
        when:
          - powering_up
          - counts_axles and not (link_ok and detector_ok)
          - reset_owed
        while:
          - not reset_by_both
          - not pre_reset_lamp if counts_axles else not any(stations.SGA_pressed)
      if counts_axles:
        pre_reset_pressed: pre_reset_button or pre_reset_pressed
        sweep_owed:
          when:
            - rising(pre_reset_lamp) and not train_out
            - sweep_owed
          while: not train_out and not reset_by_both and not had_strays

invariants:
  for each station in stations:
    the block is not released while its route is locked:
      when: route_holds_block
      holds: FBD != dark and (other.JBD != dark or other.FBD == red)
      zh: 发车进路解锁前不解除闭塞
      clause: TB/T 2668 3.1.7
    an exit signal that has closed needs a new route:
      when: signal_has_closed
      holds: exit_signal == red
      zh: 出站信号关闭后须重新办理进路才能开放
      clause: TB/T 2668 3.1.5
    what one station's detector reports, both stations show:
      when: reports_trouble
      holds: section == occupied and other.section == occupied
      zh: 一站检查到占用或故障时，两站均表示占用
      clause: [TB/T 2668 4.3, TB/T 3189 3.11]
    after a failure, the section shows occupied until both operators reset it in time:
      when: reset_owed
      holds: section == occupied
      zh: 故障后，两站在时限内共同复零前区间表示占用
      clause: [TB/T 2668 3.3.3, TB/T 3189 3.4, TB/T 3189 3.7]
    only both operators change the mode:
      when: mode == semi_auto
      holds: mode_pressed and other.mode_pressed
      zh: 两站共同办理才能改变闭塞方式
      clause: TB/T 2668 3.3.2
    only both operators restore automatic mode, with the section clear:
      when: falling(mode == semi_auto)
      holds: auto_asked and other.auto_asked
      zh: 区间空闲时两站共同办理才能恢复自动闭塞
      clause: TB/T 2668 3.3.2
    no exit signal while the modes differ:
      when: modes_have_differed
      holds: exit_signal == red
      zh: 两站闭塞方式不一致时出站信号不开放
      clause: TB/T 2668 3.3.2
    in automatic mode, only a departure route forms the block:
      when: FBD in [yellow, green]
      holds: train_offered
      zh: 自动方式下只有发车进路才能构成闭塞
      clause: TB/T 2668 3.1.2
    if counts_axles:
      a pre-reset needs both operators, and then a train:
        holds:
          - not pre_reset_lamp or pre_reset_pressed and other.pre_reset_pressed
          - not sweep_owed or section == occupied
        zh: 预复零须两站共同办理，并经列车通过后才表示空闲
        clause: [TB/T 3189 2.10, TB/T 3189 3.4]
