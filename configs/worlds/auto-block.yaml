# The railway around an automatic block. Each track knows how many trains are on it, so the line can
# hold any number of trains, of any length. A part that a train leaves behind counts as a train.
format: 1
scope: line
import: [railway, tbt-1567]

allows:
  Any number of trains run in either direction. They may stop, set back, or leave a part behind.:
    zh: 任意数量的列车可双向运行，可以停车、退行或遗留车辆。
  A driver obeys the signal, its permissive lamp, or the code. Each throat holds one movement, which may be shunting.:
    zh: 司机凭信号机、容许信号或机车信号行车。每个咽喉同时只有一项作业，可以是调车。
  Trains move, and aspects are judged, only when the last change has had two link delays to take effect.:
    zh: 上一次变化经过两个通道延时后，列车才再次移动，显示才受检查。
  Operators release a section only if no train near it is undetected. They use the auxiliary buttons only on an empty line.:
    zh: 附近没有漏检列车时值班员才办理人工解锁；区间无车时才使用辅助按钮。

narrow: {modulus: 32, max_step: 3}

constants:
  - counted: detection != track-circuit
    news_time: 2 * link_delay
  - for each station in stations:
      end_section: sections.first if first else sections.last
      end_track: sections.tracks.first if first else sections.tracks.last

rungs:
  - trains:
      use: line-trains
      inline: true
  - if counted:
      axle_counts:
        use: line-axles
        inline: true
  - people:
      use: line-people
      inline: true

faults:
  for each track in sections.tracks:
    if detection != axle-counter:
      lost_shunt: {en: lost shunt, zh: 分路不良}
      failed_track: {en: failed track circuit, zh: 轨道电路故障}
  for each station in stations:
    lost_shunt: {en: lost shunt, zh: 分路不良}
    failed_track: {en: failed track circuit, zh: 轨道电路故障}
    failed_lamp: {en: failed lamp, zh: 灯丝断丝}
  for each section in sections:
    if signals == lineside:
      # One lamp of each colour fails, in both signals of the section.
      failed_lamp: {en: failed lamp, zh: 灯丝断丝}
    if signals == lineside and lamp_proving == all:
      failed_yellow: {en: failed yellow lamp, zh: 黄灯灯丝断丝}
      failed_green: {en: failed green lamp, zh: 绿灯灯丝断丝}

drives:
  for each track in sections.tracks:
    if detection != axle-counter:
      track_clear: (trains_on == 0 or lost_shunt) and not failed_track
  for each station in stations:
    throat_clear: (movement in [none, past_signal] or lost_shunt) and not failed_track
    home_red_lamp_ok: not failed_lamp
  for each section in sections:
    if signals == lineside:
      red_lamp_ok: not failed_lamp
      reverse_red_lamp_ok: not failed_lamp
    if signals == lineside and lamp_proving == all:
      yellow_lamp_ok: not failed_yellow
      reverse_yellow_lamp_ok: not failed_yellow
      green_lamp_ok: not failed_green
      reverse_green_lamp_ok: not failed_green

observers:
  - disturbance:
      when:
        - any(sections.tracks.moved) or any(stations.moved)
        - any(sections.tracks.begins_to_miss)
        - counted and (bogies_roll or any(changed(t.detector.clear) for t in sections.tracks))
        - changed(fault_active)
        - any(changed(s.home_shows) for s in stations)
        - any(changed(s.barrier) for s in sections)
        - any(changed(s.direction) or s.powering_up for s in stations)
        - not link.connected and any(stations.link_ok)    # a cut that has not yet timed out
    settled: {when: not disturbance, pick: news_time}
  - claims:
      use: line-claims
      inline: true
    if not counted:                 # a counter finds the train that a track circuit misses
      limits:
        use: line-limits
        inline: true
    rules:
      use: line-rules
      inline: true
    service:
      use: line-service
      inline: true
    facts:
      use: line-lemmas
      inline: true
