# Lemmas: how the logic check of one section follows the trains that run in one direction.
format: 1
import: [railway]

parameters:
  here: {type: one of sections}
  rear: {type: one of sections, optional: true}
  ahead: {type: one of sections, optional: true}
  origin: {type: station}
  destination: {type: station}
  is_permissive: false

inputs: [heading, check_matters, check_is_sound, just_moved, beyond_the_loss]

observers:
  applies: heading and check_matters
  checked: applies and check_is_sound
  first_to_enter: here.being_entered and (given(rear) or origin.movement == departing)
  entrance_misses: any(t.is_entrance and t.misses for t in here.tracks)
  something_ahead: ahead.trains_in > 0 if given(ahead) else destination.movement == arriving

lemmas:
  a train that is detected is followed, or soon will be:
    when: checked and here.trains_in > 0 and here.state == faulted
    holds: >-
      beyond_the_loss
      or given(rear) and rear.protection == lost and just_moved
      or first_to_enter and entrance_misses and here.trains_in == 1
      or given(ahead) and (here.backed_into and not ahead.undetected and (ahead.state == occupied or ahead.backed_into or ahead.just_back))
      or given(ahead) and ahead.train_missed and (here.backed_into or here.front_is_back)
      or (here.link_before or here.link_after) and here.news_of_return and not here.front_is_back

  a train that is not detected is still remembered:
    when: checked and here.undetected
    holds: >-
      here.second_train
      or first_to_enter and here.trains_in == 1 and (here.seen_from_rear != occupied and (is_permissive or here.state == clear and not here.tail_in_doubt) if given(rear) else here.state == clear and not origin.CZJ)
      or given(rear) and rear.train_missed and (is_permissive or here.state == clear and not here.tail_in_doubt)
      and (rear.second_train or rear.trains_in == 0 and (here.trains_in == 1 or here.train_went_on)
      and not (rear.way_was_clear and (here.seen_from_rear == occupied or rear.moving_on)))
      or not given(rear) and origin.train_gone and origin.leaving and origin.moved
      or (here.trains_in == 1 or given(rear) and here.being_entered) and (
      here.state == lost and here.train_missed and not here.moving_on
      and not (here.way_was_clear and something_ahead and not (here.ahead_state == clear and here.train_went_on and not here.left_by_far_end))
      or here.train_went_on and (ahead.state in [occupied, lost] if given(ahead) else destination.arriving)
      and (here.tail_in_doubt or here.state != clear and (here.long_missed or not here.left_by_far_end)))

  a train that is partly missed has not lost its front:
    when: checked and here.tracks.count > 1 and here.misses_a_train and here.front_has_left
    holds: here.train_went_on

  a section of one track does not show occupied for a train that it misses:
    when: checked and here.tracks.count == 1 and here.undetected
    holds: here.state != occupied

  only a permissive signal admits a train behind one that is missed:
    when: checked and here.misses_a_train and here.trains_in == 2
    holds: is_permissive

  nothing is left of the trains when the line turns:
    when: applies and here.state == occupied
    holds: origin.direction == send and not origin.JQJF and elapsed(origin.JQJF) <= 4 * link_delay / scan_period

  what is ahead of a train, after the way was clear, is its own front:
    when: applies and here.way_was_clear and (here.state == occupied or here.state == clear and here.tail_in_doubt and here.trains_in > 0 and not is_permissive)
    holds: here.front_has_left or not (something_ahead or here.ahead_state == occupied)

  if given(ahead):
    a section shows occupied only for a train:
      when: applies and ahead.state == occupied
      holds: ahead.trains_in > 0 or ahead.moving_on
  if not given(ahead):
    an arrival is recognised:
      when: applies and here.train_went_on
      holds: destination.arriving
    a train is called on only when its front is in the station:
      when: check_matters and destination.calling_on_used
      holds: heading and (here.front_has_left or here.state == clear) or destination.turned
    the home signal counts as open no longer than shunting waits:
      holds:
        - elapsed(destination.home_open) >= elapsed(destination.home_was_open)
        - destination.movement != shunting or not destination.home_was_open
  if not given(rear):
    a departing train has dropped CZJ, or the first section has it:
      when: applies and origin.movement in [past_signal, departing]
      holds:
        - origin.route_given
        - origin.movement == past_signal or origin.leaving
        - origin.front_is_out or here.protection == clear and (origin.movement == past_signal or not origin.CZJ or not checked)
