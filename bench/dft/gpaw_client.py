"""Serves GPAW's PBE forces on its real-space grid over i-PI: gpaw_client.py STRUCTURE SOCKET_NAME."""

import sys

from ase.calculators.socketio import SocketClient
from ase.io import read
from gpaw import GPAW

atoms = read(sys.argv[1])
atoms.set_initial_magnetic_moments([len(atoms) % 2 / len(atoms)] * len(atoms))
atoms.calc = GPAW(mode="fd", h=0.2, xc="PBE", symmetry="off")
SocketClient(unixsocket=sys.argv[2]).run(atoms)
