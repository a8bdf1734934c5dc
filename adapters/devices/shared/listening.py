"""Keeps a server's port open: one task for each port."""

from __future__ import annotations

import socket
import threading
from collections.abc import Mapping, Sequence

from ....runtime.config.wiring.io_map import Device
from .failures import RETRY_S, explain
from .images import Inputs, Outputs
from .server_memory import Served
from .tracing import Tap, Trace

MAX_CONNECTIONS = 32


def listen(device: Device) -> socket.socket:
    family = socket.AF_INET6 if ":" in device.host else socket.AF_INET
    return socket.create_server((device.host, device.port), family=family)


class Server:
    """Serves the devices that share one endpoint. Each protocol's subclass implements `serve`."""

    def __init__(
        self, images: Sequence[tuple[Inputs, Outputs]], take_writes: bool, trace: Trace | None
    ) -> None:
        first_inputs, _ = images[0]
        self.device = first_inputs.device
        self.tap = Tap(trace, self.device.name)
        self._outputs = [outputs for _, outputs in images]
        by_unit: dict[int, list[tuple[Inputs, Outputs]]] = {}
        for inputs, outputs in images:
            by_unit.setdefault(inputs.device.unit_number, []).append((inputs, outputs))
        self.units: Mapping[int, Served] = {
            number: Served(pairs, take_writes) for number, pairs in by_unit.items()
        }
        self.stopping = threading.Event()
        self._is_open: bool | None = None
        self.thread = threading.Thread(target=self._run, name="device server", daemon=True)

    def serve(self) -> None:
        """Opens the port, calls `opened`, and answers until `stopping` is set."""
        raise NotImplementedError

    def opened(self) -> None:
        for unit in self.units.values():
            unit.opened()
        self._is_open = True

    def publish(self, state: Sequence[int]) -> None:
        for outputs in self._outputs:
            outputs.publish(state)

    def settled(self) -> bool:
        """True once the port has been opened, or has failed to open."""
        return self._is_open is not None

    def working(self) -> bool:
        return bool(self._is_open)

    def stop(self) -> None:
        for outputs in self._outputs:
            outputs.withdraw()
        self.stopping.set()

    def _run(self) -> None:
        while not self.stopping.is_set():
            try:
                self.serve()
            except Exception as error:  # pyserial raises more than OSError
                for unit in self.units.values():
                    unit.fail(explain(error, self.device))
                self._is_open = False
                self.stopping.wait(RETRY_S)
