# A track proved by an axle counter, alone or together with a track circuit, with its buttons
# and indications (TB/T 3189 3.5 and 3.6). `clear` is the contact for the signalling.
format: 1
title: {en: Axle-counter track, zh: 计轴轨道区段}
import: [tbt-3189]
world: axle-track

parameters:
  form:
    type: [alone, series, parallel]
    default: alone
    doc: Use series where the shunt is poor (分路不良), and parallel where the ballast is wet (低阻道床).
    zh: 与轨道电路的结合方式
  modulus: {type: 4..65536, default: 65536, doc: A head's totals wrap to zero here., zh: 计数模值}
  max_step: {type: 1..32767, default: 512, doc: More axles than this in one scan is a jump., zh: 单周期最大轴数}
  settle_time: {default: 700ms, doc: The longest time that a count from a head can take to arrive., zh: 轴数稳定时间}
  max_miscount:
    type: 0..32767
    default: 1
    doc: A larger count is taken for a vehicle, because every vehicle has at least two axles.
    zh: 最大误计轴数

inputs:
  first_axles_in: {type: 0..modulus - 1, en: In at first, zh: 始端计入, doc: Axles that have entered past the first head.}
  first_axles_out: {type: 0..modulus - 1, en: Out at first, zh: 始端计出, doc: Axles that have left past the first head.}
  second_axles_in: {type: 0..modulus - 1, en: In at second, zh: 终端计入, doc: Axles that have entered past the second head.}
  second_axles_out: {type: 0..modulus - 1, en: Out at second, zh: 终端计出, doc: Axles that have left past the second head.}
  detector_ok: {ready: true, en: Detector, zh: 计轴正常, doc: Both heads and their channels are healthy.}
  if form != alone:
    circuit_clear: {ready: true, kind: track, en: Track circuit, zh: 轨道电路, doc: The relay of the track circuit.}
  reset_button: {sealed: true, en: Reset, zh: 立即复零, doc: Clears the section when pressed together with the pre-reset button.}
  pre_reset_button: {kind: button, en: Pre-reset, zh: 预复零, doc: Lets the next train that passes through prove the section clear.}
  use_button: {sealed: true, en: Use or stop, zh: 使用停用, doc: Takes the counter out of use or puts it back.}
  may_reset: {default: true, doc: A further condition for the immediate reset such as a clear long section.}

rungs:
  reset_pressed:
    doc: >-
      A new press of the sealed button. It ends when a wheel is counted or counting stops, so a
      button that sticks cannot reset the track under a later train.
    when:
      - previous(io_ok and not reset_button)
      - reset_pressed and counter.reading and not (counter.first_counting or counter.second_counting)
    while: reset_button
    clause: [TB/T 3189 3.4, TB/T 3189 3.5]
  both_buttons:
    doc: >-
      Both reset buttons have been pressed. It does not count if both are already down when power or
      I/O returns.
    when: reset_pressed and pre_reset_button and not previous(reset_button and pre_reset_button)
    clause: [TB/T 3189 2.11, TB/T 3189 3.6]
  pre_reset_pressed:
    doc: The button has no seal, so a press is refused while either detector shows a vehicle.
    when: pre_reset_button and previous(io_ok and not pre_reset_button)
    while:
      - not vehicle_counted
      - form == alone or circuit_clear
    clause: [TB/T 3189 2.10, TB/T 3189 3.4]
  counter:
    use: axle-counter
    with:
      modulus: modulus
      max_step: max_step
      settle_time: settle_time
      first_in: first_axles_in
      first_out: first_axles_out
      second_in: second_axles_in
      second_out: second_axles_out
      healthy: detector_ok and io_ok
      reset: both_buttons and may_reset
      pre_reset: pre_reset_pressed
  count_stale:
    doc: Counting stopped with a vehicle in the track, and that vehicle may have left since.
    when:
      - not counter.reading or counter.jumping
      - count_stale and not counter.zeroing
    while: counter.axles > max_miscount
    clause: TB/T 3189 3.11
  vehicle_counted:
    doc: The count is too large for a miscount. Only a sealed button can overrule it.
    when: counter.axles > max_miscount and not count_stale
    clause: [TB/T 3189 2.5, TB/T 3189 3.1]
  out_of_use:
    doc: The counter goes on counting, but the signalling no longer reads it.
    when: out_of_use != (use_button and previous(io_ok and not use_button))
    retain: true
    kind: indication
    en: Out of use
    zh: 计轴停用
    clause: TB/T 3189 3.5
  clear:
    doc: The track is clear. While the counter is out of use, only the track circuit decides.
    when:
      - form == alone and counter.clear and not out_of_use
      - form == series and circuit_clear and (counter.clear or out_of_use)
      - form == parallel and circuit_clear and (not vehicle_counted or out_of_use)
      - form == parallel and counter.clear and not out_of_use
    kind: indication
    en: Clear
    zh: 区段空闲
    clause: [TB/T 3189 3.5, TB/T 3189 3.6]
  pre_reset_lamp: {when: counter.sweep_due, kind: lamp, en: Pre-reset, zh: 预复零, doc: "After a pre-reset, a train must pass through to prove the section clear.", clause: TB/T 3189 3.5}
  reset_lamp: {when: counter.resetting, release: 3s, kind: lamp, en: Reset, zh: 立即复零, doc: The reset was accepted., clause: TB/T 3189 3.5}
  axles: {type: int, value: counter.axles, kind: indication, en: Axles, zh: 轴数, doc: The number of axles in the section.}
  reset_count: {count: reset_button, retain: true, kind: counter, en: Resets, zh: 复零计数, clause: TB/T 3189 3.5}
  use_count: {count: use_button, retain: true, kind: counter, en: Use changes, zh: 停用计数, clause: TB/T 3189 3.5}

clauses:
  TB/T 3189 3.6: {doc: "Station tracks: a counter alone, in series or in parallel", zh: 站内计轴区段及其串接、并接}

narrow: {modulus: 8, max_step: 1}
