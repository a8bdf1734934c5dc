# Pairs of runs in which the logic has the very same inputs.
# A "Limit" is dangerous. Its "Twin" has no fault, and the standard requires the code.
# A "Safe choice" would be dangerous with a proceed code. Its "Cost" loses that code too.
name: 'Limit: a train passes a red signal into the route of another train'
zh: 限制：列车冒进信号闯入另一列车的进路
clause: TB/T 2465 4.3.7
config: station-coding
world: true
steps:
  - {press: [world.IG.shunts, world.3G.shunts, world.XI_out.locks], for: 20ms}
  - set: {world.XI.clears: green, world.X1LQ.clears: green}
  - wait: 1s
  - set: {world.XI.clears: red, world.X1LQ.clears: red}
  - {press: [world.X3_out.passes_red, world.XI.closes], for: 20ms}
  - expect: {2DG.code: L}
---
name: 'Twin: the train for which the signal is open leaves'
zh: 孪生场景：信号为之开放的列车出发
clause: TB/T 2465 4.1.4
config: station-coding
world: true
steps:
  - {press: [world.IG.shunts, world.3G.shunts, world.XI_out.locks], for: 20ms}
  - set: {world.XI.clears: green, world.X1LQ.clears: green}
  - wait: 1s
  - set: {world.XI.clears: red, world.X1LQ.clears: red}
  - {press: [world.XI_out.runs, world.XI.closes], for: 20ms}
  - expect: {2DG.code: L}
---
name: 'Limit: a train passes a red signal into the track of the train ahead'
zh: 限制：列车冒进信号闯入前车所在区段
clause: TB/T 2465 4.3.7
config: station-coding
world: true
steps:
  - {press: [world.IG.shunts, world.XI_out.locks], for: 20ms}
  - set: {world.XI.clears: green, world.X1LQ.clears: green}
  - wait: 1s
  - set: {world.XI.clears: red, world.X1LQ.clears: red}
  - {press: [world.XI_out.runs, world.XI.closes], for: 20ms}
  - {press: world.XI_out.passes_red, for: 20ms}
  - expect: {2DG.code: L}
---
name: 'Twin: one long train is leaving'
zh: 孪生场景：一列长列车正在出发
clause: TB/T 2465 4.1.4
config: station-coding
world: true
steps:
  - {press: [world.IG.shunts, world.XI_out.locks], for: 20ms}
  - set: {world.XI.clears: green, world.X1LQ.clears: green}
  - wait: 1s
  - set: {world.XI.clears: red, world.X1LQ.clears: red}
  - {press: [world.XI_out.runs, world.XI.closes], for: 20ms}
  - wait: 40ms
  - expect: {2DG.code: L}
---
name: 'Limit: a failed first section closes the signal, and the train cannot stop'
zh: 限制：第一区段故障使信号关闭，列车来不及停车
clause: TB/T 2465 4.3.7
config: station-coding
world: true
steps:
  - {press: [world.XJG.approaches, world.X_IG.locks], for: 20ms}
  - {press: world.XI_out.locks, for: 20ms}
  - set: {world.X.clears: green, world.XI.clears: green}
  - wait: 1s
  - set: {world.X.clears: red, world.XI.clears: red}
  - set: {world.IAG.failed_track: true}
  - {press: world.X.closes, for: 20ms}
  - wait: 20s
  - {press: world.X_IG.passes_red, for: 20ms}
  - expect: {IAG.code: L}
---
name: 'Twin: the train enters the first section slowly'
zh: 孪生场景：列车低速进入第一区段
clause: TB/T 2465 4.1.2
config: station-coding
world: true
steps:
  - {press: [world.XJG.approaches, world.X_IG.locks], for: 20ms}
  - {press: world.XI_out.locks, for: 20ms}
  - set: {world.X.clears: green, world.XI.clears: green}
  - wait: 1s
  - set: {world.X.clears: red, world.XI.clears: red}
  - {press: [world.X_IG.runs, world.X.closes], for: 20ms}
  - wait: 20s
  - wait: 40ms
  - expect: {IAG.code: L}
---
name: 'Limit: a train leaves a wagon that does not shunt the platform track'
zh: 限制：列车遗留的车辆在股道上分路不良
clause: TB/T 2465 4.3.1
config: station-coding
world: true
steps:
  - {press: [world.IG.shunts, world.XI_out.locks], for: 20ms}
  - set: {world.XI.clears: green, world.X1LQ.clears: green}
  - wait: 1s
  - set: {world.XI.clears: red, world.X1LQ.clears: red}
  - {press: [world.XI_out.runs, world.XI.closes], for: 20ms}
  - {press: world.XI_out.runs, for: 20ms}
  - set: {world.IG.lost_shunt: true}
  - wait: 40ms
  - {press: [world.XJG.approaches, world.X_IG.locks], for: 20ms}
  - {press: world.XI_out.runs, for: 20ms}
  - {press: [world.2DG.empties, world.IBG.empties], for: 20ms}
  - set: {world.X.clears: green, world.XI.clears: green}
  - wait: 1s
  - set: {world.X.clears: red, world.XI.clears: red}
  - {press: [world.X_IG.runs, world.X.closes], for: 20ms}
  - expect: {IAG.code: L}
---
name: 'Twin: the whole train leaves the platform track'
zh: 孪生场景：列车完整出清股道
clause: TB/T 2465 4.1.2
config: station-coding
world: true
steps:
  - {press: [world.IG.shunts, world.XI_out.locks], for: 20ms}
  - set: {world.XI.clears: green, world.X1LQ.clears: green}
  - wait: 1s
  - set: {world.XI.clears: red, world.X1LQ.clears: red}
  - {press: [world.XI_out.runs, world.XI.closes], for: 20ms}
  - {press: world.XI_out.runs, for: 20ms}
  - {press: world.IG.empties, for: 20ms}
  - {press: [world.XJG.approaches, world.X_IG.locks], for: 20ms}
  - {press: world.XI_out.runs, for: 20ms}
  - {press: [world.2DG.empties, world.IBG.empties], for: 20ms}
  - set: {world.X.clears: green, world.XI.clears: green}
  - wait: 1s
  - set: {world.X.clears: red, world.XI.clears: red}
  - {press: [world.X_IG.runs, world.X.closes], for: 20ms}
  - expect: {IAG.code: L}
---
name: 'Safe choice: a train backs out of the first section, and then passes the red signal'
zh: 安全侧选择：列车退出第一区段后冒进信号
clause: TB/T 2465 4.3.7
config: station-coding
world: true
steps:
  - {press: [world.IG.shunts, world.XI_out.locks], for: 20ms}
  - set: {world.XI.clears: green, world.X1LQ.clears: green}
  - wait: 1s
  - set: {world.XI.clears: red, world.X1LQ.clears: red}
  - {press: [world.XI_out.runs, world.XI.closes], for: 20ms}
  - {press: world.XI_out.sets_back, for: 20ms}
  - {press: world.2DG.empties, for: 20ms}
  - wait: 1s
  - {press: world.XI_out.passes_red, for: 20ms}
  - expect: {2DG.code: HU}
---
name: 'Cost: a light engine loses its shunt in the first section'
zh: 代价：单机在第一区段瞬间分路不良
clause: TB/T 2465 4.3.7
config: station-coding
world: true
steps:
  - {press: [world.IG.shunts, world.XI_out.locks], for: 20ms}
  - set: {world.XI.clears: green, world.X1LQ.clears: green}
  - wait: 1s
  - set: {world.XI.clears: red, world.X1LQ.clears: red}
  - {press: [world.XI_out.runs, world.XI.closes], for: 20ms}
  - wait: 40ms
  - set: {world.2DG.lost_shunt: true}
  - wait: 1040ms
  - set: {world.2DG.lost_shunt: false}
  - wait: 40ms
  - expect: {2DG.code: HU}
---
name: 'Safe choice: a train stops at the signal of a failed first section, and later passes it'
zh: 安全侧选择：第一区段故障，列车停车后冒进信号
clause: TB/T 2465 4.3.7
config: station-coding
world: true
steps:
  - {press: [world.XJG.approaches, world.X_IG.locks], for: 20ms}
  - {press: world.XI_out.locks, for: 20ms}
  - set: {world.X.clears: green, world.XI.clears: green}
  - wait: 1s
  - set: {world.X.clears: red, world.XI.clears: red}
  - set: {world.IAG.failed_track: true}
  - {press: world.X.closes, for: 20ms}
  - wait: 5min
  - {press: world.X_IG.passes_red, for: 20ms}
  - expect: {IAG.code: HU}
---
name: 'Cost: a train stands across the signal for longer than entry_time'
zh: 代价：列车跨压信号机停车超过 entry_time
clause: TB/T 2465 4.3.7
config: station-coding
world: true
steps:
  - {press: [world.XJG.approaches, world.X_IG.locks], for: 20ms}
  - {press: world.XI_out.locks, for: 20ms}
  - set: {world.X.clears: green, world.XI.clears: green}
  - wait: 1s
  - set: {world.X.clears: red, world.XI.clears: red}
  - {press: [world.X_IG.runs, world.X.closes], for: 20ms}
  - wait: 5min
  - wait: 40ms
  - expect: {IAG.code: HU}
