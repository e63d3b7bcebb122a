"""What lies between saddler and an energy: xtb's library beside its program, and the Python package."""

import statistics
import sys
import time

import numpy as np
from ase import Atoms
from ase.build import bulk
from ase.calculators.calculator import Calculator
from ase.constraints import FixAtoms
from ase.io import read, write

from harness import ROOT, Bench, calls

sys.path.insert(0, str(ROOT / "python/src"))
import saddler  # noqa: E402


class Timed(Calculator):
    """A spring on each coordinate, which keeps the times at which its calls begin and end."""

    implemented_properties = ["energy", "forces"]

    def __init__(self, sites: np.ndarray) -> None:
        super().__init__()
        self.sites = sites
        self.spans: list[tuple[float, float]] = []

    def calculate(self, atoms: Atoms, *rest: object) -> None:
        began = time.perf_counter()
        super().calculate(atoms, *rest)
        shift = atoms.positions - self.sites
        self.results = {"energy": (shift**2).sum() / 2, "forces": -shift}
        self.spans.append((began, time.perf_counter()))


class Xtb(Calculator):
    """The answers of GFN2-xTB at the points of an earlier run."""

    implemented_properties = ["energy", "forces"]

    def __init__(self, answers: dict[bytes, tuple[float, np.ndarray]]) -> None:
        super().__init__()
        self.answers = answers

    def calculate(self, atoms: Atoms, *rest: object) -> None:
        super().calculate(atoms, *rest)
        self.results = dict(zip(self.implemented_properties, self.answers[self.atoms.positions.tobytes()]))


def xtb_call(bench: Bench) -> None:
    frames = [frame for frame in read(bench.data / "organic-starts.extxyz", ":") if len(frame) == 15]
    file = bench.scratch / "fifteen.extxyz"
    write(file, frames[0])

    def milliseconds(library: str) -> float:
        """The processor time of 100 more calls, in all processes. The difference leaves their start out."""
        command = ("java", "-XX:+UseSerialGC", "-cp", bench.class_path, "dev.saddler.bench.XtbCalls", file)
        few, many = (bench.process(*command, count, env={"SADDLER_LIBXTB": library}).cpu_seconds for count in (2, 102))
        return 10 * (many - few)

    bench.ratio(
        "xtb, 15 atoms: library / program, ms a call",
        lambda: milliseconds(""),
        lambda: milliseconds("none"),
        at_most=1 / 3,
    )


def python_bridge(bench: Bench) -> None:
    """The paper's engine does next to no arithmetic between two calls, so that time is the bridge's and ASE's."""
    starts, gaps = [], []
    for _ in range(bench.repeats):
        atoms = bulk("Cu", cubic=True) * (5, 5, 1)
        atoms.set_constraint(FixAtoms([0]))
        atoms.calc = Timed(atoms.positions + 0.05)
        began = time.perf_counter()
        saddler.find(atoms, engine="paper", max_evaluations=500, verify="none", quiet=True)
        spans = atoms.calc.spans
        starts.append(spans[0][0] - began)
        gaps.append(statistics.median(after[0] - before[1] for before, after in zip(spans, spans[1:])))
    bench.figure("Python, 100 atoms: s to the first call", statistics.median(starts), at_most=0.5)
    bench.figure("Python, 100 atoms: ms between two calls", 1000 * statistics.median(gaps), at_most=1)


def python_calls(bench: Bench) -> None:
    """The calculator knows only the command line's points, so Python must ask for these and no others."""
    same, spent = 0, []
    frames = read(bench.data / "baker-starts.extxyz", ":")
    for number, frame in enumerate(frames):
        folder = bench.scratch / f"baker-{number}"
        expected = saddler.find(frame, potential="xtb", out=folder, quiet=True)
        path = read(folder / "trajectory.extxyz", ":")
        frame.calc = Xtb({each.positions.tobytes(): (each.get_potential_energy(), each.get_forces()) for each in path})
        optimizer = saddler.Saddler(frame, logfile=None, quiet=True)
        try:
            optimizer.run(fmax=0.01)
        except KeyError:
            continue
        same += optimizer.result.evaluations == expected.evaluations and optimizer.result.status == expected.status
        spent.append(calls(optimizer.result.record))
    note = f"mean {statistics.mean(spent or [0]):.1f} calls"
    bench.figure("Baker from Python: the command line's very calls", same, at_least=len(frames), note=note)


def run(bench: Bench) -> None:
    for name, part in (("xtb", xtb_call), ("python", python_bridge), ("baker", python_calls)):
        if bench.wants(name):
            part(bench)
