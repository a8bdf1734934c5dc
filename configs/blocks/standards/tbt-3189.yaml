# The clauses of TB/T 3189-2007, on axle counters, for the traceability table.
format: 1
clauses:
  TB/T 3189 2.1: {doc: Occupancy comes from axles in less axles out, zh: 按计入、计出轴数判断区段状态}
  TB/T 3189 2.4: {doc: Equal counts mean clear, zh: 轴数相等为空闲}
  TB/T 3189 2.5: {doc: Unequal counts mean occupied, zh: 轴数不等为占用}
  TB/T 3189 2.6: {doc: Negative count, zh: 负轴}
  TB/T 3189 2.9: {doc: A reset turns occupied into clear, zh: 复零}
  TB/T 3189 2.10: {doc: Pre-reset and the train that proves the section clear, zh: 预复零}
  TB/T 3189 2.11: {doc: Immediate reset, zh: 立即复零}
  TB/T 3189 3.1: {doc: The counter fails safe, zh: 故障导向安全}
  TB/T 3189 3.2: {doc: The direction of travel is recognised, zh: 识别运行方向}
  TB/T 3189 3.3: {doc: The output responds in time, zh: 输出响应时间}
  TB/T 3189 3.4: {doc: "Power loss, a fault or interference needs a reset by hand", zh: 停电、故障、干扰后人工复零}
  TB/T 3189 3.5: {doc: Buttons and indications, zh: 按钮和表示}
  TB/T 3189 3.9: {doc: A failed channel shows occupied and is announced, zh: 通道故障按占用处理并提示}
  TB/T 3189 3.10: {doc: Power supply, zh: 电源, outside: The supply is hardware.}
  TB/T 3189 3.11: {doc: A fault shows occupied and raises an alarm, zh: 故障按占用处理并报警}
  TB/T 3189 3.12:
    doc: Interface to monitoring and dispatching systems
    zh: 监测及调度系统接口
    outside: No rung is involved. Any point can be wired to the Modbus server.
  TB/T 3189 3.13: {doc: Lightning protection and earthing, zh: 防雷与接地, outside: These are hardware.}
  TB/T 3189 3.14: {doc: Where the wheel sensors are placed, zh: 车轮传感器的设置, outside: This is trackside installation.}
  TB/T 3189 3.15: {doc: Components and electromagnetic compatibility, zh: 器材与电磁兼容, outside: These are hardware.}
  TB/T 3189 annex A: {doc: Track-circuit adjustment tables, zh: 轨道电路调整表, outside: These are analogue settings.}
