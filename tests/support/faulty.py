"""Stands between blockpost and a peer, on loopback or on ptys, to watch and to inject faults."""

import os
import select
import socket
import struct
import threading
import time
from contextlib import suppress

import pytest

from . import free_port


class Meddler:
    def __init__(self):
        self.requests = []
        self.frozen = False  # requests are swallowed
        self.delay = 0.0  # of each reply
        self.mangle = None  # makes another reply from the request and the true reply
        self.closed = False

    def heal(self):
        self.frozen, self.delay, self.mangle = False, 0.0, None

    def treat(self, request, reply):
        mangle = self.mangle
        time.sleep(self.delay)
        return mangle(request, reply) if mangle else reply

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.closed = True
        self.close()


class Proxy(Meddler):
    """For a TCP protocol of one request and one reply."""

    def __init__(self, target_port):
        super().__init__()
        self.target_port, self.port, self.listener = target_port, free_port(), None
        self.resetting = False
        self.connections = 0
        self.listen()

    def listen(self):
        self.listener = socket.create_server(("127.0.0.1", self.port))
        threading.Thread(target=self._accept, args=[self.listener], daemon=True).start()

    def close(self):
        listener, self.listener = self.listener, None
        if listener:
            listener.shutdown(socket.SHUT_RDWR)
            listener.close()

    def heal(self):
        super().heal()
        self.resetting = False
        if self.listener is None:
            self.listen()

    def _accept(self, listener):
        with suppress(OSError):
            while True:
                client, _ = listener.accept()
                self.connections += 1
                threading.Thread(target=self._relay, args=[client], daemon=True).start()

    def _relay(self, client):
        target = ("127.0.0.1", self.target_port)
        with client, suppress(OSError), socket.create_connection(target) as server:
            while (request := client.recv(4096)) and self.listener and not self.resetting:
                self.requests.append(request)
                if not self.frozen:
                    server.sendall(request)
                    if not (reply := server.recv(4096)):
                        return
                    client.sendall(self.treat(request, reply))
            client.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))


class Pty:
    """`path` is a serial port for somebody else; `fd` is the far end of its cable."""

    def __init__(self):
        tty = pytest.importorskip("tty", reason="this system has no ptys")
        self.fd, self._held = os.openpty()
        tty.setraw(self._held)
        self.path = os.ttyname(self._held)

    def read(self, timeout=0.02):
        return os.read(self.fd, 4096) if select.select([self.fd], [], [], timeout)[0] else b""

    def write(self, data):
        os.write(self.fd, data)

    def close(self):
        os.close(self.fd)
        os.close(self._held)


class Drop(Meddler):
    """One unit's place on a `SerialBus`."""

    def __init__(self):
        super().__init__()
        self.pty = Pty()
        self.path = self.pty.path


class SerialBus:
    """An RS-485 line. The master opens `path`, and unit N opens `drops[N].path`."""

    def __init__(self, folder, units):
        self.path = str(folder / "ttyBUS")
        self.drops = {unit: Drop() for unit in units}
        self._lock, self._master, self._closed = threading.Lock(), None, False
        self.plug()
        self._threads = [threading.Thread(target=self._pass_requests)]
        self._threads += [
            threading.Thread(target=self._pass_replies, args=[drop]) for drop in self.drops.values()
        ]
        for thread in self._threads:
            thread.start()

    def plug(self):
        if self._master is None:
            self._master = Pty()
            os.symlink(self._master.path, self.path)

    def unplug(self):
        master, self._master = self._master, None
        if master:
            os.unlink(self.path)
            with self._lock:
                master.close()

    def _pass_requests(self):
        while not self._closed:
            with self._lock:
                master = self._master
                request = master.read() if master else time.sleep(0.02)
            if request and (drop := self.drops.get(request[0])):
                drop.requests.append(request)
                if not drop.frozen:
                    drop.pty.write(request)
            time.sleep(0)

    def _pass_replies(self, drop):
        while not self._closed:
            if reply := drop.pty.read():
                reply = drop.treat(drop.requests[-1], reply)
                with suppress(OSError, AttributeError):  # it may have been unplugged
                    self._master.write(reply)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._closed = True
        for thread in self._threads:
            thread.join()
        self.unplug()
        for drop in self.drops.values():
            drop.pty.close()


def with_crc(frame):
    crc = 0xFFFF
    for byte in frame:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (0xA001 if crc & 1 else 0)
    return frame + crc.to_bytes(2, "little")
