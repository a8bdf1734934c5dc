# The step claims (步骤命题) of 64D. This file says what has happened at one desk (控制台), as its
# operator could tell it from the buttons, the lamps and the block line. Its parts make the claims.
# Of the machine they read only the lamps, ZDJ and FDJ, and what the link carries.
format: 1
scope: station
import: [railway]

constants:
  sender_release: XZJ_release if XZJ_release > ZKJ_release else ZKJ_release
  slowest_release: HDJ_release if HDJ_release > sender_release else sender_release

observers:
  # ---- The desk before this scan. Power returns to a blocked machine that sends nothing.
  FBD_before: {type: lamp, value: red if powering_up else previous(FBD)}
  JBD_before: {type: lamp, value: dark if powering_up else previous(JBD)}
  was_dark: FBD_before == dark and JBD_before == dark
  is_dark: FBD == dark and JBD == dark
  sent_plus: previous(ZDJ) and not powering_up
  sent_minus: previous(FDJ) and not powering_up

  # ---- The block line (外线). A station cannot hear while it sends.
  hears_plus: plus and not (sent_plus or sent_minus)
  hears_minus: minus and not (sent_plus or sent_minus)
  silence: not (plus or minus or sent_plus or sent_minus)
  line_up: io_ok if block_line == io else link_ok
  # Wires carry only pulses. The link also reports the state of the other machine.
  request_recorded: block_line == io or received(other.TJJ)
  other_free: block_line == io or received(other.BSJ)
  other_blocked: block_line == io or not received(other.BSJ)
  accident_reported: block_line == link and received(other.accident_reset)

  # ---- A negative pulse is a reset, unless it may be a receipt or its start was not received.
  may_be_answered:
    - sent_plus and JBD_before != green
    - hears_plus and (FBD_before == red or JBD_before in [green, red])
  too_late: {when: not may_be_answered, pick: receipt_time + 2 * link_delay}
  in_receipt_time: may_be_answered or in_receipt_time and not (too_late or powering_up)
  bad_moment: (in_receipt_time or not line_up) and not accident_reported
  doubtful_minus:
    when:
      - bad_moment
      - (previous(bad_moment) or doubtful_minus) and not powering_up
    while: hears_minus and not accident_reported

  # ---- The departure route takes hold XZJ_release after it is locked, and lets go on a clear track.
  is_sender: FBD_before in [yellow, green]
  route_released: io_ok and not departure_route and (not given(FSBJ) or FSBJ)
  locked_long: {when: is_sender and not route_released, pick: XZJ_release}
  route_holds: locked_long or is_sender and route_holds and not (route_released and throat_clear)

  # ---- An arrival (列车到达) counts only after the departure notice, on a working track circuit.
  track_works: JBD_before == red and (throat_clear or track_works)
  train_enters:
    when:
      - rising(entry_seen) and previous(track_works)
      - train_enters
    while: entry_seen and JBD_before == red
  train_is_in:
    when:
      - previous(train_enters and entry_lasted) and home_signal == red and io_ok
      - train_is_in
    while: JBD_before == red

  # ---- The resets (复原) that the manual allows
  cancels: FUA and is_sender and throat_clear and not previous(route_holds)
  confirms_arrival:
    when: previous(train_is_in and looks_arrived) and FUA_after_it and home_signal == red
    while: JBD_before == red and not in_receipt_time
  owes_reset: cancels or confirms_arrival or owes_reset and not (sent_minus or powering_up)
  reset_from_line: hears_minus and (FUA if JBD_before == red else not doubtful_minus)
  reset: SGA or owes_reset or reset_from_line
  undisturbed: not (reset or powering_up)

  # ---- Sending a train (发车)
  awaits_answer:
    when:
      - ZDJ and not sent_plus
      - awaits_answer and in_receipt_time
    while: is_dark and undisturbed
  gets_receipt:
    when: previous(awaits_answer) and in_receipt_time and hears_minus
    while: request_recorded and other_free
  receipt_over: is_sender and (receipt_over or (silence if block_line == io else not hears_minus))
  gets_consent:
    when: FBD_before == yellow and receipt_over and hears_plus and throat_clear
    while: request_recorded and other_blocked and not pulses_crossed
  departure: FBD_before == green and route_holds and not throat_clear
  owes_notice: (departure or owes_notice and not sent_plus) and undisturbed

  # ---- Receiving a train (接车)
  sends_receipt: FDJ and (not sent_minus or sends_receipt) and undisturbed
  receipt_sent: previous(sends_receipt) and not FDJ
  is_asked: sends_receipt or receipt_sent or JBD_before == yellow

  # ---- The normal state (定位): the desk has been idle until the slow relays have dropped.
  idle: is_dark and not (awaits_answer or sends_receipt or hears_plus and not reset)
  idle_long: {when: idle, pick: slowest_release + scan_period}
  normal: idle_long and not (reset or sent_minus)
  hears_request: hears_plus and (previous(normal) or hears_request) and undisturbed

  lamps: {use: 64d-lamps, inline: true}
  pulses: {use: 64d-pulses, inline: true}
  service: {use: 64d-service, inline: true}
  step_proof: {use: 64d-step-lemmas, inline: true}
