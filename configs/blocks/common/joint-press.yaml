# An action that both stations must ask for, each with its own button, within a time window.
format: 1
title: {en: Joint press, zh: 两站共同办理}
scope: station

parameters:
  window: {default: 13s, doc: The longest time between the two presses., zh: 两站按压时限}

inputs:
  button: {kind: button, doc: This station's button.}
  allowed: {default: true, doc: A press counts only while this is true.}
  overtaken: {default: false, doc: What the operator confirmed has changed since the press.}
  void: {default: false, doc: Cancels this station's press at once.}

rungs:
  pressed:
    doc: >-
      The button has just been pressed. A button that is already down when power or I/O returns does
      not count.
    when: button and previous(io_ok and not button) and allowed
  press_stands:
    doc: This station has pressed, and neither `void` nor a power cut has cancelled that press.
    when:
      - pressed
      - press_stands
    while: not void
  in_time:
    doc: The time limit starts at the press, so a stuck button cannot extend it.
    when: pressed
    release: window
  news_is_later:
    doc: Enough time has passed that whatever the link reports now happened after the press.
    when: waiting and not pressed
    pick: link_timeout + 2 * link_delay
  waiting:
    doc: This station has asked. One press is valid for one action.
    when:
      - pressed
      - waiting and in_time and not agreed and not (overtaken and news_is_later)
    while: press_stands
    send: true
  both_asked:
    doc: >-
      Both stations have asked. It is held until it reaches the other station, whose own time limit
      may just have ended.
    when: waiting and twin.waiting
    release: link_timeout + 2 * link_delay
    send: true
  confirmed:
    doc: Whatever happened before the second press has now reached both stations.
    when: both_asked or twin.both_asked
    pick: 2 * link_delay
  agreed:
    doc: True for one scan at each station.
    when: rising(confirmed) and press_stands
