"""A search of every state of a small program, as a reference for the model checker."""

import itertools

from blockpost.runtime.scan import evaluator


def states_after(program, starts, allows):
    """Yields each state that one or more allowed scans can reach, with any of these inputs."""
    free = [program.point(name).slot for name in ("a", "b", "powering_up")]
    seen, waiting = set(), list(starts)
    while waiting:
        before = waiting.pop()
        for values in itertools.product((0, 1), repeat=len(free)):
            state = list(before)
            for slot, value in zip(free, values, strict=True):
                state[slot] = value
            evaluator.scan(program, state)
            if allows(state) and tuple(state) not in seen:
                seen.add(tuple(state))
                waiting.append(state)
                yield state
