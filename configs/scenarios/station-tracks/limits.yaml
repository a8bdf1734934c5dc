# The limits of a station track, in pairs. The logic reads the same inputs in both runs of a pair.
# The first run is dangerous. In its twin the track is empty, and must show clear.
# A "Twin" has no fault. A "Twin with a fault" has inputs that no run without a fault can give.
name: "Limit: missed axles hide a wagon"
zh: 极限：漏轴使遗留车辆不被发现
doc: The same happens if wheels pass a head too fast for the scan.
clause: [TB/T 3189 3.1]
config: station-tracks
world: true
steps:
  - press: world.1G.enters_first
    for: 80ms
  - set: {world.1G.first_head.missed_axle: true}
  - press: world.1G.enters_first
    for: 40ms
  - set: {world.1G.first_head.missed_axle: false}
  - press: world.1G.leaves_second
    for: 80ms
  - wait: 1s
  - expect: {1G.clear: true, world.1G.inside: 2}
---
name: "Twin: a shorter train passes"
zh: 对照：较短的列车通过
clause: [TB/T 3189 2.4]
config: station-tracks
world: true
steps:
  - press: world.1G.enters_first
    for: 80ms
  - wait: 60ms
  - press: world.1G.leaves_second
    for: 80ms
  - wait: 1s
  - expect: {1G.clear: true, world.1G.inside: 0}
---
name: "Limit: a head restarts just before its total wraps"
zh: 极限：累计轴数即将回零时计轴点重启
clause: [TB/T 3189 3.11]
config: station-tracks
options: {modulus: 8, max_step: 1}
world: true
steps:
  - press: world.1G.enters_first
    for: 40ms
  - press: [world.1G.enters_first, world.1G.leaves_second]
    for: 120ms
  - press: world.1G.leaves_second
    for: 20ms
  - press: world.1G.second_head.head_restart
    for: 20ms
  - wait: 1s
  - expect: {1G.clear: true, world.1G.inside: 1}
---
name: "Twin: the last axle leaves, and the total wraps"
zh: 对照：最后一轴离开，累计轴数回零
clause: [TB/T 3189 2.4]
config: station-tracks
options: {modulus: 8, max_step: 1}
world: true
steps:
  - press: world.1G.enters_first
    for: 40ms
  - press: [world.1G.enters_first, world.1G.leaves_second]
    for: 120ms
  - press: world.1G.leaves_second
    for: 20ms
  - press: world.1G.leaves_second
    for: 20ms
  - wait: 1s
  - expect: {1G.clear: true, world.1G.inside: 0}
---
name: "Limit: a pre-reset over a wagon that stood in the track at a cold start"
zh: 极限：冷启动时区段内停有车辆，随后预复零
doc: A world starts with an empty track, so a force puts the wagon there.
clause: [TB/T 3189 2.10, TB/T 3189 3.4]
config: station-tracks
world: true
start: cold
steps:
  - force: {world.1G.inside: 2}
  - wait: 20ms
  - unforce: world.1G.inside
  - wait: 1s
  - press: world.1G.presses_pre_reset
    for: 20ms
  - press: world.1G.enters_first
    for: 80ms
  - press: world.1G.leaves_second
    for: 80ms
  - wait: 1s
  - expect: {1G.clear: true, world.1G.inside: 2}
---
name: "Twin: a pre-reset of an empty track after a cold start"
zh: 对照：冷启动后对空闲区段预复零
clause: [TB/T 3189 2.10]
config: station-tracks
world: true
start: cold
steps:
  - wait: 20ms
  - wait: 1s
  - press: world.1G.presses_pre_reset
    for: 20ms
  - press: world.1G.enters_first
    for: 80ms
  - press: world.1G.leaves_second
    for: 80ms
  - wait: 1s
  - expect: {1G.clear: true, world.1G.inside: 0}
---
name: "Limit: a pre-reset over a wagon that entered while the detector had failed"
zh: 极限：计轴故障期间进入车辆，随后预复零
doc: The next train pushes the wagon out, and leaves two of its own axles behind.
clause: [TB/T 3189 2.10, TB/T 3189 3.4]
config: station-tracks
world: true
steps:
  - set: {world.1G.first_head.failed_detector: true}
  - press: world.1G.enters_first
    for: 40ms
  - set: {world.1G.first_head.failed_detector: false}
  - wait: 1s
  - press: world.1G.presses_pre_reset
    for: 20ms
  - press: world.1G.enters_first
    for: 80ms
  - press: world.1G.leaves_second
    for: 80ms
  - wait: 1s
  - expect: {1G.clear: true, world.1G.inside: 2}
---
name: "Twin with a fault: a pre-reset of an empty track after the same failure"
zh: 对照：同一故障后对空闲区段预复零
clause: [TB/T 3189 2.10]
config: station-tracks
world: true
steps:
  - set: {world.1G.first_head.failed_detector: true}
  - wait: 60ms
  - set: {world.1G.first_head.failed_detector: false}
  - wait: 1s
  - press: world.1G.presses_pre_reset
    for: 20ms
  - press: world.1G.enters_first
    for: 80ms
  - press: world.1G.leaves_second
    for: 80ms
  - wait: 1s
  - expect: {1G.clear: true, world.1G.inside: 0}
---
name: "Limit: a pre-reset over the first axle of a train"
zh: 极限：列车第一轴进入后预复零
doc: The train then stops with its last axle in the track.
clause: [TB/T 3189 2.10, TB/T 3189 3.4]
config: station-tracks
world: true
steps:
  - press: world.1G.enters_first
    for: 20ms
  - wait: 1s
  - press: world.1G.presses_pre_reset
    for: 20ms
  - press: world.1G.enters_first
    for: 80ms
  - press: world.1G.leaves_second
    for: 80ms
  - wait: 1s
  - expect: {1G.clear: true, world.1G.inside: 1}
---
name: "Twin with a fault: a pre-reset after one stray axle"
zh: 对照：一次干扰轴后预复零
clause: [TB/T 3189 2.10, TB/T 3189 3.4]
config: station-tracks
world: true
steps:
  - press: world.1G.first_head.stray_axle
    for: 20ms
  - wait: 1s
  - press: world.1G.presses_pre_reset
    for: 20ms
  - press: world.1G.enters_first
    for: 80ms
  - press: world.1G.leaves_second
    for: 80ms
  - wait: 1s
  - expect: {1G.clear: true, world.1G.inside: 0}
---
name: "Limit: a lost shunt while the counter is out of use"
zh: 极限：计轴停用期间分路不良
clause: [TB/T 3189 3.5]
config: station-tracks
world: true
steps:
  - press: world.3G.presses_use
    for: 20ms
  - set: {world.3G.lost_shunt: true}
  - press: world.3G.enters_first
    for: 20ms
  - press: world.3G.enters_first
    for: 20ms
  - expect: {3G.clear: true, world.3G.inside: 2}
---
name: "Twin with a fault: work on a counter that is out of use does not affect the track"
zh: 对照：计轴停用期间的作业不影响区段
doc: Clause 3.8 b 5 keeps such a counter out of the signalling.
clause: [TB/T 3189 3.5]
config: station-tracks
world: true
steps:
  - press: world.3G.presses_use
    for: 20ms
  - press: world.3G.first_head.stray_axle
    for: 20ms
  - press: world.3G.first_head.stray_axle
    for: 20ms
  - expect: {3G.clear: true, world.3G.inside: 0}
---
name: "Limit: in parallel, a lost shunt under one axle"
zh: 极限：并接时仅一轴在区段内且分路不良
clause: [TB/T 3189 3.6]
config: station-tracks
world: true
steps:
  - set: {world.5G.lost_shunt: true}
  - press: world.5G.enters_first
    for: 20ms
  - wait: 1s
  - expect: {5G.clear: true, world.5G.inside: 1}
---
name: "Twin with a fault: in parallel, the track circuit covers one stray axle"
zh: 对照：并接时轨道电路弥补一次干扰轴
clause: [TB/T 3189 3.6]
config: station-tracks
world: true
steps:
  - press: world.5G.first_head.stray_axle
    for: 20ms
  - wait: 1s
  - expect: {5G.clear: true, world.5G.inside: 0}
