# The railway around the automatic station block (自动站间闭塞). docs/station-block.md says what is
# proved. The trains are in parts/station-block-trains.yaml, and the limits of the proof are in
# parts/station-block-limits.yaml.
format: 1
scope: line
import: [railway]

allows:
  Any number of trains start from both stations on a green exit signal, and may stop anywhere.:
    zh: 两站可凭出站信号绿灯发出任意数量的列车，列车可在任何位置停车。
  A train has two vehicles of one axle each. It enters either station on its home signal or a hand signal, may set back, and may leave its rear vehicle in the section.:
    zh: 每列车有两辆单轴车辆。列车凭进站信号或引导手信号进入任一车站，可以退行，也可将后部车辆遗留在区间。
  Shunting may occupy a throat that has no route. Routes are set and cancelled at any time, but stay locked under a train.:
    zh: 咽喉无进路时可以调车。进路可随时办理和取消，但列车占用时保持锁闭。
  BSA, FUA and the mode buttons are pressed at any time. The resets are pressed with no train out, and SGA only if both exit signals are also red.:
    zh: BSA、FUA 和方式切换按钮可随时按下。区间无车时可按下复零按钮；两站出站信号也关闭时可按下 SGA。
  Trains move, resets are pressed and the section's indication is judged only when the last move has had two link delays to take effect.:
    zh: 上一次移动经过两个通道延时后，列车才再次移动，才可按下复零按钮，区间表示才受检查。

constants:
  counts_axles: detection == axle-counter

faults:
  - for each station in stations:
      lost_shunt: {en: lost shunt, zh: 分路不良}    # in the throat
      failed_track: {en: failed track, zh: 轨道电路故障}
      failed_detector: {en: failed detector, zh: 检查装置故障}    # it reports this, and sees no train
      if counts_axles:
        missed_axle: {en: missed axle, zh: 漏轴}
        stray_axle_in: {en: stray axle towards the station, zh: 进站方向干扰轴}
        stray_axle_out: {en: stray axle towards the section, zh: 出站方向干扰轴}
      if relay_check:
        stuck_relay: {en: stuck section relay, zh: 区间继电器不落下}
  - if not counts_axles:
      section_lost_shunt: {en: lost shunt in the section, zh: 区间分路不良}
      section_failed_track: {en: failed track in the section, zh: 区间轨道电路故障}

rungs:
  - trains: {use: station-block-trains, inline: true}
  - people: {use: station-block-people, inline: true}
  - for each station in stations:
      if counts_axles:
        head_sees: not missed_axle and not failed_detector
        total_out:
          type: 0..modulus - 1
          value: (total_out + count(axle_goes_out and head_sees or rising(stray_axle_out))) mod modulus
        total_in:
          type: 0..modulus - 1
          value: (total_in + count(axle_comes_in and head_sees or rising(stray_axle_in))) mod modulus

drives:
  for each station in stations:
    departure_route: route != released
    if given(FSBJ):
      FSBJ: route == released
    home_signal: yellow if home_open else red
    throat_clear: (place in [none, past_signal] or lost_shunt) and not failed_track
    detector_ok: not failed_detector
    if counts_axles:
      axles_out: total_out
      axles_in: total_in
    if not counts_axles:
      section_clear: (vehicles == 0 or section_lost_shunt or failed_detector) and not section_failed_track
    if relay_check:
      section_relay: section == clear or stuck_relay and section_relay

observers:
  - settled:
      when:
        - not moved and not any(changed(s.exit_signal) or s.powering_up for s in stations)
      while: link.connected or not any(stations.link_ok)    # a cut must first time out
      pick: 2 * link_delay
    # The detector can show an empty section although a vehicle is in it.
    misled:
      when:
        - counts_axles and any(had(s.missed_axle) or had(s.stray_axle_in) for s in stations)
        - not counts_axles and had(section_lost_shunt)
  - limits: {use: station-block-limits, inline: true}
    rules: {use: station-block-rules, inline: true}
    service: {use: station-block-service, inline: true}
    facts: {use: station-block-lemmas, inline: true}

invariants:
  - never two trains in the section:
      holds: whole_trains + count(part_behind) + count(s.place == astride for s in stations) < 2
      zh: 区间内不同时有两列车
      clause: TB/T 2668 3.1.5
    never opposing permissions:
      holds: count(s.exit_signal != red or s.place in [past_signal, leaving] for s in stations) < 2
      zh: 两站不同时取得发车许可
      clause: TB/T 2668 3.1.4
    no exit signal with a vehicle in the section:
      when: vehicles > 0
      holds: all(s.exit_signal == red for s in stations)
      zh: 区间有车时出站信号不开放
      clause: [TB/T 2668 3.1.3, TB/T 2668 3.1.5]
    the section never shows clear with a vehicle in it:
      # A train that lies across a joint may look to a misled detector as if it were in the throat.
      when: vehicles > 0 and settled and not (misled and any(stations.train_in_throat))
      holds: all(s.section == occupied for s in stations)
      zh: 区间有车时不表示空闲
      clause: [TB/T 2668 3.1.8, TB/T 2668 4.1]
  - for each station in stations:
      the block is not released while a train is out:
        when: its_train_out
        holds: FBD != dark and (other.JBD != dark or other.FBD == red)
        zh: 列车未到达或未返回时不解除闭塞
        clause: [TB/T 2668 3.1.6, TB/T 2668 3.1.7]
