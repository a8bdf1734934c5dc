"""Random runs of a program, thousands at a time, to find long runs that meet a goal.

A model checker needs minutes for a run of a thousand scans, such as a train along a whole line.
Random runs find it quickly if each has its own habits: how often it makes each kind of choice, and
which one fault it has. The circuit has exact timers and skips idle scans, so every run is real.
The seeds are fixed, so the same program always gets the same runs.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cache, partial
from itertools import count, islice

from ...runtime.model.world import BUILT_IN_FAULTS, FaultInput, World
from .coins import Coins
from .encoding import Model
from .guides import Frame, Guidance, Guide, lead_of
from .lanes import Lanes
from .runs import Goal, Runner, Trajectory

LANES = 2048
MANY_LANES = 8192  # each cycle takes about twice as long
_SHORTEST = 200  # clock cycles in the first round; the length doubles in later rounds
_DOUBLINGS = 3
PLAIN_CYCLES = 120
_MOST_PLAIN_ROUNDS = 3  # before the first long round, which a long line needs
_CYCLES_PER_CHOICE = 12  # a longer line needs longer runs
_MANY_CHOICES = 150  # a line this long is slow to turn, so its plain rounds are longer
AFTER_A_GUIDE = 40  # cycles
_GUIDED_ROUNDS = 2  # after each other round
_FIRST_GUIDED_SEED = 1_000_000
_LEADS = 16  # an eighth of the lanes
_NEW_HABITS_EVERY = 50  # cycles
# A rate n is a chance of 1 in 2 ** n in each cycle, and None is never.
_Rate = int | None
_CHOICE_RATES: tuple[_Rate, ...] = (0, 1, 1, 2, 3, 5, None, None)
_SELDOM_RATES: tuple[_Rate, ...] = (1, 4, 6, None, None, None, None, None)
_HELD_RATES: tuple[_Rate, ...] = (3, 5, 5, 7, None, None, None, None)
_FAULT_BEGINS: tuple[_Rate, ...] = (3, 4, 5, 6)
_FAULT_ENDS: tuple[_Rate, ...] = (0, 2, 4, 6)
_PLAIN_RATES: tuple[_Rate, ...] = (0, 1, 1, 1, 2, 2, 3, 4)
_PLAIN_SELDOM_RATES: tuple[_Rate, ...] = (2, 4, *[None] * 14)
_PLAIN_FAULT: tuple[tuple[_Rate, ...], ...] = ((2, 4, 5, 5), (2, 5, None, None))  # begins, ends
_FIRST_KIND_SHARE = 8
_FAULT_GROUPS = 1024  # of lanes; each group has one fault
_NEAR_AN_END = 5  # places; a short run on a long line gets no further
_PAUSE_BEGINS: tuple[_Rate, ...] = (2, 3, 5, 7)
_PAUSE_ENDS: tuple[_Rate, ...] = (1, 2, 3, 4)


class _Habit:
    """How often something happens in each lane. The number of rates must be a power of two."""

    def __init__(self, coins: Coins, rates: Sequence[_Rate]) -> None:
        self._coins = coins
        self._rates = rates
        self._lanes_at = [0] * (max(rate or 0 for rate in rates) + 1)
        self.change(coins.all)

    def change(self, lanes: int) -> None:
        """Gives these lanes a new rate."""
        others = self._coins.all ^ lanes
        self._lanes_at = [each & others for each in self._lanes_at]
        groups = self._coins.split(lanes, len(self._rates))
        for rate, group in zip(self._rates, groups, strict=True):
            if rate is not None:
                self._lanes_at[rate] |= group

    def happens(self) -> int:
        """Returns the lanes in which it happens in this cycle."""
        toss = self._coins.toss
        lanes = 0
        for group in self._lanes_at[:0:-1]:
            lanes = (lanes | group) & toss()
        return lanes | self._lanes_at[0]


class Walks:
    """Random runs of one model, which must skip idle scans."""

    def __init__(self, runner: Runner, model: Model, world: World | None) -> None:
        self._runner = runner
        self._model = model
        self._faults = world.faults if world else ()
        self._seldom = world.seldom if world else frozenset()
        self._choices = world.choices if world else frozenset()
        self.shortest = max(_SHORTEST, _CYCLES_PER_CHOICE * len(self._choices))

    def runs(
        self, open_goals: Callable[[], Collection[Goal]], in_doubt: Callable[[], bool]
    ) -> Iterator[Trajectory | None]:
        """Yields runs that meet open goals, without end. It yields None after every other cycle.

        While a violation seems likely, `in_doubt` is true, and runs that were found guide more.
        """
        model = self._model
        assumed = tuple(item.slot for item in model.program.properties_of("assumption"))
        states = model.program.properties_of("reachable")
        unmet = dict.fromkeys([*open_goals(), *(Goal((s.slot,), True, assumed) for s in states)])
        targets = {goal: model.target(goal) for goal in unmet}
        lanes_of = cache(partial(Lanes, model.circuit, [*targets.values(), *model.skipped]))
        guides: list[Guide] = []
        leads: list[Guide] = []

        def play(lanes: Lanes, frames: Iterator[Frame]) -> Iterator[Trajectory | None]:
            lanes.restart()
            history: list[tuple[Frame, list[int]]] = []
            for frame in frames:
                lanes.clock(frame)
                history.append((frame, [lanes.read(bit) for bit in model.skipped]))
                for goal in [goal for goal in unmet if lanes.read(targets[goal])]:
                    del unmet[goal]
                    lane = lanes.read(targets[goal]).bit_length() - 1
                    known = lead_of(lane, "ready", [each for each, _ in history])
                    (guides if goal.wanted else leads).append(known)
                    if goal in open_goals():
                        yield self.run_of(lane, history)
                yield None

        seeds = count(_FIRST_GUIDED_SEED)
        for frames in self._rounds():
            yield from play(lanes_of(LANES), frames)
            for _ in range(_GUIDED_ROUNDS if in_doubt() and (guides or leads) else 0):
                yield from play(
                    lanes_of(MANY_LANES), self._guided_round(guides, leads, next(seeds))
                )

    def _guided_round(
        self, guides: Sequence[Guide], leads: Sequence[Guide], seed: int
    ) -> Iterator[Frame]:
        coins = Coins(seed, MANY_LANES)
        guidance = Guidance(guides, coins.random.choices(leads, k=_LEADS) if leads else (), coins)
        longest = max(len(guide.cycles) for guide in (*guides, *leads))
        frames = self.guided_frames(guidance, coins, plain=seed % 2 == 0)
        return islice(frames, min(longest, self.shortest) + AFTER_A_GUIDE)

    def _rounds(self) -> Iterator[Iterator[Frame]]:
        """Short plain rounds find most goals, so they get as many cycles as the long rounds."""
        plain_seeds = count()
        length = PLAIN_CYCLES * (2 if len(self._choices) > _MANY_CHOICES else 1)
        for seed in count():
            cycles = self.shortest << seed % (_DOUBLINGS + 1)
            for _ in range(min(cycles // length, _MOST_PLAIN_ROUNDS << seed)):
                yield islice(self.frames(Coins(next(plain_seeds), LANES), plain=True), length)
            yield islice(self.frames(Coins(seed, LANES)), cycles)

    def run_of(self, lane: int, history: list[tuple[Frame, list[int]]]) -> Trajectory:
        """Returns one lane's run. `history` has each cycle's frame, and its `Model.skipped`."""
        model = self._model
        mask = 1 << lane
        stretches = []
        for frame, skipped in history:
            inputs = model.inputs_of({node: 1 for node, lanes in frame.items() if lanes & mask})
            scans = 1 + sum(1 << place for place, lanes in enumerate(skipped) if lanes & mask)
            stretches.append(self._runner.stretch(inputs, scans))
        if history[0][0][model.cold_start] & mask:
            return Trajectory("cold", tuple(stretches[1:]))
        return Trajectory("ready", tuple(stretches))

    def frames(self, coins: Coins, *, plain: bool = False) -> Iterator[Frame]:
        """Yields the circuit's inputs for each cycle. A low input is at its ready value.

        In `plain` runs the service is busy, little else happens, and the fault comes early.
        """
        model = self._model
        points = model.program.points
        fault_slots = {fault.slot for fault in self._faults}
        free = [slot for slot in model.inputs if slot not in fault_slots]
        # The copies of a choice along a line share a habit. Those of the two stations do not.
        names = {self._habit_name(slot): slot for slot in free}
        habits = {name: _Habit(coins, self._rates_of(slot, plain)) for name, slot in names.items()}
        bits = [
            (bit & ~1, habits[self._habit_name(slot)], points[slot].type.high != 1, slot)
            for slot in free
            for bit in model.inputs[slot]
        ]
        pauses = _spells(coins, _PAUSE_BEGINS, _PAUSE_ENDS, coins.all)
        begins, ends = _PLAIN_FAULT if plain else (_FAULT_BEGINS, _FAULT_ENDS)
        faulty = _spells(coins, begins, ends, coins.half())
        shared = _share_out(coins, self._faults, _FIRST_KIND_SHARE if plain else 1)
        fault_lanes = [(model.inputs[slot][0] & ~1, lanes) for slot, lanes in shared]
        changeable = coins.half()
        frame = {model.cold_start: _Habit(coins, (3,)).happens()}
        for cycle in count(1):
            paused = next(pauses)
            awake = coins.all ^ paused
            frame = frame | {model.skips_idle_scans: paused | coins.toss()}
            acting, acts = None, 0
            for node, habit, is_number, slot in bits:
                if slot != acting:
                    acting, acts = slot, habit.happens() & awake
                lanes = acts & coins.toss() if is_number else acts
                frame[node] = lanes if slot in self._choices else frame.get(node, 0) ^ lanes
            active = next(faulty)
            frame |= {node: active & lanes for node, lanes in fault_lanes}
            yield frame
            if cycle % _NEW_HABITS_EVERY == 0:
                for habit in habits.values():
                    habit.change(changeable & coins.half())

    def guided_frames(self, guidance: Guidance, coins: Coins, *, plain: bool) -> Iterator[Frame]:
        model = self._model
        faults = {model.inputs[fault.slot][0] & ~1 for fault in self._faults}
        return guidance.frames(self.frames(coins, plain=plain), model.skips_idle_scans, faults)

    def _habit_name(self, slot: int) -> str:
        point = self._model.program.points[slot]
        at_station = point.scope.rpartition(".")[2] == point.station
        return point.name if at_station else point.local_name

    def _rates_of(self, slot: int, plain: bool) -> Sequence[_Rate]:
        if slot in self._seldom:
            return _PLAIN_SELDOM_RATES if plain else _SELDOM_RATES
        if slot in self._choices:
            return _PLAIN_RATES if plain else _CHOICE_RATES
        return _HELD_RATES


def _spells(
    coins: Coins, begins: Sequence[_Rate], ends: Sequence[_Rate], repeating: int
) -> Iterator[int]:
    """Yields, for each cycle, the lanes that are in a spell. Only `repeating` lanes have two."""
    beginning = _Habit(coins, begins)
    ending = _Habit(coins, ends)
    within = had_one = 0
    while True:
        begun = beginning.happens() & ~within & (repeating | ~had_one)
        within = within & ~ending.happens() | begun
        had_one |= begun
        yield within


def _share_out(coins: Coins, faults: Sequence[FaultInput], share: int) -> list[tuple[int, int]]:
    """Returns the slot of each fault, with its lanes.

    Each kind, and no fault, has equally many. But the first kind that the world declares, which is
    usually the most dangerous, has `share` times as many. The added ones are near the line's ends.
    """
    kinds: dict[str, list[int]] = {"": []}
    for fault in faults:
        kinds.setdefault(fault.kind, []).append(fault.slot)
    declared = [slots for kind, slots in kinds.items() if kind and kind not in BUILT_IN_FAULTS]
    near = [each[:_NEAR_AN_END] + each[_NEAR_AN_END:][-_NEAR_AN_END:] for each in declared[:1]]
    choices = [*kinds.values(), *near * (share - 1)]
    lanes: dict[int, int] = {}
    for group in coins.split(coins.all, _FAULT_GROUPS):
        if slots := coins.random.choice(choices):
            slot = coins.random.choice(slots)
            lanes[slot] = lanes.get(slot, 0) | group
    return list(lanes.items())
