# The working of the 64D desk (控制台), step by step. Each lamp changes only for the cause that the
# 64D operating manual gives. These claims fail at a wrong step, before a train is in danger.
# 64d-steps.yaml defines their words.
format: 1
import: [railway]

observers:
  worked: any(end.BSA or end.powering_up for end in stations) or stations.count == 1 and plus or worked
  new_press: BSA and (rising(BSA) or new_press) and (hears_plus or is_asked)
  route_used:
    when:
      - departure and not reset
      - FBD == green and not (line_up and other_blocked)
      - powering_up or not io_ok
      - route_used
    while: not route_released

invariants:
  # ---- Normal working (正常办理), steps 1 to 4
  the desk is dark until the first request or power cut:
    holds: worked or is_dark
    zh: 首次请求发车或停电前表示灯均熄灭
  FBD turns yellow on the receipt, and green on the consent:
    holds:
      - not (FBD == yellow and FBD_was != yellow) or FBD_was == dark and asked and gets_receipt
      - not (FBD == green and FBD_was != green) or gets_consent
    zh: 发车表示灯收到自动回执才亮黄灯，收到同意接车才亮绿灯
  FBD turns red only when a train leaves or enters:
    when: FBD == red and FBD_was != red
    holds: departure or train_enters
    zh: 列车出发或到达时发车表示灯才亮红灯
  JBD turns yellow after the receipt, green on a new press of BSA, and red on the departure notice:
    holds:
      - not (JBD == yellow and JBD_was != yellow) or receipt_sent
      - not (JBD == green and JBD_was != green) or JBD_was == yellow and new_press and silence
      - not (JBD == red and JBD_was != red) or JBD_was == green and hears_plus
    zh: 接车表示灯发完自动回执才亮黄灯，重新按下 BSA 才亮绿灯，收到出发通知才亮红灯
  a station sends a train or receives one, but not both:
    holds: JBD == dark or FBD == dark or JBD == red and FBD == red
    zh: 一站不同时办理发车和接车
  a departure or a power cut blocks the sender:
    when: previous(exit_signal) == green and not throat_clear or departure or powering_up
    holds: FBD == red or SGA or reset_from_line
    zh: 列车出发或停电使发车站闭塞
  an exit signal needs a green FBD, a blocked receiver and an unused route:
    when: exit_signal != red
    holds: FBD == green and line_up and other_blocked and route_holds and not route_used
    zh: 出站信号开放须发车表示灯亮绿灯、接车站已闭塞且进路未曾使用

  # ---- Cancellation, arrival reset and accident reset (取消复原、到达复原、事故复原)
  only the sender cancels, with its signal closed and its track clear:
    when: not (SGA or reset_from_line)
    holds:
      - not (JBD == dark and JBD_was in [yellow, green])
      - not (FBD == dark and is_sender) or cancels and previous(exit_signal) == red
    zh: 只有发车站能取消复原，且出站信号须关闭、轨道区段须空闲
  a blocked sender is freed only by SGA or a reset pulse:
    when: FBD != red and FBD_was == red and JBD_was != red
    holds: SGA or reset_from_line
    zh: 已闭塞的发车站只能由 SGA 或复原脉冲复原
  a notified receiver is freed only by SGA, or by FUA after an arrival or during a reset pulse:
    when: JBD != red and JBD_was == red
    holds: SGA or reset_from_line or confirms_arrival
    zh: 收到出发通知的接车站只能由 SGA 复原，或在列车到达后、复原脉冲期间由 FUA 复原
