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
from ...runtime.messages import english
from ...runtime.realtime import clock
from .channel import Channel
from .frames import FrameError, OtherPairError

NAME = "link"
_KEEP_ALIVE_S = 0.05
_RETRY_S = 0.5
_REPORT_EVERY_S = 60  # for each kind of fault


class LinkPort:
    """The `StationLink` of the scan loop. Its own thread receives, and repeats the last values."""

    def __init__(self, channel: Channel, here: Endpoint, there: Endpoint) -> None:
        self._channel = channel
        self._here = here
        self._there = there
        self._keep_alive_s = min(_KEEP_ALIVE_S, channel.timeout_s / 4)
        self._lock = threading.Lock()
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._work, name=NAME, daemon=True)
        self._socket: socket.socket | None = None
        self._target: Any = None
        self._started = 0.0
        self._sent_at = 0.0
        self._answered_at = float("-inf")
        self._healthy = False
        self._trouble = ""  # the last bad frame, or the last failure of the socket
        self._trouble_at = 0.0
        # For each kind of fault:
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

    def announce_force(self) -> None:
        self._channel.forced = True

    def heard_of_force(self) -> bool:
        return self._channel.heard_of_force

    def announce_stop(self) -> None:
        self.send(None, clock.now())

    def status(self) -> Sequence[DeviceStatus]:
        """Returns the health that the last call of `inputs` found, with the most useful cause."""
        channel = self._channel
        now = clock.now()
        age_ms = None
        if channel.last_true_at is not None:
            age_ms = max(0, int((now - channel.last_true_at) * 1000))
        troubled = now - self._trouble_at < channel.timeout_s + _RETRY_S
        if self._healthy:
            detail = ""
        elif age_ms is None and now - self._started < channel.timeout_s:
            detail = CONNECTING
        elif troubled and (age_ms is None or not channel.cause):
            detail = self._trouble
        elif channel.name and not channel.cause:
            detail = english(
                "nothing is heard from the other station at {address}; its pair must be '{name}'",
                address=self._there,
                name=channel.name,
            )
        else:
            detail = channel.cause or english(
                "nothing is heard from the other station at {address}", address=self._there
            )
        return [DeviceStatus(NAME, self._healthy, age_ms, detail)]

    def faults(self) -> Sequence[str]:
        """Reports each kind of fault when it is first seen, and then at most once a minute."""
        with self._lock:
            now = clock.now()
            texts = []
            for fault in list(self._unreported):
                if now >= self._reported_at.get(fault, float("-inf")) + _REPORT_EVERY_S:
                    self._reported_at[fault] = now
                    count = self._unreported.pop(fault)
                    text = self._causes[fault]
                    if count > 1:
                        text = english("{cause} ({count} times)", cause=text, count=count)
                    texts.append(text)
            return texts

    def stop(self) -> None:
        self.announce_stop()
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
                local = socket.getaddrinfo(*self._here, type=socket.SOCK_DGRAM)
                family, kind, _, _, here = local[0]
                remote = socket.getaddrinfo(*self._there, family, kind)
                *_, self._target = remote[0]
                with socket.socket(family, kind) as opened:
                    opened.bind(here)
                    opened.setblocking(False)
                    self._exchange(opened)
            except OSError as error:
                self._trouble = english(
                    "cannot open {here} to {there}: {cause}",
                    here=self._here,
                    there=self._there,
                    cause=error.strerror,
                )
                self._trouble_at = clock.now()
                self._stopping.wait(_RETRY_S)

    def _exchange(self, opened: socket.socket) -> None:
        self._socket = opened
        try:
            while not self._stopping.is_set():
                readable, _, _ = select.select([opened], [], [], self._keep_alive_s / 2)
                if readable:
                    # Windows reports here that the other station's port was closed.
                    with suppress(BlockingIOError, ConnectionError):
                        self._take(opened, *opened.recvfrom(2**16))
                with self._lock:
                    if clock.now() - self._sent_at >= self._keep_alive_s:
                        self._transmit()
        finally:
            with self._lock:
                self._socket = None

    def _take(self, opened: socket.socket, data: bytes, sender: Any) -> None:
        with self._lock:
            now = clock.now()
            try:
                self._channel.receive(data, now)
            except FrameError as error:
                self._unreported[error.fault] += 1
                self._causes[error.fault] = str(error)
                self._trouble = str(error)
                self._trouble_at = now
                answer = error.answer if isinstance(error, OtherPairError) else None
                if answer and now - self._answered_at >= _RETRY_S / 2:
                    self._answered_at = now
                    with suppress(OSError):
                        opened.sendto(answer, sender)
