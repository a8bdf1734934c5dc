name: The standby takes over with no gap in the code, and the alarm sounds
zh: 主发送器故障倒备不断码并报警
clause: [TB/T 2465 4.3.9, TB/T 2465 4.3.11, TB/T 2465 4.3.12]
config: station-coding
steps:
  - set: {IG.track_clear: false}
  - wait: 1s
  - inject: {failed_unit: IG}
  - expect: {IG.code: HU, IG.transmitter: standby, IG.transmitter_alarm: true, 3G.transmitter_alarm: false}
    for: 5s
  - clear: all
  - expect: {IG.code: HU, IG.transmitter: main, IG.transmitter_alarm: false}
    for: 5s
---
name: The main line takes the standby from a loop
zh: 正线优先使用备用发送器
clause: TB/T 2465 4.3.11
config: station-coding
steps:
  - set: {3G.track_clear: false}
  - inject: {failed_unit: 3G}
  - expect: {3G.transmitter: standby, 3G.code: HU}
    for: 1s
  - inject: {failed_unit: IBG}
  - expect: {IBG.transmitter: standby, 3G.transmitter: none, 3G.code: none, 3G.transmitter_alarm: true}
    for: 1s
  - inject: {failed_unit: IAG}
  - expect: {IAG.transmitter: standby, IBG.transmitter: none}
    for: 1s
---
name: A failed standby raises its own alarm, and takes over nothing
zh: 备用发送器故障报警
clause: [TB/T 2465 4.3.11, TB/T 2465 4.3.12]
config: station-coding
steps:
  - set: {IG.track_clear: false}
  - inject: {failed_unit: A}
  - expect: {A.standby_alarm: true, IG.code: HU}
    for: 1s
  - inject: {failed_unit: IG}
  - expect: {IG.transmitter: none, IG.code: none, IG.code_hz: 0}
    for: 1s
