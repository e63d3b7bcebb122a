#!/usr/bin/env python3
"""Serves an ASE calculator to saddler over i-PI. Replace EMT with any other calculator.

saddler find --atoms examples/au-on-al.extxyz --potential ipi:unix:demo &
python3 examples/ase_client.py examples/au-on-al.extxyz demo
"""
import sys
import time

from ase.calculators.emt import EMT
from ase.calculators.socketio import SocketClient
from ase.io import read


def connect(name: str, seconds: float = 60) -> SocketClient:
    """Waits for saddler to open the socket."""
    deadline = time.monotonic() + seconds
    while True:
        try:
            return SocketClient(unixsocket=name)
        except (FileNotFoundError, ConnectionRefusedError):
            if time.monotonic() > deadline:
                raise
            time.sleep(0.1)


atoms = read(sys.argv[1], index=0)
atoms.set_constraint()  # saddler applies the constraints, and needs the bare forces
atoms.calc = EMT()
connect(sys.argv[2]).run(atoms)
