# The exact cause of each change of a lamp, with the guards of docs/64d.md.
# 64d-steps.yaml defines the words of these claims.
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
  a receipt must come in time, and a consent after it:
    holds:
      - not (FBD == yellow and FBD_before != yellow) or FBD_before == dark and asked and gets_receipt
      - not (FBD == green and FBD_before != green) or gets_consent
    zh: 自动回执须按时到达，同意接车须在其后
  FBD turns red only when a train leaves or enters:
    when: FBD == red and FBD_before != red
    holds: departure or train_enters
    zh: 列车出发或到达时发车表示灯才亮红灯
  JBD turns yellow after the receipt, green on a new press of BSA, and red on the departure notice:
    holds:
      - not (JBD == yellow and JBD_before != yellow) or receipt_sent
      - not (JBD == green and JBD_before != green) or JBD_before == yellow and new_press and silence
      - not (JBD == red and JBD_before != red) or JBD_before == green and hears_plus
    zh: 接车表示灯发完自动回执才亮黄灯，重新按下 BSA 才亮绿灯，收到出发通知才亮红灯
  a departure over a locked route blocks the sender:
    when: previous(exit_signal) == green and not throat_clear or departure or powering_up
    holds: FBD == red or SGA or reset_from_line
    zh: 列车经锁闭的进路出发使发车站闭塞
  an exit signal needs a green FBD, a blocked receiver and an unused route:
    when: exit_signal != red
    holds: FBD == green and line_up and other_blocked and route_holds and not route_used
    zh: 出站信号开放须发车表示灯亮绿灯、接车站已闭塞且进路未曾使用

  # ---- Cancellation, arrival reset and accident reset (取消复原、到达复原、事故复原)
  a cancellation needs a released route:
    when: not (SGA or reset_from_line)
    holds:
      - not (JBD == dark and JBD_before in [yellow, green])
      - not (FBD == dark and is_sender) or cancels and previous(exit_signal) == red
    zh: 取消复原须先解锁进路
  a doubtful negative pulse does not free the sender:
    when: FBD != red and FBD_before == red and JBD_before != red
    holds: SGA or reset_from_line
    zh: 可疑的负极性脉冲不使发车站复原
  an arrival reset needs a train that entered after the departure notice:
    when: JBD != red and JBD_before == red
    holds: SGA or reset_from_line or confirms_arrival
    zh: 到达复原须有列车在出发通知之后进站
