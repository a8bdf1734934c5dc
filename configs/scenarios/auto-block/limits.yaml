# Pairs of runs in which the logic has the very same inputs.
# A "Limit" is dangerous. Its "Twin" has no fault, and the standard requires the permission.
# A "Twin with a fault" has inputs that no run without a fault can give.
# A "Safe choice" would be dangerous without the protection. Its "Cost" gets that protection too.
name: 'Limit: the tail of a train stops shunting after its front has entered the next section'
zh: 限制：车头进入下一分区后车尾失去分路
clause: TB/T 1567.1 5.2.16 c
config: auto-block
world: true
steps:
  - {press: world.A.sets_route, for: 60ms}    # a train leaves A, and stops in S1
  - {press: world.A.departs, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.releases_route, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - set: {world.S1.lost_shunt: true}
  - wait: 160ms
  - expect: {S1.state: clear, S1.signal: yellow}
---
name: 'Twin: a short train leaves the section'
zh: 孪生场景：短列车出清本分区
clause: TB/T 1567.1 5.2.1 d
config: auto-block
world: true
steps:
  - {press: world.A.sets_route, for: 60ms}    # a train leaves A, and stops in S1
  - {press: world.A.departs, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.releases_route, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - wait: 80ms
  - expect: {S1.state: clear, S1.signal: yellow}
---
name: 'Limit: a train leaves a part behind as it enters a section that does not shunt'
zh: 限制：列车遗留车辆，前部进入分路不良的分区
clause: TB/T 1567.1 5.2.16 c
config: auto-block
world: true
steps:
  - {press: world.A.sets_route, for: 60ms}    # a train leaves A, and stops in S1
  - {press: world.A.departs, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.releases_route, for: 60ms}
  - set: {world.S2.lost_shunt: true}
  - wait: 160ms
  - {press: world.S1.divides, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - expect: {S2.signal: green}
---
name: 'Twin: the whole train waits at the open signal'
zh: 孪生场景：整列车停在开放的信号机前
clause: TB/T 1567.1 5.2.1 d
config: auto-block
world: true
steps:
  - {press: world.A.sets_route, for: 60ms}    # a train leaves A, and stops in S1
  - {press: world.A.departs, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.releases_route, for: 60ms}
  - wait: 400ms
  - expect: {S2.signal: green}
---
name: 'Limit: the first of two trains in a section stops shunting'
zh: 限制：同一分区内两列车中的前车失去分路
clause: TB/T 1567.1 5.2.9
config: auto-block
options: {sections: [S1, {name: S2, permissive: true, tracks: [a, b]}, S3]}
world: true
steps:
  - {press: world.A.sets_route, for: 60ms}    # a train leaves A, and stops in S1
  - {press: world.A.departs, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.releases_route, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - {press: world.a.advances, for: 60ms}
  - wait: 160ms
  - {press: world.A.sets_route, for: 60ms}    # a second train follows into S1
  - {press: world.A.departs, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.releases_route, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - {press: world.a.advances, for: 60ms}
  - set: {world.b.lost_shunt: true}
  - wait: 160ms
  - expect: {a.code: U}
---
name: 'Twin: the first train sets back out of its track'
zh: 孪生场景：前车退行出清该区段
clause: TB/T 1567.1 5.2.9
config: auto-block
options: {sections: [S1, {name: S2, permissive: true, tracks: [a, b]}, S3]}
world: true
steps:
  - {press: world.A.sets_route, for: 60ms}    # a train leaves A, and stops in S1
  - {press: world.A.departs, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.releases_route, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - {press: world.a.advances, for: 60ms}
  - wait: 160ms
  - {press: world.A.sets_route, for: 60ms}    # a second train follows into S1
  - {press: world.A.departs, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.releases_route, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - wait: 80ms
  - {press: world.b.sets_back, for: 60ms}
  - wait: 80ms
  - expect: {a.code: U}
---
name: 'Limit: a train has left a part on the track that then misses both'
zh: 限制：列车遗留车辆后，该区段对两者均失去分路
clause: TB/T 1567.1 5.2.16 c
config: auto-block
world: true
steps:
  - {press: world.A.sets_route, for: 60ms}    # a train leaves A, and stops in S1
  - {press: world.A.departs, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.releases_route, for: 60ms}
  - {press: world.S1.divides, for: 60ms}
  - set: {world.S1.lost_shunt: true}
  - wait: 240ms
  - {press: world.S1.advances, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - {press: world.S2.advances, for: 60ms}
  - {press: world.S2.advances, for: 60ms}
  - wait: 240ms
  - expect: {S1.state: clear, S1.signal: green_yellow}
---
name: 'Twin with a fault: a whole train is missed there, and runs on'
zh: 有故障的孪生场景：整列车在该区段漏检后继续运行
clause: TB/T 1567.1 5.2.16 e
config: auto-block
world: true
steps:
  - {press: world.A.sets_route, for: 60ms}    # a train leaves A, and stops in S1
  - {press: world.A.departs, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.releases_route, for: 60ms}
  - wait: 80ms
  - set: {world.S1.lost_shunt: true}
  - wait: 240ms
  - {press: world.S1.advances, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - {press: world.S2.advances, for: 60ms}
  - {press: world.S2.advances, for: 60ms}
  - wait: 240ms
  - expect: {S1.state: clear, S1.signal: green_yellow}
---
name: 'Limit: a train sets back into a section that does not shunt'
zh: 限制：列车退行进入分路不良的分区
clause: TB/T 1567.1 5.2.16 c
config: auto-block
world: true
steps:
  - {press: world.A.sets_route, for: 60ms}    # a train leaves A, and stops in S1
  - {press: world.A.departs, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.releases_route, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - set: {world.S1.lost_shunt: true}
  - wait: 160ms
  - {press: world.S2.sets_back, for: 60ms}
  - wait: 80ms
  - expect: {S1.signal: yellow}
---
name: 'Twin: the train stays where it is'
zh: 孪生场景：列车停在原处
clause: TB/T 1567.1 5.2.1 d
config: auto-block
world: true
steps:
  - {press: world.A.sets_route, for: 60ms}    # a train leaves A, and stops in S1
  - {press: world.A.departs, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.releases_route, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - wait: 320ms
  - expect: {S1.signal: yellow}
---
name: 'Limit: a part sets back behind its train, and later stops shunting'
zh: 限制：遗留车辆退入后方分区，随后失去分路
clause: TB/T 1567.1 5.2.16 c
config: auto-block
world: true
steps:
  - {press: world.A.sets_route, for: 60ms}    # a train leaves A, and stops in S1
  - {press: world.A.departs, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.releases_route, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - wait: 4s
  - {press: world.S2.divides, for: 60ms}
  - {press: world.S2.sets_back, for: 60ms}
  - {press: world.S2.sets_back, for: 60ms}
  - {press: world.S2.advances, for: 60ms}
  - {press: world.S2.advances, for: 60ms}
  - wait: 240ms
  - set: {world.S1.lost_shunt: true}
  - wait: 160ms
  - expect: {S1.state: clear, S1.signal: green_yellow}
---
name: 'Twin with a fault: a track fails behind a train, and is repaired'
zh: 有故障的孪生场景：列车后方的轨道电路故障后修复
clause: TB/T 1567.1 4 e
config: auto-block
world: true
steps:
  - {press: world.A.sets_route, for: 60ms}    # a train leaves A, and stops in S1
  - {press: world.A.departs, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.releases_route, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - wait: 4080ms
  - set: {world.S1.failed_track: true}
  - wait: 160ms
  - {press: world.S2.advances, for: 60ms}
  - {press: world.S2.advances, for: 60ms}
  - wait: 240ms
  - set: {world.S1.failed_track: false}
  - wait: 160ms
  - expect: {S1.state: clear, S1.signal: green_yellow}
---
name: 'Limit: with the check off, the front part of a train stops shunting'
zh: 限制：关闭逻辑检查后，列车前部失去分路
clause: TB/T 1567.1 5.2.16 c
config: auto-block
world: true
steps:
  - {press: world.A.sets_route, for: 60ms}    # a train leaves A, and stops in S1
  - {press: world.A.departs, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.releases_route, for: 60ms}
  - {press: world.A.switches_check, for: 60ms}
  - {press: world.S1.divides, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - set: {world.S2.lost_shunt: true}
  - wait: 160ms
  - expect: {S2.state: clear, S2.signal: green}
---
name: 'Twin: with the check off, a train enters the next section and sets back'
zh: 孪生场景：关闭逻辑检查后，列车进入下一分区又退回
clause: TB/T 1567.1 5.2.1 d
config: auto-block
world: true
steps:
  - {press: world.A.sets_route, for: 60ms}    # a train leaves A, and stops in S1
  - {press: world.A.departs, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.releases_route, for: 60ms}
  - {press: world.A.switches_check, for: 60ms}
  - wait: 80ms
  - {press: world.S1.advances, for: 60ms}
  - wait: 80ms
  - {press: world.S2.sets_back, for: 60ms}
  - wait: 80ms
  - expect: {S2.state: clear, S2.signal: green}
---
name: 'Limit: the next track fails, and then the train stops shunting'
zh: 限制：前方区段故障后列车又失去分路
clause: TB/T 1567.1 5.2.16 c
config: auto-block
world: true
steps:
  - {press: world.A.sets_route, for: 60ms}    # a train leaves A, and stops in S1
  - {press: world.A.departs, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.releases_route, for: 60ms}
  - set: {world.S2.failed_track: true}
  - wait: 80ms
  - set: {world.S1.lost_shunt: true}
  - wait: 160ms
  - expect: {S1.state: clear, S1.signal: yellow}
---
name: 'Twin: the train moves into the next section'
zh: 孪生场景：列车进入下一分区
clause: TB/T 1567.1 5.2.1 d
config: auto-block
world: true
steps:
  - {press: world.A.sets_route, for: 60ms}    # a train leaves A, and stops in S1
  - {press: world.A.departs, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.releases_route, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - wait: 80ms
  - expect: {S1.state: clear, S1.signal: yellow}
---
name: 'Safe choice: the front of a train stops shunting 2 s after it enters'
zh: 安全侧选择：车头进入 2 s 后失去分路
clause: TB/T 1567.1 5.2.16 c
config: auto-block
world: true
steps:
  - {press: world.A.sets_route, for: 60ms}    # a train leaves A, and stops in S1
  - {press: world.A.departs, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.releases_route, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - wait: 1920ms
  - set: {world.S2.lost_shunt: true}
  - wait: 2min
  - expect: {S2.state: lost, S2.signal: red, S2.loss_alarm: true}
---
name: 'Cost: the track ahead of a train drops for 2 s'
zh: 代价：列车前方的轨道继电器落下 2 s
clause: TB/T 1567.1 5.2.16 e
config: auto-block
world: true
steps:
  - {press: world.A.sets_route, for: 60ms}    # a train leaves A, and stops in S1
  - {press: world.A.departs, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.releases_route, for: 60ms}
  - set: {world.S2.failed_track: true}
  - wait: 2s
  - set: {world.S2.failed_track: false}
  - wait: 2min
  - expect: {S2.state: lost, S2.signal: red, S2.loss_alarm: true}
---
name: 'Safe choice: the second train stops shunting, and the first runs on in two parts'
zh: 安全侧选择：后车失去分路，前车分为两部分继续运行
clause: TB/T 1567.1 5.2.16 c
config: auto-block
options: {sections: [S1, {name: S2, permissive: true}, S3]}
world: true
steps:
  - set: {world.B.clears_home: yellow}
  - wait: 200ms
  - {press: world.A.sets_route, for: 60ms}    # a train leaves A, and stops in S1
  - {press: world.A.departs, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.releases_route, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - wait: 160ms
  - {press: world.A.sets_route, for: 60ms}    # a second train follows into S1
  - {press: world.A.departs, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.releases_route, for: 60ms}
  - {press: world.S2.divides, for: 60ms}
  - set: {world.S1.lost_shunt: true}
  - wait: 80ms
  - {press: world.S2.advances, for: 60ms}
  - {press: world.S2.advances, for: 60ms}
  - {press: world.S3.advances, for: 60ms}
  - {press: world.S3.advances, for: 60ms}
  - {press: world.B.advances, for: 60ms}
  - wait: 4s
  - {press: world.S2.advances, for: 60ms}
  - {press: world.S2.advances, for: 60ms}
  - {press: world.S3.advances, for: 60ms}
  - {press: world.S3.advances, for: 60ms}
  - wait: 160ms
  - expect: {S1.state: lost, S1.signal: red, S2.state: clear, S3.state: clear}
---
name: 'Cost: the second train passes a permissive signal, and both trains arrive'
zh: 代价：后车凭容许信号进入，两列车均到达
clause: TB/T 1567.1 5.2.16 e
config: auto-block
options: {sections: [S1, {name: S2, permissive: true}, S3]}
world: true
steps:
  - set: {world.B.clears_home: yellow}
  - wait: 200ms
  - {press: world.A.sets_route, for: 60ms}    # a train leaves A, and stops in S1
  - {press: world.A.departs, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.releases_route, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - wait: 160ms
  - {press: world.A.sets_route, for: 60ms}    # a second train follows into S1
  - {press: world.A.departs, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.advances, for: 60ms}
  - {press: world.A.releases_route, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - {press: world.S1.advances, for: 60ms}
  - {press: world.S2.advances, for: 60ms}
  - {press: world.S2.advances, for: 60ms}
  - {press: world.S3.advances, for: 60ms}
  - {press: world.S3.advances, for: 60ms}
  - {press: world.B.advances, for: 60ms}
  - wait: 4s
  - {press: world.S2.advances, for: 60ms}
  - {press: world.S2.advances, for: 60ms}
  - {press: world.S3.advances, for: 60ms}
  - {press: world.S3.advances, for: 60ms}
  - wait: 160ms
  - expect: {S1.state: lost, S1.signal: red, S2.state: clear, S3.state: clear}
