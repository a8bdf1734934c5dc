# The occupancy logic check (区间占用逻辑检查) of one block section.
#
# A train that has entered must be seen to leave by the far end. Until then the section is not
# clear, whatever its track relay says.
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

  way_was_clear:
    doc: >-
      The section ahead has been clear since this train came in, so whatever occupies it next is
      this train, and not an earlier one or an old fault.
    when:
      - ahead == clear
      - way_was_clear and ahead != faulted and state in [occupied, lost]
    while: [not turned, io_ok, vacant or state != lost]
    retain: true
    en: Way ahead was clear
    zh: 前方曾空闲
    clause: TB/T 1567.1 5.2.16 b
  moving_on:
    doc: The train has left this section and is detected in the section ahead.
    when: ahead == occupied and vacant and way_was_clear and state in [occupied, lost]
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

  state:
    doc: >-
      Every state except clear is protected. The state is lost if none was stored, or if the I/O has
      failed, because trains may then move undetected.
    type: section_state
    table:
      - lost: not io_ok
      - clear: vacant and state in [clear, faulted]
      - clear:
          - moved_on
          - vacant and state == lost and (RJJ or release_all)
          - vacant and state == occupied and switched_off
      - occupied: moving_on and state == occupied
      - lost: vacant
      - occupied:
          - state in [occupied, lost]
          - state == clear and rear == occupied and entered
          - rear == lost
      - faulted: otherwise
    ready: clear
    retain: true
    send: true
    kind: indication
    en: Section state
    zh: 分区逻辑状态
    clause: [TB/T 1567.1 4 h, TB/T 1567.1 5.2.14, TB/T 1567.1 5.2.16 a, TB/T 1567.1 5.2.16 b, TB/T 1567.1 5.2.16 f]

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
