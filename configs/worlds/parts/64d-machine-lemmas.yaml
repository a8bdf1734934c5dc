# Facts about one machine that make the proof of worlds/64d.yaml fast. They are proved, never
# assumed, and they hold whatever comes from the block line.
format: 1
import: [railway]

observers:
  awaits_receipt: XZJ and not ZKJ and not FUJ
  has_receipt: ZKJ and BSJ and not FUJ
  may_open: ZKJ and not FUJ and not pulses_crossed

lemmas:
  a train keeps its route locked, and shunting keeps the home signal red:
    - route_locked or not (starting or leaving)
    - home == red or not shunting
  a machine has one role:
    - not ((XZJ or ZKJ or requesting) and (TJJ or TCJ or HDJ))
    - not requesting or XZJ and not ZKJ
    - not XZJ or BSJ
    - not KTJ or may_open
    - not TCJ or not BSJ and not ZDJ
    - not FUJ or BSJ and not TJJ
    - not normal_reset or FUJ
    - not FDJ or BSJ and (FUJ or TJJ)
  a sender has asked, and sends nothing between the receipt and the departure:
    when: awaits_receipt or has_receipt
    holds: asked and not (ZKJ and ZDJ)
  the logic remembers that the signal closed:
    when: signal_closed
    holds: route_spent
  the logic sees no entry that the inputs have not shown: entry_seen or not arrival_begun
  the logic times an entry no faster than the world: elapsed(entry_lasted) >= elapsed(arrival_lasted)
  the logic finds no entry long enough before the world does: entry_lasted or not arrival_lasted
  the logic records no arrival that the inputs have not shown: arrival_seen or not arrival_proved
  the logic times a clear track no faster than the world: elapsed(looks_arrived) >= elapsed(arrival_complete)
  the logic completes no arrival before the world does: looks_arrived or not arrival_complete
  the logic takes only a new press of FUA: FUA_after_it or not arrival_confirmed
  if stations.count == 1:
    the relays record the answers:
      when: has_receipt
      holds: answered and (consented or not KTJ)
