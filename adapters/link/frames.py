"""One datagram of the link. docs/running.md gives the layout."""

from __future__ import annotations

import hmac
import struct
import zlib
from typing import NamedTuple

MAX_FRAME_BYTES = 8192
NO_SESSION = bytes(8)
_START = b"BPL\x01"  # its last byte is the version
_HEADER = struct.Struct("!4s16sB8sQ8sQiI?")
_TAG_BYTES, _CRC_BYTES = 32, 4
MAX_VALUE_BYTES = MAX_FRAME_BYTES - _HEADER.size - _TAG_BYTES - _CRC_BYTES


class FrameError(ValueError):
    """`fault` is the kind of threat, as EN 50159 names it."""

    def __init__(self, fault: str, cause: str) -> None:
        super().__init__(f"{fault}: {cause}")
        self.fault = fault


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


def encode(frame: LinkFrame, key: bytes) -> bytes:
    body = _HEADER.pack(_START, *frame[:-1]) + frame.values
    signed = body + hmac.digest(key, body, "sha256")
    return signed + zlib.crc32(signed).to_bytes(_CRC_BYTES)


def decode(data: bytes, key: bytes) -> LinkFrame:
    """The checksum adds no safety to the tag. It tells a bad line from a wrong key."""
    if len(data) > MAX_FRAME_BYTES:
        raise FrameError("insertion", f"a frame is longer than {MAX_FRAME_BYTES} bytes")
    signed, checksum = data[:-_CRC_BYTES], int.from_bytes(data[-_CRC_BYTES:])
    if len(signed) < _HEADER.size + _TAG_BYTES or zlib.crc32(signed) != checksum:
        raise FrameError("corruption", "a frame fails its checksum")
    body, tag = signed[:-_TAG_BYTES], signed[-_TAG_BYTES:]
    if not hmac.compare_digest(tag, hmac.digest(key, body, "sha256")):
        raise FrameError("masquerade", "a frame is signed with another key; both need the same")
    start, *fields = _HEADER.unpack_from(body)
    if start != _START:
        raise FrameError("insertion", "the other station speaks another version of the link")
    return LinkFrame._make((*fields, body[_HEADER.size :]))
