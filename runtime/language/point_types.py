"""Reads the `type:` of a point: a name, a list of values, or a range."""

from __future__ import annotations

from ..messages import tr
from ..messages.errors import choices, shorten
from ..model.expressions import Const
from ..model.values import BOOL, Integer, Type
from ..reading.document import Node, Scalar
from ..reading.text import plain
from .layout import Layout
from .meanings import Context
from .outline import read_enum
from .resolver import Resolver
from .syntax import parse

WORD = Integer(0, 65535)
_NAMED: dict[str, Type] = {
    "bool": BOOL,
    "boolean": BOOL,
    "int": Integer(-(2**15), 2**15 - 1),
    "word": WORD,
    "uint": WORD,
    "dint": Integer(-(2**31), 2**31 - 1),
    "udint": Integer(0, 2**32 - 1),
}


def read_type(node: Node, frame: Context, layout: Layout) -> Type:
    if not isinstance(node, Scalar):
        return read_enum(node)
    if found := frame.types.get(node.text) or _NAMED.get(plain(node.text)):
        return found
    dots = node.text.find("..")
    if dots < 0:
        message = tr("unknown type '{name}'.", name=shorten(node.text))
        raise node.error(message + choices(node.text, [*frame.types, *_NAMED, "LOW..HIGH"]))
    low, high = (
        Resolver(layout, quiet=True).resolve(tree, frame)
        for tree in (parse(node, 0, dots), parse(node, dots + 2))
    )
    if not (isinstance(low, Const) and isinstance(low.type, Integer)) or not (
        isinstance(high, Const) and isinstance(high.type, Integer)
    ):
        raise node.error(tr("both ends of a range must be numbers or constants, like 0..255."))
    decimals = max(low.type.decimals, high.type.decimals)
    kind = Integer(
        low.value * 10 ** (decimals - low.type.decimals),
        high.value * 10 ** (decimals - high.type.decimals),
        decimals,
    )
    if not -(2**31) <= kind.low <= kind.high < 2**32:
        raise node.error(tr("a range runs from low to high, within 32 bits."))
    return kind
