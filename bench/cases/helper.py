"""Costly calls of GFN2-xTB helped by GFN1-xTB or by Lennard-Jones, those of Psi4 helped by GFN2, and a step's time."""

import sys
from statistics import mean, median

from ase.io import read, write

from cases.recipes import ENVIRONMENT
from harness import ROOT, Bench, Record, calls


def sample(bench: Bench, name: str) -> str:
    write(bench.scratch / f"{name}.extxyz", read(bench.data / f"{name}.extxyz", slice(None, None, bench.every)))
    return f"{name}.extxyz"


def search(bench: Bench, starts: str, *helper: str) -> tuple[list[Record], int]:
    """The converged records, and the number of starts."""
    run = bench.saddler("find", "--atoms", sample(bench, f"{starts}-starts"), "--potential", "xtb", *helper, "--no-out")
    return run.converged(), len(run.records())


def total(record: Record) -> int:
    return sum(count for kind, count in record["evaluations"].items() if kind != "helper")


def saddles(bench: Bench, starts: str, share: float, most_mean: float | None, most_median: float | None) -> None:
    found, count = search(bench, starts, "--helper", "xtb:gfn1")
    costs = [calls(record) for record in found]
    bench.figure(f"{starts}: converged of {count}", len(found), at_least=share * count, note=str(sorted(costs)))
    bench.figure(f"{starts}: mean costly calls", mean(costs), at_most=most_mean)
    bench.figure(f"{starts}: median costly calls", median(costs), at_most=most_median)
    check = mean(record["evaluations"]["verify"] for record in found)
    bench.figure(f"{starts}: mean calls of the check", check, at_most=6 if most_mean else None)
    bench.figure(f"{starts}: mean calls of the helper", mean(record["evaluations"]["helper"] for record in found))


def useless(bench: Bench) -> None:
    (alone, _), (misled, _) = search(bench, "baker"), search(bench, "baker", "--helper", "lj")
    bench.figure("baker with Lennard-Jones: converged", len(misled), at_least=len(alone))
    energies = {record["name"]: record["energy"] for record in alone}
    same = sum(abs(record["energy"] - energies.get(record["name"], 0)) < 5e-3 for record in misled)
    bench.figure("baker with Lennard-Jones: at the plain search's energy", same)
    ratio = mean(map(total, misled)) / mean(map(total, alone))
    bench.figure("baker with Lennard-Jones: calls over the plain search's", ratio, at_most=1.5)


def barriers(bench: Bench) -> None:
    ends = ("--atoms", sample(bench, "reactions-reactants"), "--end", sample(bench, "reactions-products"))
    chains: dict[str, list[Record]] = {}
    for record in bench.saddler("barrier", *ends, "--potential", "xtb", "--helper", "xtb:gfn1", "--no-out").records():
        chains.setdefault(record["name"].rpartition(".")[0], []).append(record)
    joined = [c for c in chains.values() if len(c) > 2 and not any(record["name"].endswith(".gap") for record in c)]
    costs = sorted(sum(map(total, chain)) for chain in joined)
    note = f"{sum(chain[1]['connected_by'] == 'helper' for chain in joined)} by the helper"
    bench.figure(f"barrier: joined of {len(chains)}", len(joined), at_least=0.95 * len(chains), note=note)
    bench.figure("barrier: median costly calls in all", median(costs), at_most=20, note=str(costs))


def hartree_fock(bench: Bench) -> None:
    starts = [atoms for atoms in read(bench.data / "baker-starts.extxyz", ":") if len(atoms) <= 10]
    write(bench.scratch / "small.extxyz", starts[:: bench.every])
    script = 'eval "$(psi4 --psiapi-path)"; exec "$@"'
    command = ("bash", "-c", script, "psi4", sys.executable, ROOT / "bench/dft/psi4_baker.py", "small.extxyz")
    environment = ENVIRONMENT | {"SADDLER": str(ROOT / "saddler")}
    alone, helped = (bench.process(*command, *helper, env=environment).converged() for helper in ((), ("xtb",)))
    bench.figure(f"Psi4: converged of {len(starts[:: bench.every])}", len(helped), at_least=len(alone))
    for name, average, most in (("mean", mean, 0.5), ("median", median, None)):
        above, below = average(map(total, helped)), average(map(total, alone))
        note = f"{above:.1f} / {below:.1f}"
        bench.figure(f"Psi4: {name} calls with the check, over the plain search's", above / below, None, most, note)


def step(bench: Bench) -> None:
    seconds = float(bench.java("HelperStep").out)
    bench.figure("100 atoms and 50 stored points: own seconds of a step", seconds, at_most=1)


def run(bench: Bench) -> None:
    if bench.wants("baker"):
        saddles(bench, "baker", 1, 5, None)
    if bench.wants("organic"):
        saddles(bench, "organic", 0.98, None, 8)
    if bench.wants("useless"):
        useless(bench)
    if bench.wants("barrier"):
        barriers(bench)
    if bench.wants("psi4"):
        hartree_fock(bench)
    if bench.wants("step"):
        step(bench)
