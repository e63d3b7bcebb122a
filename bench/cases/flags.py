"""What the launcher's JVM flags save: CPU time with one change over CPU time as launched. JAVA_HOME picks the Java."""

import re
import sys

from ase.build import bulk

from cases.clusters import LJ
from harness import ROOT, Bench

LAUNCHER = ROOT / "target/saddler/bin/saddler"


def cpu_seconds(bench: Bench, arguments: tuple[object, ...], without: str = "", options: str = "") -> float:
    """Runs the launcher with further Java options, and without the -XX flags whose names match a pattern."""
    script = LAUNCHER.read_text()
    if without:
        script, removed = re.subn(rf"-XX:[+-]?({without})\w*(=\d+)?", "", script)
        if not removed:
            sys.exit(f"the launcher has no flag that matches {without}; remove its line from this case")
    command = ("bash", "-c", script, LAUNCHER, *arguments, "--json", "--no-out", "--threads", "1")
    return bench.process(*command, env={"SADDLER_OPTS": options}, codes=(0, 1)).cpu_seconds


def run(bench: Bench) -> None:
    crystal = bulk("Cu", a=3.615, cubic=True).repeat(10)
    crystal.rattle(0.08, seed=1)
    crystal.write(bench.scratch / "crystal.extxyz")
    morse = ("--potential", "morse", "--set", "D=0.34,a=1.36,re=2.87,cutoff=5.75")
    workloads: dict[str, tuple[object, ...]] = {
        "start-up": ("find", ROOT / "examples/three-hole.toml"),
        "LJ38": ("find", "--atoms", bench.data / "lj38-starts.extxyz", *LJ, "--tol", "1e-3"),
        "1024^2": ("find", ROOT / "examples/nucleus-2d.toml", "--grid", "1024x1024", "--verify", "none"),
        "4,000 atoms": ("find", "--atoms", "crystal.extxyz", *morse, "--index", "0", "--tol", "1e-8"),
    }
    for workload, without, options in (
        ("start-up", "Tier3", ""),
        ("start-up", "UsePerfData|ArchiveRelocationMode|UseTransparentHugePages", ""),
        ("start-up", "", "--add-modules=jdk.incubator.vector"),
        ("LJ38", "InlineSmallCode|FreqInlineSize", ""),
        ("LJ38", "Tier3", ""),
        ("1024^2", "", "-Dsaddler.simd=false"),
        ("4,000 atoms", "", "-Dsaddler.simd=false"),
    ):
        if not bench.wants(workload):
            continue
        arguments = workloads[workload]
        bench.ratio(
            f"{workload}: {'with ' + options if options else 'without ' + without}",
            lambda: cpu_seconds(bench, arguments, without, options),
            lambda: cpu_seconds(bench, arguments),
            repeats=bench.repeats * (2 if workload == "start-up" else 1),
        )
