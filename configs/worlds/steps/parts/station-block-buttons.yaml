# The sealed buttons that both stations must press (TB/T 2668 3.3.2, 3.3.3). Each has a logic block
# `joint-press`, whose outputs are `waiting` and `agreed`.
format: 1
import: [railway]

observers:
  - for each station in stations:
      # A button that is already down when the power or the I/O returns has not been pressed.
      can_read: previous(io_ok) and not powering_up
      new_reset: rising(reset_button) and can_read
      new_mode: rising(mode_button) and can_read
      reset_in_time: {when: new_reset, release: reset_window}
      signal_seen_open:
        - previous(exit_signal != red) and not powering_up
        - given(signal_open) and received(other.signal_open)
      signal_was_open: {when: exit_signal != red and link.connected and not other.powering_up, pick: link_delay}
      lamp_is_old: {when: previous(reset_lamp) and not new_reset, pick: news_limit}
      # Something has entered the section, or has moved in it.
      section_changed: falling(section == clear) or counts_axles and counted
      section_may_change: counts_axles and counted or previous(both_find_clear) and (section == occupied or had_strays)
      both_lamps: reset_lamp and received(other.reset.waiting)
      nobody_agreed: {when: not both_lamps and not received(other.reset.both_asked), pick: news_limit + scan_period}
      lamps_meet:
        when:
          - both_lamps and previous(nobody_agreed)
          - lamps_meet and not previous(reset.agreed)
        while: not signal_seen_open and not powering_up
      reset_overdue: {when: lamps_meet, pick: 2 * link_delay}
      other_has_both:
        when: previous(nobody_agreed) or other_has_both
        while: received(other.reset.both_asked)
      other_has_agreed: {when: other_has_both, pick: 2 * link_delay}
      press_counts: (new_reset or press_counts) and not signal_seen_open and not powering_up
      answered: {when: both_lamps or received(other.reset.both_asked), release: news_limit}
      if counts_axles:
        new_pre_reset: rising(pre_reset_button) and can_read
        pre_reset_in_time: {when: new_pre_reset, release: reset_window}
        pre_reset_is_old: {when: previous(pre_reset.waiting) and not new_pre_reset, pick: news_limit}

invariants:
  for each station in stations:
    the reset lamp lights for a new press, if both exit signals are red:
      holds:
        - reset_lamp or not new_reset or signal_seen_open
        - not reset_lamp or press_counts and not other.signal_was_open and (new_reset or previous(reset_lamp))
      zh: 两站出站信号关闭时，重新按下复零按钮才点亮复零表示灯
      clause: [TB/T 2668 3.3.3, TB/T 3189 3.5]
    the reset lamp goes out when the time ends, the reset is made or the section is disturbed:
      when: previous(reset_lamp) and press_counts and not new_reset
      holds:
        - not reset_lamp or reset_in_time and not previous(reset.agreed)
        - not reset_lamp or not (lamp_is_old and previous(section_changed and not both_find_clear))
        - reset_lamp or not reset_in_time or previous(reset.agreed) or lamp_is_old and previous(section_may_change)
      zh: 超过时限、复零完成或区间状态改变时，复零表示灯熄灭
      clause: TB/T 2668 3.3.3
    the reset is made once, two link delays after both lamps are lit:
      holds:
        - not reset.agreed or press_counts and answered and not previous(reset.agreed)
        - not lamps_meet or reset.agreed == reset_overdue
        - reset.agreed or not (rising(other_has_agreed) and press_counts)
      zh: 两站复零表示灯均点亮后，经两个通道延时复零一次
      clause: [TB/T 2668 3.3.3, TB/T 3189 3.7]
    a press of the mode button asks for automatic mode only with the section clear:
      holds:
        - to_auto.waiting or not (new_mode and previous(section == clear and mode == semi_auto) and semi_auto_heard)
        - not rising(to_auto.waiting) or new_mode and previous(section == clear and mode == semi_auto) and semi_auto_heard
        - to_semi_auto.waiting or not (new_mode and (previous(mode == auto) or not semi_auto_heard))
        - not rising(to_semi_auto.waiting) or new_mode and (previous(mode == auto) or not semi_auto_heard)
      zh: 区间空闲时，按下方式切换按钮才请求恢复自动闭塞
      clause: TB/T 2668 3.3.2
    the mode changes when both operators have asked for it, and at no other time:
      holds:
        - not to_semi_auto.agreed or mode == semi_auto
        - not to_auto.agreed or to_semi_auto.agreed or mode == auto
        - not changed(mode) or (to_auto.agreed if mode == auto else to_semi_auto.agreed)
      zh: 两站共同办理后闭塞方式才改变
      clause: TB/T 2668 3.3.2
    if counts_axles:
      a press of the pre-reset button counts while both exit signals are red and no wheel moves:
        holds:
          - pre_reset.waiting or not new_pre_reset or signal_seen_open
          - not pre_reset.waiting or not signal_seen_open
          - not pre_reset.waiting or not (pre_reset_is_old and previous(counted))
          - >-
            not falling(pre_reset.waiting) or signal_seen_open or powering_up or not pre_reset_in_time
            or previous(pre_reset.agreed or section_may_change)
        zh: 两站出站信号关闭且无轮对移动时，预复零按压才有效
        clause: [TB/T 3189 2.10, TB/T 3189 3.4]
