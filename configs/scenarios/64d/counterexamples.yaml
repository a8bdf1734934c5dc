name: A reset is not taken for the receipt, nor a request for consent
zh: 复原信号不误作回执，请求不误作同意
doc: >-
  Found by verify with the guards removed. Two breaks in the line left the stations in states that
  do not match.
config: 64d
scan: 200ms
steps:
  - set: {A.BSA: true}
  - wait: 400ms
  - cut: link
  - set: {B.BSA: true}
  - wait: 3.2s
  - mend: link
  - set: {B.BSA: false, B.FUA: true}
  - wait: 1.4s
  - cut: link
  - wait: 800ms
  - set: {A.BSA: false, A.departure_route: true, B.throat_clear: false, B.home_signal: calling_on}
  - wait: 200ms
  - set: {B.throat_clear: true}
  - wait: 1.4s
  - mend: link
  - set: {B.BSA: true}
  - wait: 1s
  - expect: {A.KTJ: false, A.exit_signal: red}
    for: 5s
---
name: No train leaves for a station that is not blocked
zh: 接车站未闭塞时不能发车
doc: Found by verify with the guards removed.
config: 64d
scan: 200ms
steps:
  - set: {A.BSA: true}
  - wait: 400ms
  - cut: link
  - set: {B.BSA: true}
  - wait: 3.2s
  - mend: link
  - set: {B.BSA: false, B.FUA: true}
  - wait: 1.4s
  - cut: link
  - wait: 800ms
  - set: {A.BSA: false, B.throat_clear: false, B.home_signal: calling_on}
  - wait: 200ms
  - set: {B.throat_clear: true}
  - wait: 600ms
  - mend: link
  - set: {A.departure_route: true, B.BSA: true}
  - wait: 1.8s
  - set: {A.throat_clear: false}
  - wait: 200ms
  - expect: {A.KTJ: false, A.exit_signal: red, B.KTJ: false}
    for: 5s
---
name: A departure is not taken for shunting
zh: 列车出发不误作调车
doc: Found by verify when XZJ could pick again without a clear track circuit.
config: 64d
scan: 200ms
steps:
  - set: {A.BSA: true}
  - wait: 200ms
  - set: {A.BSA: false, A.departure_route: true, B.BSA: true}
  - wait: 4.6s
  - set: {A.departure_route: false, A.throat_clear: false}
  - wait: 200ms
  - expect: {A.FBD: red, A.XZJ: false}
    for: 5s
---
name: On a wired line an arrival reset is not taken for the receipt
zh: 接外线时到达复原信号不误作回执
doc: Found by verify when a receipt could still begin during the slow release of XZJ.
config: 64d
options: {block_line: io}
scan: 200ms
steps:
  - set: {A.BSA: true}
  - wait: 200ms
  - set: {A.BSA: false, B.positive_in: true}
  - wait: 1.8s
  - set: {B.positive_in: false}
  - wait: 200ms
  - set: {A.negative_in: true}
  - wait: 2.2s
  - set: {B.io_ok: false, A.negative_in: false, B.BSA: true}
  - wait: 200ms
  - set: {A.positive_in: true, B.BSA: false}
  - wait: 1.8s
  - set: {A.FUA: true, A.positive_in: false}
  - wait: 200ms
  - set: {B.negative_in: true}
  - wait: 1.8s
  - set: {A.BSA: true, B.negative_in: false}
  - wait: 200ms
  - set: {A.BSA: false, B.positive_in: true}
  - wait: 1.8s
  - set: {B.positive_in: false}
  - wait: 600ms
  - set: {B.io_ok: true, A.FUA: false, B.throat_clear: false, B.home_signal: yellow}
  - wait: 400ms
  - set: {A.io_ok: false, B.FUA: true, B.throat_clear: true}
  - wait: 200ms
  - set: {A.io_ok: true, A.negative_in: true}
  - wait: 1.2s
  - set: {A.departure_route: true}
  - wait: 600ms
  - set: {A.negative_in: false, B.BSA: true}
  - wait: 200ms
  - set: {A.positive_in: true}
  - wait: 200ms
  - expect: {A.KTJ: false, A.exit_signal: red}
    for: 5s
