# The signals and codes near each station give all that the code-sequence table allows.
# The claims of trains say that they give no more.
format: 1
import: [railway, tbt-1567]

constants:
  for each section in sections:
    in_table: ordinary and tracks.count == 1 and (place <= 3 or link_before or link_after)

observers:
  - for each station in stations:
      code_for_home:
        type: code
        table:
          - JC: home_signal in [red, calling_on] and not home_red_lamp_ok
          - HU: home_signal == red
          - HB: home_signal == calling_on
          - UU: home_signal == double_yellow
          - UUS: home_signal == yellow_flash_yellow
          - U: home_signal == yellow
          - LU: home_signal == green_yellow and aspects == 4
          - L: otherwise
  - for each section in sections:
      if in_table:
        carries: {type: code, value: tracks.first.code}
        lit: {type: block_aspect, value: signal if set_forward else reverse_signal}
        lamps_whole: lamp_proving == red or yellow_lamp_ok and green_lamp_ok and reverse_yellow_lamp_ok and reverse_green_lamp_ok
        stop_aspect: {type: block_aspect, value: red if (red_lamp_ok if set_forward else reverse_red_lamp_ok) else dark}
        aspect_for_code:
          type: block_aspect
          table:
            - red: carries < HU
            - yellow: carries < U
            - green_yellow: carries < LU and aspects == 4
            - green: otherwise
        least_in_rear:
          type: code
          table:
            - JC: lit == dark
            - HU: lit == red
            - U2: carries == UU
            - U2S: carries == UUS
            - U: lit == yellow
            - LU: lit == green_yellow
            - L: otherwise
        ahead_is_over_link: link_after if set_forward else link_before
  - all_is_well: {when: link_is_sound and not fault_active and all(stations.link_ok), pick: news_time}

invariants:
  for each section in sections:
    if in_table:
      a signal shows stop, or the aspect for its code:
        when: lamps_whole
        holds: lit == stop_aspect or lit == aspect_for_code and lit != red
        zh: 信号机显示停车或与发码对应的显示
        clause: [TB/T 1567.1 5.2.1 d, TB/T 1567.1 6.1.1]
      a code is as high as the signal ahead allows:
        when: io_ok and not ahead_is_over_link
        holds:
          - not set_forward or (carries == station.code_for_home if last else not next.in_table or carries >= next.least_in_rear)
          - set_forward or (carries == station.code_for_home if first else not previous.in_table or carries >= previous.least_in_rear)
        zh: 发码不低于前方信号所允许的码
        clause: [TB/T 1567.1 5.2.6, TB/T 1567.1 5.2.8 a, TB/T 1567.1 6.1.1]
      a station without I/O sends no code:
        when: not io_ok and not ahead_is_over_link
        holds: carries == none
        zh: 采集中断的车站不发码
        clause: TB/T 1567.1 5.1.4
      if link_before or link_after:
        at the boundary, a red that has moved back stays until the link reports the repair:
          when: ahead_is_over_link and not changed(station.direction)
          holds:
            - link_ok or carries == (JC if previous(carries == JC) else HU)
            - carries >= HU or not all_is_well
          zh: 分界处的红灯转移保持到通道报告灯丝修复
          clause: [TB/T 1567.1 5.1.4, TB/T 1567.1 5.2.2]

lemmas:
  for each section in sections:
    if link_after:
      the link carries only codes of the table, and JC only for a failed lamp:
        holds:
          - forward.code_ahead not in [H, LU2] and forward.code_ahead <= L5
          - not (lamps_are_sound and (forward.red_out_ahead or forward.asked == JC))
    if link_before:
      the same is true of the codes for the reverse direction:
        holds:
          - reverse.code_ahead not in [H, LU2] and reverse.code_ahead <= L5
          - not (lamps_are_sound and (reverse.red_out_ahead or reverse.asked == JC))
