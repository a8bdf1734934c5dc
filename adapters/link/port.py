"""The link over UDP. Every frame carries the whole state, so a lost one is never sent again."""

from __future__ import annotations

import select
import socket
import threading
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from ...runtime.config.settings import Endpoint
from ...runtime.control.snapshot import CONNECTING, DeviceStatus
from ...runtime.realtime import clock
from .channel import Channel
from .frames import FrameError

NAME = "link"
_KEEP_ALIVE_S = 0.05
_RETRY_S = 0.5
_REPORT_EVERY_S = 60  # for each kind of fault


class LinkPort:
    def __init__(self, channel: Channel, here: Endpoint, there: Endpoint) -> None:
        self._channel, self._here, self._there = channel, here, there
        self._keep_alive_s = min(_KEEP_ALIVE_S, channel.timeout_s / 4)
        self._lock = threading.Lock()
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._work, name=NAME, daemon=True)
        self._socket: socket.socket | None = None
        self._target: Any = None
        self._started = self._sent_at = 0.0
        self._healthy = False
        self._trouble, self._trouble_at = "", 0.0
        self._unreported: Counter[str] = Counter()
        self._reported_at: dict[str, float] = {}
        self._causes: dict[str, str] = {}

    def start(self) -> None:
        self._started = clock.now()
        self._thread.start()

    def inputs(self) -> Mapping[int, int]:
        with self._lock:
            inputs, self._healthy = self._channel.inputs(clock.now())
        return inputs

    def send(self, state: Sequence[int] | None, scanned_at: float) -> None:
        with self._lock:
            self._channel.offer(state, scanned_at)
            self._transmit()

    def fall_silent(self) -> None:
        self.send(None, clock.now())

    def status(self) -> Sequence[DeviceStatus]:
        """As of the last `inputs`."""
        channel, now = self._channel, clock.now()
        age_ms = None if channel.heard_at is None else max(0, int((now - channel.heard_at) * 1000))
        troubled = now - self._trouble_at < channel.timeout_s + _RETRY_S
        if self._healthy:
            detail = ""
        elif age_ms is None and now - self._started < channel.timeout_s:
            detail = CONNECTING
        elif troubled and (age_ms is None or not channel.cause):
            detail = self._trouble
        else:
            detail = channel.cause or f"nothing is heard from the other station at {self._there}"
        return [DeviceStatus(NAME, self._healthy, age_ms, detail)]

    def faults(self) -> Sequence[str]:
        with self._lock:
            now, sentences = clock.now(), []
            for fault in list(self._unreported):
                if now >= self._reported_at.get(fault, float("-inf")) + _REPORT_EVERY_S:
                    count, self._reported_at[fault] = self._unreported.pop(fault), now
                    sentences.append(self._causes[fault] + (f" ({count} times)" * (count > 1)))
            return sentences

    def stop(self) -> None:
        self.fall_silent()
        self._stopping.set()
        if self._thread.is_alive():
            self._thread.join(1)

    def _transmit(self) -> None:
        self._sent_at = clock.now()
        if self._socket is not None:
            with suppress(OSError):  # to the other end it is a lost frame like any other
                self._socket.sendto(self._channel.next_frame(self._sent_at), self._target)

    def _work(self) -> None:
        while not self._stopping.is_set():
            try:
                family, kind, _, _, here = socket.getaddrinfo(*self._here, type=socket.SOCK_DGRAM)[
                    0
                ]
                self._target = socket.getaddrinfo(*self._there, family, kind)[0][-1]
                with socket.socket(family, kind) as opened:
                    opened.bind(here)
                    opened.setblocking(False)
                    self._exchange(opened)
            except OSError as error:
                self._trouble = f"cannot open {self._here} to {self._there}: {error.strerror}"
                self._trouble_at = clock.now()
                self._stopping.wait(_RETRY_S)

    def _exchange(self, opened: socket.socket) -> None:
        self._socket = opened
        try:
            while not self._stopping.is_set():
                if select.select([opened], [], [], self._keep_alive_s / 2)[0]:
                    # Windows reports here that the other station's port was closed.
                    with suppress(BlockingIOError, ConnectionError):
                        self._take(opened.recv(2**16))
                with self._lock:
                    if clock.now() - self._sent_at >= self._keep_alive_s:
                        self._transmit()
        finally:
            with self._lock:
                self._socket = None

    def _take(self, data: bytes) -> None:
        with self._lock:
            try:
                self._channel.receive(data, now := clock.now())
            except FrameError as error:
                self._unreported[error.fault] += 1
                self._causes[error.fault] = self._trouble = str(error)
                self._trouble_at = now
