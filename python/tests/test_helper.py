"""A helper from Python: an ASE calculator, the name of a potential, or a function."""

import numpy as np
import pytest
import saddler
from ase.calculators.emt import EMT
from conftest import hop


class Stiffer(EMT):
    """Nearly right: EMT times 1.2, with a pull on the adatom."""

    calls = 0

    def calculate(self, atoms, properties, changes):
        super().calculate(atoms, properties, changes)
        self.calls += 1
        energy, forces = (
            1.2 * self.results["energy"] - 0.1 * atoms.positions[-1, 2],
            1.2 * self.results["forces"],
        )
        forces[-1, 2] += 0.1
        self.results = {"energy": energy, "free_energy": energy, "forces": forces}


def costly(result):
    return result.evaluations.search + result.evaluations.verify


def test_a_calculator_helps_and_each_counts_its_own_calls(saddle_energy):
    atoms, helper = hop(), Stiffer()
    result = saddler.find(atoms, helper=helper)
    assert result.converged and result.energy == saddle_energy
    assert costly(result) == len(atoms.calc.calls) < costly(saddler.find(hop()))
    assert 0 < helper.calls <= result.evaluations.helper


def test_the_optimizer_takes_the_name_of_a_potential(saddle_energy):
    optimizer = saddler.Saddler(
        hop(),
        helper="morse",
        set={"D": 0.3, "a": 1.2, "re": 3.2, "cutoff": 6},
        logfile=None,
    )
    assert optimizer.run(fmax=0.01)
    assert optimizer.result.energy == saddle_energy and optimizer.result.evaluations.helper > 0


def test_a_function_helps_a_function():
    def wells(p, tilt=0.0):
        x, y = p
        return (x * x - 1) ** 2 + y * y + tilt * (x + y), np.array([4 * x * (x * x - 1) + tilt, 2 * y + tilt])

    result = saddler.find(wells, [0.3, 0.2], helper=lambda p: wells(p, 0.1))
    assert result.converged and result.point == pytest.approx([0, 0], abs=1e-4)
    assert result.evaluations.helper > 0
