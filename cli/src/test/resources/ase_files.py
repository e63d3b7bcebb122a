"""With "write", saves slabs in ASE's formats. With "compare RUN", checks a run folder against them."""
import glob
import sys

import numpy as np
from ase import Atoms
from ase.build import add_adsorbate, fcc111
from ase.constraints import FixAtoms, FixCartesian, FixScaled
from ase.io import read, write


def slab(kind: str) -> Atoms:
    atoms = fcc111("Pt", size=(2, 2, 2), vacuum=6)
    add_adsorbate(atoms, "Au", 2.3, "bridge")
    atoms.info.clear()
    if kind == "coordinates.extxyz":
        atoms.set_constraint([FixCartesian(atom, mask=(atom < 4, atom < 4, True)) for atom in range(8)])
    elif kind == "POSCAR":
        atoms.pbc = True
        atoms.set_constraint([FixAtoms(range(4)), FixScaled(atoms.cell, 4, (False, False, True))])
    else:
        atoms.set_constraint(FixAtoms(range(4)))
    return atoms


def free(atoms: Atoms) -> np.ndarray:
    forces = np.ones((len(atoms), 3))
    for constraint in atoms.constraints:
        constraint.adjust_forces(atoms, forces)
    return abs(forces) > 1e-9


if sys.argv[1] == "write":
    for name in ("atoms.extxyz", "coordinates.extxyz"):
        write(name, slab(name), columns=["symbols", "positions", "move_mask", "tags"])
    write("POSCAR", slab("POSCAR"), direct=True)
else:
    start = slab(sys.argv[2].removesuffix(".run"))
    saddle = read(f"{sys.argv[2]}/points.extxyz")
    assert np.allclose(saddle.positions[~free(start)], start.positions[~free(start)])
    assert not np.allclose(saddle.positions, start.positions)
    print(saddle.get_potential_energy())
    for path in sorted(glob.glob(f"{sys.argv[2]}/points/*")) + [f"{sys.argv[2]}/points.extxyz"]:
        frames = read(path, ":")
        assert np.array_equal(frames[0].positions, saddle.positions), path
        for frame in frames:
            assert list(frame.symbols) == list(start.symbols), path
            assert np.allclose(frame.cell, start.cell) and list(frame.pbc) == list(start.pbc), path
            assert np.array_equal(free(frame), free(start)), path
            assert "POSCAR" in path or list(frame.get_tags()) == list(start.get_tags()), path
        print(path)
