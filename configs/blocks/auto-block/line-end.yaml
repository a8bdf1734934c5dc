# Where an automatic block meets a station: trains leaving and arriving over the throat, and the
# code for the home signal.
format: 1
title: {en: Station end of an automatic block, zh: 自动闭塞与车站结合}
import: [railway, tbt-1567]

parameters:
  aspects: {type: 3..4, default: 4}
  lineside: {default: true, doc: False where the line has marker boards.}
  handover_time: 3s

inputs:
  sending: {doc: This station is the sender.}
  route: {doc: A departure route is set and locked.}
  throat: {doc: The throat is clear.}
  home: {type: home_aspect, doc: The home signal.}
  home_red_ok: {doc: The home signal's red filament is not broken.}
  nearest: {type: section_state, doc: The section next to the station.}
  route_free: {default: true, doc: The interlocking reports that the departure route is released.}
  exit_open: {default: false, doc: The exit signal shows a proceed aspect.}
  switched_off: {default: false, doc: The check is out of use.}

rungs:
  leaving:
    doc: >-
      A train is leaving over the throat on a departure route, or the I/O has failed and one may be
      leaving.
    when:
      - not throat and (route or not route_free or leaving)
      - not io_ok
    while: sending
    release: handover_time
    safe: true
    ready: false
    retain: true
    send: true
    en: Train leaving
    zh: 列车出站
    clause: TB/T 1567.1 5.2.16 b
  route_given:
    doc: The exit signal has cleared for the route that is still locked.
    when:
      - exit_open
      - route_given and (route or not route_free or not io_ok)
    retain: true
    en: Route given
    zh: 出站信号曾开放
    clause: TB/T 1567.1 5.2.16 b
  CZJ:
    doc: Drops when a train leaves on that route. Picks when the first section has taken it over.
    when:
      - nearest != clear
      - not sending or switched_off
      - CZJ and (throat or not route_given)
    safe: true
    retain: true
    kind: relay
    en: Departure
    zh: 出站继电器
    clause: TB/T 1567.1 5.2.16 b
  train_gone:
    doc: The train has left the throat, and the first section has not detected it.
    when: not CZJ and throat
    send: true
    en: Train gone
    zh: 列车已离站
    clause: TB/T 1567.1 5.2.16 c

  home_open:
    doc: Stays up for a short time after the home signal goes back to red for its own train.
    when: home != red
    release: handover_time
    en: Home signal open
    zh: 进站信号开放
    clause: TB/T 1567.1 5.2.16 b
  arriving:
    doc: The throat was entered past an open home signal. Shunting behind a red one does not count.
    when:
      - throat_state == clear and home_open
      - arriving
    while: [not throat, io_ok, not sending]
    release: handover_time
    retain: true
    en: Train arriving
    zh: 列车进站
    clause: TB/T 1567.1 5.2.16 b
  calling_on_used:
    doc: A calling-on signal has closed behind the train. A failed throat cannot show its arrival.
    when:
      - falling(home == calling_on)
      - calling_on_used
    while: [not throat, io_ok, not sending, nearest != clear]
    retain: true
    send: true
    en: Train called on
    zh: 列车引导进站
    clause: TB/T 1567.1 5.2.16 e
  throat_state:
    doc: The state of the throat, which counts as the section ahead of the last block section.
    type: section_state
    table:
      - lost: not io_ok
      - occupied: arriving
      - clear: throat
      - faulted: otherwise
    retain: true
    send: true
    en: Throat state
    zh: 进站内方区段状态
    clause: TB/T 1567.1 5.2.16 b

  approach_code:
    doc: The code that describes the home signal.
    type: code
    table:
      - none: not io_ok
      - JC if lineside else HU: home in [red, calling_on] and not home_red_ok
      - HB: home == calling_on
      - UU: home == double_yellow
      - UUS: home == yellow_flash_yellow
      - U: home == yellow
      - LU if aspects == 4 else L: home == green_yellow
      - L: home == green
      - HU: otherwise
    send: true
    en: Approach code
    zh: 接近区段编码
    clause: [TB/T 1567.1 6.1.1, TB/T 1567.1 5.2.2, TB/T 1567.1 5.2.8 a, TB/T 1567.1 5.2.8 b]
  home_lamp_alarm:
    when: io_ok and not home_red_ok
    kind: alarm
    en: Home red out
    zh: 进站红灯断丝
    clause: TB/T 1567.1 6.1.2
