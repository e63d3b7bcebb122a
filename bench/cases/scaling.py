"""More threads, and more atoms."""

from pathlib import Path

from ase.build import bulk

from cases.clusters import LJ
from cases.kernels import COPPER
from harness import Bench


def vacancy(bench: Bench, cells: tuple[int, int, int]) -> Path:
    """Copper with one atom nearly halfway into a vacancy."""
    crystal = bulk("Cu", a=3.615, cubic=True).repeat(cells)
    crystal.positions[1] += 0.45 * (crystal.positions[0] - crystal.positions[1])
    del crystal[0]
    file = bench.scratch / f"vacancy-{len(crystal)}.extxyz"
    crystal.write(file)
    return file


def threads(bench: Bench) -> None:
    starts = bench.data / "lj38-starts.extxyz"
    survey = ("find", "--atoms", starts, *LJ, "--tol", "1e-3", "--spread", "0.01", "--random-starts")
    # With one thread, the JVM compiles on the idle core for nothing. A short run shows that more than it shows threads.
    for copies, target in ((20, None), (250, 1.7)):
        bench.ratio(
            f"{100 * copies:,} LJ38 searches: one thread / two",
            lambda: bench.saddler(*survey, copies, "--threads", "1").seconds,
            lambda: bench.saddler(*survey, copies, "--threads", "2").seconds,
            at_least=target,
        )


def atoms(bench: Bench) -> None:
    small, large = vacancy(bench, (10, 10, 10)), vacancy(bench, (20, 20, 25))
    search = ("find", "--potential", f"eam:{COPPER}", "--tol", "1e-4", "--threads", "1", "--atoms")
    rounds = range(min(bench.repeats, 3))
    runs = [(bench.saddler(*search, large), bench.saddler(*search, small)) for _ in rounds]
    bench.figure("Copper vacancy: both sizes converged", sum(len(run.converged()) for run in runs[0]), at_least=2)
    for name, measure, most in (("time", lambda run: run.seconds, 15), ("memory", lambda run: run.peak_mib, 12)):
        above, below = (iter([measure(pair[side]) for pair in runs]) for side in (0, 1))
        bench.ratio(f"40,000 atoms / 4,000: {name}", above.__next__, below.__next__, at_most=most, repeats=len(runs))


def run(bench: Bench) -> None:
    threads(bench)
    atoms(bench)
