"""Where each track and signal goes in the diagram, calculated from the paths that trains take."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import NamedTuple

from ...adapters.field.paths import Path, Signal, Track
from ...runtime.model.program import Point


class Post(NamedTuple):
    """A signal, at one end of a track."""

    aspect: Point
    track: str
    at_right: bool
    faces_right: bool


class TrackLayout:
    """The position of each track: its `rank` from the left, and its `lane` within that rank."""

    def __init__(self, paths: Iterable[Path]) -> None:
        self.tracks: dict[str, Track] = {}
        self.joins: dict[tuple[str, str], None] = {}  # left, right
        self.rightward: dict[str, bool] = {}  # by the path's origin
        self.posts: dict[int, Post] = {}  # by the aspect's slot
        for path in paths:
            self._add(path)
        self.rank = self._ranks()
        taken: Counter[int] = Counter()
        self.lane: dict[str, int] = {}
        for name in self.tracks:
            self.lane[name] = taken[self.rank[name]]
            taken[self.rank[name]] += 1
        self.lanes = max(taken.values(), default=0)

    def _add(self, path: Path) -> None:
        names = [track.name for track in path.tracks]
        rightward = not any((b, a) in self.joins for a, b in pairwise(names))
        self.rightward[path.origin] = rightward
        self.joins |= dict.fromkeys(pairwise(names if rightward else names[::-1]))
        for track in path.tracks:
            self.tracks.setdefault(track.name, track)
        ends = {track.end_m: track for track in path.tracks}
        for signal in path.signals:
            self._add_post(signal, ends.get(signal.at_m), path, rightward)

    def _add_post(self, signal: Signal, rear: Track | None, path: Path, rightward: bool) -> None:
        if signal.aspect:
            track = rear or path.tracks[0]
            at_right = rightward if rear else not rightward
            self.posts[signal.aspect.slot] = Post(signal.aspect, track.name, at_right, rightward)

    def _ranks(self) -> dict[str, int]:
        before: dict[str, list[str]] = {name: [] for name in self.tracks}
        for left, right in self.joins:
            before[right].append(left)
        rank: dict[str, int] = {}
        try:
            for name in TopologicalSorter(before).static_order():
                rank[name] = max((rank[left] + 1 for left in before[name]), default=0)
        except CycleError:  # a track that loops back has no left and right
            return {name: number for number, name in enumerate(self.tracks)}
        return rank
