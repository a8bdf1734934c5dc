"""A running `blockpost run`, seen over its panel connection."""

from __future__ import annotations

from ...adapters.panel.client import PanelClient
from ...runtime.control.snapshot import Command, Snapshot
from ...runtime.messages import tr_as
from .base import Source


class Attached(Source):
    def __init__(self, client: PanelClient) -> None:
        self._client = client
        self.rules = client.rules

    @property
    def problem(self) -> str:
        return self._client.problem

    def badge(self) -> str:
        if self.rules.view_only:
            return tr_as("panel source", "VIEW ONLY")
        return tr_as("panel source", "LIVE")

    def snapshot(self) -> Snapshot | None:
        """Returns the client's snapshot, and takes the rules that belong to it.

        The runtime may have started again with another program. If the rules change during this
        call, the snapshot may belong to either program, so None is returned.
        """
        self.rules = self._client.rules
        latest = self._client.snapshot()
        return latest if self.rules is self._client.rules else None

    def send(self, command: Command) -> None:
        self._client.send(command)

    def close(self) -> None:
        self._client.close()
