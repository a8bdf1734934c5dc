"""Field equipment with habits, written from the protocols' specifications alone.

Each piece calls `habit(ask)` for every request, and sends the bytes that it returns.
"""

import socket
import struct
import threading
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from types import SimpleNamespace

from .faulty import Pty, with_crc

TCP, RTU, RTU_OVER_TCP = KINDS = ("modbus-tcp", "modbus-rtu", "modbus-rtu-over-tcp")
TABLES = {1: "coil", 2: "di", 3: "hr", 4: "ir", 5: "coil", 6: "hr", 15: "coil", 16: "hr"}


def side_by_side(trial, cases):
    """Runs trials that are mostly waiting. A failure names its case."""
    with ThreadPoolExecutor(len(cases)) as pool:
        runs = {case: pool.submit(trial, case) for case in cases}
    failures = {case: run.exception() for case, run in runs.items() if run.exception()}
    assert not failures, "\n".join(f"{case}: {error!r}" for case, error in failures.items())


class Equipment:
    def __init__(self, habit):
        self.habit, self.asked, self.connections, self.open = habit, [], 0, set()
        self.most_connections = 1000
        self._closed, self._listener = False, None

    def listen(self):
        self._listener = socket.create_server(("127.0.0.1", 0))
        threading.Thread(target=self._accept, daemon=True).start()
        return self._listener.getsockname()[1]

    def _accept(self):
        with suppress(OSError):
            while True:
                peer = self._listener.accept()[0]
                peer.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                self.connections += 1
                threading.Thread(target=self._attend, args=[peer], daemon=True).start()

    def _attend(self, peer):
        def take(size):
            data = b""
            while len(data) < size:
                if not (more := peer.recv(size - len(data))):
                    raise EOFError
                data += more
            return data

        with peer, suppress(OSError, EOFError):
            if len(self.open) < self.most_connections:
                self.open.add(peer)
                try:
                    self.talk(take, peer.sendall, lambda: peer.shutdown(socket.SHUT_RDWR))
                finally:
                    self.open.discard(peer)

    def hang_up(self):
        for peer in list(self.open):
            with suppress(OSError):
                peer.shutdown(socket.SHUT_RDWR)

    def obey(self, ask):
        self.asked.append(ask)
        if reply := self.habit(ask):
            ask.send(reply)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._closed = True
        if self._listener:
            self._listener.shutdown(socket.SHUT_RDWR)
            self._listener.close()


def properly(ask):
    return ask.frame(ask.answer)


class Modbus(Equipment):
    """Every unit has the same `memory`, by table and address. `keys` reach it from a config."""

    def __init__(self, kind, habit=properly):
        super().__init__(habit)
        self.kind, self.memory = kind, defaultdict(int)
        if kind == RTU:
            pty = Pty()
            self.keys = {"protocol": kind, "port": pty.path, "baud": 115200}
            threading.Thread(target=self._attend_line, args=[pty], daemon=True).start()
        else:
            self.keys = {"protocol": kind, "port": self.listen()}

    def _attend_line(self, pty):
        heard = bytearray()

        def take(size):
            while len(heard) < size:
                if self._closed:
                    raise EOFError
                heard.extend(pty.read())
            data, heard[:size] = bytes(heard[:size]), b""
            return data

        with suppress(EOFError):
            self.talk(take, pty.write, None)
        pty.close()

    def talk(self, take, send, close):
        opened_at = time.monotonic()
        while True:
            ask = self._take_tcp(take) if self.kind == TCP else self._take_rtu(take)
            ask.function, ask.start, ask.count = struct.unpack_from(">BHH", ask.message)
            ask.table, ask.is_write = TABLES[ask.function], ask.function > 4
            ask.at, ask.opened_at, ask.send, ask.close = time.monotonic(), opened_at, send, close
            ask.answer = self._answer(ask)
            ask.refusal = lambda code, ask=ask: ask.frame(bytes([ask.function | 0x80, code]))
            self.obey(ask)

    def _take_tcp(self, take):
        number, _, size, unit = struct.unpack(">HHHB", header := take(7))
        message = take(size - 1)

        def frame(reply, unit=unit):
            return struct.pack(">HHHB", number, 0, len(reply) + 1, unit) + reply

        return SimpleNamespace(raw=header + message, unit=unit, message=message, frame=frame)

    def _take_rtu(self, take):
        raw = take(8)
        if raw[1] in (15, 16):
            raw += take(raw[6] + 1)
        assert with_crc(raw[:-2]) == raw

        def frame(reply, unit=raw[0]):
            return with_crc(bytes([unit]) + reply)

        return SimpleNamespace(raw=raw, unit=raw[0], message=raw[1:-2], frame=frame)

    def _answer(self, ask):
        if ask.function in (5, 6):
            self.memory[ask.table, ask.start] = ask.count if ask.function == 6 else ask.count >> 15
            ask.count = 1
        data = ask.message[6:]
        for n in range(ask.count if ask.function in (15, 16) else 0):
            bit = data[n // 8] >> n % 8 & 1
            word = int.from_bytes(data[2 * n : 2 * n + 2])
            self.memory[ask.table, ask.start + n] = bit if ask.function == 15 else word
        if ask.is_write:
            return ask.message[:5]
        return read_reply(ask, [self.memory[ask.table, ask.start + n] for n in range(ask.count)])


def filled(kind, habit=properly):
    """Two registers whose reads have one shape."""
    device = Modbus(kind, habit)
    device.memory.update({("hr", 0): 111, ("hr", 10): 222})
    return device


def read_reply(ask, cells):
    if ask.function > 2:
        data = struct.pack(f">{len(cells)}H", *cells)
    else:
        data = sum(bit << n for n, bit in enumerate(cells)).to_bytes(-(-len(cells) // 8), "little")
    return bytes([ask.function, len(data)]) + data


def tpkt(body):
    return struct.pack(">BBH", 3, 0, len(body) + 4) + body


class S7(Equipment):
    """A PLC in which byte N of every area holds N. `admit` is given the two TSAPs."""

    def __init__(self, habit=properly, pdu=240, tpdu=1024, admit=lambda called, calling: True):
        super().__init__(habit)
        self.pdu, self.tpdu, self.admit, self.deaf_s = pdu, tpdu, admit, 0
        self.keys = {"protocol": "s7", "port": self.listen()}

    def talk(self, take, send, close):
        def packet():
            return take(int.from_bytes(take(4)[2:]) - 4)

        opened_at, hello, fields, at = time.monotonic(), packet(), {}, 7
        while time.monotonic() - opened_at < self.deaf_s:
            packet()
        while at < len(hello):
            fields[hello[at]] = int.from_bytes(hello[at + 2 : at + 2 + hello[at + 1]])
            at += 2 + hello[at + 1]
        if not self.admit(fields[0xC2], fields[0xC1]):
            return
        size = bytes([0xC0, 1, self.tpdu.bit_length() - 1])
        send(tpkt(b"\x09\xd0" + hello[4:6] + b"\0\1\0" + size))
        while (cotp := packet())[1] == 0xF0 and len(cotp) <= self.tpdu:
            job = cotp[3:]
            ask = SimpleNamespace(job=job, function=job[10], count=job[11], at=time.monotonic())
            ask.send, ask.close, ask.is_write = send, close, job[10] == 5
            ask.frame = lambda reply, last=True: tpkt(bytes([2, 0xF0, 0x80 * last]) + reply)
            ask.refusal = lambda code, ask=ask: ask.frame(_s7_refusal(ask.job, code))
            ask.answer = self._answer(job)
            self.obey(ask)

    def _answer(self, job):
        function, count, parameters, data = job[10], job[11], job[10:12], b""
        if function == 0xF0:
            parameters = job[10:16] + self.pdu.to_bytes(2)
        elif function == 5:
            data = b"\xff" * count
        for item in range(count if function == 4 else 0):
            address = job[12 + 12 * item : 24 + 12 * item]
            size, start = int.from_bytes(address[4:6]), int.from_bytes(address[9:]) // 8
            data += bytes(len(data) % 2) + struct.pack(">BBH", 0xFF, 4, 8 * size)
            data += bytes(n % 256 for n in range(start, start + size))
        sizes = struct.pack(">HHH", len(parameters), len(data), 0)
        reply = b"\x32\3\0\0" + job[4:6] + sizes + parameters + data
        return _s7_refusal(job, 0x8500) if max(len(job), len(reply)) > self.pdu else reply


def _s7_refusal(job, code):
    return b"\x32\2\0\0" + job[4:6] + bytes(4) + code.to_bytes(2)
