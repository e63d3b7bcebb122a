"""A calculator that counts its calls and goes wrong on purpose: faulty.py FAULT FIRST_CALL [SOCKET].

It speaks --command's protocol, or i-PI's on the Unix socket with that path. Its files go to the current folder.
"""
import os
import socket
import struct
import subprocess
import sys
import time

fault, first = sys.argv[1], int(sys.argv[2])
calls = 0


def note(name: str, line: object) -> None:
    with open(name, "a") as file:
        print(line, file=file)


def answer(x: list[float]) -> tuple[str, list[float]]:
    """The fault that is due, and the energy and gradient: of a double well, or of a pair of atoms with a barrier."""
    global calls
    calls += 1
    note("calls", os.getpid())
    due = fault if calls == first or (calls > first and fault != "once") else ""
    if due:
        print("trouble in call", calls, file=sys.stderr)
    if due == "die":
        sys.exit(7)
    if due == "hang":
        time.sleep(600)
    if due in ("nan", "once"):
        return due, [float("nan")] * (len(x) + 1)
    if len(x) == 2:
        a, b = x[0], x[1] - 0.3 * x[0] ** 2
        return due, [(a * a - 1) ** 2 + 2 * b * b, 4 * a * (a * a - 1) - 2.4 * a * b, 4 * b]
    d = [q - p for p, q in zip(x, x[3:])]
    r = sum(c * c for c in d) ** 0.5
    pull = [4 * (r - 3) * ((r - 3) ** 2 - 1) * c / r for c in d]
    return due, [((r - 3) ** 2 - 1) ** 2, *(-c for c in pull), *pull]


def serve_lines() -> None:
    note("pids", subprocess.Popen(["sleep", "600"]).pid)
    for line in sys.stdin:
        due, numbers = answer([float(word) for word in line.split()])
        text = " ".join(f"{number:.6f}" if fault == "rounded" else repr(number) for number in numbers)
        wrong = {"garbage": "Segmentation fault", "short": "1.0 2.0", "long": text + " 0", "twice": text + "\n" + text}
        while due == "flood":
            sys.stdout.write("1.0 " * 1000)
        sys.stdout.write(wrong.get(due, text) + "\n")
    note("ended", os.getpid())


def serve_socket(path: str) -> None:
    server = socket.socket(socket.AF_UNIX)
    while server.connect_ex(path):
        time.sleep(0.02)
    stream, reply = server.makefile("rb"), b""
    while (header := stream.read(12).strip()) not in (b"EXIT", b""):
        if header == b"STATUS":
            server.sendall(b"HAVEDATA    " if reply else b"READY       ")
        elif header == b"POSDATA":
            due, (energy, *gradient) = answer(list(struct.unpack("<148x6d", stream.read(196))))
            atoms, extra = 1 if due == "short" else 2, 2**31 - 1 if due == "flood" else 0
            reply = b"Segfault    " if due == "garbage" else b"FORCEREADY  "
            reply += struct.pack("<di6d72xi", energy, atoms, *(-c for c in gradient), extra)
        else:
            server.sendall(reply)
            reply = b""
    note("ended", header.decode())


note("pids", os.getpid())
if len(sys.argv) > 3:
    serve_socket(sys.argv[3])
else:
    serve_lines()
