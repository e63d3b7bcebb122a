"""The Cahn-Hilliard nucleus: its cost on ever finer grids, its order in space, and its time beside the NumPy sketch."""

import math
import re
import sys

from harness import ROOT, Bench, Finished, Record, calls

# From an independent NumPy program.
ENERGIES = {64: 0.102478168482, 256: 0.102478451597, 1024: 0.102478469284}


def nucleus(bench: Bench, side: int, rank: int, *options: str, heap: str | None = None) -> tuple[Finished, Record]:
    example = ROOT / "examples" / ("nucleus-2d.toml" if rank == 2 else "nucleus-3d.toml")
    grid = "x".join([str(side)] * rank)
    finished = bench.saddler("find", example, "--grid", grid, "--tol", "1e-9", *options, heap=heap)
    (record,) = finished.records()
    if record["status"] != ("unverified" if "none" in options else "converged"):
        sys.exit(f"the nucleus on {grid} ended as {record['status']}: {record['message']}")
    return finished, record


def plane(bench: Bench) -> None:
    for side, energy in ENERGIES.items():
        _, record = nucleus(bench, side, 2, heap="1g")
        bench.figure(f"{side}^2 in 1 GiB: error of the energy", abs(record["energy"] - energy), at_most=1e-9)
        bench.figure(f"{side}^2: calls and products", calls(record), at_most=200)
        bench.figure(f"{side}^2: products of the check", record["evaluations"]["verify"], at_most=200)


def space(bench: Bench) -> None:
    records = [nucleus(bench, side, 3, heap="3g")[1] for side in (32, 64, 128)]
    coarse, middle, fine = (record["energy"] for record in records)
    order = math.log2((middle - coarse) / (fine - middle))
    note = f"order {order:.4f}; {coarse:.12f}, {middle:.12f}, {fine:.12f}"
    bench.figure("32^3, 64^3, 128^3 in 3 GiB: distance from second order", abs(order - 2), at_most=0.1, note=note)
    bench.figure("128^3: calls and products", calls(records[-1]), note=f"{records[-1]['seconds']:.1f} s with the check")


def beside_numpy(bench: Bench) -> None:
    def sketch() -> float:
        printed = bench.python(bench.prototypes / "krylov_ipm.py", 1024, one_thread=False).out
        energy, seconds = map(float, re.findall(r"\d+\.\d+", printed))
        if abs(energy - ENERGIES[1024]) > 1e-9:
            sys.exit(f"the sketch found another point: {printed}")
        return seconds

    def search(*options: str) -> float:
        return nucleus(bench, 1024, 2, "--no-out", *options)[1]["seconds"]

    # The sketch does not check the index.
    bench.ratio("1024^2 search: krylov_ipm.py / saddler", sketch, lambda: search("--verify", "none"), at_least=2)
    bench.ratio("1024^2 with the check: one thread / all", lambda: search("--threads", "1"), search)


def scaling(bench: Bench) -> None:
    """1000^2 points are 9.8 times 320^2. Neither side is a power of two, so both take the same kind of transform."""

    def once(side: int) -> tuple[Finished, Record]:
        return nucleus(bench, side, 2, "--no-out", "--threads", "1", heap="1g")

    def seconds(side: int) -> float:
        return once(side)[1]["seconds"]

    def memory(side: int) -> float:
        return once(side)[0].peak_mib

    bench.ratio("ten times the points: time", lambda: seconds(1000), lambda: seconds(320), at_most=15)
    bench.ratio("ten times the points: memory", lambda: memory(1000), lambda: memory(320), at_most=12, repeats=1)


def run(bench: Bench) -> None:
    plane(bench)
    space(bench)
    beside_numpy(bench)
    scaling(bench)
