# 64D over the link: a button that is pressed, or a train that moves, during a pulse.
# Both machines are the same, so each case is tried in one direction.
format: 1
tests:
  - if over_link and long_pulses:
      - let: {here: stations.first}
      - name: "{here} to {there}: no consent during the receipt, and a cancellation waits for the line"
        zh: "{here}至{there}：回执期间不能同意，取消复原等待外线空闲"
        clause: [64D 1, 64D 6]
        steps:
          - do: tap(here.BSA)
          - do: lasts(normal + rings_there, pulse_time)
          - do: becomes(receipt_heard + rings_here)
          - do: tap(there.BSA)
          - do: tap(here.FUA)
          - do: becomes(desk(here, dark, dark) + rings_here)
          - {expect: normal + rings_there, within: receipt_length + window}
          - do: lasts(normal + rings_there, pulse_time)
          - do: becomes(normal + no_bell)

      - let: {here: stations.last}
      - if receipt_length > XZJ_release + window:
          - name: "{here} to {there}: a train that leaves during the consent is announced after it"
            zh: "{here}至{there}：同意信号未结束时列车出发，随后发出通知"
            clause: [64D 2, 64D 8]
            steps:
              - set: route_at(here, true)
              - do: tap(here.BSA)
              # A press during the request counts as consent if it lasts until the receipt has ended.
              - do: becomes(normal + rings_there)
              - set: {there.BSA: true}
              - do: lasts(normal + rings_there, pulse_time)
              - do: lasts(receipt_heard + rings_here, receipt_length)
              - do: becomes(cleared + rings_here)
              - set: {there.BSA: false, here.throat_clear: false}
              - do: lasts(desk(here, red, dark) + desk(there, dark, green) + rings_here, pulse_time)
              - do: lasts(blocked + rings_there, notice_length)
              - do: becomes(blocked + no_bell)
              - set: {with: "route_at(here, false)", here.throat_clear: true}
              - do: accident_reset(there, rings_here)

      - name: "{here} to {there}: a cancellation waits for the consent to end, and a request for the reset"
        zh: "{here}至{there}：取消复原等待同意信号结束，请求等待复原信号结束"
        clause: [64D 6, 64D 9]
        steps:
          - do: [request, tap(there.BSA)]
          - do: becomes(open + rings_here)
          - do: tap(here.FUA)
          - do: lasts(desk(here, dark, dark) + desk(there, dark, green) + rings_here, pulse_time - moment - link_delay)
          - do: becomes(normal + rings_there)
          - do: tap(there.BSA)
          - do: lasts(normal + rings_there, pulse_time - moment)
          - do: settles(normal + no_bell)

      - let: {here: stations.first}
      - name: "{here} to {there}: an arrival reset waits until it cannot be taken for a receipt"
        zh: "{here}至{there}：到达复原信号等待回执时间结束后发出"
        clause: [64D 3, 64D 9]
        steps:
          - do: [request, consent, clear_the_signal]
          - set: {here.throat_clear: false, there.home_signal: yellow}
          - do: becomes(blocked + rings_there)
          - if notice_length > arrival_time + clearing_time + 4 * slack + 3 * moment + link_delay:
              - wait: moment
              - set: {there.throat_clear: false}
              - wait: moment
              - set: {there.home_signal: red}
              - wait: arrival_time + slack
              - set: {there.throat_clear: true}
              - wait: moment
              - set: {there.FUA: true}
              - {expect: arrived + no_bell, within: notice_length}
              - do: lasts(arrived + no_bell, receipt_time + 2 * link_delay)
              - do: lasts(normal + rings_here, pulse_time)
              - do: becomes(normal + no_bell)
          - set: {with: "route_at(here, false)", here.throat_clear: true, there.home_signal: red, there.FUA: false}

      - name: "{here} to {there}: the accident reset ends a request, and two reset pulses cross"
        zh: "{here}至{there}：事故复原终止请求，两个复原信号相遇"
        clause: [64D 7, 64D 9]
        steps:
          - set: {here.BSA: true}
          - do: settles(normal + rings_there)
          - do: tap(here.SGA)
          - wait: pulse_time - 2 * moment - slack
          - set: {here.BSA: false}
          - {expect: normal + no_bell, within: 2 * moment + slack + window}
          - do: stays(normal + no_bell, request_life + slowest_relay)
          # The receipt is the receiver's pulse, so its alarm is raised.
          - do: tap(here.BSA)
          - {expect: receipt_heard + rings_here, within: pulse_time + window}
          - do: tap(here.SGA)
          - expect: {there.pulses_crossed: true, with: no_bell}
            within: window
          - do: tap(there.SGA)
          - {expect: normal + no_bell, within: receipt_length + pulse_time}

      - let: {here: stations.last}
      - name: "{here} to {there}: a button that was down before the request gives no consent"
        zh: "{here}至{there}：请求之前已按下的按钮不构成同意"
        clause: [64D 1, 64D 9]
        steps:
          # The receiver's own reset pulse keeps its BSA from becoming a request.
          - set: {here.BSA: true}
          - do: becomes(normal + rings_there)
          - do: tap(there.SGA)
          - set: {there.BSA: true}
          - do: lasts(normal + crossed + no_bell, pulse_time)
          - do: becomes(normal + crossed + rings_there)
          - set: {here.BSA: false}
          - {expect: asked + crossed + no_bell, within: pulse_time + receipt_length + 2 * window}
          - do: stays(asked + crossed + no_bell, window)
          - set: {there.BSA: false}
          - do: accident_reset(here, rings_there)
