# The step claims (步骤命题) of the automatic block. This file says what the outputs show of the
# sections near a station. Its parts make the claims.
format: 1
scope: line
import: [railway]

constants:
  - few_tracks: sections.tracks.count <= 10    # on a longer line, a run takes many scans
  - for each section in sections:
      place: number if station == stations.first else sections.count + 1 - number    # from its station
      ordinary: not (permissive or reverse_permissive or closable or crossing)

observers:
  - for each section in sections:
      # It shows clear, but its signal stays red.
      held: state == clear and (signal == red or reverse_signal == red)
      lamp_has_failed: signals == lineside and (had(failed_lamp) or had(red_lamp_ok) or had(reverse_red_lamp_ok))
  - lamps_are_sound: not any(sections.lamp_has_failed) and not any(had(s.failed_lamp) or had(s.home_red_lamp_ok) for s in stations)
  - desk: {use: line-desk, inline: true}
    if signals == lineside:
      code_table: {use: line-table, inline: true}
    if signals == lineside and not counted:
      logic_check: {use: line-check, inline: true}
