"""What the benchmark cases share: running processes, timing two side by side, and printing figures beside targets."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
Record = dict[str, Any]


@dataclass
class Finished:
    """A process that has ended."""

    code: int
    out: str
    err: str
    seconds: float
    peak_mib: float
    cpu_seconds: float

    def records(self) -> list[Record]:
        return [json.loads(line) for line in self.out.splitlines()]

    def converged(self) -> list[Record]:
        return [record for record in self.records() if record["status"] == "converged"]


def calls(record: Record) -> int:
    """The cost of a search, without its index check."""
    return record["evaluations"]["search"] + record["evaluations"]["hessian_products"]


class Bench:
    def __init__(self, data: Path, scratch: Path, repeats: int, only: str | None, every: int) -> None:
        self.data = data
        self.only = only
        self.every = every
        self.prototypes = data.parent / "prototypes"
        self.scratch = scratch
        self.repeats = repeats
        self.missed = 0
        # The launcher builds on first use, which no timing may include.
        self.saddler("find", ROOT / "examples/three-hole.toml")

    def wants(self, part: str) -> bool:
        """Whether --only leaves this part of a case in."""
        return self.only in (None, part)

    def process(self, *command: object, env: dict[str, str] | None = None, codes: tuple[int, ...] = (0,)) -> Finished:
        """Runs a program in the scratch folder, and stops the benchmark on an exit code that is not expected."""
        words = [str(word) for word in command]
        figures = self.scratch / "figures"
        timed = [sys.executable, ROOT / "bench/timed.py", figures, *words]
        with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
            started = subprocess.run(timed, cwd=self.scratch, stdout=out, stderr=err, env=os.environ | (env or {}))
            if started.returncode != 0:
                sys.exit(f"{words[0]} cannot be started; install it, as docs/performance.md says")
            code, seconds, peak, cpu = figures.read_text().split()
            out.seek(0)
            err.seek(0)
            finished = Finished(int(code), out.read(), err.read(), float(seconds), float(peak), float(cpu))
        if finished.code not in codes:
            sys.exit(f"{' '.join(words)} ended with code {finished.code}:\n{finished.err[-2000:]}")
        return finished

    def saddler(self, *arguments: object, heap: str | None = None) -> Finished:
        """Runs saddler with --json. A failed search is a result here."""
        env = {"SADDLER_OPTS": f"-Xmx{heap}"} if heap else None
        return self.process(ROOT / "saddler", *arguments, "--json", env=env, codes=(0, 1))

    @cached_property
    def class_path(self) -> str:
        """The benchmarks' Java classes with their libraries. Maven builds them, unless BENCH_CLASSPATH names them."""
        if given := os.environ.get("BENCH_CLASSPATH"):
            return given
        self.process("mvn", "-B", "-q", "-f", ROOT / "pom.xml", *"-Dquick -DskipTests -pl bench -am package".split())
        return f"{ROOT}/bench/target/quick/classes:{ROOT}/bench/target/quick/lib/*"

    def java(self, main: str, *arguments: object) -> Finished:
        return self.process("java", "-XX:+UseSerialGC", "-cp", self.class_path, f"dev.saddler.bench.{main}", *arguments)

    def python(self, *arguments: object, one_thread: bool = True) -> Finished:
        env = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"} if one_thread else {}
        # By default glibc hands each large temporary array back to the system, which can cost more than the arithmetic.
        env |= {"MALLOC_MMAP_THRESHOLD_": str(1 << 25), "MALLOC_TRIM_THRESHOLD_": str(1 << 30)}
        return self.process(sys.executable, *arguments, env=env)

    def figure(
        self, name: str, value: float, at_least: float | None = None, at_most: float | None = None, note: str = ""
    ) -> None:
        """Prints a figure, and whether it meets its target if it has one."""
        verdict = ""
        if at_least is not None or at_most is not None:
            met = (at_least is None or value >= at_least) and (at_most is None or value <= at_most)
            self.missed += not met
            target = f">= {at_least:.4g}" if at_least is not None else f"<= {at_most:.4g}"
            verdict = f"target {target}: {'met' if met else 'MISSED'}"
        print(f"{name:<62} {value:>10.5g}  {verdict:<26} {note}".rstrip(), flush=True)

    def ratio(
        self,
        name: str,
        above: Callable[[], float],
        below: Callable[[], float],
        at_least: float | None = None,
        at_most: float | None = None,
        repeats: int | None = None,
    ) -> None:
        """Measures two things in turn, several times, and prints the median of their ratios with its range."""
        pairs = [(above(), below()) for _ in range(repeats or self.repeats)]
        ratios = [a / b for a, b in pairs]
        medians = " / ".join(f"{statistics.median(side):.3g}" for side in zip(*pairs))
        note = f"range {min(ratios):.3g} to {max(ratios):.3g}; {medians}"
        self.figure(name, statistics.median(ratios), at_least, at_most, note)
