"""ASE's EMT as a calculator with flaws. `emt.py write NAME` writes start.xyz, and `emt.py FLAW=SIZE...` serves it."""

import sys
import zlib

import numpy as np
from ase import Atoms
from ase.build import add_adsorbate, bulk, fcc100
from ase.calculators.emt import EMT
from ase.constraints import FixAtoms
from ase.io import read, write
from ase.optimize import BFGS


def structure(name):
    if name == "vacancy":
        crystal = bulk("Cu", "fcc", 3.59, cubic=True).repeat(2)[1:]
        crystal.positions[0] *= 0.6
        return crystal
    if name == "box":
        corners = 0.85 * np.array([[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]])
        cluster = Atoms("Cu4", corners + 7, cell=[14, 14, 14], pbc=True, calculator=EMT())
        BFGS(cluster, logfile=None).run(fmax=1e-3)
        return cluster
    slab = fcc100("Cu", (2, 2, 3), vacuum=6)
    add_adsorbate(slab, "Cu", 1.8, "hollow", offset=(0.4, 0.03))
    slab.set_constraint(FixAtoms(mask=slab.get_tags() > 1))
    slab.info.clear()
    return slab


def serve(scatter=0, drift=0, ripple=0, decimals=12, sign=1):
    atoms = read("start.xyz")
    atoms.set_constraint()
    atoms.calc = EMT()
    wave = 2 * np.pi / 0.2
    for line in sys.stdin:
        x = np.array(line.split(), float)
        atoms.positions = x.reshape(-1, 3)
        energy = atoms.get_potential_energy() + ripple / wave * np.sin(wave * x).sum()
        gradient = ripple * np.cos(wave * x) + drift - atoms.get_forces().ravel()
        gradient += np.random.default_rng(zlib.crc32(x.tobytes())).normal(0, scatter, x.size)
        print(*np.round(sign * np.r_[energy, gradient], int(decimals)), flush=True)


if sys.argv[1:2] == ["write"]:
    start = structure(sys.argv[2])
    columns = ["symbols", "positions"] + ["move_mask"] * len(start.constraints)
    write("start.xyz", start, columns=columns, write_results=False)
else:
    serve(**{flaw: float(size) for flaw, size in (word.split("=") for word in sys.argv[1:])})
