# Facts that make the proof of 64d-steps.yaml fast: the relays stand as the steps at the desk say.
# They are proved, never assumed, and they hold whatever comes from the block line.
format: 1
import: [railway]

lemmas:
  the relays agree with each other:
    - not (ZKJ and not FUJ and not BSJ) or KTJ or pulses_crossed
    - not (has_receipt and (ZDJ or FDJ))
    - not (TJJ and BSJ and ZDJ)
    - not FDJ or FUJ or not ZDJ
    - not (TJJ and HDJ) or BSJ and FDJ
    - not (HDJ and BSJ and not FUJ and not TJJ) or ZXJ and not ZDJ and not FDJ
    - not (HDJ and not BSJ) or TCJ
    - not consenting or ZDJ and TJJ and not BSJ
    - not requesting or ZDJ
    - not (arrival_begun or arrival_proved) or FUJ or TCJ and not TJJ
    - not answering or HDJ or TJJ or TCJ
    - not (KTJ and not BSJ) or ZDJ or ZXJ
  nothing moves before the first request:
    - all(end.worked == worked for end in stations)
    - worked or not (plus or ZDJ or XZJ or HDJ or TJJ)
  both know when a receipt is due:
    - receipt_due == in_receipt_time
    - not receipt_due or elapsed(receipt_due) == elapsed(too_late)
    - not_a_reset == (bad_moment or doubtful_minus)
  both know that the route holds:
    when: has_receipt
    holds:
      - route_holds != XZJ
      - not XZJ or elapsed(XZJ) == elapsed(locked_long)
      - receipt_ended == receipt_over
  both know that a request is open:
    - awaits_answer == (awaits_receipt and elapsed(XZJ) == 0)
    - not awaits_receipt or awaits_answer or not (receipt_due or ZDJ)
  both know which pulse is to be sent:
    - normal_reset == owes_reset
    - accident_reset == own_accident
    - sends_receipt == (TJJ and FDJ)
    - not owes_notice or KTJ and not BSJ
    - not (KTJ and not BSJ and not ZDJ) or owes_notice
    - holds_BSA == (requesting or consenting)
    - not hears_request or HDJ and not FUJ and not TJJ and BSJ
  both know of a press of BSA:
    - not (answering and BSJ) or new_press
    - not (agrees and BSJ) or answering
  both know how far an arrival is:
    when: TCJ
    holds:
      - TJJ != track_works
      - arrival_begun == train_enters
      - arrival_proved == train_is_in
      - not arrival_begun or elapsed(entry_lasted) == elapsed(arrival_lasted)
      - not arrival_begun or entry_lasted == arrival_lasted
      - not arrival_proved or elapsed(looks_arrived) == elapsed(arrival_complete)
      - not arrival_proved or FUA_after_it == arrival_confirmed
      - not arrival_begun or not throat_clear
  both know whether the route is spent:
    - not route_used or route_spent
    - not (route_fresh and route_spent)
  a pulse is no older than its cause:
    when: ZDJ or FDJ
    holds: ZDJ and elapsed(ZDJ) <= elapsed(long_enough) or FDJ and elapsed(FDJ) <= elapsed(long_enough)
  if block_line == io:
    only an accident reset waits for the line: not accident_waits or accident_reset and FDJ
  a pulse runs down:
    - not ZDJ or elapsed(too_long) <= elapsed(ZKJ) + elapsed(ZDJ)
    - not FDJ or elapsed(too_long) <= elapsed(HDJ) + elapsed(FDJ)
  the slow relays drop at an idle desk:
    when: idle
    holds:
      - not XZJ or elapsed(idle_long) <= elapsed(XZJ)
      - not ZKJ or elapsed(idle_long) <= elapsed(ZKJ)
      - not HDJ or elapsed(idle_long) <= elapsed(HDJ)
