# The carriers (载频) of a line's track circuits, and the rules for a plan of the user's own.
# A track that is given no carrier takes the next in the sequence after its neighbour's.
format: 1
title: {en: Carriers, zh: 载频设置}
import: [railway, tbt-1567]

parameters:
  sections: {type: list}
  down_line: {default: true, doc: False for an up line.}

constants:
  - for each track in sections.tracks:
      next_in_turn:
        type: carrier
        table:
          - 1700-1 if down_line else 2000-1: first or previous.planned in [2300-2, 2600-2]
          - 2300-1 if down_line else 2600-1: previous.planned in [1700-1, 2000-1]
          - 1700-2 if down_line else 2000-2: previous.planned in [2300-1, 2600-1]
          - 2300-2 if down_line else 2600-2: otherwise
      upper_base: planned in [2300-1, 2300-2, 2600-1, 2600-2]
  - for each section in sections:
      for each track in tracks:
        planned:
          type: carrier
          table:
            - track.fields.carrier: given(track.fields.carrier)
            - section.fields.carrier: first and given(section.fields.carrier)
            - next_in_turn: otherwise

rungs:
  for each track in sections.tracks:
    carrier:
      doc: The carrier belongs to the track, and stays the same after a direction change.
      type: carrier
      value: planned
      safe: planned
      kind: code
      en: Carrier
      zh: 载频
      clause: TB/T 1567.1 5.2.5 b

checks:
  for each track in sections.tracks:
    a down line takes the carriers 1700 and 2300, and an up line 2000 and 2600 (TB/T 1567.1 5.2.5 b).:
      holds: down_line == (planned in [1700-1, 1700-2, 2300-1, 2300-2])
    its carrier has the same base frequency as the track before it. They must alternate (TB/T 1567.1 5.2.5 b).:
      holds: first or upper_base != previous.upper_base
