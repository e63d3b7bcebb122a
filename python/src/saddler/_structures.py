"""Translates ASE's atoms and constraints to saddler's input, and its points back. ASE is imported only when needed."""

import sys
from typing import Any

import numpy as np

from ._child import Array
from ._energies import adds_energy
from ._errors import InputError

# Each of these projects every atom's force by a constant matrix of its own.
PER_ATOM = {"FixAtoms", "FixCartesian", "FixScaled", "FixedLine", "FixedPlane"}
# saddler leaves free rigid motions out by itself.
IMPLIED = {"FixCom"}
COLUMNS = ("masses", "initial_charges", "initial_magmoms")


def is_atoms(value: object) -> bool:
    return isinstance(value, getattr(sys.modules.get("ase"), "Atoms", ()))


def kinds(constraint: object) -> set[str]:
    return {kind.__name__ for kind in type(constraint).__mro__}


def extxyz(atoms: Any) -> str:
    """Extended XYZ with every digit, and with the frozen coordinates. ASE's own writer drops both."""
    columns = {"species:S:1": atoms.get_chemical_symbols(), "pos:R:3": atoms.positions.tolist()}
    columns["move_mask:L:3"] = np.where(free_coordinates(atoms), "T", "F").tolist()
    for name in COLUMNS:
        if name in atoms.arrays and atoms.arrays[name].ndim == 1:
            columns[f"{name}:R:1"] = atoms.arrays[name].tolist()
    keys = ["Properties=" + ":".join(columns)]
    if atoms.cell.any() or atoms.pbc.any():
        keys.append(f'Lattice="{words(atoms.cell.array.ravel().tolist())}"')
        keys.append(f'pbc="{words(np.where(atoms.pbc, "T", "F").tolist())}"')
    keys += [f"{key}={float(atoms.info[key]):g}" for key in ("charge", "multiplicity") if key in atoms.info]
    rows = (" ".join(map(words, row)) for row in zip(*columns.values()))
    return "\n".join([str(len(atoms)), " ".join(keys), *rows, ""])


def words(value: object) -> str:
    return " ".join(map(str, value)) if isinstance(value, list) else str(value)


def free_coordinates(atoms: Any) -> Any:
    """For each atom and axis, whether the constraints leave it free."""
    free = np.ones((len(atoms), 3), bool)
    for constraint in atoms.constraints:
        if not kinds(constraint) & PER_ATOM:
            continue
        for axis in range(3):
            forces = np.zeros((len(atoms), 3))
            forces[:, axis] = 1
            constraint.adjust_forces(atoms, forces)
            stays = forces[:, axis] > 0.5
            forces[stays, axis] -= 1
            if np.abs(forces).max() > 1e-9:
                raise InputError(
                    f"{type(constraint).__name__} has a direction between the axes, and saddler freezes x, y or z;"
                    " rotate the atoms and their cell so that it lies along one"
                )
            free[:, axis] &= stays
    return free


def holds(atoms: Any) -> list[str]:
    """The bonds, angles and dihedrals that constraints keep, as values of --hold. Refuses unknown constraints."""
    held: list[tuple[float | None, Any]] = []
    for constraint in atoms.constraints:
        if "FixBondLengths" in kinds(constraint):
            # ASE would set them at its first use, and so change the problem between two runs.
            if constraint.bondlengths is None:
                constraint.bondlengths = constraint.initialize_bond_lengths(atoms)
            held += zip(constraint.bondlengths, constraint.pairs)
        elif "FixInternals" in kinds(constraint) and not constraint.bondcombos:
            held += [*constraint.bonds, *constraint.angles, *constraint.dihedrals]
        elif not (kinds(constraint) & (PER_ATOM | IMPLIED) or adds_energy(constraint)):
            raise InputError(
                f"saddler cannot keep the constraint {type(constraint).__name__}; it takes"
                f" {', '.join(sorted(PER_ATOM | IMPLIED))}, FixBondLengths, FixInternals without combinations,"
                " and those that add an energy"
            )
    return [
        "-".join(str(atom % len(atoms) + 1) for atom in chain) + ("" if value is None else f"={float(value)!r}")
        for value, chain in held
    ]


def with_calculator(atoms: Any, calculator: Any) -> Any:
    copy = atoms.copy()
    copy.calc = calculator
    return copy


def moved(atoms: Any, point: Array, energy: float | None) -> Any:
    """A copy at a point, which knows its energy there."""
    from ase.calculators.singlepoint import SinglePointCalculator

    copy = atoms.copy()
    copy.positions = point.reshape(-1, 3)
    if energy is not None:
        # ASE adds the restraints again whenever the energy is asked for.
        energy -= sum(each.adjust_potential_energy(copy) for each in copy.constraints if adds_energy(each))
        copy.calc = SinglePointCalculator(copy, energy=energy)
    return copy
