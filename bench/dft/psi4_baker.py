"""Searches from some starts with Psi4's HF/3-21G, through the Python package: psi4_baker.py STARTS [HELPER]."""

import json
import sys
from typing import Any

import psi4
import saddler
from ase import Atoms, units
from ase.calculators.calculator import CalculationFailed, Calculator
from ase.io import read

# The number of the scratch file from which Psi4 reads a guess.
ORBITALS = 180


class HartreeFock(Calculator):
    """Each SCF begins with the last one's orbitals. From fresh guesses, a radical jumps between two states."""

    implemented_properties = ["energy", "forces"]
    guess = "sad"

    def calculate(self, atoms: Atoms, properties: Any, changes: Any) -> None:
        super().calculate(atoms, properties, changes)
        charge, multiplicity = atoms.info["charge"], atoms.info["multiplicity"]
        rows = [f"{atom.symbol} {atom.x:.12f} {atom.y:.12f} {atom.z:.12f}" for atom in atoms]
        molecule = psi4.geometry("\n".join([f"{charge} {multiplicity}", *rows, "symmetry c1", "no_com", "no_reorient"]))
        reference = "rhf" if multiplicity == 1 else "uhf"
        psi4.set_options({"reference": reference, "scf_type": "pk", "guess": self.guess, "maxiter": 200})
        try:
            gradient, wavefunction = psi4.gradient("hf/3-21g", molecule=molecule, return_wfn=True)
        except psi4.SCFConvergenceError as fault:
            if self.guess == "read":
                self.guess = "sad"
                return self.calculate(atoms, properties, changes)
            raise CalculationFailed(str(fault)) from fault
        wavefunction.to_file(wavefunction.get_scratch_filename(ORBITALS))
        self.guess = "read"
        self.results = {
            "energy": wavefunction.energy() * units.Hartree,
            "forces": -gradient.np * units.Hartree / units.Bohr,
        }


def main() -> None:
    psi4.core.be_quiet()
    options = {"helper": sys.argv[2]} if len(sys.argv) > 2 else {}
    for atoms in read(sys.argv[1], ":"):
        atoms.calc = HartreeFock()
        print(json.dumps(saddler.find(atoms, fmax=0.01, max_evaluations=150, quiet=True, **options).record), flush=True)
        psi4.core.clean()


if __name__ == "__main__":
    main()
