# The code (发码) on each track of an automatic block, from the signal ahead of its section.
format: 1
title: {en: Track codes of an automatic block, zh: 区间轨道电路发码}
import: [railway, tbt-1567]

parameters:
  sections: {type: list}

rungs:
  for each section in sections:
    section_code:
      doc: It describes the signal at the far end, unless a crossing before that is obstructed.
      type: code
      table:
        - min(forward.code_ahead, HU): crossing and not crossing_free and station.runs_forward
        - min(reverse.code_ahead, HU): crossing and not crossing_free
        - forward.code_ahead: station.runs_forward
        - reverse.code_ahead: otherwise
      en: Section code
      zh: 分区编码
      clause: [TB/T 1567.1 5.2.6, TB/T 1567.1 6.3 c]
    for each track in tracks:
      if tracks.count > 1:
        train_ahead:
          doc: A track further on in this section is occupied.
          when: not all(after.GJ) if station.runs_forward else not all(before.GJ)
          en: Train ahead
          zh: 前方区段占用
          clause: TB/T 1567.1 5.2.9
        code_cut:
          doc: >-
            The train has left this track, or a clear track lies between it and an occupied one.
            It also picks if a second train may be entering, and holds while the first is lost.
          when:
            - train_ahead and (GJ or code_cut or rear_state != clear or station.turned or not io_ok)
            - train_ahead and (permissive if station.runs_forward else reverse_permissive)
            - exists(second_train) and second_train    # an older copy of the logic check lacks it
            - station.runs_forward and any(near.GJ and not near.next.GJ for near in after if not near.last)
            - not station.runs_forward and any(near.GJ and not near.previous.GJ for near in before if not near.first)
            - code_cut and state == lost
          retain: true
          en: Code cut
          zh: 切断发码
          clause: TB/T 1567.1 5.2.9
      code:
        type: code
        table:
          - JC: tracks.count > 1 and code_cut
          - section_code: otherwise
        kind: code
        en: Code
        zh: 发码
        clause: [TB/T 1567.1 5.2.6, TB/T 1567.1 5.2.9]
      frequency: {use: code-frequency, inline: true, with: {sent: code}}
