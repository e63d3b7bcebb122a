#!/usr/bin/env python3
"""find_saddle(atoms): from an ASE Atoms with its calculator to the saddle nearby. Copy it into your project.

It runs the saddler on the PATH, or the one that the variable SADDLER names.
"""
import json
import os
import subprocess
import sys
import tempfile
import uuid

import numpy as np
from ase import Atoms
from ase.calculators.socketio import SocketClient


def find_saddle(atoms: Atoms, *options: str) -> Atoms:
    """Returns a copy at the saddle, with saddler's record in info["saddler"]. Options are saddler's flags."""
    name = f"saddler-{uuid.uuid4().hex}"
    client = atoms.copy()
    client.set_constraint()
    client.calc = atoms.calc
    with tempfile.TemporaryDirectory() as folder:
        start = os.path.join(folder, "start.extxyz")
        write_start(start, atoms)
        command = [os.environ.get("SADDLER", "saddler"), "find", "--atoms", start, "--potential", f"ipi:unix:{name}"]
        with open(os.path.join(folder, "record"), "w+") as record:
            flags = ["--json", "--quiet", *([] if "--out" in options else ["--no-out"]), *options]
            with subprocess.Popen(command + flags, stdout=record, stderr=subprocess.PIPE, text=True) as saddler:
                try:
                    for line in saddler.stderr:
                        if line.startswith("Waiting for an i-PI client"):
                            SocketClient(unixsocket=name).run(client)
                        else:
                            sys.stderr.write(line)
                finally:
                    saddler.terminate()
            record.seek(0)
            result = json.loads(record.readline() or "{}")
    if result.get("status") != "converged":
        raise RuntimeError(result.get("message", "saddler refused the input; its message is above"))
    saddle = atoms.copy()
    saddle.calc = atoms.calc
    saddle.positions = np.reshape(result.pop("point"), (-1, 3))
    saddle.info["saddler"] = result
    return saddle


def write_start(path: str, atoms: Atoms) -> None:
    """Extended XYZ with FixAtoms and FixCartesian as a move_mask, which ASE's own writer may drop."""
    free = np.ones((len(atoms), 3))
    for constraint in atoms.constraints:
        if type(constraint).__name__ not in ("FixAtoms", "FixCartesian"):
            raise ValueError(f"{constraint} cannot be passed on; use the option --hold for bonds and angles")
        constraint.adjust_forces(atoms, free)
    cell, pbc = " ".join(map(str, atoms.cell.array.flat)), " ".join(map(str, atoms.pbc))
    with open(path, "w") as file:
        print(len(atoms), file=file)
        print(f'Lattice="{cell}" pbc="{pbc}" Properties=species:S:1:pos:R:3:move_mask:L:3', file=file)
        for atom, mask in zip(atoms, free != 0):
            print(atom.symbol, *atom.position, *mask, file=file)


if __name__ == "__main__":
    from ase.build import add_adsorbate, fcc100
    from ase.calculators.emt import EMT
    from ase.constraints import FixAtoms

    # A gold atom hops between two hollow sites of Al(100).
    slab = fcc100("Al", size=(2, 2, 3), vacuum=6)
    add_adsorbate(slab, "Au", 1.9, "hollow")
    slab.positions[-1, 0] += 1.1
    slab.set_constraint(FixAtoms(mask=slab.get_tags() > 1))
    slab.calc = EMT()
    found = find_saddle(slab, "--fmax", "0.001")
    print(f"energy {found.get_potential_energy():.5f} eV, index {found.info['saddler']['index']}")
    print("gold at", *found.positions[-1].round(3))
