"""The C Snap7 server or client, on 127.0.0.1. It runs in .peers/snap7, apart from blockpost.

    snap7_peer.py server PORT       has 1024 bytes each of I, Q, M, DB1 and DB2
    snap7_peer.py client PORT

A line "AREA BYTE [VALUE]" on standard input sets the byte if a value is given, and prints it. The
client also takes "AREA BYTE.BIT [VALUE]", and prints a refusal. Both end when their input does.
"""

import ctypes
import sys

import snap7
from snap7.type import Area, SrvArea, WordLen

AREAS = {"I": "PE", "Q": "PA", "M": "MK"}


def place(kinds, area):
    return (kinds[AREAS[area]], 0) if area in AREAS else (kinds.DB, int(area[2:]))


def server(port):
    plc = snap7.server.Server(log=False)
    memory = {area: (ctypes.c_uint8 * 1024)() for area in (*AREAS, "DB1", "DB2")}
    for area, cells in memory.items():
        plc.register_area(*place(SrvArea, area), cells)
    plc.start_to("127.0.0.1", port)

    def obey(area, byte, value=None):
        if value is not None:
            memory[area][int(byte)] = int(value)
        return memory[area][int(byte)]

    return plc, obey


def client(port):
    master = snap7.client.Client()
    master.connect("127.0.0.1", 0, 1, port)
    library, handle = master._lib, master._s7_client  # the wrapper has no call for one bit

    def obey(area, number, value=None):
        byte, dot, bit = number.partition(".")
        start, size = (int(byte) * 8 + int(bit), WordLen.Bit) if dot else (int(byte), WordLen.Byte)
        data = (ctypes.c_uint8 * 1)(int(value or 0))
        arguments = (handle, *place(Area, area), start, 1, size, ctypes.byref(data))
        error = value is not None and library.Cli_WriteArea(*arguments)
        error = error or library.Cli_ReadArea(*arguments)
        return master.error_text(error) if error else data[0]

    return master, obey


if __name__ == "__main__":
    peer, obey = {"server": server, "client": client}[sys.argv[1]](int(sys.argv[2]))
    print("ready", flush=True)
    for line in sys.stdin:
        print(obey(*line.split()), flush=True)
