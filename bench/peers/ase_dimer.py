"""ASE's dimer on the Pt heptamer, with a vectorised NumPy Morse potential. Prints a JSON record for each start."""

import json
import sys

import numpy as np
from ase import Atoms
from ase.calculators.calculator import Calculator, all_changes
from ase.constraints import FixAtoms
from ase.dimer import DimerControl, MinModeAtoms, MinModeTranslate
from ase.geometry import find_mic
from ase.io import read

DEPTH, STIFFNESS, DISTANCE, CUTOFF = 0.7102, 1.6047, 2.897, 9.5
SKIN = 0.6
TOLERANCE = 1e-3
MOST_CALLS = 2000


class Morse(Calculator):
    """For a rectangular cell more than twice the cutoff long, where the nearest image is enough."""

    implemented_properties = ["energy", "forces"]

    def __init__(self, count: int) -> None:
        super().__init__()
        self.anchor = np.full((count, 3), np.inf)
        self.calls = 0

    def list_pairs(self, atoms: Atoms) -> None:
        """The pairs within the cutoff and a skin."""
        first, second = np.triu_indices(len(atoms), 1)
        box = atoms.cell.lengths()
        d = atoms.positions[second] - atoms.positions[first]
        near = np.linalg.norm(d - box * np.rint(d / box), axis=1) < CUTOFF + SKIN
        self.first, self.second, self.box = first[near], second[near], box
        self.anchor = atoms.positions.copy()

    def calculate(self, atoms: Atoms, properties: list[str], system_changes: list[str] = all_changes) -> None:
        super().calculate(atoms, properties, system_changes)
        self.calls += 1
        if np.linalg.norm(atoms.positions - self.anchor, axis=1).max() > SKIN / 2:
            self.list_pairs(atoms)
        d = [x[self.second] - x[self.first] for x in atoms.positions.T.copy()]
        d = [axis - length * np.rint(axis / length) for axis, length in zip(d, self.box)]
        r = np.sqrt(d[0] ** 2 + d[1] ** 2 + d[2] ** 2)
        near = r < CUTOFF
        e = np.exp(-STIFFNESS * (r - DISTANCE)) * near
        edge = np.exp(-STIFFNESS * (CUTOFF - DISTANCE))
        tension = 2 * DEPTH * STIFFNESS * e * (1 - e) / r
        pulls = [tension * axis for axis in d]
        forces = [np.bincount(self.first, p, len(atoms)) - np.bincount(self.second, p, len(atoms)) for p in pulls]
        energy = DEPTH * (e @ (e - 2) - near.sum() * edge * (edge - 2))
        self.results = {"energy": energy, "forces": np.transpose(forces)}


def search(atoms: Atoms, reactant: Atoms) -> dict[str, object]:
    free = np.ones(len(atoms), bool)
    if "move_mask" in atoms.arrays:
        atoms.set_constraint(FixAtoms(mask=~atoms.arrays["move_mask"]))
    free[atoms.constraints[0].index] = False
    atoms.calc = morse = Morse(len(atoms))
    # The dimer is told the way from the reactant, which saddler is not. From a random one it ends on other saddles.
    way = find_mic(atoms.positions - reactant.positions, atoms.cell)[0] * free[:, None]
    control = DimerControl(logfile=None, mask=free.tolist())
    dimer = MinModeAtoms(atoms, control, eigenmodes=[way / np.linalg.norm(way)], random_seed=1)
    optimiser = MinModeTranslate(dimer, logfile=None)
    while np.linalg.norm(atoms.get_forces()) >= TOLERANCE and morse.calls < MOST_CALLS:
        optimiser.step()
    status = "converged" if morse.calls < MOST_CALLS else "budget"
    return {"status": status, "energy": atoms.get_potential_energy(), "calls": morse.calls}


if __name__ == "__main__":
    for frame in read(sys.argv[1], ":"):
        print(json.dumps(search(frame, read(sys.argv[2]))))
