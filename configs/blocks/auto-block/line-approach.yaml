# What a station's interlocking is told about the nearest sections of an automatic block.
# They are numbered from the station outward, and an output that fails to false is restrictive.
format: 1
title: {en: Approach and departure sections, zh: 接近、离去区段}
import: [railway, tbt-1567]

parameters:
  bell_time: 3s

inputs:
  sending: {doc: This station is the sender.}
  nearest: {type: section_state, doc: The section next to the station.}
  second: {type: section_state, doc: The second section from the station.}
  third: {type: section_state, doc: The third section from the station.}
  nearest_open: {default: true, doc: The block allows a departing train to enter that section.}
  second_open: {default: true, doc: The block allows a departing train to enter that section.}
  third_open: {default: true, doc: The block allows a departing train to enter that section.}

rungs:
  approach_1_clear:
    doc: No train approaches in the nearest section. For approach locking.
    when: sending or nearest == clear
    kind: indication
    en: Approach 1
    zh: 接近1空闲
    clause: [TB/T 1567.1 5.1.2, TB/T 1567.1 6.1.2]
  approach_2_clear: {when: sending or second == clear, kind: indication, en: Approach 2, zh: 接近2空闲}
  approach_3_clear: {when: sending or third == clear, kind: indication, en: Approach 3, zh: 接近3空闲}
  departure_1_clear:
    doc: The nearest section is clear for a departing train.
    when: sending and nearest == clear and nearest_open
    kind: indication
    en: Departure 1
    zh: 一离去空闲
    clause: [TB/T 1567.1 5.1.2, TB/T 1567.1 6.1.2]
  departure_2_clear: {when: sending and second == clear and second_open, kind: indication, en: Departure 2, zh: 二离去空闲}
  departure_3_clear: {when: sending and third == clear and third_open, kind: indication, en: Departure 3, zh: 三离去空闲}
  approach_bell:
    doc: Rings as a train enters each of the two nearest sections.
    when:
      - rising(second == occupied)
      - rising(nearest == occupied)
    while: not sending
    pulse: bell_time
    kind: bell
    en: Approach bell
    zh: 接近电铃
    clause: TB/T 1567.1 6.1.2
