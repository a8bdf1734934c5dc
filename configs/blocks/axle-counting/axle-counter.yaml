# The evaluator of one axle-counter section (计轴轨道区段), with a counting head at each end.
# A head at the other station is connected through its sent totals: see docs/axle-counter.md.
format: 1
title: {en: Axle counter, zh: 计轴轨道检查装置}
import: [tbt-3189]

parameters:
  modulus: {type: 4..65536, default: 65536, doc: A head's totals wrap to zero here., zh: 计数模值}
  max_step: {type: 1..32767, default: 512, doc: More axles than this in one scan is a jump., zh: 单周期最大轴数}
  settle_time: {default: 700ms, doc: The longest time that a count from a head can take to arrive., zh: 轴数稳定时间}

inputs:
  first_in: {type: 0..modulus - 1, doc: Axles that have entered the section past its first head., zh: 始端计入}
  first_out: {type: 0..modulus - 1, doc: Axles that have left the section past its first head., zh: 始端计出}
  second_in: {type: 0..modulus - 1, doc: Axles that have entered the section past its second head., zh: 终端计入}
  second_out: {type: 0..modulus - 1, doc: Axles that have left the section past its second head., zh: 终端计出}
  healthy: {ready: true, doc: Both heads and their channels are healthy., zh: 计轴设备正常}
  first_expected: {default: true, doc: A route or a track circuit shows that a wheel is expected at the first head.}
  second_expected: {default: true, doc: A route or a track circuit shows that a wheel is expected at the second head.}
  reset: {default: false, doc: Its rising edge makes an immediate reset (立即复零).}
  pre_reset: {default: false, doc: Its rising edge makes a pre-reset (预复零).}

rungs:
  # ---- The heads
  reading:
    doc: The totals of this scan and the last can be compared.
    when: healthy and previous(healthy)
  first_entering:
    doc: >-
      Axles in at the first head since the last scan. The `mod` keeps it right when the total wraps
      to zero.
    type: 0..modulus - 1
    value: (first_in - previous(first_in)) mod modulus if reading else 0
    clause: TB/T 3189 3.2
  first_leaving:
    doc: Axles out at the first head since the last scan.
    type: 0..modulus - 1
    value: (first_out - previous(first_out)) mod modulus if reading else 0
  second_entering:
    doc: Axles in at the second head since the last scan.
    type: 0..modulus - 1
    value: (second_in - previous(second_in)) mod modulus if reading else 0
  second_leaving:
    doc: Axles out at the second head since the last scan.
    type: 0..modulus - 1
    value: (second_out - previous(second_out)) mod modulus if reading else 0
  first_counting: {when: first_entering > 0 or first_leaving > 0, doc: A wheel has passed the first head.}
  second_counting: {when: second_entering > 0 or second_leaving > 0, doc: A wheel has passed the second head.}
  jumping:
    doc: >-
      A total changed more in one scan than a train can cause. A head that restarts from zero looks
      like a step of almost the whole modulus.
    when: max(first_entering, first_leaving, second_entering, second_leaving) > max_step

  # ---- Resetting (复零)
  resetting:
    doc: An immediate reset. It is refused while a head or a channel is still faulty.
    when: rising(reset) and reading
    clause: [TB/T 3189 2.11, TB/T 3189 3.4]
  pre_resetting:
    doc: A pre-reset. It is ignored if the section is clear.
    when: rising(pre_reset) and reading and not clear
    clause: TB/T 3189 2.10
  zeroing: {when: resetting or pre_resetting, doc: Either reset starts the count again from zero., clause: TB/T 3189 2.9}

  # ---- The count
  axles:
    doc: Axles in minus axles out, since the last reset.
    type: 0 - modulus / 2..modulus / 2 - 1
    table:
      - axles: jumping
      - (0 if zeroing else axles) + first_entering + second_entering - first_leaving - second_leaving: otherwise
    en: Axles
    zh: 轴数
    clause: TB/T 3189 2.1
  settled:
    doc: Neither head has counted for the settling time, so every count has arrived.
    when: not first_counting and not second_counting
    pick: settle_time

  # ---- Faults. Each holds the section occupied until a reset.
  failed:
    doc: A head, a channel or the power has failed.
    when:
      - not reading
      - failed and not zeroing
    safe: true
    ready: false
    kind: alarm
    en: Counter failed, reset needed
    zh: 计轴故障待复零
    clause: [TB/T 3189 3.4, TB/T 3189 3.9, TB/T 3189 3.11]
  jumped:
    doc: A head restarted or jumped, or the count reached the limit of its range.
    when:
      - jumping
      - axles == modulus / 2 - 1 or axles == 0 - modulus / 2
      - jumped and not zeroing
    kind: alarm
    en: Axle count jumped
    zh: 计轴数据跳变
    clause: TB/T 3189 3.11
  below_zero:
    doc: More axles have left than entered, for longer than a late count could explain.
    when: axles < 0
    pick: settle_time
  negative:
    doc: It stays on, even if later counts bring the total back to zero.
    when:
      - below_zero
      - negative and not zeroing
    kind: alarm
    en: Negative axle count
    zh: 负轴
    clause: TB/T 3189 2.6
  interference:
    doc: A head counted where no train can be.
    when:
      - first_counting and not first_expected
      - second_counting and not second_expected
      - interference and not zeroing
    kind: alarm
    en: Axle count with no train
    zh: 计轴受干扰
    clause: TB/T 3189 3.4
  faulty: {when: failed or jumped or negative or interference, doc: A reset is needed.}

  # ---- The sweeping train
  sweep_starts:
    doc: The record of the sweep starts again at a pre-reset, and after each movement has ended.
    when:
      - zeroing
      - previous(axles == 0 and settled)
  ran_forward:
    doc: In this movement, a wheel has run from the first head towards the second.
    when:
      - first_entering > 0 or second_leaving > 0
      - ran_forward and not sweep_starts
  ran_reverse:
    doc: In this movement, a wheel has run from the second head towards the first.
    when:
      - second_entering > 0 or first_leaving > 0
      - ran_reverse and not sweep_starts
  swept:
    doc: A whole train has entered at one head and left at the other, and no wheel has run back.
    when: ran_forward != ran_reverse and axles == 0 and settled
    clause: [TB/T 3189 2.10, TB/T 3189 3.2]
  sweep_due:
    doc: >-
      Up after a pre-reset, until a train has passed through the whole section and been counted out.
    when:
      - pre_resetting
      - sweep_due and not swept
    while: not resetting and not faulty
    en: Pre-reset
    zh: 预复零
    clause: TB/T 3189 2.10

  clear:
    doc: >-
      As many axles have left as entered, the count has settled, and no fault or pre-reset is
      active.
    when: axles == 0 and settled and not faulty and not sweep_due
    en: Section clear
    zh: 区段空闲
    clause: [TB/T 3189 2.4, TB/T 3189 2.5, TB/T 3189 3.1, TB/T 3189 3.3]

observers:
  balance:
    doc: Calculated from the totals themselves, and not step by step as the logic does.
    type: 0..modulus - 1
    value: (first_in + second_in - first_out - second_out) mod modulus
  balance_when_empty:
    type: 0..modulus - 1
    value: previous(balance) if zeroing else balance_when_empty

invariants:
  a counter shows clear only when its totals balance:
    holds:
      - failed or jumped or healthy and (balance - balance_when_empty - axles) mod modulus == 0
      - not clear or axles == 0 and not failed and not jumped
    zh: 计入、计出轴数相等且设备正常时才表示空闲
    clause: [TB/T 3189 2.4, TB/T 3189 3.11]

checks:
  max_step must be less than half the modulus, or a step back would be counted as a train.:
    holds: 2 * max_step < modulus
    at: max_step

narrow: {modulus: 8, max_step: 1}
