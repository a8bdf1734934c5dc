# What no logic could tell from a sound run. The scenarios in limits.yaml show each, with its twin.
format: 1
import: [railway]

observers:
  - for each section in sections:
      train_went_on: any(t.front_is_out and t.is_exit for t in tracks)
      ahead_is_free:
        table:
          - not last and next.trains_in == 0 and next.state != occupied: heads_forward
          - not first and previous.trains_in == 0 and previous.state != occupied: otherwise
        pick: link_delay
      # The front of a train has left it, and that still shows in the section ahead.
      front_has_left:
        when:
          - train_went_on
          - front_has_left and state != clear and not ahead_is_free
      missed_further_on:
        table:
          - not last and next.misses_a_train: heads_forward
          - not first and previous.misses_a_train: otherwise
      # The tail of a train has set back into it, and the front is still in the section ahead.
      backed_into: any(t.tail_enters and t.is_exit for t in tracks) or backed_into and train_went_on
      front_is_back: any(t.front_comes_back and t.is_exit for t in tracks)
      just_back: front_is_back or just_back and not settled
  - train_was_missed: something_missed or train_was_missed and not line_empty
  - for each section in sections:
      # The move is hidden: by a lost shunt, or by another train that shares a section or has left it.
      left_another:
        when:
          - trains_in == 2 or any(t.front_enters and t.is_entrance for t in tracks) or train_was_missed
          - heads_forward and not last and (next.trains_in == 2 or front_is_back and previous(next.front_has_left))
          - not heads_forward and not first and (previous.trains_in == 2 or front_is_back and previous(previous.front_has_left))
        while: backed_into or previous(backed_into)
  - set_back_unnoticed: any(sections.left_another) or set_back_unnoticed and not line_empty

assumptions:
  for each section in sections:
    no track begins to miss a train whose front has reached the next section:
      when: front_has_left
      holds: not any(tracks.begins_to_miss)
      zh: 车头已进入下一分区后，本分区不再开始分路不良
    no track begins to miss one of two trains in a section, or misses one in a section of several tracks:
      when: trains_in == 2
      # In a section of several tracks, two trains look like one long train.
      holds: not any(t.begins_to_miss or misses_a_train and (t.parts or section.tracks.count > 1) for t in tracks)
      zh: 分区内有两列车时不开始分路不良；由多个区段组成的分区内有两列车时没有分路不良
    no train leaves a second train behind as it passes onto a track that misses it:
      when: trains_in > 0 and any(t.tail_leaves and t.is_exit for t in tracks)
      holds: not missed_further_on
      zh: 列车进入漏检它的区段时，其后方没有紧随的另一列车
    no track misses a train that is setting back into its section, or whose move back was hidden:
      when: [backed_into, just_back, set_back_unnoticed]
      holds: not misses_a_train
      zh: 列车正在退入的分区不发生分路不良；退行未被察觉的列车也不再漏检
    no track misses a train while the logic check is off:
      when: misses_a_train
      holds: not any(stations.check_is_off)
      zh: 逻辑检查关闭期间不发生分路不良
