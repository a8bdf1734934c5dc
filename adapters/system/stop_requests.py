"""The signals that tell a command to end."""

from __future__ import annotations

import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import current_thread, main_thread

_NAMES = ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGBREAK")
_ENDING = [getattr(signal, name) for name in _NAMES if hasattr(signal, name)]


def on_ending(act: Callable[[signal.Signals], object]) -> None:
    for number in _ENDING:
        under_nohup = number.name == "SIGHUP" and signal.getsignal(number) is signal.SIG_IGN
        if not under_nohup:
            signal.signal(number, lambda caught, _: act(signal.Signals(caught)))


def interrupt_on_signals() -> None:
    """Being told to end acts as Ctrl-C does, so outputs go safe and records are written.

    Only the first signal counts: a second must not cut that short.
    """

    def interrupt(_: signal.Signals) -> None:
        for number in _ENDING:
            signal.signal(number, signal.SIG_IGN)
        raise KeyboardInterrupt

    on_ending(interrupt)


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Holds back the ending signals, so that no process is begun and then lost track of."""
    numbers = _ENDING if current_thread() is main_thread() else ()
    held: list[int] = []
    before = {n: signal.signal(n, lambda number, _: held.append(number)) for n in numbers}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
        if held:
            signal.raise_signal(held[0])
