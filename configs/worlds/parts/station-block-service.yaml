# Shows that the world station-block is not empty.
format: 1
import: [railway]

observers:
  - all_normal: all(s.FBD == dark and s.JBD == dark and s.section == clear for s in stations)
    no_help: not any(s.SGA or s.reset_button or s.mode == semi_auto for s in stations)
  - for each station in stations:
      arrives: last_comes_in and previous(other.its_train_out)
      returns: last_comes_in and previous(its_train_out) and not departing
      has_sent: other.arrives or has_sent
      freed_after_arrival: (arrives or freed_after_arrival) and no_help and not train_out
      freed_after_return: (returns or freed_after_return) and no_help and not train_out
      if counts_axles:
        sweeps: (arrives or sweeps) and previous(pre_reset_lamp)
  - repair:
      use: recovery
      with:
        under_way: train_out
        departs: any(stations.passes_signal)
        arrives: any(stations.arrives)

reachable:
  - for each station in stations:
      a train arrives, and the block releases itself:
        when: freed_after_arrival and all_normal
        zh: 列车到达，闭塞自动解除
  - trains pass both ways:
      when: all(stations.has_sent)
      zh: 列车双向运行
    a train follows another:
      when: any(s.has_sent and s.passes_signal for s in stations)
      zh: 后续列车同方向出发
    an opposing route waits for a train:
      when: any(s.route == set and not s.its_train_out for s in stations) and vehicles > 0
      zh: 对向发车进路等待列车到达
    a train sets back into its station, and the block releases itself:
      when: any(stations.freed_after_return) and all_normal
      zh: 列车返回发车站，闭塞自动解除
    the detector finds a vehicle that a train has left behind:
      when: part_behind and settled and not had() and all(s.place == none and s.section == occupied for s in stations)
      zh: 检查装置发现列车遗留的车辆
    shunting goes on while a train is in the section:
      when: vehicles > 0 and any(s.place == shunting for s in stations)
      zh: 区间有车时进行调车
    a train arrives in semi-automatic mode:
      when: any(s.arrives and s.mode == semi_auto for s in stations)
      zh: 半自动方式下列车到达
    if counts_axles:
      a train runs through after a pre-reset, and the counter is clear again:
        when: any(s.sweeps and s.counter.clear for s in stations)
        zh: 预复零后列车通过，计轴恢复空闲
