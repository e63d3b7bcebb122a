import numpy as np
import pytest
from ase.build import bulk
from ase.calculators.emt import EMT
from ase.units import GPa

import saddler


def enthalpy(a):
    crystal = bulk("Cu", a=a)
    crystal.calc = EMT()
    return crystal.get_potential_energy() + 5 * GPa * crystal.get_volume()


def test_a_sheared_crystal_relaxes_to_the_least_enthalpy():
    crystal = bulk("Cu", a=3.6)
    crystal.set_cell(crystal.cell[:] @ [[1, 0.03, 0], [0, 1.02, 0], [0, -0.02, 1]])
    crystal.calc = EMT()
    result = saddler.find(crystal, index=0, cell="free", pressure=5, fmax=1e-4)
    assert result.converged
    assert result.energy == pytest.approx(min(map(enthalpy, np.linspace(3.53, 3.57, 41))), abs=1e-5)
    result.atoms.calc = EMT()
    assert result.atoms.get_stress() / GPa == pytest.approx([-5, -5, -5, 0, 0, 0], abs=0.01)


def test_a_calculator_without_stress_is_named():
    class Plain(EMT):
        implemented_properties = ["energy", "forces"]

    crystal = bulk("Cu")
    crystal.calc = Plain()
    with pytest.raises(saddler.InputError, match="stress, and Plain gives none"):
        saddler.find(crystal, cell="free")
