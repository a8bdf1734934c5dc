# Automatic block (自动闭塞): sections with several tracks (轨道区段), and permissive signals (容许信号).
format: 1

definitions:
  permissive_back(s): s.reverse_permissive if here.first else s.permissive
  rear_tracks(s): take(tracks_of(s), s.tracks.count - 1)

procedures:
  see_cut(s, scene, tracks_with_JC):
    - do: see(s, scene)

tests:
  - for each here in stations:
      - let: {way: running_order, failed_heads: detection == both}
      - let: {split: "[s for s in way if s.tracks.count > 1]"}

      - if split.count > 0:
          - name: "{here} to {there}: the tracks in rear of a train carry no proceed code"
            zh: "{here}至{there}：分区内列车后方的轨道区段发检测码"
            clause: [TB/T 1567.1 5.2.9, TB/T 1567.1 5.2.16 b]
            steps:
              - do: begin
              - for each s in split, backwards:
                  - let:
                      tracks: tracks_of(s)
                      in_rear: tracks.last.before
                  # A vehicle that covers every track keeps the code.
                  - for each t in tracks:
                      - do: occupy(t)
                      - do: see_cut(s, fault(s), t.before if is_permissive(s) else [])
                  # A second train may be entering.
                  - if not s.first:
                      - do: occupy(far_end(s.previous))
                      - do: see_cut(s, fault([s.previous, s]), in_rear + rear_tracks(s.previous))
                      - do: vacate(far_end(s.previous))
                      - do: see_cut(s, fault(s), in_rear)
                  - do: vacate(tracks)
                  - do: see(s, empty)
                  # A clear track lies between two occupied ones.
                  - if tracks.count > 2:
                      - do: occupy(tracks.first)
                      - wait: pause
                      - do: occupy(tracks.last)
                      - do: see_cut(s, fault(s), in_rear)
                      - do: vacate([tracks.first, tracks.last])
                      - do: see(s, empty)
                  # A fault beyond the entrance is not the train from the section in rear.
                  - if not s.first and not is_permissive(s.previous):
                      - do: [place_train(s.previous), occupy(tracks.last)]
                      - do: see_cut(s, train(s.previous) + fault(s), in_rear + rear_tracks(s.previous))
                      - do: vacate(far_end(s.previous))
                      - do: see_cut(s, loss(s.previous) + train(s), in_rear + rear_tracks(s.previous))
                      - do: remove(s, tracks.last)
                      - if s.previous.first:
                          - do: forget_throats
                  # The cut stays for a second train, and while the first train is lost.
                  - do: [place_train(s), occupy(tracks.first)]
                  - do: see_cut(s, train(s), in_rear)
                  - do: vacate(tracks.first)
                  - wait: pause
                  - do: vacate(tracks.last)
                  - do: see_cut(s, loss(s), in_rear)
                  - do: tap(s.release_button)
                  - do: see(s, empty)
                  # The far track misses the tail, which the entrance track was the last to detect.
                  - if not s.last:
                      - do: [place_train(s), occupy(tracks.first), occupy(entrance(s.next))]
                      - wait: pause
                      - do: vacate(tracks.last)
                      - wait: pause
                      - do: vacate(tracks.first)
                      - do: see(s, tail(s) + train(s.next))
                      - do: remove(s, entrance(s.next))
              # After a change of direction, the other end of a standing vehicle is its rear.
              - do: forget_throats
              - for each s in take([s for s in split if not permissive_back(s)], 1):
                  - for each t in tracks_of(s):
                      - do: occupy(t)
                      - wait: pause
                  - do: turn_to(there)
                  - do: shows(sum([coded(t, JC) for t in tracks_of(s) if not t.first]))
                  - do: [vacate(s.tracks), turn_to(here), release_all]
              - do: finish

      - let: {permissives: "[s for s in way if is_permissive(s)]"}
      - if permissives.count > 0:
          - name: "{here} to {there}: a second train on a permissive signal does not release a lost train"
            zh: "{here}至{there}：凭容许信号进入的后续列车不能解除占用丢失的防护"
            clause: [TB/T 1567.1 5.2.1 c, TB/T 1567.1 5.2.16 c]
            steps:
              - do: begin
              - for each s in permissives:
                  - let: {cut_off: "s.tracks if s.tracks.count > 1 else []", rear: far_end(s.previous)}
                  - do: [place_train(s), vacate(far_end(s))]
                  - do: see_cut(s, loss(s), rear_tracks(s))
                  - do: occupy(rear)
                  - do: see_cut(s, train(s.previous) + loss(s), cut_off + rear_tracks(s.previous))
                  - do: occupy(entrance(s))
                  - wait: pause
                  - do: vacate(rear)
                  - do: shows(state_is(s, lost) + sum([empty] + [coded(t, JC) for t in cut_off]))
                  - do: tap(s.previous.release_button)
                  - do: shows(state_is(s.previous, clear) + state_is(s, lost))
                  - do: vacate(entrance(s))
                  - if not s.last:
                      - wait: pause
                      - do: occupy(entrance(s.next))
                      - do: shows(state_is(s, lost) + state_is(s.next, occupied))
                      - do: vacate(entrance(s.next))
                  - do: release_all
                  - do: see(s, empty)
                  # A vehicle in the section may be a second train, and not the tail of the first.
                  - if not s.last:
                      - let: {brief: true}
                      - do: [find_ahead(s), occupy(far_end(s))]
                      - do: see(s, train([s, s.next]))
                      - do: vacate(far_end(s))
                      - do: see(s, loss(s) + train(s.next))
                      - do: remove(s, entrance(s.next))
              - do: finish
