# What the detectors (检查装置) find, and the alarms that hold the section (区间) occupied.
format: 1
import: [railway]

observers:
  - linked: {when: link.connected and not any(stations.powering_up), pick: link_delay}
  - for each station in stations:
      accident_heard: received(other.accident_reset)
      semi_auto_heard: received(other.mode) == semi_auto
      detector_clear: (counter.clear if counts_axles else section_clear) and detector_ok and link_ok
      both_find_clear:
        when: detector_clear and received(other.clear_here)
        while: not (power_alarm or relay_alarm or detector_alarm)
      power_unreset:
        when: powering_up or power_unreset
        while:
          - not reset.agreed
          - powering_up or not previous(pre_reset_lamp) if counts_axles else not (SGA or accident_heard)
      all_is_well: {when: detector_clear and not power_unreset and not relay_alarm, pick: link_delay}

invariants:
  for each station in stations:
    the section shows clear only if both stations find it clear, with no alarm:
      when: section == clear
      holds: both_find_clear and not power_unreset
      zh: 两站均检查到区间空闲且无报警时，才表示空闲
      clause: [TB/T 2668 4.2, TB/T 2668 4.3]
    each alarm of the section has its cause:
      holds:
        - power_alarm == (power_unreset or link_ok and received(other.power_lost))
        - detector_alarm == (not detector_ok or link_ok and received(other.detector_failed))
        - not relay_alarm or relay_check and had()
      zh: 区间的各项报警均有其原因
      clause: [TB/T 2668 3.1.8, TB/T 2668 3.3.3, TB/T 2668 4.3]
