"""ASE's dimer on the Pt heptamer, with a vectorised NumPy Morse potential. Prints a JSON record for each start."""

import json
import sys

import numpy as np
from ase import Atoms
from ase.calculators.calculator import Calculator, all_changes
from ase.constraints import FixAtoms
from ase.dimer import DimerControl, MinModeAtoms, MinModeTranslate
from ase.io import read

DEPTH, STIFFNESS, DISTANCE, CUTOFF = 0.7102, 1.6047, 2.897, 9.5
TOLERANCE = 1e-3
MOST_CALLS = 2000


class Morse(Calculator):
    """For a rectangular cell more than twice the cutoff long, where the nearest image is enough."""

    implemented_properties = ["energy", "forces"]

    def __init__(self, count: int) -> None:
        super().__init__()
        self.first, self.second = np.triu_indices(count, 1)
        self.calls = 0

    def calculate(self, atoms: Atoms, properties: list[str], system_changes: list[str] = all_changes) -> None:
        super().calculate(atoms, properties, system_changes)
        self.calls += 1
        box = atoms.cell.lengths()
        d = atoms.positions[self.second] - atoms.positions[self.first]
        d -= box * np.rint(d / box)
        squares = np.einsum("ij,ij->i", d, d)
        near = squares < CUTOFF**2
        r = np.sqrt(squares[near])
        e = np.exp(-STIFFNESS * (r - DISTANCE))
        edge = np.exp(-STIFFNESS * (CUTOFF - DISTANCE))
        pull = (2 * DEPTH * STIFFNESS * e * (1 - e) / r)[:, None] * d[near]
        first, second, count = self.first[near], self.second[near], len(atoms)
        forces = [np.bincount(first, axis, count) - np.bincount(second, axis, count) for axis in pull.T]
        self.results = {"energy": DEPTH * (e * (e - 2) - edge * (edge - 2)).sum(), "forces": np.transpose(forces)}


def search(atoms: Atoms) -> dict[str, object]:
    free = np.ones(len(atoms), bool)
    if "move_mask" in atoms.arrays:
        atoms.set_constraint(FixAtoms(mask=~atoms.arrays["move_mask"]))
    free[atoms.constraints[0].index] = False
    atoms.calc = morse = Morse(len(atoms))
    control = DimerControl(initial_eigenmode_method="displacement", logfile=None, mask=free.tolist())
    dimer = MinModeAtoms(atoms, control, random_seed=1)
    # The forces of a relaxed band's highest image lie along the band, so they are the best first direction.
    along = atoms.get_forces()
    dimer.displace(displacement_vector=0.01 * along / np.linalg.norm(along), method="vector")
    optimiser = MinModeTranslate(dimer, logfile=None)
    while np.linalg.norm(atoms.get_forces()) >= TOLERANCE and morse.calls < MOST_CALLS:
        optimiser.step()
    status = "converged" if morse.calls < MOST_CALLS else "budget"
    return {"status": status, "energy": atoms.get_potential_energy(), "calls": morse.calls}


if __name__ == "__main__":
    for frame in read(sys.argv[1], ":"):
        print(json.dumps(search(frame)))
