# Shows that the world of an automatic block is not empty.
format: 1
import: [railway]

constants:
  # A run takes many scans on a long line, or where counts must settle. There the train need only
  # clear the first section.
  short_line: sections.tracks.count <= 10 and not counted

observers:
  - for each station in stations:
      arrived: previous(movement) == arriving and movement == none
      has_left: is_origin and falling(end_section.trains_in > 0) and not line_empty
  - all_restored: not any(s.state in [lost, faulted] for s in sections)
    repair:
      use: recovery
      with:
        under_way: not line_empty
        departs: any(stations.passes_signal) and all_restored
        arrives: all_restored and (any(stations.arrived) and line_empty if short_line else any(stations.has_left))

reachable:
  - for each station in stations:
      a train arrives and frees the last section:
        when: arrived and end_section.state == clear
        zh: 列车到达并出清区间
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
  - for each station in stations:
      the auxiliary procedure gives this station the line:
        when: rising(direction == send) and not route_set and not had()
        zh: 辅助办理使本站改为发车站
      if detection == track-circuit:
        the first section misses a departing train:
          when: is_origin and end_section.hidden and settled
          zh: 第一分区漏检出发的列车
      if detection == track-circuit and sections.count > 2:
        a train that the second section misses is found in the third:
          when: is_origin and train_was_missed and section_2.undetected and section_3.state == occupied and section_1.state == clear
          zh: 第二分区漏检的列车在第三分区重新得到跟踪
