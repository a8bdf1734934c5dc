"""Handles the process signals that ask a command to stop, such as Ctrl-C and SIGTERM."""

from __future__ import annotations

import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import current_thread, main_thread

_NAMES = ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGBREAK")
_ENDING = [getattr(signal, name) for name in _NAMES if hasattr(signal, name)]


def on_ending(act: Callable[[signal.Signals], object]) -> None:
    """Calls `act` for each request to stop. Under `nohup`, SIGHUP stays ignored."""
    for number in _ENDING:
        under_nohup = number.name == "SIGHUP" and signal.getsignal(number) is signal.SIG_IGN
        if not under_nohup:
            signal.signal(number, lambda caught, _: act(signal.Signals(caught)))


def interrupt_on_signals() -> None:
    """Makes every request to stop raise KeyboardInterrupt, as Ctrl-C does.

    The command can then write its safe outputs and its records. Later signals are ignored, so that
    they cannot interrupt that work.
    """

    def interrupt(_: signal.Signals) -> None:
        for number in _ENDING:
            signal.signal(number, signal.SIG_IGN)
        raise KeyboardInterrupt

    on_ending(interrupt)


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Delays requests to stop until the body ends.

    Start a child process inside it, so that the child is always recorded and can be stopped.
    """
    numbers = _ENDING if current_thread() is main_thread() else ()
    held: list[int] = []
    before = {}
    for number in numbers:
        before[number] = signal.signal(number, lambda caught, _: held.append(caught))
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
        if held:
            signal.raise_signal(held[0])
