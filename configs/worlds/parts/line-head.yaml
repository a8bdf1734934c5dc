# One counting head (计轴点) of an automatic block, with its faults. A bogie has two axles.
format: 1

inputs:
  - bogie_forward                 # a bogie passes towards the second station
  - bogie_reverse

choices:
  stray_is_reverse:               # the total that a stray axle is added to

faults:
  missed_axle: {en: missed axle, zh: 漏轴}
  stray_axle: {en: stray axle, zh: 干扰轴}
  failed_detector: {en: failed detector, zh: 计轴设备故障}

rungs:
  misses_one: missed_axle and (bogie_forward or bogie_reverse)
  misses_all: failed_detector and (bogie_forward or bogie_reverse)
  adds_one: rising(stray_axle)
  miscounted_again: miscounted and (misses_one or adds_one) or miscounted_again
  miscounted: misses_one or adds_one or miscounted

  axles_seen:
    type: 0..2
    table:
      - 0: failed_detector
      - 1: missed_axle
      - 2: otherwise
  forward:
    type: 0..modulus - 1
    value: (forward + (axles_seen if bogie_forward else 0) + count(adds_one and not stray_is_reverse)) mod modulus
  reverse:
    type: 0..modulus - 1
    value: (reverse + (axles_seen if bogie_reverse else 0) + count(adds_one and stray_is_reverse)) mod modulus
