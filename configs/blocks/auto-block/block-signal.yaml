# One block signal or marker board (通过信号机, 信号标志牌), for one direction.
#
# It takes the code of the section that it protects, and gives its own aspect and the code for the
# section in rear. Chained against the direction of travel, these make the code sequence.
format: 1
title: {en: Block signal, zh: 区间通过信号机}
import: [railway, tbt-1567]

parameters:
  aspects: {type: 3..4, default: 4}
  top_code: {type: code, default: L}
  lineside: {default: true, doc: False for a marker board.}
  over_link: {default: false, doc: The other station controls the signal at the far end.}

constants:
  two_clear_aspect: {type: exit_aspect, value: green_yellow if aspects == 4 else green}
  two_clear_code: {type: code, value: LU if aspects == 4 else L}

inputs:
  facing: {doc: The line runs in this signal's direction.}
  way_clear: {doc: The section is clear and nobody has closed the signal.}
  asked: {type: code, doc: The rear code of the signal at the far end. It is none when not known.}
  red_ok: {default: true, doc: The red lamp's filament is not broken.}
  yellow_ok: {default: true, doc: The yellow lamp's filament is not broken.}
  green_ok: {default: true, doc: The green lamp's filament is not broken.}

rungs:
  if over_link:
    red_out_ahead:
      doc: >-
        The red lamp ahead had failed when the link last worked. Losing the link must not clear this
        signal.
      when:
        - asked == JC
        - asked == none and red_out_ahead
      retain: true
      en: Red out ahead
      zh: 前方红灯断丝
      clause: [TB/T 1567.1 5.1.4, TB/T 1567.1 5.2.2]
  code_ahead:
    doc: The section's code. Without the link, the section beyond the boundary counts as occupied.
    type: code
    table:
      - JC: over_link and red_out_ahead
      - HU: over_link and asked == none
      - asked: otherwise
    en: Code ahead
    zh: 本分区编码
    clause: TB/T 1567.1 5.2.6
  aspect:
    doc: >-
      The aspect that the block allows. A code below HU means that the red lamp ahead has failed, so
      this signal closes.
    type: exit_aspect
    table:
      - red:
          - not facing
          - not way_clear
          - code_ahead < HU
      - green: code_ahead >= LU
      - two_clear_aspect: code_ahead in [U, U2, U2S]
      - yellow: otherwise
    send: true
    en: Allowed aspect
    zh: 允许显示
    clause: [TB/T 1567.1 4 e, TB/T 1567.1 5.2.1 d, TB/T 1567.1 5.2.2, TB/T 1567.1 5.2.16 c]
  shown:
    doc: >-
      What the working lamps can show of that aspect. Green-yellow without its yellow must not show
      green.
    type: block_aspect
    table:
      - dark: not lineside or not facing
      - green: aspect == green and green_ok
      - green_yellow: aspect == green_yellow and green_ok and yellow_ok
      - yellow: aspect != red and yellow_ok
      - red: aspect == red and red_ok
      - dark: otherwise
    en: Lamps lit
    zh: 点灯
    clause: [TB/T 1567.1 5.2.1 f, TB/T 1567.1 5.2.1 h, TB/T 1567.1 5.2.4, TB/T 1567.1 5.2.14]
  rear_code:
    doc: One step higher than the code ahead. Of the lamps, only the red one affects it.
    type: code
    table:
      - none: not io_ok
      - HU: not facing
      - JC: aspect == red and not red_ok
      - HU: aspect == red
      - top_code: code_ahead >= top_code
      - U: code_ahead in [HU, HB]
      - U2: code_ahead == UU
      - U2S: code_ahead == UUS
      - two_clear_code: code_ahead in [U, U2, U2S]
      - L: code_ahead == LU
      - L2: code_ahead == L
      - L3: code_ahead == L2
      - L4: code_ahead == L3
      - L5: code_ahead == L4
      - HU: otherwise
    send: true
    en: Code in rear
    zh: 后方分区编码
    clause: [TB/T 1567.1 5.2.1 i, TB/T 1567.1 5.2.7, TB/T 1567.1 5.2.8 a, TB/T 1567.1 5.2.14]
