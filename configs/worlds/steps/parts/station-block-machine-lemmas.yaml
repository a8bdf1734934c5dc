# How the relays of each 64D machine follow the words of station-block-desk.yaml. These facts make
# the proof fast. They are proved, never assumed.
format: 1
import: [railway]

lemmas:
  for each station in stations:
    the relays are in one of the states of the manual:
      holds:
        - not (ZDJ and TJJ) or not BSJ and not TCJ
        - not (TJJ and HDJ) or BSJ and FDJ
        - not (TJJ and BSJ) or sends_receipt == FDJ
        - not sends_receipt or TJJ and BSJ
        - not (TJJ and not BSJ) or not FDJ
        - not HDJ or FUJ or TJJ or BSJ and ZXJ or TCJ
        - not (HDJ and BSJ and not FUJ and not TJJ) or not (ZDJ or FDJ)
        - not (TCJ and (ZDJ or FDJ))
        - not (XZJ and not ZKJ and not FUJ) or not FDJ
        - not (ZKJ and not FUJ) or not FDJ
        - not (ZKJ and BSJ and not FUJ) or not ZDJ
        - not (KTJ and BSJ) or not pulses_crossed
        - not (accident_reset or normal_reset) or FUJ
        - not (arrival_begun or arrival_proved) or TCJ and not TJJ or FUJ
        - not consenting or TJJ and ZDJ or FUJ
        - not requesting or ZDJ and XZJ and not ZKJ
    the guards follow the line:
      holds:
        - receipt_due == in_receipt_time
        - not receipt_due or elapsed(receipt_due) == elapsed(too_late)
        - not_a_reset == doubtful_minus
        - normal_reset == owes_reset
        - new_FUA == (arrival_confirmed and JBD_was == red)
        - not was_sender or receipt_ended == receipt_over
        - route_spent == route_is_used
    the sender's relays follow its steps:
      holds:
        - requesting == requests
        - not awaits_receipt or XZJ and BSJ and not FUJ and elapsed(XZJ) == 0
        - not (XZJ and not ZKJ and not FUJ and receipt_due) or awaits_receipt
        - FBD not in [yellow, green] or XZJ != route_holds and elapsed(XZJ) == elapsed(route_holds)
        - notifies == (KTJ and not BSJ)
        - not notifies or elapsed(ZKJ) == elapsed(notice_over)
    the receiver's relays follow its steps:
      holds:
        - not hears_request or HDJ and BSJ and not FUJ and not TJJ
        - not answering or new_BSA
        - not BSA_answers or answering
        - not consenting or consents
        - not (consents and BSA_answers) or consenting
        - entry_seen == arrival_begun and elapsed(entry_lasted) == elapsed(arrival_lasted)
        - arrival_seen == arrival_proved and elapsed(looks_arrived) == elapsed(arrival_complete)
        - track_unproved == (TJJ and TCJ)
    the slow relays drop in time:
      holds:
        - not ZDJ or elapsed(plus_over) <= elapsed(ZDJ)
        - not FDJ or elapsed(minus_over) <= elapsed(FDJ)
        - not (HDJ and BSJ and not FUJ) or elapsed(request_over) <= elapsed(HDJ) and not request_over
        - not (HDJ and TCJ) or elapsed(entry_over) <= elapsed(HDJ) and not entry_over
        - not HDJ or min(elapsed(request_over), elapsed(entry_over)) <= elapsed(HDJ)
        - not XZJ or elapsed(sending_over) <= elapsed(XZJ)
        - not ZKJ or elapsed(sending_over) <= elapsed(ZKJ)
