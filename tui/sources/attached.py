"""A running `blockpost run`, seen over its panel connection."""

from __future__ import annotations

from ...adapters.panel.client import PanelClient
from ...runtime.control.snapshot import Command, Snapshot
from ..labels import Say
from .base import Source


class Attached(Source):
    def __init__(self, client: PanelClient) -> None:
        self._client = client
        self.rules = client.rules

    def badge(self, say: Say) -> str:
        return say("VIEW ONLY", "只看") if self.rules.view_only else say("LIVE", "在线")

    def snapshot(self) -> Snapshot | None:
        """The runtime may have come back with another program, so the rules are taken with it."""
        self.rules = self._client.rules
        latest = self._client.snapshot()
        self.problem = self._client.problem, self._client.problem_zh
        return latest if self.rules is self._client.rules else None

    def send(self, command: Command) -> None:
        self._client.send(command)

    def close(self) -> None:
        self._client.close()
