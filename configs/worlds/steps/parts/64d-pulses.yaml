# The seven pulses of 64D (闭塞信号): why each may be sent, how long it lasts, and what the bell and
# the alarm say of it. 64d-steps.yaml defines the words of these claims.
format: 1
import: [railway]

observers:
  plus_begins: ZDJ and not sent_plus
  minus_begins: FDJ and not sent_minus
  holds_BSA: BSA and (plus_begins and FBD != red or holds_BSA) and undisturbed
  own_accident: SGA or own_accident and sent_minus
  pulse_fed: plus_begins or minus_begins or holds_BSA or SGA
  long_enough: {when: not pulse_fed, pick: pulse_time}
  # Over wires, the pulse of an accident reset waits for as long as the line is busy.
  pulse_runs_on: (ZDJ or FDJ) and not pulse_fed and not (block_line == io and own_accident)
  too_long: {when: pulse_runs_on, pick: pulse_time + ZKJ_release + HDJ_release + 2 * scan_period}
  crossing: (sent_plus or sent_minus) and (plus or minus)
  clears_alarm: previous(own_accident) and not powering_up

invariants:
  a positive pulse is a request from the normal state, a consent or a departure notice:
    when: plus_begins
    holds:
      - undisturbed
      - >-
        BSA and was_dark and is_dark and silence and not previous(awaits_answer or hears_request)
        or BSA and JBD == green and silence
        or owes_notice and not hears_plus
    zh: 正极性脉冲只用于定位状态下的请求发车、同意接车或出发通知
  a negative pulse is the receipt for a request, or a reset:
    when: minus_begins
    holds: >-
      was_dark and falling(hears_plus) and undisturbed and not previous(awaits_answer)
      or owes_reset and silence
      or SGA
    zh: 负极性脉冲只用于自动回执或复原
  a pulse outlasts its button by the pulse time, and then ends:
    holds:
      - ZDJ or FDJ or not (sent_plus or sent_minus) or long_enough
      - not too_long
    zh: 按钮松开后脉冲保持规定时间，随后结束
  the bell is loud for each pulse heard, and quiet while a train comes to a failed track circuit:
    holds:
      - (bell == loud) == (hears_plus or hears_minus)
      - bell == loud or (bell == quiet) == (JBD == red and not track_works)
    zh: 收到脉冲时电铃鸣响，列车开来而轨道电路故障时电铃小声鸣响
  crossed pulses raise the alarm, and only an accident reset at this station clears it:
    holds:
      - not crossing or pulses_crossed or clears_alarm
      - not rising(pulses_crossed) or crossing
      - not falling(pulses_crossed) or clears_alarm
      - not (pulses_crossed and clears_alarm)
    zh: 脉冲冲突时报警，且只能由本站事故复原解除
