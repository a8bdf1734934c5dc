# 64D gives service: each step of the operating manual has its effect, in the same scan. A machine
# that does nothing is safe, but fails these claims. 64d-steps.yaml defines their words.
format: 1
import: [railway]

observers:
  agrees: BSA and (rising(BSA) or agrees) and (hears_request or is_asked) and undisturbed
  route_fresh:
    when:
      - route_released
      - route_fresh and not falling(exit_signal == green)
    while: FBD != red and io_ok and not powering_up and (FBD != green or line_up and other_blocked)

invariants:
  # ---- Normal working (正常办理), steps 1 to 4
  a request is sent, gets its receipt, and turns both lamps yellow:
    when: undisturbed
    holds:
      - not (previous(normal) and silence and BSA) or ZDJ
      - not (previous(hears_request) and not hears_plus) or sends_receipt
      - not gets_receipt or FBD == yellow
      - not receipt_sent or JBD == yellow
    zh: 请求发车得到自动回执，两站表示灯亮黄灯
  a consent is sent, and turns both lamps green:
    when: undisturbed
    holds:
      - not (JBD_before == yellow and agrees and silence) or JBD == green and ZDJ
      - not gets_consent or FBD == green
    zh: 同意接车信号发出后，两站表示灯亮绿灯
  a new route clears the exit signal while FBD is green:
    when: FBD == green and departure_route and route_holds and previous(route_fresh)
    holds: exit_signal == green or not (throat_clear and line_up and other_blocked)
    zh: 发车表示灯亮绿灯时，新办理的进路使出站信号开放
  a departure notice is sent, and turns JBD red:
    when: undisturbed
    holds:
      - not (owes_notice and not hears_plus) or ZDJ
      - not (JBD_before == green and hears_plus) or JBD == red
    zh: 出发通知信号发出后，接车表示灯亮红灯
  both lamps show red for an arrival:
    when: (train_enters or train_is_in) and undisturbed
    holds: FBD == red and JBD == red
    zh: 列车到达时接、发车表示灯均亮红灯

  # ---- Step 5, cancellation and accident reset (到达复原、取消复原、事故复原)
  each reset puts out the lamps, and a reset by button is sent to the other station:
    holds:
      - not reset or is_dark
      - not (SGA or owes_reset and silence) or FDJ
    zh: 各种复原均使表示灯熄灭，按钮办理的复原向对方站发送复原信号
