# Why the claims of an automatic block hold. Each lemma is proved, and none is assumed.
format: 1
import: [railway]

observers:
  - if not counted:
      - for each section in sections:
          shunt_is_bad: any(had(t.lost_shunt) for t in tracks)
          bad_before: not first and (previous.shunt_is_bad or previous.bad_before)
          if link_before or link_after:
            news_of_return: {when: front_is_back, release: link_delay}    # it is still on the link
        # Only then does safety depend on the logic check.
        check_matters: not had() or any(sections.shunt_is_bad)
        check_is_sound: not any(stations.check_is_off) and not set_back_unnoticed
      - for each section in sections:
          going_forward:
            use: line-following
            with:
              heading: heads_forward
              check_matters: check_matters
              check_is_sound: check_is_sound
              just_moved: disturbance
              here: section
              beyond_the_loss: train_was_missed and bad_before
              is_permissive: permissive
              rear: previous
              ahead: next
              origin: stations.first
              destination: stations.last
          going_back:
            use: line-following
            with:
              heading: not heads_forward
              check_matters: check_matters
              check_is_sound: check_is_sound
              just_moved: disturbance
              here: section
              beyond_the_loss: train_was_missed and had() and not bad_before and not shunt_is_bad
              is_permissive: reverse_permissive
              rear: next
              ahead: previous
              origin: stations.last
              destination: stations.first

lemmas:
  # ---- The trains are whole
  - for each station in stations:
      a throat's movement fits the trains:
        holds:
          - movement <= arriving and home_shows <= green
          - movement not in [past_signal, departing] or heads_forward == first and route_set
          - not front_is_out or heads_forward == first and movement in [departing, returning] and end_track.trains_on > 0
          - heads_forward == first or not end_track.front_is_out or movement == arriving
          - movement not in [past_signal, departing] or front_is_out or end_section.trains_in == 0
  - for each section in sections:
      a section holds at most two trains:
        holds: sum(tracks.trains_on) - count(t.front_is_out and not (t.last if heads_forward else t.first) for t in tracks) <= 2
  - for each track in sections.tracks:
      a train that reaches into the next track is on both:
        when: front_is_out
        holds:
          - trains_on > 0
          - (last or next.trains_on > 0) if heads_forward else (first or previous.trains_on > 0)
      a track holds at most two trains: trains_on <= 2

  - for each section in sections:
      if not counted and (link_before or link_after):
        no train moves before a move back has been heard:
          when: news_of_return
          holds: elapsed(settled) <= elapsed(news_of_return)

  # ---- The direction
  - for each section in sections:
      if not counted:
        the last train is forgotten before the operators find the line empty:
          when: check_matters and state == occupied and line_empty
          holds: elapsed(line_found_empty) <= elapsed(moved_on) and not line_found_empty
  - for each station in stations:
      there are never two senders: direction == receive or other.direction == receive
      a yield that may still be heard keeps its station a receiver:
        when: received(yielded)
        holds:
          - direction == receive and not yield_faded and other.link_ok
          - elapsed(yield_faded) <= elapsed(other.link_ok) + link_delay / scan_period
      the line keeps the direction of its trains:
        when: not line_empty and heads_forward == first
        holds:
          - direction == send and not JQJF
          - elapsed(JQJF) <= elapsed(link_ok) + 4 * link_delay / scan_period
