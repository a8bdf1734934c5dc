"""One datagram of the link. docs/running.md gives the layout."""

from __future__ import annotations

import hmac
import struct
import zlib
from typing import NamedTuple

from ...runtime.config.pair_file import MAX_NAME_LENGTH
from ...runtime.messages import english

NO_SESSION = bytes(8)
# The last byte is the version. A frame with no name and no force is sent as version 1, which
# earlier releases read.
_FIRST_START = b"BPL\x01"
_START = b"BPL\x02"
_HEADER = struct.Struct("!4s16sB8sQ8sQiI?")
_ADDED = struct.Struct("!?H")  # version 2 adds `forced` and the length of the name, then the name
_TAG_BYTES = 32
_CRC_BYTES = 4
MAX_VALUE_BYTES = 8192 - _HEADER.size - _TAG_BYTES - _CRC_BYTES
MAX_FRAME_BYTES = 8192 + _ADDED.size + 4 * MAX_NAME_LENGTH


class FrameError(ValueError):
    """A bad frame. Its text is always English, in the form `fault: cause`.

    `fault` is the kind of threat, as EN 50159 names it.
    """

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.fault, _, _ = text.partition(":")


class OtherPairError(FrameError):
    """A frame from a pair with another name. `answer` tells its sender our name."""

    def __init__(self, text: str, answer: bytes | None) -> None:
        super().__init__(text)
        self.answer = answer


class LinkFrame(NamedTuple):
    logic: bytes  # the start of the logic's hash
    sender: int  # the station's place in the pair
    session: bytes  # random, and new at each start
    number: int
    echo_session: bytes  # of the last frame that the sender received
    echo_number: int
    lead_ms: int  # the values were still true this long after it received that frame
    losses: int  # how often the sender has lost the link
    running: bool
    values: bytes
    forced: bool = False  # the values may follow from a force
    name: str = ""  # of the sender's pair


def encode(frame: LinkFrame, key: bytes) -> bytes:
    *fields, values, forced, name = frame
    if forced or name:
        added = _ADDED.pack(forced, len(name.encode())) + name.encode()
        body = _HEADER.pack(_START, *fields) + added + values
    else:
        body = _HEADER.pack(_FIRST_START, *fields) + values
    signed = body + hmac.digest(key, body, "sha256")
    return signed + zlib.crc32(signed).to_bytes(_CRC_BYTES)


def decode(data: bytes, key: bytes) -> LinkFrame:
    """Checks the size, checksum, signature and version of a datagram, and returns its frame.

    The signature alone is enough for safety. The checksum shows whether a bad signature comes from
    a damaged frame or from a wrong key.
    """
    if len(data) > MAX_FRAME_BYTES:
        raise FrameError(
            english("insertion: a frame is longer than {limit} bytes", limit=MAX_FRAME_BYTES)
        )
    signed = data[:-_CRC_BYTES]
    checksum = int.from_bytes(data[-_CRC_BYTES:])
    if len(signed) < _HEADER.size + _TAG_BYTES or zlib.crc32(signed) != checksum:
        raise FrameError(english("corruption: a frame fails its checksum"))
    body = signed[:-_TAG_BYTES]
    tag = signed[-_TAG_BYTES:]
    if not hmac.compare_digest(tag, hmac.digest(key, body, "sha256")):
        raise FrameError(
            english("masquerade: a frame is signed with another key; both need the same")
        )
    start, *fields = _HEADER.unpack_from(body)
    rest = body[_HEADER.size :]
    if start == _FIRST_START:
        return LinkFrame._make((*fields, rest, False, ""))
    if start != _START or len(rest) < _ADDED.size:
        raise FrameError(english("insertion: the other station uses another version of the link"))
    forced, length = _ADDED.unpack_from(rest)
    name = rest[_ADDED.size : _ADDED.size + length].decode(errors="replace")
    return LinkFrame._make((*fields, rest[_ADDED.size + length :], forced, name))
