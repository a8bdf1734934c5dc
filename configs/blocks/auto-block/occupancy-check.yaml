# The occupancy logic check (区间占用逻辑检查) of one block section.
#
# A train that has entered must be seen to leave by the far end. Until then the section is not
# clear, whatever its track relay says. A train that disappears is in this section or in the next.
# Its protection moves forward only after the train has been detected again, and has left a section.
format: 1
title: {en: Occupancy logic check, zh: 区间占用逻辑检查}
import: [railway, tbt-1567]

parameters:
  alarm_time: 60s
  over_link: {default: false, doc: The other station controls a neighbouring section.}

constants:
  # The real link may bring a frame up to 100 ms later than the model does.
  news_time: link_delay + 100ms + scan_period if over_link else scan_period

inputs:
  vacant: {doc: The section's track relays are all up.}
  entered: {doc: The track at the section's entrance shows a train.}
  rear: {type: section_state, doc: The section in rear as it was in the last scan.}
  ahead: {type: section_state, doc: The section ahead as it was in the last scan.}
  turned: {doc: The direction has just changed.}
  release_all: {doc: The station's general release has just been pressed.}
  switched_off: {doc: The check is out of use.}
  at_far_end: {default: true, doc: The track at the section's far end shows a train.}
  missed_in_rear: {default: false, doc: A train has disappeared from the section in rear.}
  missed_ahead: {default: false, doc: A train has disappeared from the section ahead.}
  train_due: {default: false, doc: A train has left the station and has not been detected here.}
  called_on: {default: false, doc: A train has been called on into the station from this section.}
  permissive_entry: {default: false, doc: A second train may enter past a red signal.}
  swapping: {default: false, doc: The track relays may drop because their ends are being swapped.}
  release_button: {kind: button, sealed: true, en: Release, zh: 人工解锁按钮}

rungs:
  RJJ:
    doc: A new press. A button that is stuck, or is down when power or I/O returns, does nothing.
    when: release_button and previous(not release_button and io_ok)
    kind: relay
    en: Manual release
    zh: 人工解锁继电器
    clause: TB/T 1567.1 5.2.16 e
  release_count: {count: RJJ, retain: true, kind: counter, en: Releases, zh: 人工解锁计数}
  released: {when: [RJJ, release_all], doc: The operator has confirmed where the trains are.}

  way_was_clear:
    doc: >-
      The section ahead has been clear since this train came in, so whatever occupies it next is
      this train, and not an earlier one or an old fault.
    when:
      - ahead == clear
      - way_was_clear and ahead != faulted and state in [occupied, lost]
      - way_was_clear and tail_in_doubt and not permissive_entry
    while: [not turned, io_ok, vacant or state != lost]
    retain: true
    en: Way ahead was clear
    zh: 前方曾空闲
    clause: TB/T 1567.1 5.2.16 b
  moving_on:
    doc: The train has left this section and is detected in the section ahead.
    when:
      - ahead == occupied and way_was_clear
      - called_on and io_ok    # the report may come from the other station
    while: vacant and state in [occupied, lost] and not second_train
    en: Train moving on
    zh: 列车顺序前行
    clause: TB/T 1567.1 5.2.16 e
  moved_on:
    doc: >-
      The train is still detected ahead when new data has arrived, so it was not lost in both
      sections at once.
    when: moving_on
    pick: news_time
    en: Train has moved on
    zh: 列车已出清
    clause: TB/T 1567.1 5.2.16 e
  left_by_far_end:
    doc: The track at the far end was the last to clear, so no track has missed the tail.
    when:
      - at_far_end
      - left_by_far_end and vacant and state != clear
    retain: true
    en: Left by far end
    zh: 由末端区段出清
    clause: TB/T 1567.1 5.2.16 b

  front_in_doubt:
    doc: The train that disappeared in rear may be here, on a track that does not shunt.
    when:
      - missed_in_rear
      - front_in_doubt and over_link and not link_ok
    retain: true
    en: Front in doubt
    zh: 车头可能已进入
    clause: [TB/T 1567.1 5.2.16 c, TB/T 1567.1 5.2.16 f]
  passed_unseen:
    doc: That train has appeared in the section ahead, so it passed through this one undetected.
    when:
      - previous(ahead) == clear and ahead == occupied
      - passed_unseen and ahead == occupied
    while: front_in_doubt and vacant and state == clear
    en: Passed undetected
    zh: 列车漏检通过
    clause: TB/T 1567.1 5.2.16 e
  tail_in_doubt:
    doc: >-
      A track here has missed the train, so its tail may still be here until it has left the section
      ahead.
    when:
      - moved_on and (long_missed or not left_by_far_end)
      - passed_unseen
      - tail_in_doubt and ahead in [occupied, lost] and not (released and vacant)
    retain: true
    en: Tail in doubt
    zh: 车尾可能未出清
    clause: [TB/T 1567.1 5.2.16 c, TB/T 1567.1 5.2.16 e]
  second_train:
    doc: >-
      A second train may have entered while the first is lost. Only the operator can then say where
      each is.
    when:
      - rear != clear
      - second_train
    while: permissive_entry and state == lost and not released
    retain: true
    en: Second train
    zh: 后续列车进入
    clause: [TB/T 1567.1 5.2.1 c, TB/T 1567.1 5.2.16 c]

  state:
    doc: >-
      Every state except clear is protected. The state is lost if none was stored, or if the I/O has
      failed, because trains may then move undetected.
    type: section_state
    table:
      - lost:
          - not io_ok
          - second_train
          - vacant and train_due
          - vacant and turned and protection == lost
      - clear:
          - vacant and state in [clear, faulted]
          - moved_on
          - vacant and state == lost and released
          - vacant and state == occupied and switched_off
      - occupied: moving_on and state == occupied
      - lost: vacant
      - occupied:
          - state in [occupied, lost]
          - rear == occupied and rising(entered)
          - rear == faulted and previous(state == clear and rear == faulted and entered and not swapping)
          - rear == lost
          - tail_in_doubt
          - missed_ahead    # the train may have set back
      - faulted: otherwise
    ready: clear
    retain: true
    send: true
    kind: indication
    en: Section state
    zh: 分区逻辑状态
    clause: [TB/T 1567.1 4 h, TB/T 1567.1 5.2.14, TB/T 1567.1 5.2.16 a, TB/T 1567.1 5.2.16 b, TB/T 1567.1 5.2.16 f]
  train_missed:
    doc: The section is lost because a train disappeared, and not because the I/O failed.
    when:
      - io_ok and (previous(state) != lost or not vacant)
      - train_missed and not released
    while: state == lost
    retain: true
    send: true
    en: Train missed
    zh: 列车占用丢失
    clause: TB/T 1567.1 5.2.16 c
  long_missed:
    doc: The train did not appear ahead at the moment when it disappeared here.
    when:
      - not moving_on
      - long_missed
    while: train_missed
    pick: link_delay
    retain: true
    en: Missed for long
    zh: 占用丢失持续
    clause: TB/T 1567.1 5.2.16 c
  protection:
    doc: The state that the signals use. A section that may hold an undetected train counts as lost.
    type: section_state
    table:
      - lost: state == clear and (front_in_doubt or tail_in_doubt)
      - state: otherwise
    retain: true
    send: true
    en: Protection
    zh: 防护状态
    clause: TB/T 1567.1 5.2.16 c
  seen_from_rear:
    doc: What the section in rear may take as evidence of its own train.
    type: section_state
    table:
      - occupied: passed_unseen
      - lost: state == clear and tail_in_doubt
      - state: otherwise
    retain: true
    send: true
    en: Seen from rear
    zh: 供后方判断的状态
    clause: TB/T 1567.1 5.2.16 e

  long_lost:
    doc: Measures how long the occupancy has been lost.
    when: state == lost
    pick: alarm_time
    en: Lost for long
    zh: 占用丢失计时
    clause: TB/T 1567.1 5.2.16 d
  loss_alarm:
    doc: Stays on until the train is found or the section is released, even through a power cut.
    when:
      - long_lost
      - powering_up and was_lost and state == lost    # the power cut reset the timer
      - loss_alarm and state == lost
    retain: true
    kind: alarm
    en: Occupancy lost
    zh: 占用丢失报警
    clause: TB/T 1567.1 5.2.16 d
  was_lost:
    doc: Distinguishes a loss that began before a power cut from a start with no stored state.
    when: state == lost and io_ok
    retain: true
    en: Was lost
    zh: 失去分路记忆
    clause: [TB/T 1567.1 5.2.16 d, TB/T 1567.1 5.2.16 f]
