# The clauses of TB/T 2668-2004, on the automatic station block, for the traceability table.
format: 1
clauses:
  TB/T 2668 3.1.1: {doc: The exit signal is the authority to enter, zh: 出站信号为行车凭证}
  TB/T 2668 3.1.2: {doc: The departure route forms the block, zh: 办理发车进路自动构成闭塞}
  TB/T 2668 3.1.3: {doc: The signal keeps checking block and section, zh: 连续检查闭塞及区间空闲}
  TB/T 2668 3.1.4: {doc: Never both exit signals, zh: 两站不同时开放出站信号}
  TB/T 2668 3.1.5: {doc: Both signals stay closed behind a train, zh: 列车出发后信号关闭且不再开放}
  TB/T 2668 3.1.6: {doc: Arrival or return releases the block, zh: 到达或返回后自动解除闭塞}
  TB/T 2668 3.1.7: {doc: The block is released only after its route is released, zh: 进路解锁后才解除闭塞}
  TB/T 2668 3.1.8: {doc: "Indications of direction, section and detector", zh: 接发车、区间及检查装置表示}
  TB/T 2668 3.1.9: {doc: "Reset lamp, chime and axle display", zh: 复零表示、恢复音响及轴数显示}
  TB/T 2668 3.2.1: {doc: "Block machine, detector and channel together", zh: 系统构成}
  TB/T 2668 3.2.2: {doc: Distances between signals, zh: 信号机间距, outside: This is the layout of the line.}
  TB/T 2668 3.2.3:
    doc: Approach sections and signals above 120 km/h
    zh: 接近区段与接近信号机
    outside: These belong to the layout of the line and to the interlocking.
  TB/T 2668 3.3.1: {doc: Telephone block when the system is out of use, zh: 停用后改电话闭塞, outside: This is an operating rule.}
  TB/T 2668 3.3.2: {doc: Semi-automatic block as the standby, zh: 半自动闭塞备用及方式切换}
  TB/T 2668 3.3.3: {doc: Both stations reset within 13 s, zh: 两站 13 s 内共同复零}
  TB/T 2668 3.3.4: {doc: Sealed buttons are counted, zh: 铅封按钮自动计数}
  TB/T 2668 4.1: {doc: The system fails safe, zh: 故障导向安全}
  TB/T 2668 4.2: {doc: A failed channel shows occupied at both stations, zh: 通道故障两站均表示占用}
  TB/T 2668 4.3: {doc: The detector's output is checked against its state, zh: 主机与执行环节一致性监测}
  TB/T 2668 4.4: {doc: Trains are distinguished from interference, zh: 区分行车与干扰}
  TB/T 2668 4.5:
    doc: Interface to dispatching systems
    zh: 调度系统接口
    outside: No rung is involved. Any point can be wired to the Modbus server.
  TB/T 2668 4.6: {doc: Lightning protection, zh: 防雷, outside: This is hardware.}
  TB/T 2668 4.7: {doc: Uninterrupted supply for the counter, zh: 不停电电源, outside: The supply is hardware.}
  TB/T 2668 4.8: {doc: Components and electromagnetic compatibility, zh: 器材与电磁兼容, outside: These are hardware.}
  TB/T 3189 3.7: {doc: Automatic station block with axle counters, zh: 计轴自动站间闭塞}
