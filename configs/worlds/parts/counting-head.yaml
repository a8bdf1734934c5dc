# One counting head (计轴点), with its faults. It counts the wheels that truly pass it, in and out.
format: 1

parameters:
  modulus: {type: 4..65536}
  max_step: {type: 1..32767}

inputs:
  - wheel_in
  - wheel_out

choices:
  stray_goes_out:                   # the total that a stray axle is added to

faults:
  missed_axle: {en: missed axle, zh: 漏轴}
  stray_axle: {en: stray axle, zh: 干扰轴}
  head_restart: {en: head restart, zh: 计轴点重启}
  failed_detector: {en: failed detector, zh: 计轴设备故障}

rungs:
  sees_wheels: not missed_axle and not failed_detector
  stray: rising(stray_axle)
  counts_in: wheel_in and sees_wheels or stray and not stray_goes_out
  counts_out: wheel_out and sees_wheels or stray and stray_goes_out

  # Just before a total wraps, its return to zero looks like a few axles.
  restarts: rising(head_restart)
  restart_shows:
    when:
      - total_in > 0 and total_in < modulus - max_step
      - total_out > 0 and total_out < modulus - max_step
    while: restarts
  miscounted:
    when:
      - missed_axle or stray_axle
      - restarts and not restart_shows
      - miscounted

  total_in:
    type: 0..modulus - 1
    value: 0 if restarts else (total_in + count(counts_in)) mod modulus
  total_out:
    type: 0..modulus - 1
    value: 0 if restarts else (total_out + count(counts_out)) mod modulus
