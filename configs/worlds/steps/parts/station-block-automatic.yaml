# When the automatic logic works the 64D machine: it asks, agrees, allows the exit signal and frees
# the block (TB/T 2668 3.1.2 to 3.1.7). Each act needs its cause, and follows it at once.
# station-block-section.yaml explains `may_...` and `must_...`.
format: 1
import: [railway]

observers:
  - for each station in stations:
      both_auto: mode == auto and not (link_ok and semi_auto_heard)
      modes_agree: not link_ok or semi_auto_heard == (mode == semi_auto)
      was_open: FBD_was == green or has_departed
      was_asked: previous(sends_receipt or JBD == yellow) and not powering_up
      was_normal: previous(at_rest) and not powering_up
      route_is_ready:
        when: departure_route and throat_clear and not previous(route_is_used)
        while: both_auto and both_find_clear and was_normal and received(other.at_rest)
      # The other station's reservation, as far as this one can know it
      rival_lately: {when: other.may_reserve, release: link_delay}
      rival_for_long: {when: other.must_reserve and not any(stations.powering_up), pick: link_delay}
      may_have_rival: link_ok and (rival_lately if link.connected else may_have_rival)
      must_have_rival: link_ok and (rival_for_long if link.connected else must_have_rival)
  - for each station in stations:
      # ---- 3.1.7: the route that reserved the section has been released.
      may_be_released: (route_is_free or may_be_released) and may_reserve and mode == auto
      route_has_gone: (route_is_free or route_has_gone and not powering_up) and must_reserve and mode == auto
      must_be_released:
        when:
          - route_has_gone
          - (route_is_free or must_be_released) and not (route_is_ready or has_departed or powering_up)
        while: may_reserve and mode == auto
      only_shunting: throat_clear or not was_open or FBD_was == green and not previous(route_holds)

      # ---- A request that gets no answer is withdrawn.
      nothing_happens: previous(silence and not route_is_used) and not was_open and not powering_up
      may_stall: {when: nothing_happens and may_reserve and not route_has_gone, pick: 4 * news_limit}
      must_stall: {when: nothing_happens and must_be_formed and not may_be_released, pick: 4 * news_limit}

      # ---- 3.1.2: a route reserves the section. Of two at once, the first station's is served.
      may_reserve:
        when:
          - route_is_ready and not must_have_rival and not must_reserve
          - may_be_away
          - mode == semi_auto and (was_open or may_reserve and was_blocked)
          - >-
            mode == auto and may_reserve and not must_stall
            and not (must_be_released and section == clear and only_shunting)
            and not (last and must_have_rival and not may_stand and not was_open)
      must_reserve:
        when:
          - route_is_ready and section == clear and not may_have_rival and not previous(may_reserve)
          - must_be_away
          - mode == semi_auto and (was_open or must_reserve and was_blocked)
          - >-
            mode == auto and must_reserve and not may_stall
            and not (may_be_released and both_find_clear and only_shunting)
            and not (last and may_have_rival and not (must_stand and not powering_up) and not was_open)
      # By this time, an opposing reservation would have been heard (3.1.4).
      may_stand: {when: may_reserve, pick: news_limit}
      must_stand: {when: must_reserve and not powering_up, pick: news_limit}
      may_be_formed: (route_is_ready or may_be_formed) and may_reserve and both_auto and not powering_up
      must_be_formed: (route_is_ready and section == clear or must_be_formed) and must_reserve and both_auto and not powering_up

invariants:
  for each station in stations:
    a request is made exactly when a new route has reserved a clear section:
      holds:
        - not asking or route_is_ready and may_stand and not (must_have_rival or must_be_released)
        - asking or not (route_is_ready and section == clear and must_stand) or may_have_rival or may_be_released
      zh: 新办理的发车进路预定空闲区间后，才自动请求发车
      clause: [TB/T 2668 3.1.2, TB/T 2668 3.1.4]
    consent is given exactly when the other station has reserved a clear section and asked:
      holds:
        - not agreeing or both_auto and was_asked and both_find_clear and may_have_rival
        - agreeing or not (both_auto and was_asked and section == clear and must_have_rival)
      zh: 对方站预定空闲区间并请求发车后，才自动同意接车
      clause: TB/T 2668 3.1.2
    the exit signal is allowed exactly while this station alone has reserved the section:
      holds:
        - not exit_allowed or modes_agree and may_stand and not must_have_rival
        - not exit_allowed or mode == semi_auto or may_be_formed and section == clear and not (must_be_released or must_be_away)
        - >-
          exit_allowed or not (modes_agree and must_stand) or may_have_rival
          or mode == auto and (not must_be_formed or section == occupied or may_be_released or may_be_away)
      zh: 只有本站预定区间时，才允许开放出站信号
      clause: [TB/T 2668 3.1.3, TB/T 2668 3.1.4, TB/T 2668 3.1.5]
    the block is freed exactly when the section is clear and no route or train needs it:
      holds:
        - not freeing or both_auto and both_find_clear and not must_reserve and not must_have_rival
        - not freeing or not was_normal or previous(pulses_crossed)
        - >-
          freeing or not (both_auto and section == clear) or may_reserve or may_have_rival
          or was_normal and not previous(pulses_crossed)
      zh: 区间空闲且无进路、无列车需要闭塞时，才自动解除闭塞
      clause: [TB/T 2668 3.1.6, TB/T 2668 3.1.7]
