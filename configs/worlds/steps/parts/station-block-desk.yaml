# What has happened at the 64D machine of each station, as its desk (控制台) and its terminals show
# it. The claims in station-block-machine.yaml and station-block-automatic.yaml use these words.
format: 1
import: [railway]

constants:    # The station block uses the machine's default times.
  pulse_time: 1.6s
  HDJ_release: 600ms
  ZKJ_release: 400ms
  XZJ_release: 400ms
  receipt_time: 600ms

observers:
  for each station in stations:
    # ---- The machine's inputs. The automatic logic works it by `asking`, `agreeing`,
    # `freeing` and `exit_allowed`.
    BSA_down: BSA and mode == semi_auto or asking or agreeing
    FUA_down: FUA if mode == semi_auto else accident_heard and proved_clear
    route_is_free: not departure_route and io_ok and (not given(FSBJ) or FSBJ)

    # ---- The desk before this scan. Power returns to a blocked machine that sends nothing.
    FBD_was: {type: lamp, value: red if powering_up else previous(FBD)}
    JBD_was: {type: lamp, value: dark if powering_up else previous(JBD)}
    was_dark: FBD_was == dark and JBD_was == dark
    is_dark: FBD == dark and JBD == dark
    was_sender: FBD_was in [yellow, green]
    sent_plus: previous(ZDJ) and not powering_up
    sent_minus: previous(FDJ) and not powering_up

    # ---- The block line (外线). A station cannot hear while it sends.
    pulse_comes: received(other.ZDJ) or received(other.FDJ)
    hears_plus: received(other.ZDJ) and not (sent_plus or sent_minus)
    hears_minus: received(other.FDJ) and not (sent_plus or sent_minus)
    silence: not (pulse_comes or sent_plus or sent_minus)
    receiver_is_blocked: link_ok and not received(other.BSJ)

    # ---- A negative pulse is a reset, unless it may be a receipt or its start was not received.
    may_be_answered:
      - sent_plus and JBD_was != green
      - hears_plus and (FBD_was == red or JBD_was in [green, red])
    too_late: {when: not may_be_answered, pick: receipt_time + 2 * link_delay}
    in_receipt_time: may_be_answered or in_receipt_time and not (too_late or powering_up)
    doubtful_minus:
      when:
        - in_receipt_time or not link_ok
        - doubtful_minus and hears_minus
      while: not accident_heard
    reset_from_line:
      when: FUA_down if JBD_was == red else not doubtful_minus
      while: hears_minus and (mode == semi_auto or accident_heard)
    overruled: SGA or freeing or reset_from_line

    # ---- The resets by FUA (取消复原、到达复原)
    cancels: FUA_down and was_sender and throat_clear and not route_holds
    new_FUA: FUA_down and (rising(FUA_down) or new_FUA) and throat_clear and JBD_was == red
    confirms_arrival: new_FUA and previous(looks_arrived) and home_signal == red and not in_receipt_time
    owes_reset: cancels or confirms_arrival or owes_reset and not (sent_minus or powering_up)
    is_reset: overruled or owes_reset
    undisturbed: not (is_reset or powering_up)

    # ---- Sending a train (发车)
    requests: BSA_down and (at_rest or requests) and undisturbed
    awaits_receipt: (requests or awaits_receipt and in_receipt_time) and was_dark and undisturbed
    gets_receipt:
      when: awaits_receipt and hears_minus and in_receipt_time
      while: received(other.TJJ) and received(other.BSJ)
    # The route takes hold XZJ_release after it is locked, and lets go on a clear track.
    lets_cancel: not was_sender or route_is_free and (throat_clear or not route_holds)
    route_holds: {when: not lets_cancel, pick: XZJ_release}
    receipt_over: was_sender and (receipt_over or not hears_minus)
    gets_consent:
      when: FBD_was == yellow and receipt_over and hears_plus and throat_clear
      while: received(other.TJJ) and not received(other.BSJ) and not pulses_crossed
    train_departs: FBD_was == green and route_holds and not throat_clear
    # The permission is kept for ZKJ_release, to send the departure notice.
    notice_over: {when: not (FBD_was == green or notifies and hears_plus), pick: ZKJ_release}
    notifies: (train_departs or notifies and not notice_over) and undisturbed and not pulses_crossed
    route_is_used:
      when:
        - falling(exit_signal == green) or notifies
        - FBD == green and not receiver_is_blocked
        - powering_up or not io_ok
        - route_is_used
      while: not route_is_free

    # ---- Receiving a train (接车)
    hears_request: hears_plus and (previous(at_rest and not (ZDJ or FDJ)) or hears_request) and undisturbed
    sends_receipt: FDJ and (not sent_minus or sends_receipt) and undisturbed
    receipt_sent: previous(sends_receipt) and not FDJ and undisturbed
    new_BSA:
      when: rising(BSA_down) or new_BSA
      while: BSA_down and undisturbed and (hears_plus or previous(hears_plus or sends_receipt or JBD != dark))
    BSA_answers:
      when: rising(BSA_down) or BSA_answers
      while: BSA_down and undisturbed and (hears_request or previous(hears_request or sends_receipt or JBD in [yellow, green]))
    consents: new_BSA and JBD == green and (silence or consents)
    track_unproved: JBD == red and (JBD_was != red or track_unproved and not throat_clear)
