# What the panel suggests on an automatic block, the most urgent first.
format: 1
title: {en: Hints for an automatic block, zh: 自动闭塞操作提示}

parameters:
  sections: {type: list}
  counted: {default: false, doc: The line has axle counters.}

observers:
  for each station in stations:
    no_sender: all(s.direction == receive and not s.yielded for s in stations)
    turned_by_hand:
      doc: The auxiliary procedure is over, but the master button is still down.
      when:
        - changed(direction) or changed(other.direction)
        - turned_by_hand
      while: [aux_master, direction != other.direction]

hints:
  - for each station in stations:
      An input device is down. See the I/O view:
        when: not io_ok
        zh: 采集设备中断，请查看 I/O
      The link is down. The line keeps its direction:
        when: not link_ok
        zh: 站间通道中断，运行方向保持不变
      if counted:
        If the line is empty, press long.reset_button with long.pre_reset_button:
          when: long.counter.faulty
          zh: 确认区间无车后，同时按下大区段的立即复零和预复零按钮
  - for each track in sections.tracks:
      if counted:
        Press detector.pre_reset_button, with detector.reset_button if the line is empty:
          when: detector.counter.faulty
          zh: 按下预复零按钮；区间无车时可同时按下立即复零按钮
  - for each station in stations:
      Once you know where the trains are, press Release all:
        when: any((s.protection if exists(s.protection) else s.state) == lost for s in sections if s.station == station)
        zh: 确认列车位置后，按下总解锁按钮
      The other end asks for the line. Press Aux receive:
        when: aux_master and other.FFJ and not yielded
        zh: 对方请求辅助改方，按下接车辅助按钮
      The change is done. Turn off Aux master:
        when: turned_by_hand
        zh: 改方完成，拉出总辅助按钮
      Turn on Aux master to set the direction by hand:
        when: not aux_master and (no_sender or other.aux_master and not other.turned_by_hand)
        zh: 按下总辅助按钮，办理辅助改方
      Hold Aux send until the other end has answered:
        when: aux_master and other.aux_master and direction == receive and not turned_by_hand
        zh: 按住发车辅助按钮，等待对方按下接车辅助按钮
      Release the departure route before you set it anew:
        when: departure_route and throat_clear and (route_spent or change_alarm)
        en: Release the departure route before you set it again
        zh: 先解锁发车进路，再重新办理
      Wait for the line to be free, or turn on Aux master:
        when: FAJ and not JQJF
        zh: 等待区间空闲后自动改方，或办理辅助改方
      Clear the home signal for the train:
        when: home_signal == red and throat_clear and not (approach_1_clear and approach_2_clear)
        zh: 列车接近，开放进站信号
      Send the train:
        when: exit_signal != red
        zh: 出站信号已开放，可以发车
      Set the departure route for a train:
        when: not departure_route and departure_1_clear
        zh: 办理发车进路
      Set the departure route to turn the line:
        when: not departure_route and direction == receive and JQJF
        en: Set the departure route to change the direction
        zh: 办理发车进路即可改变运行方向
