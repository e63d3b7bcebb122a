"""Verdicts with GPAW, Quantum ESPRESSO and CP2K at their default SCF settings, at a saddle and at a minimum.

The right verdicts are known chemistry: the straight, symmetric H3 and the bridged HCN have index 1; H2 and HCN have 0.
"""

import os
import shlex
import shutil
import sys
from collections.abc import Callable
from pathlib import Path
from string import Template

from ase import Atoms

from harness import ROOT, Bench, Record

INPUTS = ROOT / "bench/dft"

# Writes a code's input into a folder, and gives the command that connects the code to the named socket.
Client = Callable[[Atoms, Path, str], list[str]]


def boxed(symbols: str, positions: list[tuple[float, float, float]], cell: tuple[float, float, float]) -> Atoms:
    atoms = Atoms(symbols, positions, cell=cell, pbc=True)
    atoms.center()
    return atoms


def fill(template: str, atoms: Atoms, folder: Path, socket: str) -> str:
    a, b, c = atoms.cell.lengths()
    positions = "\n".join(f"{atom.symbol} {atom.x} {atom.y} {atom.z}" for atom in atoms)
    values = dict(a=a, b=b, c=c, positions=positions, count=len(atoms), unpaired=len(atoms) % 2, socket=socket)
    (folder / template).write_text(Template((INPUTS / template).read_text()).substitute(values))
    return template


def gpaw(atoms: Atoms, folder: Path, socket: str) -> list[str]:
    return [sys.executable, str(INPUTS / "gpaw_client.py"), "start.extxyz", socket]


def espresso(atoms: Atoms, folder: Path, socket: str) -> list[str]:
    return ["pw.x", "--ipi", f"{socket}:UNIX", "-in", fill("pw.in", atoms, folder, socket)]


def cp2k(atoms: Atoms, folder: Path, socket: str) -> list[str]:
    return ["cp2k", "-i", fill("cp2k.inp", atoms, folder, socket)]


def search(bench: Bench, folder: Path, client: Client, atoms: Atoms, index: int) -> Record:
    """One search without retries, so that its first verdict stands."""
    folder.mkdir()
    atoms.write(folder / "start.extxyz")
    socket = f"saddler-bench-{os.getpid()}"
    command = shlex.join(["env", "OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1", *client(atoms, folder, socket)])
    energy = ("--potential", f"ipi:unix:{socket}", "--client", command, "--workdir", folder)
    options = f"--index {index} --retries 0 --max-evaluations 60 --no-out".split()
    return bench.saddler("find", "--atoms", folder / "start.extxyz", *energy, *options).records()[0]


def run(bench: Bench) -> None:
    exchange = boxed("H3", [(0, 0, 0), (0.88, 0.1, 0.03), (1.86, 0.12, 0.08)], (6.4, 4.8, 4.8))
    hydrogen = boxed("H2", [(0, 0, 0), (0.78, 0.1, 0.03)], (6.4, 4.8, 4.8))
    bridged = boxed("CNH", [(0, 0, 0), (1.18, 0.1, 0.05), (0.3, 1.15, 0.2)], (6, 6, 6))
    cyanide = boxed("CNH", [(0, 0, 0), (1.18, 0.1, 0.05), (-1.05, 0, -0.1)], (6, 6, 6))
    for program, package, client, saddle, minimum in (
        ("gpaw", "gpaw", gpaw, exchange, hydrogen),
        ("pw.x", "quantum-espresso and quantum-espresso-data", espresso, exchange, hydrogen),
        ("cp2k", "cp2k", cp2k, bridged, cyanide),
    ):
        if not bench.wants(program):
            continue
        if not shutil.which(program):
            sys.exit(f"{program} is not on the PATH; install Debian's {package}")
        for index, atoms in ((1, saddle), (0, minimum)):
            record = search(bench, bench.scratch / f"{program}-{index}", client, atoms, index)
            spent = record["evaluations"]
            note = f"{spent['search']} + {spent['verify']} calls, {record['seconds']:.0f} s"
            name = f"{program}, {atoms.get_chemical_formula()}: converged with index {index}"
            bench.figure(name, record["status"] == "converged", at_least=1, note=note)
            pairs = zip(record.get("eigenvalues") or [], record.get("eigenvalue_errors") or [])
            print(f"  noise {record.get('noise')}; eigenvalues", ", ".join(f"{v:.3g} +- {e:.2g}" for v, e in pairs))
            if record["status"] != "converged":
                print(f"  {record['status']}: {record['message']}")
