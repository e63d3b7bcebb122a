"""The size of report.html for large runs, and what the run folder and its report add to the time of LJ38."""

import shutil

from harness import ROOT, Bench

NUCLEUS = "-0.9*exp(-((x-0.5)^2+(y-0.5)^2)/0.01)"
FIELD = ("--field", "cahn-hilliard", "--grid", "1024x1024", "--kappa", 0.04, "--mass", 0.6, "--start", NUCLEUS)
PLANE = (ROOT / "examples/three-hole.toml", "--random-starts")
CLUSTER = ("--atoms", ROOT / "examples/lj7.xyz", "--potential", "lj", "--spread", 0.05, "--random-starts")

# A run takes about a second, and the difference is a few hundredths of that.
PAIRS = 21


def size(bench: Bench, name: str, *problem: object, heap: str | None = None) -> None:
    folder = bench.scratch / "sized"
    bench.saddler("find", *problem, "--out", folder, heap=heap)
    page = (folder / "report.html").read_bytes()
    bench.figure(f"report of {name}: MB", len(page) / 1e6, at_most=5)
    bench.figure(f"report of {name}: says what it thinned out", b'"notes":["' in page, at_least=1)
    shutil.rmtree(folder)


def overhead(bench: Bench, name: str, *options: object) -> None:
    lj38 = ("find", "--atoms", bench.data / "lj38-starts.extxyz", "--potential", "lj", "--tol", "1e-3", *options)

    def filed() -> float:
        folder = bench.scratch / "timed"
        seconds = bench.saddler(*lj38, "--out", folder).seconds
        shutil.rmtree(folder)
        return seconds

    def bare() -> float:
        return bench.saddler(*lj38, "--no-out").seconds

    bench.ratio(f"LJ38 with a run folder / without, {name}", filed, bare, at_most=1.1, repeats=PAIRS)


def run(bench: Bench) -> None:
    overhead(bench, "one thread", "--threads", 1)
    overhead(bench, "all threads")
    size(bench, "a 1024x1024 field", *FIELD)
    size(bench, "10,000 searches of LJ7", *CLUSTER, 10_000)
    size(bench, "10,000 searches of a formula", *PLANE, 10_000)
    size(bench, "100,000 searches, in 256 MiB", *PLANE, 100_000, heap="256m")
