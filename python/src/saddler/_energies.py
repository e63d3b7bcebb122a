"""The energies that this process computes for saddler."""

import hashlib
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._child import Array
from ._errors import InputError

Function = Callable[[Array], tuple[float, ArrayLike]]


class Energy:
    """An energy with its gradient, on flat arrays."""

    #: The calculator's exception for a failed SCF, if that is how the last call ended.
    failure: Exception | None = None

    def __call__(self, x: Array) -> tuple[float, Array]:
        raise NotImplementedError

    def identity(self) -> object:
        """What tells this energy from another, as far as that can be seen without a call."""
        raise NotImplementedError


class FunctionEnergy(Energy):
    """A user's function, which gets arrays in the shape of the start."""

    def __init__(self, function: Function, shape: tuple[int, ...]) -> None:
        self._function = function
        self._shape = shape

    def __call__(self, x: Array) -> tuple[float, Array]:
        answer: Any = self._function(x.reshape(self._shape).copy())
        try:
            value, slope = answer
            energy, gradient = float(np.asarray(value).item()), np.asarray(slope, float).ravel()
        except (TypeError, ValueError):
            raise InputError(f"the function returned {answer!r:.80}; return a pair: (energy, gradient)") from None
        if gradient.size != x.size:
            raise InputError(f"the function's gradient has {gradient.size} numbers, and its argument has {x.size}")
        return energy, gradient

    def identity(self) -> object:
        code = getattr(self._function, "__code__", None)
        if code is None:
            return type(self._function).__qualname__
        constants = [value for value in code.co_consts if isinstance(value, (int, float))]
        return [code.co_name, hashlib.sha256(code.co_code).hexdigest(), constants, code.co_names]


class CalculatorEnergy(Energy):
    """An ASE calculator, which moves the atoms that it is given. Constraints count only if they add an energy."""

    def __init__(self, atoms: Any) -> None:
        if atoms.calc is None:
            raise InputError('the atoms have no calculator; set atoms.calc, or name one of saddler\'s: potential="xtb"')
        self._atoms = atoms
        self._restraints = [each for each in atoms.constraints if adds_energy(each)]

    def __call__(self, x: Array) -> tuple[float, Array]:
        atoms = self._atoms
        # In a free cell, its vectors follow the positions, and the stress times the volume follows the gradient.
        positions, cell = np.split(x.reshape(-1, 3), [len(atoms)])
        if cell.size:
            atoms.cell = cell
        atoms.positions = positions
        self.failure = None
        try:
            # Asked first, since most calculators then give all three from one calculation.
            virial = self._virial() if cell.size else cell
            forces = np.array(atoms.get_forces(apply_constraint=False), float)
            # With smeared occupations, the forces are the derivatives of the free energy.
            results = getattr(atoms.calc, "results", {})
            energy = results.get("free_energy", results.get("energy"))
            energy = float(atoms.get_potential_energy(apply_constraint=False) if energy is None else energy)
        except Exception as fault:
            if not is_failed_scf(fault):
                raise
            self.failure = fault
            return np.nan, np.full(x.size, np.nan)
        for restraint in self._restraints:
            restraint.adjust_forces(atoms, forces)
            energy += restraint.adjust_potential_energy(atoms)
        return energy, np.concatenate([-forces.ravel(), virial.ravel()])

    def _virial(self) -> Array:
        atoms = self._atoms
        if self._restraints:
            raise InputError("a constraint that adds an energy needs a fixed cell; leave out one of the two")
        try:
            return np.array(atoms.get_stress(voigt=False, apply_constraint=False) * atoms.get_volume(), float)
        except NotImplementedError:
            name = type(atoms.calc).__name__
            raise InputError(f"a free cell needs the stress, and {name} gives none; keep the cell fixed") from None

    def identity(self) -> object:
        calculator = self._atoms.calc
        restraints = [vars(each) for each in self._restraints]
        return [type(calculator).__qualname__, getattr(calculator, "parameters", None), restraints]


def adds_energy(constraint: Any) -> bool:
    """Whether it is a restraint, such as Hookean or ExternalForce."""
    return hasattr(constraint, "adjust_potential_energy")


def is_failed_scf(fault: Exception) -> bool:
    """ASE's CalculationFailed and SCFError, and the convergence errors of GPAW and Psi4, which are not imported."""
    return any(kind.__name__.endswith(("CalculationFailed", "ConvergenceError")) for kind in type(fault).__mro__)
