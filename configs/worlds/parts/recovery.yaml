# Shows that a world is not empty: after each kind of fault, a train can run again.
# Use it under `observers:`.
format: 1

inputs:
  - under_way    # a train is running
  - departs      # a train starts in normal service
  - arrives      # that train has made its run

observers:
  disturbed: fault_active and under_way or disturbed
  left_after_repair:
    when:
      - departs and disturbed
      - left_after_repair
    while: not fault_active

reachable:
  a fault meets a train, and another train runs after the repair:
    when: left_after_repair and arrives
    each_fault: true
    zh: 列车运行中发生故障，修复后另一列车能够正常运行
