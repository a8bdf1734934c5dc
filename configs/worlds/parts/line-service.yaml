# Shows that the world of an automatic block is not empty.
format: 1
import: [railway]

observers:
  - for each station in stations:
      arrived: previous(movement) == arriving and movement == none
  - repair:
      use: recovery
      with:
        under_way: not line_empty
        departs: any(stations.passes_signal) and previous(line_empty)
        arrives: any(stations.arrived)

reachable:
  - for each station in stations:
      a train arrives, and every section shows clear:
        when: arrived and all(s.state == clear for s in sections)
        zh: 列车到达，各分区均表示空闲
  - if sections.count > 1:
      one train follows another:
        when: any(s.passes_signal for s in stations) and any(s.trains_in > 0 for s in sections)
        zh: 列车追踪运行
    a train sets back into its station:
      when: any(s.movement == returning and not s.front_is_out for s in stations)
      zh: 列车退回发车站
    a train leaves a part behind:
      when: any(s.trains_in > 0 and any(t.tail_leaves and t.is_exit for t in s.tracks) for s in sections)
      zh: 列车遗留车辆
    shunting goes on while a train is on the line:
      when: not line_empty and any(s.movement == shunting for s in stations)
      zh: 区间有车时进行调车
    if not counted:
      a section misses a whole train:
        when: any(sections.hidden)
        zh: 分区漏检整列车
    if any(s.permissive or s.reverse_permissive for s in sections):
      a second train enters on a permissive signal:
        when: any(sections.second_enters)
        zh: 后续列车凭容许信号进入
