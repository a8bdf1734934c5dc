# A counting head made from its two overlapping wheel sensors (车轮传感器). A wheel that enters
# the section covers the outer one, then both, then the inner one. Each of those, and the gap
# to the next wheel, must last a scan: docs/axle-counter.md gives the speed limit.
format: 1
title: {en: Wheel sensors, zh: 车轮传感器}
import: [tbt-3189]

parameters:
  modulus: {type: 4..65536, default: 65536, doc: The totals wrap to zero here., zh: 计数模值}

inputs:
  outer: {en: Outer sensor, zh: 外侧传感器, doc: A wheel is over the sensor farther from the section.}
  inner: {en: Inner sensor, zh: 内侧传感器, doc: A wheel is over the sensor nearer to the section.}

rungs:
  uncovered: not outer and not inner
  from_outside:
    doc: The wheel over the head reached the outer sensor first.
    when: outer if previous(uncovered) else from_outside
  wheel_gone:
    doc: A wheel has just left the head. If it left the way it came, it is not counted.
    when: uncovered and previous(not uncovered)
  entered:
    doc: Axles that have gone into the section.
    type: 0..modulus - 1
    value: (entered + count(wheel_gone and from_outside and previous(inner))) mod modulus
    kind: indication
    en: Axles in
    zh: 计入轴数
    clause: TB/T 3189 3.2
  left:
    doc: Axles that have come out of the section.
    type: 0..modulus - 1
    value: (left + count(wheel_gone and not from_outside and previous(outer))) mod modulus
    kind: indication
    en: Axles out
    zh: 计出轴数
    clause: TB/T 3189 3.2
  too_fast:
    doc: Both sensors changed in one scan, so the direction is not known.
    when: changed(outer) and changed(inner)
    release: 1s
    kind: alarm
    en: Wheel too fast to count
    zh: 车轮过快无法计轴
    clause: TB/T 3189 3.11
  covered_long:
    doc: A wheel has stopped on the head, or a sensor is stuck and would miss every train.
    when: not uncovered
    pick: 1min
    kind: alarm
    en: Wheel sensor stays covered
    zh: 车轮传感器持续受压
    clause: TB/T 3189 3.11
  ok:
    doc: Connect it to the counter's `healthy` input.
    when: io_ok and not too_fast and not covered_long
    kind: indication
    en: Head in order
    zh: 计轴点正常
