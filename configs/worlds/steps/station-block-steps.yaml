# The step claims (步骤命题) of the automatic station block. They also read the link, and the inputs
# and outputs of the logic blocks.
format: 1
scope: line
import: [railway]

constants:
  news_limit: link_timeout + 2 * link_delay    # by then a value has arrived, or the link is lost

observers:
  # A copy that works its 64D machine through other rungs does without these claims.
  if all(given(s.asking) and given(s.agreeing) and given(s.freeing) and given(s.exit_allowed) for s in stations):
    detectors: {use: station-block-detectors, inline: true}
    if counts_axles:
      counting: {use: station-block-counter, inline: true}
    buttons: {use: station-block-buttons, inline: true}
    desk: {use: station-block-desk, inline: true}
    steps: {use: station-block-machine, inline: true}
    arrival: {use: station-block-section, inline: true}
    acts: {use: station-block-automatic, inline: true}
    machine_facts: {use: station-block-machine-lemmas, inline: true}
    step_facts: {use: station-block-step-lemmas, inline: true}
