"""Values as YAML text, for the files that `new` and `import` write line by line."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator

from ..runtime.wiring.devices import device_fields
from ..runtime.wiring.model import Device

_PLAIN = re.compile(r"[\w/.](?:[\w/.=+ -]*[\w/.+-])?")


def flow(value: object) -> str:
    """On one line, and quoted only where YAML needs it."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{flow(key)}: {flow(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(flow, value)) + "]"
    text = str(value)
    return (
        text if _PLAIN.fullmatch(text) and text != "null" else json.dumps(text, ensure_ascii=False)
    )


def commented(code: str, comment: str, column: int = 40) -> str:
    return f"{code:<{column - 2}}  # {comment}" if comment else code


def devices_section(devices: Iterable[Device]) -> Iterator[str]:
    yield "devices:"
    for device in devices:
        yield f"  {flow(device.name)}: {flow(device_fields(device))}"
