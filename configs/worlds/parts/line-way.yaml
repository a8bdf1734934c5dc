# What is truly ahead of one block signal, in one direction, and what it and the code may then show.
# The figures are those of the code-sequence table, and not of the logic.
format: 1
import: [railway, tbt-1567]

inputs:
  - shut                        # the section holds a train, or is closed or obstructed
  - obstructed                  # its level crossing is obstructed
  - red_out_ahead               # the next signal must show red, and cannot
  - room_ahead: {type: 0..8}    # free sections from the next signal onward
  - shows: {type: block_aspect}
  - red_failed
  - long_dark                   # no signal has just gone dark

rungs:
  barred: shut or red_out_ahead
  room: {type: 0..8, value: 0 if barred else room_ahead + 1}
  red_out: red_failed and (barred or shows == dark and long_dark)
  best_aspect:
    type: exit_aspect
    table:
      - red: room == 0
      - yellow: room == 1
      - green_yellow: room == 2 and aspects == 4
      - green: otherwise
  shows_too_much:
    - shows == yellow and best_aspect < yellow
    - shows == green_yellow and best_aspect < green_yellow
    - shows == green and best_aspect < green
  best_code:    # of the section itself, if the next signal is a block signal
    type: code
    table:
      - JC: red_out_ahead
      - HU: room_ahead == 0 or obstructed
      - U: room_ahead == 1
      - LU: room_ahead == 2 and aspects == 4
      - L: room_ahead <= 3 or aspects == 3
      - L2: room_ahead == 4
      - L3: room_ahead == 5
      - L4: room_ahead == 6
      - L5: otherwise
