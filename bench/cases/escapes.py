"""The ways out of the Pt heptamer and of a vacancy in copper, and the landscape of LJ7, over several seeds."""

from pathlib import Path
from statistics import median

import numpy as np
from ase.build import bulk

from cases.clusters import PT
from cases.kernels import COPPER
from cases.paths import cost
from harness import ROOT, Bench, Record

# The barriers below 1.5 eV, from dense Hessians and descents in NumPy. All but one come as a pair of mirror images.
PAIRS = [0.6011, 0.9856, 0.9871, 0.9888, 1.1956, 1.1965, 1.2070, 1.4801, 1.4805, 1.4830, 1.4914, 1.4933, 1.4935]
HEPTAMER = sorted(2 * PAIRS + [0.6195])


def saddles(records: list[Record]) -> list[Record]:
    return [record for record in records if record["index"] == 1]


def heptamer(bench: Bench) -> None:
    start = ("--atoms", bench.data / "pt-heptamer-reactant.extxyz", *PT, "--max-barrier", 1.5, "--no-out")
    seeds, costs, ways, met = range(0, 10, bench.every), [], [], 0
    for seed in seeds:
        records = bench.saddler("escapes", *start, "--seed", seed).records()
        barriers = [saddle["barriers"][0] for saddle in saddles(records) for _ in range(saddle["multiplicity"])]
        costs.append(cost(records))
        ways.append(len(barriers))
        met += ways[-1] == len(HEPTAMER) and np.allclose(barriers, HEPTAMER, atol=1e-3) and costs[-1] <= 100_000
    name = f"Pt heptamer: seeds of {len(seeds)} with all 27 in 100,000 calls"
    bench.figure(name, met, at_least=0.9 * len(seeds), note=f"ways {ways}")
    bench.figure("Pt heptamer: median calls", median(costs), note=str(costs))


def crystal(bench: Bench, cells: int) -> Path:
    copper = bulk("Cu", a=3.615, cubic=True).repeat(cells)
    del copper[0]
    copper.write(bench.scratch / "vacancy.extxyz")
    return bench.scratch / "vacancy.extxyz"


def vacancy(bench: Bench) -> None:
    options = ("--potential", f"eam:{COPPER}", "--temperature", 600, "--no-out")
    small, large = (bench.saddler("escapes", "--atoms", crystal(bench, n), *options, heap="1700m") for n in (4, 20))
    (hop,), (reference,) = saddles(large.records()), saddles(small.records())
    bench.figure("31,999 copper atoms: ways of the hop", hop["multiplicity"], at_least=12, at_most=12)
    bench.figure("31,999 copper atoms: rate over that of 255", hop["rates"][0] / reference["rates"][0])
    bench.figure("31,999 copper atoms: seconds", large.seconds, at_most=60)
    bench.figure("31,999 copper atoms: MiB", large.peak_mib, at_most=2048)
    above, below = cost(large.records()), cost(small.records())
    bench.figure("31,999 copper atoms: calls over those of 255", above / below, at_most=3, note=f"{above} / {below}")


def lj7(bench: Bench) -> None:
    start = ("--atoms", ROOT / "examples/lj7.xyz", "--potential", "lj", "--no-out")
    runs = [bench.saddler("landscape", *start, "--seed", seed) for seed in range(0, 40, bench.every)]
    complete = sum([point["index"] for point in run.converged()] == 4 * [0] + 12 * [1] for run in runs)
    costs = [cost(run.records()) for run in runs]
    bench.figure(f"LJ7 landscape: complete of {len(runs)} seeds", complete, at_least=len(runs))
    bench.figure("LJ7 landscape: most calls", max(costs), at_most=100_000, note=f"median {median(costs):g}")


def run(bench: Bench) -> None:
    for part in (heptamer, vacancy, lj7):
        if bench.wants(part.__name__):
            part(bench)
