# The clauses of TB/T 1567.1-2019, on automatic block, for the traceability table.
format: 1
clauses:
  TB/T 1567.1 4 a: {doc: The line has one block section or more, zh: 区间划分闭塞分区}
  TB/T 1567.1 4 b: {doc: Siting of station signals, zh: 站内信号机的布置, outside: This is layout design.}
  TB/T 1567.1 4 c: {doc: A section keeps following trains apart, zh: 以闭塞分区间隔追踪列车}
  TB/T 1567.1 4 d: {doc: Each section is proved clear or occupied, zh: 分区占用检查}
  TB/T 1567.1 4 e: {doc: A signal follows its section at all times, zh: 防护信号连续反映分区状态}
  TB/T 1567.1 4 f: {doc: Never an exit signal at both ends, zh: 两站不同时开放出站信号}
  TB/T 1567.1 4 g: {doc: A departure route changes the direction, zh: 办理发车进路自动改方}
  TB/T 1567.1 4 h: {doc: There is an occupancy logic check, zh: 具备占用逻辑检查}
  TB/T 1567.1 5.1.1: {doc: The parts of the system, zh: 系统组成, outside: These are hardware.}
  TB/T 1567.1 5.1.2: {doc: Conditions for other systems, zh: 向其他系统提供条件}
  TB/T 1567.1 5.1.3: {doc: Relays or computers, zh: 继电或计算机实现, outside: It allows a choice and requires no behaviour.}
  TB/T 1567.1 5.1.4: {doc: The system fails safe, zh: 故障导向安全}
  TB/T 1567.1 5.2.1 a: {doc: A signal at each section boundary, zh: 分界处设通过信号机}
  TB/T 1567.1 5.2.1 b: {doc: Where a signal may not be placed, zh: 信号机设置地点, outside: This is layout design.}
  TB/T 1567.1 5.2.1 c: {doc: The permissive lamp lights with the red, zh: 容许信号随红灯点亮}
  TB/T 1567.1 5.2.1 d: {doc: Signals are lit and normally at proceed, zh: 常态点灯，定位开放}
  TB/T 1567.1 5.2.1 e: {doc: A signal that guards an obstruction can be closed by hand, zh: 人工关闭}
  TB/T 1567.1 5.2.1 f: {doc: Signals against the direction are dark, zh: 反方向信号机灭灯}
  TB/T 1567.1 5.2.1 g: {doc: Filaments are proved, zh: 灯丝断丝检测}
  TB/T 1567.1 5.2.1 h: {doc: A failed proceed lamp gives a lower aspect or none, zh: 允许灯断丝降级或灭灯}
  TB/T 1567.1 5.2.1 i: {doc: It leaves the neighbouring signal as it was, zh: 允许灯断丝不影响相邻信号机}
  TB/T 1567.1 5.2.2: {doc: A failed red moves to the signal in rear, zh: 红灯转移}
  TB/T 1567.1 5.2.3: {doc: Stripes on the signals before a home signal, zh: 黑斜线标记, outside: These are painted signs.}
  TB/T 1567.1 5.2.4: {doc: Marker boards in place of signals, zh: 信号标志牌}
  TB/T 1567.1 5.2.5 a: {doc: ZPW-2000 track circuits, zh: 轨道电路技术要求, outside: These are hardware.}
  TB/T 1567.1 5.2.5 b: {doc: Carriers alternate along the line, zh: 载频设置}
  TB/T 1567.1 5.2.5 c: {doc: Siting of tuning zones, zh: 调谐区设置, outside: This is layout design.}
  TB/T 1567.1 5.2.5 d: {doc: Where tuning zones are marked, zh: 调谐区标志位置, outside: These are painted signs.}
  TB/T 1567.1 5.2.5 e: {doc: Kinds of tuning-zone sign, zh: 调谐区标志类型, outside: These are painted signs.}
  TB/T 1567.1 5.2.6: {doc: Continuous codes for the cab signal, zh: 连续式机车信号发码}
  TB/T 1567.1 5.2.7: {doc: Codes do not depend on proceed lamps, zh: 发码不检查允许灯灯丝}
  TB/T 1567.1 5.2.8 a: {doc: The code before a failed red with lineside signals, zh: 红灯断丝发码（通过信号机）}
  TB/T 1567.1 5.2.8 b: {doc: The code before a failed red with marker boards, zh: 红灯断丝发码（标志牌）}
  TB/T 1567.1 5.2.9: {doc: Tracks behind a train in its section lose the code, zh: 分区内列车后方区段发检测码}
  TB/T 1567.1 5.2.10: {doc: Sign where four-aspect cab signalling begins, zh: 机车信号接通标, outside: This is a painted sign.}
  TB/T 1567.1 5.2.11: {doc: Sign where it ends, zh: 机车信号断开标, outside: This is a painted sign.}
  TB/T 1567.1 5.2.12: {doc: Warning signs before a home signal, zh: 预告标, outside: These are painted signs.}
  TB/T 1567.1 5.2.13: {doc: Detection by axle counters, zh: 采用计轴检查占用}
  TB/T 1567.1 5.2.14: {doc: "The logic judges occupancy, codes, lights and joins the interlocking", zh: 控制电路的功能}
  TB/T 1567.1 5.2.15: {doc: Direction change, zh: 改变运行方向}
  TB/T 1567.1 5.2.16 a: {doc: The check works section by section, zh: 以分区为单元检查}
  TB/T 1567.1 5.2.16 b: {doc: It judges by the section and its neighbours, zh: 按本分区及相邻分区判断}
  TB/T 1567.1 5.2.16 c: {doc: A lost train is protected by signals and codes, zh: 占用丢失防护}
  TB/T 1567.1 5.2.16 d: {doc: The alarm comes at 60 s, zh: 占用丢失 60 s 报警}
  TB/T 1567.1 5.2.16 e: {doc: Release by the train and by hand, zh: 自动解除与人工解除}
  TB/T 1567.1 5.2.16 f: {doc: "Protection continues after a fault, a power cut and a broken wire", zh: 故障、断电、断线不失去防护}
  TB/T 1567.1 6.1.1: {doc: Signals and codes follow the home signal, zh: 随进站信号改变显示和发码}
  TB/T 1567.1 6.1.2: {doc: "Approach, departure and desk information for the interlocking", zh: 向联锁提供接近、离去及表示信息}
  TB/T 1567.1 6.2:
    doc: Information for CTC/TDCS and monitoring
    zh: 向调度及监测系统提供信息
    outside: No rung is involved. Any point can be wired to the Modbus server.
  TB/T 1567.1 6.3 a: {doc: Sections announce a train to a level crossing, zh: 道口接近、离去通知}
  TB/T 1567.1 6.3 b: {doc: A block signal may guard a crossing, zh: 通过信号机兼作遮断信号机}
  TB/T 1567.1 6.3 c: {doc: An obstruction restricts the code, zh: 遮断信号与发码关联}
  TB/T 1567.1 6.3 d: {doc: Information for the crossing, zh: 向道口提供信息}
