# Facts that make the proof of worlds/64d.yaml fast. They are proved, never assumed.
# Each is about this station as the sender, and the other station as the receiver.
format: 1
import: [railway]

observers:
  machine: {use: 64d-machine-lemmas, inline: true}
  plus_crossed_the_link: {when: ZDJ, pick: 2 * link_delay}

lemmas:
  # ---- Both stations
  a train holds both machines:
    when: trains_out > 0
    holds:
      - not (FUJ or TJJ or TCJ or HDJ or XZJ)
      - not BSJ or KTJ and (starting or leaving and not departure_seen)
      - not (other.BSJ or other.may_open or resetting or other.resetting)

  # ---- Over the link. While it is cut, each station keeps the last frame until the timeout.
  if block_line == link:
    a frame shows one state of a machine: not received(FDJ) or received(BSJ)
    both stations notice a lost link together:
      - link_ok == other.link_ok
      - elapsed(link_ok) == elapsed(other.link_ok) or had(powering_up) or had(other.powering_up)
    the frames too show that a train holds both machines:
      when: trains_out > 0
      holds: not (received(FDJ) or received(TJJ) or received(other.BSJ))
    a receipt comes only after the request was heard:
      when: (received(TJJ) or received(FDJ)) and not FUJ and not pulses_crossed
      holds: not ZKJ and not (XZJ and received(other.FDJ))
    a permission leaves the other station no receipt: not (KTJ and other.may_open)
    the receiver is no further than the sender:
      when: (has_receipt or awaits_receipt and received(other.FDJ)) and not pulses_crossed
      holds:
        - not other.TCJ or had(link.connected) and not (other.arrival_begun or other.arrival_proved)
        - not received(ZDJ) or other.BSJ or not other.TJJ or had(link.connected)
    only an accident reset takes back a consent:
      when: has_receipt and may_open and link_ok and other.BSJ and not received(other.BSJ)
      holds: other.resetting
    a consent in the frames was given by the operator:
      when: (has_receipt or awaits_receipt and received(other.FDJ)) and not pulses_crossed
      holds: consented or not (KTJ or other.TJJ and not other.BSJ or received(other.TJJ) and not received(other.BSJ))
    a stuck button answers only a request that came before the press:
      when: (has_receipt or awaits_receipt) and other.answering and other.BSJ and not had(link.connected)
      holds: answered or pulses_crossed or ZDJ and not plus_crossed_the_link
    a request lasts until it has crossed the link:
      when: ZDJ and awaits_receipt and not plus_crossed_the_link
      holds: elapsed(ZDJ) <= elapsed(plus_crossed_the_link)

  # ---- Over wires. A pulse says nothing of its purpose, so the timers must keep the pulses apart.
  if block_line == io:
    both copies of the world agree:
      - pulse_missed == other.pulse_missed
      - reset_unconfirmed == other.reset_unconfirmed
    the world knows of each accident reset:
      - not accident_waits or accident_reset
      - not (accident_reset and FDJ) or FUJ and resetting and reset_unconfirmed
    a positive pulse from a free machine is its request:
      when: ZDJ and BSJ
      holds: XZJ and not FUJ and elapsed(XZJ) == 0 or accident_waits
    a reset does not wait behind a new request:
      when: normal_reset
      holds: not ZDJ and (FDJ or not other.awaits_receipt)
    a station that has heard the request knows how long the receipt is due:
      when: (has_receipt or awaits_receipt) and receipt_due and not rising(ZDJ) and not pulse_missed
      holds:
        - other.line_busy and (ZDJ or elapsed(other.line_busy) <= elapsed(receipt_due))
        - not (has_receipt and other.FUJ) or other.accident_waits
    a reset pulse ends before the request that it crossed:
      when: awaits_receipt and receipt_due and other.FUJ and other.negative_out and not in_doubt
      holds: ZDJ and (rising(ZDJ) if other.accident_reset else elapsed(ZDJ) <= elapsed(other.FDJ))
    an arrival with no train needs a faulty track circuit:
      when: TCJ and (arrival_begun or arrival_proved) and not (had(failed_track) or had(throat_clear))
      holds: not (other.BSJ or other.TJJ or other.TCJ) or reset_unconfirmed
    no arrival reset comes while a receipt is due:
      when: >-
        awaits_receipt and receipt_due and other.TCJ and not rising(ZDJ)
        and (not pulse_missed or not had() or had(other.failed_track) or had(other.throat_clear))
      holds: other.receipt_due and elapsed(other.receipt_due) <= elapsed(receipt_due)
    a receipt leaves the other station a receiver, until its accident reset arrives:
      when: has_receipt
      holds:
        - not (other.XZJ or other.ZKJ) or other.FUJ
        - not other.normal_reset and not other.TCJ
        - >-
          other.TJJ or not other.BSJ or in_doubt
          or other.accident_reset and other.FDJ and (other.accident_waits or elapsed(other.FDJ) <= 1)
        - not (FXJ and other.FUJ and other.negative_out) or pulse_missed
        - not (KTJ and other.TJJ and other.BSJ) or in_doubt
    a consent on the wires was given by the operator:
      when: has_receipt
      holds: consented or not (KTJ or other.positive_out or other.TJJ and not other.BSJ and not in_doubt)
    a stuck button answers only a request that was heard before the press:
      when: (has_receipt or awaits_receipt) and other.answering and other.BSJ and had(other.BSA)
      holds: answered
