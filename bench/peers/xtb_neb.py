"""ASE's climbing-image NEB from an IDPP path, on GFN2-xTB through libxtb. Prints a JSON record for each reaction.

Usage: xtb_neb.py REACTANTS PRODUCTS EVERY
"""

import ctypes
import ctypes.util
import json
import sys

import numpy as np
from ase import Atoms
from ase.build import minimize_rotation_and_translation
from ase.calculators.calculator import CalculationFailed, Calculator, all_changes
from ase.io import read
from ase.optimize import FIRE
from ase.units import Bohr, Hartree

try:
    from ase.mep import NEB
except ImportError:
    from ase.neb import NEB

IMAGES = 7
# The band relaxes to the first force without its climbing image, and to the second with it, in eV/Å.
LOOSE, TIGHT = 0.5, 0.05
MOST_STEPS = 150

LIBRARY = ctypes.CDLL(ctypes.util.find_library("xtb"))
for constructor in ("Environment", "Molecule", "Calculator", "Results"):
    getattr(LIBRARY, f"xtb_new{constructor}").restype = ctypes.c_void_p


class Gfn2(Calculator):
    implemented_properties = ["energy", "forces"]

    def __init__(self, atoms: Atoms) -> None:
        super().__init__()
        self.calls = 0
        self.env = ctypes.c_void_p(LIBRARY.xtb_newEnvironment())
        LIBRARY.xtb_setVerbosity(self.env, 0)
        numbers, positions = atoms.numbers.astype(np.intc), atoms.positions / Bohr
        charge = atoms.info.get("charge", 0)
        scalars = ctypes.c_int(len(atoms)), ctypes.c_double(charge), ctypes.c_int(int(numbers.sum() - charge) % 2)
        size, total, unpaired = map(ctypes.byref, scalars)
        self.molecule = ctypes.c_void_p(
            LIBRARY.xtb_newMolecule(self.env, size, numbers.ctypes, positions.ctypes, total, unpaired, None, None)
        )
        self.method = ctypes.c_void_p(LIBRARY.xtb_newCalculator())
        self.answer = ctypes.c_void_p(LIBRARY.xtb_newResults())
        LIBRARY.xtb_loadGFN2xTB(self.env, self.molecule, self.method, None)

    def calculate(self, atoms: Atoms, properties: list[str], system_changes: list[str] = all_changes) -> None:
        super().calculate(atoms, properties, system_changes)
        self.calls += 1
        positions, gradient, energy = atoms.positions / Bohr, np.zeros((len(atoms), 3)), ctypes.c_double()
        LIBRARY.xtb_updateMolecule(self.env, self.molecule, positions.ctypes, None)
        LIBRARY.xtb_singlepoint(self.env, self.molecule, self.method, self.answer)
        if LIBRARY.xtb_checkEnvironment(self.env):
            raise CalculationFailed("the SCF did not converge")
        LIBRARY.xtb_getEnergy(self.env, self.answer, ctypes.byref(energy))
        LIBRARY.xtb_getGradient(self.env, self.answer, gradient.ctypes)
        self.results = {"energy": energy.value * Hartree, "forces": -gradient * Hartree / Bohr}


def band(reactant: Atoms, product: Atoms) -> dict[str, object]:
    minimize_rotation_and_translation(reactant, product)
    images = [reactant.copy() for _ in range(IMAGES + 1)] + [product]
    neb = NEB(images, method="improvedtangent", remove_rotation_and_translation=True)
    neb.interpolate("idpp")
    for image in images:
        image.calc = Gfn2(reactant)
    try:
        FIRE(neb, logfile=None).run(fmax=LOOSE, steps=MOST_STEPS // 3)
        neb.climb = True
        converged = bool(FIRE(neb, logfile=None).run(fmax=TIGHT, steps=MOST_STEPS))
    except CalculationFailed:
        converged = False
    return {"name": reactant.info["name"], "converged": converged, "calls": sum(image.calc.calls for image in images)}


if __name__ == "__main__":
    frames = f"::{sys.argv[3]}"
    for ends in zip(read(sys.argv[1], frames), read(sys.argv[2], frames)):
        print(json.dumps(band(*ends)), flush=True)
