# The working of the 64D desk (控制台), step by step. Each lamp changes only for the cause that the
# 64D operating manual gives. These claims fail at a wrong step, before a train is in danger.
format: 1
import: [railway]

observers:
  plus: positive_in if block_line == io else received(other.ZDJ)
  minus: negative_in if block_line == io else received(other.FDJ)
  FBD_was: {type: lamp, value: previous(FBD)}
  JBD_was: {type: lamp, value: previous(JBD)}

invariants:
  FBD turns yellow on the receipt, and green on the consent:
    holds:
      - not (FBD == yellow and FBD_was in [dark, red]) or FBD_was == dark and asked and minus
      - not (FBD == green and FBD_was != green) or FBD_was == yellow and plus and throat_clear
    zh: 发车表示灯收到自动回执才亮黄灯，收到同意接车才亮绿灯
  JBD turns green on BSA, and red on the departure notice:
    holds:
      - not (JBD == green and JBD_was != green) or JBD_was == yellow and BSA
      - not (JBD == red and JBD_was != red) or JBD_was == green and plus
    zh: 接车表示灯按下 BSA 才亮绿灯，收到出发通知才亮红灯
  a station sends a train or receives one, but not both:
    holds: JBD == dark or FBD == dark or JBD == red and FBD == red
    zh: 一站不同时办理发车和接车
  a departure or a power cut blocks the sender:
    when: previous(exit_signal) == green and not throat_clear or powering_up
    holds: FBD == red or SGA or minus
    zh: 列车出发或停电使发车站闭塞
  only the sender cancels, with its signal closed and its track clear:
    when: not (SGA or minus or powering_up)
    holds:
      - not (JBD == dark and JBD_was in [yellow, green])
      - not (FBD == dark and FBD_was in [yellow, green]) or FUA and throat_clear and previous(exit_signal) == red
    zh: 只有发车站能取消复原，且出站信号须关闭、轨道区段须空闲
  a blocked sender is freed only by SGA or a reset pulse:
    when: FBD != red and FBD_was == red and JBD_was != red
    holds: SGA or minus
    zh: 已闭塞的发车站只能由 SGA 或复原脉冲复原
  a notified receiver is freed only by SGA, or by FUA after an arrival or during a reset pulse:
    when: JBD != red and JBD_was == red and not powering_up
    holds: SGA or FUA and minus or FUA_after_it and looks_arrived and home_signal == red
    zh: 收到出发通知的接车站只能由 SGA 复原，或在列车到达后、复原脉冲期间由 FUA 复原
