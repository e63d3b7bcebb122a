"""A gold atom on Al(100) with EMT, whose saddle between two hollow sites is known by symmetry."""

import pytest
from ase.build import add_adsorbate, fcc100
from ase.calculators.emt import EMT
from ase.constraints import FixAtoms, FixedLine
from ase.optimize import BFGS


class Counted(EMT):
    """Keeps the positions of its calls, and raises `faults[n]` at call n."""

    def __init__(self, faults=None):
        super().__init__()
        self.calls, self.faults = [], faults or {}

    def calculate(self, atoms, properties, changes):
        self.calls.append(atoms.positions.tobytes())
        self.results = {}
        if len(self.calls) in self.faults:
            raise self.faults[len(self.calls)]
        super().calculate(atoms, properties, changes)


def hop(share=0.38, faults=None):
    """The adatom has gone this share of the way to the next site."""
    slab = fcc100("Al", (2, 2, 2), vacuum=6)
    add_adsorbate(slab, "Au", 1.8, "hollow")
    slab.positions[-1, 0] += share * slab.cell[0, 0] / 2
    slab.set_constraint(FixAtoms(range(4)))
    slab.calc = Counted(faults)
    return slab


def relaxed_energy(atoms):
    BFGS(atoms, logfile=None).run(fmax=1e-4)
    return atoms.get_potential_energy()


def on_the_bridge(atoms):
    """The lowest energy with the adatom in the mirror plane between the sites, and at its y."""
    atoms = atoms.copy()
    atoms.calc = EMT()
    atoms.positions[-1, 0] = atoms.cell[0, 0] / 2
    atoms.constraints.append(FixedLine(len(atoms) - 1, (0, 0, 1)))
    return relaxed_energy(atoms)


@pytest.fixture(scope="session")
def saddle_energy():
    return pytest.approx(on_the_bridge(hop()), abs=1e-3)


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
