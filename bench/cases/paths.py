"""Paths on the Pt heptamer, whole landscapes, and a vacancy's prefactor beside one from LAMMPS's own Hessians."""

import math
from collections import defaultdict
from pathlib import Path
from statistics import mean, median

import numpy as np
from harness import ROOT, Bench, Record

PT = ("--potential", "morse", "--set", "D=0.7102,a=1.6047,re=2.897,cutoff=9.5")
COPPER = Path("/usr/share/lammps/potentials/Cu_mishin1.eam.alloy")
COPPER_MASS = 63.546
STEP = 1e-3
DUMP = "write_dump all custom cu.forces fx fy fz modify sort id append yes format float %.12g"
# √(eV / (Å² u)) / 2π in Hz.
HERTZ = 1.56333042e13


def cost(records: list[Record]) -> int:
    return sum(sum(record["evaluations"].values()) for record in records)


def heptamer(bench: Bench) -> None:
    ends = ("--atoms", bench.data / "pt-heptamer-reactant.extxyz", "--end", bench.data / "pt-heptamer-products.extxyz")
    for label, options in (("defaults", ()), ("secant, tol 1e-3", ("--engine", "secant", "--tol", "1e-3"))):
        found = bench.saddler("path", *ends, *PT, *options, "--no-out")
        chains = defaultdict(list)
        for record in found.records():
            chains[record["name"].rsplit(".", 1)[0]].append(record)
        costs = [cost(chain) for chain in chains.values() if all(r["status"] == "converged" for r in chain)]
        bench.figure(f"Pt heptamer, {label}: joined of {len(chains)}", len(costs), at_least=57)
        note = f"median {median(costs):g}; {found.seconds:.0f} s in all"
        bench.figure(f"Pt heptamer, {label}: mean calls and products", mean(costs), note=note)


def landscapes(bench: Bench) -> None:
    for name, points, options in (
        ("LJ7", 16, ("--atoms", ROOT / "examples/lj7.xyz", "--potential", "lj")),
        ("Allen-Cahn 64x64", 5, ("--field", "allen-cahn", "--grid", "64x64", "--kappa", 0.02**0.5, "--start", 0)),
    ):
        found = bench.saddler("landscape", *options, "--no-out")
        bench.figure(f"{name} landscape: points", len(found.converged()), at_least=points, at_most=points)
        bench.figure(f"{name} landscape: seconds", found.seconds, note=f"{cost(found.records())} calls and products")


def lammps_frequencies(bench: Bench, point: list[float]) -> np.ndarray:
    """The real frequencies in Hz, without the three translations, from central differences of LAMMPS's forces."""
    atoms = "\n".join(f"{i + 1} 1 {x} {y} {z}" for i, (x, y, z) in enumerate(np.reshape(point, (-1, 3))))
    box = "\n".join(f"0 14.46 {axis}lo {axis}hi" for axis in "xyz")
    (bench.scratch / "cu.data").write_text(f"\n{len(point) // 3} atoms\n1 atom types\n{box}\n\nAtoms\n\n{atoms}\n")
    (bench.scratch / "cu.forces").unlink(missing_ok=True)
    script = ["units metal", "read_data cu.data", "pair_style eam/alloy", f"pair_coeff * * {COPPER} Cu"]
    for i, value in enumerate(point):
        place = f"set atom {i // 3 + 1} {'xyz'[i % 3]}"
        for moved in (value + STEP, value - STEP):
            script += [f"{place} {moved}", "run 0 post no", DUMP]
        script.append(f"{place} {value}")
    (bench.scratch / "cu.in").write_text("\n".join(script) + "\n")
    bench.process("lmp", "-in", "cu.in", "-log", "none", "-screen", "none")
    rows = [line.split() for line in (bench.scratch / "cu.forces").read_text().splitlines() if "ITEM" not in line]
    forces = np.array([row for row in rows if len(row) == 3], dtype=float).reshape(len(point), 2, -1)
    matrix = (forces[:, 1] - forces[:, 0]) / (2 * STEP * COPPER_MASS)
    values = np.linalg.eigvalsh((matrix + matrix.T) / 2)
    values = values[np.argsort(abs(values))][3:]
    return HERTZ * np.sqrt(values[values > 0])


def vacancy(bench: Bench) -> None:
    atoms = ("--atoms", ROOT / "examples/cu-vacancy.extxyz", "--potential", f"eam:{COPPER}")
    minimum, saddle, _ = bench.saddler("descend", *atoms, "--temperature", 800, "--no-out").records()
    logs = [np.log(lammps_frequencies(bench, record["point"])).sum() for record in (minimum, saddle)]
    expected, found = math.exp(logs[0] - logs[1]), saddle["prefactors"][0]
    note = f"{found:.5g} against {expected:.5g} Hz"
    bench.figure("Cu vacancy: prefactor's deviation from LAMMPS, %", 100 * abs(found / expected - 1), None, 2, note)


def run(bench: Bench) -> None:
    vacancy(bench)
    landscapes(bench)
    heptamer(bench)
