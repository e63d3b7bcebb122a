"""Whole processes beside the NumPy sketch, ASE's dimer and Python's own start-up."""

from statistics import mean

from cases.clusters import LJ, PT
from harness import ROOT, Bench, Finished


def lj38(bench: Bench) -> None:
    starts = bench.data / "lj38-starts.extxyz"
    search = ("find", "--atoms", starts, *LJ, "--tol", "1e-3", "--threads", "1")
    bench.figure("LJ38, default engine: converged of 100", len(bench.saddler(*search).converged()), at_least=99)
    bench.ratio(
        "LJ38: secant_ipm.py / saddler",
        lambda: bench.python(bench.prototypes / "secant_ipm.py", starts).seconds,
        lambda: bench.saddler(*search).seconds,
        at_least=12,
    )


def heptamer(bench: Bench) -> None:
    starts = bench.data / "pt-heptamer-starts.extxyz"
    reactant = bench.data / "pt-heptamer-reactant.extxyz"
    runs: dict[str, Finished] = {}

    def timed(side: str, finished: Finished) -> float:
        runs[side] = finished
        return finished.seconds

    bench.ratio(
        "Pt heptamer: ASE's dimer / saddler",
        lambda: timed("ase", bench.python(ROOT / "bench/peers/ase_dimer.py", starts, reactant)),
        lambda: timed("own", bench.saddler("find", "--atoms", starts, *PT, "--tol", "1e-3", "--threads", "1")),
        at_least=20,
    )
    same = sum(abs(a["energy"] - b["energy"]) < 1e-4 for a, b in zip(runs["ase"].records(), runs["own"].records()))
    solved = runs["ase"].converged()
    note = f"ASE: {len(solved)}, with {mean(record['calls'] for record in solved):.0f} calls; {same} equal energies"
    bench.figure("Pt heptamer, default engine: converged of 49", len(runs["own"].converged()), at_least=49, note=note)


def run(bench: Bench) -> None:
    bench.ratio(
        "Start-up: Python's imports / saddler's three-hole search",
        lambda: bench.python("-c", "import ase.dimer, scipy.optimize").seconds,
        lambda: bench.saddler("find", ROOT / "examples/three-hole.toml").seconds,
        at_least=1,
        repeats=3 * bench.repeats,
    )
    lj38(bench)
    heptamer(bench)
