# The 64D machine inside the station block, step by step as the 64D operating manual gives it. Each
# step has its effect at once, and nothing else has that effect. station-block-desk.yaml defines
# the words of these claims.
format: 1
import: [railway]

observers:
  for each station in stations:
    crossing: pulse_comes and (sent_plus or sent_minus)
    clears_alarm: freeing or previous(accident_reset) and not powering_up
    plus_is_due: requests or consents or notifies and not hears_plus
    plus_over: {when: not plus_is_due, pick: pulse_time}
    request_over: {when: is_reset or not (hears_plus and was_dark), pick: HDJ_release}
    minus_over: {when: request_over and not (SGA or owes_reset), pick: pulse_time}
    entry_over: {when: is_reset or not (entry_seen or arrival_seen), pick: HDJ_release}
    sending_over:
      when: is_reset or not (awaits_receipt or was_sender or previous(notifies))
      pick: max(XZJ_release, ZKJ_release)

invariants:
  for each station in stations:
    # ---- The line (外线)
    a positive pulse is a request, a consent or a departure notice:
      holds:
        - ZDJ or not (requests or BSA_answers and consents or notifies and not hears_plus)
        - not ZDJ or plus_is_due or sent_plus and not plus_over
      zh: 正极性脉冲只用于请求发车、同意接车或出发通知
    a negative pulse is the receipt for a request, or a reset by button:
      holds:
        - FDJ or not (SGA or owes_reset and silence or falling(hears_request) and undisturbed)
        - not FDJ or not minus_over
        - >-
          not FDJ or sent_minus or SGA or owes_reset and silence
          or falling(hears_plus) and was_dark and undisturbed and not previous(awaits_receipt)
      zh: 负极性脉冲只用于自动回执或按钮复原
    the bell is loud for each pulse heard, and quiet while a train comes to a failed track circuit:
      holds:
        - (bell == loud) == (hears_plus or hears_minus)
        - bell == loud or (bell == quiet) == track_unproved
      zh: 收到脉冲时电铃鸣响，列车开来而轨道电路故障时电铃小声鸣响
    crossed pulses raise the alarm, until an accident reset or an automatic release:
      holds: pulses_crossed == ((crossing or previous(pulses_crossed)) and not clears_alarm)
      zh: 脉冲冲突时报警，直至事故复原或自动解除闭塞
    an accident reset is reported from the press of SGA to the end of its pulse:
      holds: accident_reset == (SGA or previous(accident_reset) and sent_minus)
      zh: 从按下 SGA 到复原脉冲结束，向对方站报告事故复原

    # ---- Normal working (正常办理)
    FBD turns yellow on the receipt, green on the consent, and red on the departure:
      when: undisturbed and JBD_was != red
      holds:
        - (FBD == yellow and FBD_was != yellow) == gets_receipt
        - (FBD == green and FBD_was != green) == gets_consent
        - (FBD == red and FBD_was != red) == train_departs
        - FBD != dark or FBD_was == dark
      zh: 发车表示灯收到回执亮黄灯，收到同意接车亮绿灯，列车出发亮红灯
    JBD turns yellow after the receipt, green on a new press of BSA, and red on the departure notice:
      when: undisturbed
      holds:
        - (JBD == yellow and JBD_was != yellow) == receipt_sent
        - not (JBD == green and JBD_was != green) or JBD_was == yellow and consents
        - not (JBD_was == yellow and BSA_answers and silence) or JBD == green
        - (JBD == red and JBD_was != red) == (JBD_was == green and hears_plus)
        - JBD != dark or JBD_was == dark
      zh: 接车表示灯发完回执亮黄灯，重新按下 BSA 亮绿灯，收到出发通知亮红灯
    a receiver's FBD is red for an arrival, and otherwise dark:
      when: JBD != dark
      holds:
        - FBD == dark or FBD == red and JBD == red and not entry_over
        - FBD == red or not (entry_seen or arrival_seen)
      zh: 接车站的发车表示灯只在列车到达时亮红灯
    the exit signal clears exactly when FBD is green and a new route holds the block:
      holds: >-
        (exit_signal != red) == (FBD == green and receiver_is_blocked and exit_allowed and throat_clear
        and departure_route and route_holds and not route_is_used)
      zh: 发车表示灯亮绿灯且新办理的进路已锁闭时，出站信号才开放

    # ---- The resets (复原)
    each reset puts out the lamps, and a power cut blocks the machine:
      holds:
        - not is_reset or is_dark
        - is_reset or not powering_up or FBD == red and JBD == dark
      zh: 各种复原均使表示灯熄灭，停电使闭塞机闭塞
    the machine is normal when its lamps are dark, the line is quiet and its slow relays have dropped:
      holds:
        - not at_rest or was_dark and silence and not previous(awaits_receipt or hears_request)
        - at_rest or not (was_dark and silence and previous(request_over and entry_over and sending_over))
      zh: 表示灯熄灭、外线无脉冲且缓放继电器落下后，闭塞机处于定位
