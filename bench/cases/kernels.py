"""The kernels under JMH: forces beside LAMMPS, formulas beside hand-written code, and streams beside a plain copy."""

import json
import re
from pathlib import Path

from ase.build import bulk
from ase.neighborlist import neighbor_list

from harness import Bench

COPPER = Path("/usr/share/lammps/potentials/Cu_mishin1.eam.alloy")
STEPS = 500

# For each pair: 8 for its distance, 11 for its energy and slope, 1 for the sum, and 9 for the forces.
LJ_OPERATIONS = 29

# For each potential: saddler's options, JMH's parameter, and LAMMPS's commands.
POTENTIALS = {
    "LJ": (
        ("lj", "--set", "epsilon=0.4,sigma=2.3,cutoff=5.75"),
        "lj",
        "pair_style lj/cut 5.75\npair_coeff 1 1 0.4 2.3\npair_modify shift yes",
    ),
    "Morse": (
        ("morse", "--set", "D=0.34,a=1.36,re=2.87,cutoff=5.75"),
        "morse",
        "pair_style morse 5.75\npair_coeff 1 1 0.34 1.36 2.87\npair_modify shift yes",
    ),
    "EAM": ((f"eam:{COPPER}",), str(COPPER), f"pair_style eam/alloy\npair_coeff * * {COPPER} Cu"),
}


def jmh(bench: Bench, name: str, **parameters: object) -> float:
    """The seconds of one call of a benchmark, in a JVM of its own."""
    report = bench.scratch / "jmh.json"
    java = ("java", "-cp", bench.class_path)
    plan = "-f 1 -wi 2 -w 500ms -i 2 -r 500ms -bm avgt -tu s -foe true -rf json".split()
    values = [word for key, value in parameters.items() for word in ("-p", f"{key}={value}")]
    as_launched = "-XX:+UseSerialGC -XX:InlineSmallCode=500 -XX:FreqInlineSize=100"
    options = ("-jvmArgs", f"--add-modules=jdk.incubator.vector {as_launched}")
    bench.process(*java, "org.openjdk.jmh.Main", name + "$", *plan, *values, *options, "-rff", report)
    return json.loads(report.read_text())[0]["primaryMetric"]["score"]


def lammps(bench: Bench, commands: str) -> tuple[float, float]:
    """The energy, and the seconds of one step's pair forces. LAMMPS is spared the energy and has a thin skin."""
    script = f"units metal\nread_data crystal.data\nmass 1 63.5\n{commands}\nneighbor 0.3 bin\n"
    script += f"thermo_style custom step pe\nthermo_modify format float %.10f\nrun {STEPS}\n"
    (bench.scratch / "in.lmp").write_text(script)
    log = bench.process("lmp", "-in", "in.lmp", "-log", "none", env={"OMP_NUM_THREADS": "1"}).out
    energy = re.findall(rf"^\s*{STEPS}\s+(\S+)", log, re.M)[-1]
    return float(energy), float(re.findall(r"^Pair\s+\|\s+(\S+)", log, re.M)[0]) / STEPS


def forces(bench: Bench) -> None:
    crystal = bulk("Cu", a=3.615, cubic=True).repeat(10)
    crystal.rattle(0.08, seed=1)
    crystal.wrap()
    file = bench.scratch / "crystal.extxyz"
    crystal.write(file)
    crystal.write(bench.scratch / "crystal.data", format="lammps-data")
    pairs = len(neighbor_list("i", crystal, 5.75)) / 2
    bench.ratio(
        "LJ: GFLOP/s, as a share of vector arithmetic in the cache",
        lambda: pairs * LJ_OPERATIONS / 1e9 / jmh(bench, "AtomKernels.gradient", atoms=file, potential="lj"),
        lambda: 2048 / 1e9 / jmh(bench, "StreamKernels.cached"),
        repeats=min(bench.repeats, 3),
    )
    for name, (options, parameter, commands) in POTENTIALS.items():
        own = bench.saddler("check", "--atoms", file, "--verify", "none", "--potential", *options).records()[0]
        error = abs(own["energy"] / lammps(bench, commands)[0] - 1)
        bench.figure(f"{name}: relative difference from LAMMPS's energy", error, at_most=1e-7)
        bench.ratio(
            f"{name}, 4,000 atoms: LAMMPS / saddler",
            lambda: lammps(bench, commands)[1],
            lambda: jmh(bench, "AtomKernels.gradient", atoms=file, potential=parameter),
            at_least=1,
        )


def formulas(bench: Bench) -> None:
    for formula in ("three-hole", "chain"):
        bench.ratio(
            f"Formula {formula}: compiled / by hand",
            lambda: jmh(bench, "FormulaKernels.gradient", formula=formula, author="compiled"),
            lambda: jmh(bench, "FormulaKernels.gradient", formula=formula, author="hand"),
            at_most=1.3,
        )


def streams(bench: Bench) -> None:
    gigabytes = 4096**2 * 8 / 1e9
    for kernel, arrays in (("dot", 2), ("add", 3), ("stencil", 3)):
        bench.ratio(
            f"{kernel}: GB/s, as a share of a copy's",
            lambda: arrays * gigabytes / jmh(bench, f"StreamKernels.{kernel}"),
            lambda: 2 * gigabytes / jmh(bench, "StreamKernels.copy"),
            repeats=min(bench.repeats, 3),
        )


def run(bench: Bench) -> None:
    forces(bench)
    formulas(bench)
    streams(bench)
