# The limits of the automatic station block, in pairs. The logic reads the same inputs in both runs
# of a pair. The first run is dangerous. In its twin, the standard requires the permission.
name: "Limit: the shunt is lost just as a divided train comes in"
zh: 极限：分离的列车进站时区间恰好分路不良
clause: [TB/T 2668 3.1.6]
config: station-block
options: {detection: track-circuit}
world: true
steps:
  - press: [world.acts_freely, world.A.sets_route]
  - wait: 6s
  - press: world.A.goes_on    # the train runs into the section
    for: 260ms
  - wait: 1s
  - press: [world.acts_freely, world.A.releases_route]
  - press: world.B.clears_home
  - press: world.B.goes_on    # its front passes the home signal
    for: 20ms
  - wait: 1s
  - set: {world.section_lost_shunt: true}
  - press: world.B.divides
    for: 20ms
  - wait: 1s
  - press: world.B.goes_on    # it goes into the station
    for: 20ms
  - wait: 1s
  - wait: 3s
  - expect: {A.FBD: dark, B.JBD: dark, A.section: clear, world.vehicles: 1}
---
name: "Twin: the whole train comes in over track circuits"
zh: 对照：轨道电路方式列车完整到达
clause: [TB/T 2668 3.1.6]
config: station-block
options: {detection: track-circuit}
world: true
steps:
  - press: [world.acts_freely, world.A.sets_route]
  - wait: 6s
  - press: world.A.goes_on    # the train runs into the section
    for: 260ms
  - wait: 1s
  - press: [world.acts_freely, world.A.releases_route]
  - press: world.B.clears_home
  - press: world.B.goes_on    # its front passes the home signal
    for: 20ms
  - wait: 1s
  - press: world.B.goes_on
    for: 20ms
  - wait: 1s
  - press: world.B.goes_on    # it goes into the station
    for: 20ms
  - wait: 1s
  - wait: 3s
  - expect: {A.FBD: dark, B.JBD: dark, A.section: clear, world.vehicles: 0}
---
name: "Limit: the shunt is lost just before a train sets back"
zh: 极限：列车退回区间前恰好分路不良
clause: [TB/T 2668 3.1.6]
config: station-block
options: {detection: track-circuit}
world: true
steps:
  - press: [world.acts_freely, world.A.sets_route]
  - wait: 6s
  - press: world.A.goes_on    # the train runs into the section
    for: 260ms
  - wait: 1s
  - press: [world.acts_freely, world.A.releases_route]
  - press: world.B.clears_home
  - press: world.B.goes_on    # its front passes the home signal
    for: 20ms
  - wait: 1s
  - set: {world.section_lost_shunt: true}
  - press: [world.acts_freely, world.B.closes_home]
    for: 20ms
  - wait: 1s
  - press: world.B.sets_back
    for: 20ms
  - wait: 1s
  - wait: 3s
  - expect: {A.FBD: dark, B.JBD: dark, A.section: clear, world.vehicles: 2}
---
name: "Twin: the train goes on into the station"
zh: 对照：列车继续驶入站内
clause: [TB/T 2668 3.1.6]
config: station-block
options: {detection: track-circuit}
world: true
steps:
  - press: [world.acts_freely, world.A.sets_route]
  - wait: 6s
  - press: world.A.goes_on    # the train runs into the section
    for: 260ms
  - wait: 1s
  - press: [world.acts_freely, world.A.releases_route]
  - press: world.B.clears_home
  - press: world.B.goes_on    # its front passes the home signal
    for: 20ms
  - wait: 1s
  - press: world.B.goes_on
    for: 20ms
  - wait: 1s
  - press: world.B.goes_on    # it goes into the station
    for: 20ms
  - wait: 1s
  - wait: 3s
  - expect: {A.FBD: dark, B.JBD: dark, A.section: clear, world.vehicles: 0}
---
name: "Limit: a stray axle takes the place of the vehicle that a train leaves behind"
zh: 极限：干扰轴恰好抵消遗留车辆的轴数
clause: [TB/T 2668 3.1.6]
config: station-block
world: true
steps:
  - press: [world.acts_freely, world.A.sets_route]
  - wait: 6s
  - press: world.A.goes_on    # the train runs into the section
    for: 260ms
  - wait: 1s
  - press: [world.acts_freely, world.A.releases_route]
  - press: world.B.clears_home
  - press: world.B.goes_on    # its front passes the home signal
    for: 20ms
  - wait: 1s
  - press: [world.B.divides, world.B.stray_axle_in]
    for: 20ms
  - wait: 1s
  - press: world.B.goes_on    # it goes into the station
    for: 20ms
  - wait: 1s
  - wait: 3s
  - expect: {A.FBD: dark, B.JBD: dark, A.section: clear, world.vehicles: 1}
---
name: "Twin: the whole train is counted in"
zh: 对照：列车完整计入
clause: [TB/T 2668 3.1.6]
config: station-block
world: true
steps:
  - press: [world.acts_freely, world.A.sets_route]
  - wait: 6s
  - press: world.A.goes_on    # the train runs into the section
    for: 260ms
  - wait: 1s
  - press: [world.acts_freely, world.A.releases_route]
  - press: world.B.clears_home
  - press: world.B.goes_on    # its front passes the home signal
    for: 20ms
  - wait: 1s
  - press: world.B.goes_on
    for: 20ms
  - wait: 1s
  - press: world.B.goes_on    # it goes into the station
    for: 20ms
  - wait: 1s
  - wait: 3s
  - expect: {A.FBD: dark, B.JBD: dark, A.section: clear, world.vehicles: 0}
---
name: "Limit: the head misses a train that sets back twice"
zh: 极限：列车两次退回区间时漏轴
clause: [TB/T 2668 3.1.6]
config: station-block
world: true
steps:
  - press: [world.acts_freely, world.A.sets_route]
  - wait: 6s
  - press: world.A.goes_on    # the train runs into the section
    for: 260ms
  - wait: 1s
  - press: [world.acts_freely, world.A.releases_route]
  - press: [world.B.hand_signal, world.B.goes_on]    # its front comes in
    for: 20ms
  - wait: 1s
  - press: [world.B.sets_back, world.B.missed_axle]
    for: 20ms
  - wait: 1s
  - press: [world.B.hand_signal, world.B.goes_on]    # its front comes in
    for: 20ms
  - wait: 1s
  - press: [world.B.sets_back, world.B.missed_axle]
    for: 20ms
  - wait: 1s
  - wait: 3s
  - expect: {A.FBD: dark, B.JBD: dark, A.section: clear, world.vehicles: 2}
---
name: "Twin: the train is brought in in two parts"
zh: 对照：列车分两部分进站
clause: [TB/T 2668 3.1.6]
config: station-block
world: true
steps:
  - press: [world.acts_freely, world.A.sets_route]
  - wait: 6s
  - press: world.A.goes_on    # the train runs into the section
    for: 260ms
  - wait: 1s
  - press: [world.acts_freely, world.A.releases_route]
  - press: [world.B.hand_signal, world.B.goes_on]    # its front comes in
    for: 20ms
  - wait: 500ms
  - press: world.B.divides
    for: 20ms
  - wait: 460ms
  - press: world.B.goes_on    # it goes into the station
    for: 20ms
  - wait: 1s
  - press: [world.B.hand_signal, world.B.goes_on]    # the rear vehicle is brought in
    for: 20ms
  - wait: 1s
  - press: world.B.goes_on
    for: 20ms
  - wait: 1s
  - wait: 3s
  - expect: {A.FBD: dark, B.JBD: dark, A.section: clear, world.vehicles: 0}
---
name: "Limit: stray axles come just as shunting enters the throat"
zh: 极限：调车刚进入咽喉时出现干扰轴
clause: [TB/T 2668 3.1.6]
config: station-block
world: true
steps:
  - press: [world.acts_freely, world.A.sets_route]
  - wait: 6s
  - press: world.A.goes_on    # the train runs into the section
    for: 260ms
  - wait: 1s
  - press: [world.acts_freely, world.A.releases_route]
  - press: [world.B.shunts, world.B.stray_axle_in]
    for: 20ms
  - wait: 1s
  - press: world.B.stray_axle_in
    for: 20ms
  - wait: 1s
  - press: world.B.goes_on    # the shunting ends
    for: 20ms
  - wait: 1s
  - wait: 3s
  - expect: {A.FBD: dark, B.JBD: dark, A.section: clear, world.vehicles: 2}
---
name: "Twin: the train comes in on a hand signal"
zh: 对照：列车凭引导手信号进站
clause: [TB/T 2668 3.1.6]
config: station-block
world: true
steps:
  - press: [world.acts_freely, world.A.sets_route]
  - wait: 6s
  - press: world.A.goes_on    # the train runs into the section
    for: 260ms
  - wait: 1s
  - press: [world.acts_freely, world.A.releases_route]
  - press: [world.B.hand_signal, world.B.goes_on]
    for: 20ms
  - wait: 1s
  - press: world.B.goes_on
    for: 20ms
  - wait: 1s
  - press: world.B.goes_on    # it goes into the station
    for: 20ms
  - wait: 1s
  - wait: 3s
  - expect: {A.FBD: dark, B.JBD: dark, A.section: clear, world.vehicles: 0}
---
name: "Limit: a lost shunt hides the front of a departing train"
zh: 极限：分路不良时列车头部进入区间
clause: [TB/T 2668 3.1.8]
config: station-block
options: {detection: track-circuit}
world: true
steps:
  - press: [world.acts_freely, world.A.sets_route]
  - wait: 6s
  - press: world.A.goes_on    # the train reaches the throat
    for: 100ms
  - wait: 1s
  - set: {world.section_lost_shunt: true}
  - press: world.A.goes_on
    for: 20ms
  - wait: 1s
  - wait: 3s
  - expect: {A.section: clear, A.exit_signal: red, world.vehicles: 1}
---
name: "Twin: the train stands in the throat"
zh: 对照：列车停在咽喉区段
clause: [TB/T 2668 3.1.8]
config: station-block
options: {detection: track-circuit}
world: true
steps:
  - press: [world.acts_freely, world.A.sets_route]
  - wait: 6s
  - press: world.A.goes_on    # the train reaches the throat
    for: 100ms
  - wait: 1s
  - wait: 3s
  - expect: {A.section: clear, A.exit_signal: red, world.vehicles: 0}
---
name: "Limit: in semi-automatic mode, the throat misses a departing train"
zh: 极限：半自动方式下咽喉轨道电路漏检出发列车
clause: [TB/T 2668 3.3.2]
config: station-block
options: {detection: track-circuit}
world: true
steps:
  - press: world.both_choose_semi_auto
  - press: [world.acts_freely, world.A.presses_BSA]
  - wait: 5s
  - press: [world.acts_freely, world.B.presses_BSA]
  - press: [world.acts_freely, world.A.sets_route]
  - wait: 6s
  - set: {world.A.lost_shunt: true}
  - press: world.A.goes_on    # the train reaches the throat
    for: 100ms
  - wait: 1s
  - press: world.A.goes_on    # it runs into the section
    for: 100ms
  - wait: 1s
  - wait: 3s
  - expect: {A.exit_signal: green, world.vehicles: 2}
---
name: "Twin: the train waits, while a track circuit of the section fails"
zh: 对照：列车尚未出发，区间轨道电路故障
doc: The detector's own fault is the reason for semi-automatic mode, which must work without it.
clause: [TB/T 2668 3.3.2]
config: station-block
options: {detection: track-circuit}
world: true
steps:
  - press: world.both_choose_semi_auto
  - press: [world.acts_freely, world.A.presses_BSA]
  - wait: 5s
  - press: [world.acts_freely, world.B.presses_BSA]
  - press: [world.acts_freely, world.A.sets_route]
  - wait: 6s
  - wait: 1120ms
  - set: {world.section_failed_track: true}
  - wait: 3s
  - expect: {A.exit_signal: green, world.vehicles: 0}
---
name: "Limit: in semi-automatic mode, the operator does not see that the train is divided"
zh: 极限：半自动方式下值班员未发现列车分离
clause: [TB/T 2668 3.3.2]
config: station-block
world: true
steps:
  - set: {world.B.failed_detector: true}    # the reason for semi-automatic mode
  - press: world.both_choose_semi_auto
  - press: [world.acts_freely, world.A.presses_BSA]
  - wait: 5s
  - press: [world.acts_freely, world.B.presses_BSA]
  - press: [world.acts_freely, world.A.sets_route]
  - wait: 6s
  - press: world.A.goes_on    # the train runs into the section
    for: 260ms
  - wait: 1s
  - press: [world.acts_freely, world.A.releases_route]
  - press: world.B.clears_home
  - press: world.B.goes_on    # its front passes the home signal
    for: 20ms
  - wait: 1s
  - press: world.B.divides
    for: 20ms
  - wait: 1s
  - press: world.B.goes_on    # it goes into the station
    for: 20ms
  - wait: 1s
  - press: [world.acts_freely, world.B.presses_FUA]
  - wait: 3s
  - expect: {A.FBD: dark, A.section: occupied, world.vehicles: 1}
---
name: "Twin: the whole train is in, with the same failed detector"
zh: 对照：检查装置同样故障，列车完整到达
doc: The detector's own fault is the reason for semi-automatic mode, which must work without it.
clause: [TB/T 2668 3.3.2]
config: station-block
world: true
steps:
  - set: {world.B.failed_detector: true}    # the reason for semi-automatic mode
  - press: world.both_choose_semi_auto
  - press: [world.acts_freely, world.A.presses_BSA]
  - wait: 5s
  - press: [world.acts_freely, world.B.presses_BSA]
  - press: [world.acts_freely, world.A.sets_route]
  - wait: 6s
  - press: world.A.goes_on    # the train runs into the section
    for: 260ms
  - wait: 1s
  - press: [world.acts_freely, world.A.releases_route]
  - press: world.B.clears_home
  - press: world.B.goes_on    # its front passes the home signal
    for: 20ms
  - wait: 1s
  - press: world.B.goes_on
    for: 20ms
  - wait: 1s
  - press: world.B.goes_on    # it goes into the station
    for: 20ms
  - wait: 1s
  - press: [world.acts_freely, world.B.presses_FUA]
  - wait: 3s
  - expect: {A.FBD: dark, A.section: occupied, world.vehicles: 0}
---
# From here on, the logic keeps the block in both runs of a pair, so the twin needs the reset.
name: "Limit: the head misses a whole train"
zh: 极限：计轴点漏计整列车
clause: [TB/T 2668 3.1.6, TB/T 2668 4.1]
config: station-block
world: true
steps:
  - press: [world.acts_freely, world.A.sets_route]
  - wait: 6s
  - press: world.A.goes_on    # the train reaches the throat
    for: 100ms
  - wait: 1s
  - set: {world.A.missed_axle: true}
  - press: world.A.goes_on
    for: 20ms
  - wait: 1s
  - press: world.A.goes_on
    for: 20ms
  - wait: 1s
  - press: [world.acts_freely, world.A.releases_route]
  - wait: 3s
  - expect: {A.FBD: red, B.JBD: red, A.section: occupied, world.vehicles: 2}
---
name: "Twin: the train sets back from the throat, and needs the reset"
zh: 对照：列车从咽喉退回，须复零
clause: [TB/T 2668 3.1.6, TB/T 2668 4.1]
config: station-block
world: true
steps:
  - press: [world.acts_freely, world.A.sets_route]
  - wait: 6s
  - press: world.A.goes_on    # the train reaches the throat
    for: 100ms
  - wait: 1s
  - wait: 1040ms
  - press: world.A.sets_back
    for: 20ms
  - wait: 1s
  - press: [world.acts_freely, world.A.releases_route]
  - wait: 3s
  - expect: {A.FBD: red, B.JBD: red, A.section: occupied, world.vehicles: 0}
  - press: [world.acts_freely, world.A.presses_reset, world.B.presses_reset]
  - wait: 3s
  - expect: {A.FBD: dark, B.JBD: dark, A.section: clear}
---
name: "Limit: the shunt is lost while the tail is leaving"
zh: 极限：列车尾部出清咽喉时分路不良
clause: [TB/T 2668 3.1.6, TB/T 2668 4.1]
config: station-block
options: {detection: track-circuit}
world: true
steps:
  - press: [world.acts_freely, world.A.sets_route]
  - wait: 6s
  - press: world.A.goes_on    # the train reaches the throat
    for: 100ms
  - wait: 1s
  - press: world.A.goes_on
    for: 20ms
  - wait: 1s
  - set: {world.section_lost_shunt: true}
  - wait: 1040ms
  - press: world.A.goes_on
    for: 20ms
  - wait: 1s
  - press: [world.acts_freely, world.A.releases_route]
  - wait: 3s
  - expect: {A.FBD: red, B.JBD: red, A.section: occupied, world.vehicles: 2}
---
name: "Twin: the train sets back before its tail has left, and needs the reset"
zh: 对照：列车尾部未出清即退回，须复零
clause: [TB/T 2668 3.1.6, TB/T 2668 4.1]
config: station-block
options: {detection: track-circuit}
world: true
steps:
  - press: [world.acts_freely, world.A.sets_route]
  - wait: 6s
  - press: world.A.goes_on    # the train reaches the throat
    for: 100ms
  - wait: 1s
  - press: world.A.goes_on
    for: 20ms
  - wait: 1s
  - press: world.A.sets_back
    for: 20ms
  - wait: 1s
  - press: world.A.goes_on    # it goes into the station
    for: 20ms
  - wait: 1s
  - press: [world.acts_freely, world.A.releases_route]
  - wait: 3s
  - expect: {A.FBD: red, B.JBD: red, A.section: occupied, world.vehicles: 0}
  - press: [world.acts_freely, world.A.presses_reset, world.B.presses_reset]
  - wait: 3s
  - expect: {A.FBD: dark, B.JBD: dark, A.section: clear}
---
name: "Limit: the shunt is lost during shunting at the receiver"
zh: 极限：接车站调车时区间分路不良
clause: [TB/T 2668 3.1.6, TB/T 2668 4.1]
config: station-block
options: {detection: track-circuit}
world: true
steps:
  - press: [world.acts_freely, world.A.sets_route]
  - wait: 6s
  - press: world.A.goes_on    # the train runs into the section
    for: 260ms
  - wait: 1s
  - press: [world.acts_freely, world.A.releases_route]
  - press: world.B.shunts
    for: 20ms
  - wait: 1s
  - set: {world.section_lost_shunt: true}
  - wait: 1040ms
  - press: world.B.goes_on    # the shunting ends
    for: 20ms
  - wait: 1s
  - wait: 3s
  - expect: {A.FBD: red, B.JBD: red, A.section: occupied, world.vehicles: 2}
---
name: "Twin: the train comes in on a hand signal over track circuits, and needs the reset"
zh: 对照：轨道电路方式凭引导手信号进站，须复零
clause: [TB/T 2668 3.1.6, TB/T 2668 4.1]
config: station-block
options: {detection: track-circuit}
world: true
steps:
  - press: [world.acts_freely, world.A.sets_route]
  - wait: 6s
  - press: world.A.goes_on    # the train runs into the section
    for: 260ms
  - wait: 1s
  - press: [world.acts_freely, world.A.releases_route]
  - press: [world.B.hand_signal, world.B.goes_on]
    for: 20ms
  - wait: 1s
  - press: world.B.goes_on
    for: 20ms
  - wait: 1s
  - press: world.B.goes_on    # it goes into the station
    for: 20ms
  - wait: 1s
  - wait: 3s
  - expect: {A.FBD: red, B.JBD: red, A.section: occupied, world.vehicles: 0}
  - press: [world.acts_freely, world.A.presses_reset, world.B.presses_reset]
  - wait: 3s
  - expect: {A.FBD: dark, B.JBD: dark, A.section: clear}
