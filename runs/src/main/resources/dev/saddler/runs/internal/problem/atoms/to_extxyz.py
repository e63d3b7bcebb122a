"""Prints the frames of a structure file as extended XYZ. Arguments: the file, and ASE's name of its format."""

import sys
from typing import Any

import numpy as np
from ase.data import atomic_masses
from ase.io import read


def name_by_mass(atoms: Any) -> None:
    """A LAMMPS data file numbers its types, and only its masses tell the elements."""
    gaps = abs(atoms.get_masses()[:, None] - atomic_masses[1:97])
    if not atoms.has("masses") or gaps.min(axis=1).max() > 0.1:
        sys.exit("its Masses do not tell the elements")
    atoms.numbers = gaps.argmin(axis=1) + 1


def read_lammps_data(path: str) -> Any:
    with open(path, errors="replace") as file:
        heading = next((row for row in file if row.startswith("Atoms")), "")
    style = heading.partition("#")[2].strip() or "atomic"
    try:
        atoms = read(path, format="lammps-data", atom_style=style, sort_by_id=True)
    except TypeError:  # Before ASE 3.23.
        atoms = read(path, format="lammps-data", style=style, sort_by_id=True)
    name_by_mass(atoms)
    return atoms


def free_coordinates(atoms: Any) -> Any:
    """What the constraints leave free, from their effect on a force along each axis."""
    free = np.ones((len(atoms), 3), bool)
    for constraint in atoms.constraints:
        for axis, unit in enumerate(np.eye(3)):
            forces = np.tile(unit, (len(atoms), 1))
            constraint.adjust_forces(atoms, forces)
            kept = np.isclose(forces, unit).all(axis=1)
            if not (kept | np.isclose(forces, 0).all(axis=1)).all():
                sys.exit(f"its {type(constraint).__name__} freezes no Cartesian axes")
            free[:, axis] &= kept
    return free


def print_frame(atoms: Any) -> None:
    keys = ["Properties=species:S:1:pos:R:3:move_mask:L:3:masses:R:1"]
    if atoms.cell.any():
        periodic = atoms.pbc & atoms.cell.any(axis=1)
        keys.append('Lattice="%s"' % " ".join(map(str, atoms.cell.ravel())))
        keys.append('pbc="%s"' % " ".join(map(str, periodic)))
    for key in ("charge", "multiplicity", "mult", "spin", "uhf"):
        if isinstance(atoms.info.get(key), (int, np.integer)):
            keys.append(f"{key}={atoms.info[key]}")
    print(len(atoms))
    print(*keys)
    for atom, free in zip(atoms, free_coordinates(atoms)):
        print(atom.symbol, *atom.position, *free, atom.mass)


def main(path: str, kind: str = "") -> None:
    if kind == "lammps-data":
        frames = [read_lammps_data(path)]
    else:
        frames = read(path, ":", format=kind or None, do_not_split_by_at_sign=True)
    for atoms in frames:
        if path.lower().endswith(".con"):
            atoms.pbc = True  # eOn's cell always is, which older ASE does not know.
        print_frame(atoms)


main(*sys.argv[1:])
