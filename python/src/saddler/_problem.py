"""Sorts the arguments of a command into options for the command line and energies to compute here."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from ._energies import CalculatorEnergy, Energy, FunctionEnergy, adds_energy
from ._errors import InputError
from ._options import npy, vectors
from ._structures import holds, is_atoms, with_calculator


@dataclass
class Problem:
    options: dict[str, Any]
    energies: dict[str, Energy] = field(default_factory=dict)
    #: A problem file, if one was given.
    operands: list[str] = field(default_factory=list)
    #: The start, from which results take their elements, cell and constraints.
    atoms: Any = None
    #: The shape of a point, where the start has shown it.
    shape: tuple[int, ...] | None = None
    #: Whether the energy is that of a field.
    on_grid: bool = False

    def serve(self, option: str, name: str, energy: Energy) -> None:
        self.options[option] = f"caller:{name}"
        self.energies[name] = energy


def problem(arguments: tuple[Any, ...], options: dict[str, Any]) -> Problem:
    """The arguments are `atoms[, end]` or `energy[, start[, end]]`, or none if the options say it all."""
    first = arguments[0] if arguments else options.get("atoms")
    names = ("atoms", "end") if is_atoms(first) else ("energy", "start", "end")
    if len(arguments) > len(names):
        raise TypeError(f"at most {len(names)} positional arguments are taken here: {', '.join(names)}")
    given = dict(**dict(zip(names, arguments)), **options)
    if is_atoms(first):
        return of_atoms(with_calculator(given.pop("atoms"), first.calc), given)
    return of_numbers(given.pop("energy", None), given)


def of_atoms(atoms: Any, options: dict[str, Any]) -> Problem:
    """The calculator will move these very atoms."""
    start = atoms.copy()
    made = Problem(options | {"atoms": start}, atoms=start)
    if held := holds(atoms):
        more = options.get("hold") or []
        made.options["hold"] = [*held, *([more] if isinstance(more, str) else more)]
    if options.get("potential") is None and options.get("command") is None:
        made.serve("command", "energy", CalculatorEnergy(atoms))
    elif any(map(adds_energy, atoms.constraints)):
        raise InputError("a constraint that adds an energy needs an ASE calculator; leave it out, or set atoms.calc")
    if hasattr(options.get("helper"), "get_forces"):
        made.serve("helper_command", "helper", CalculatorEnergy(with_calculator(atoms, made.options.pop("helper"))))
    return made


def names_field(file: Any) -> bool:
    """Whether a problem file is that of a field. The command line reports one that cannot be read."""
    try:
        # Without its zero bytes, ASCII text is the same in every encoding.
        content = Path(file).read_bytes().replace(b"\0", b"")
    except OSError:
        return False
    return re.search(rb"(?im)^[^\w#]*(field|density)\W*=", content) is not None


def of_numbers(energy: Any, options: dict[str, Any]) -> Problem:
    made = Problem(options)
    is_file = isinstance(energy, os.PathLike) or (isinstance(energy, str) and energy.endswith(".toml"))
    made.on_grid = names_field(energy) if is_file else "field" in options or "density" in options
    for name in ("end", "start"):
        points = np.asarray(options.get(name))
        if points.dtype.kind not in "iuf":
            continue
        if made.on_grid:
            options[name] = npy(points) if points.ndim else str(points)
        elif callable(energy):
            options[name], made.shape = vectors(points.reshape(1, -1)), points.shape
        else:
            options[name] = vectors(np.atleast_2d(points))
    if callable(energy):
        if made.shape is None:
            raise InputError("a function needs a start; give an array, as in find(f, [0.1, 0.2])")
        made.serve("command", "energy", FunctionEnergy(energy, made.shape))
        if callable(options.get("helper")):
            made.serve("helper_command", "helper", FunctionEnergy(options.pop("helper"), made.shape))
    elif is_file:
        made.operands.append(os.path.abspath(energy))
    elif isinstance(energy, str):
        options["formula"] = energy
    elif energy is not None:
        raise TypeError(f"the energy is a {type(energy).__name__}; give Atoms, a function, a formula or a problem file")
    return made
