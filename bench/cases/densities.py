"""Typed densities: their order, their products on finer grids, their time beside a built-in field, and a landscape."""

import math
import sys

from harness import ROOT, Bench, Finished, Record

EMDEN = "--components u --density grad2(u)/2-u^4/4 --boundary dirichlet --size 2 --origin -1,-1"
NEMATIC = ROOT / "examples/landau-de-gennes.toml"
WELL = "(phi^2-1)^2/4-0.2*phi"
DROP = "-0.88+1.8*exp(-((x-0.5)^2+(y-0.5)^2)/0.02)"
MODELS = {
    "Landau-de Gennes": f"{NEMATIC} --set c=12 --index 2",
    "Gross-Pitaevskii": "--components u,v --density (grad2(u)+grad2(v))/2+(x^2+y^2)*(u^2+v^2)/2+50*(u^2+v^2)^2"
    " --norm 1 --size 14 --origin -7 --index 2 --start x*exp(-(x^2+y^2)/6);y*exp(-(x^2+y^2)/6)",
    "phase-field crystal": f"{ROOT}/examples/phase-field-crystal.toml",
    "Lane-Emden on a disc": f"{EMDEN} --domain 1-x^2-y^2 --start 3*(1-x^2-y^2)",
}


def find(bench: Bench, options: str, side: int, rank: int = 2, heap: str | None = None) -> tuple[Finished, Record]:
    grid = "x".join([str(side)] * rank)
    finished = bench.saddler("find", *options.split(), "--grid", grid, "--no-out", heap=heap)
    (record,) = finished.records()
    if record["status"] != "converged":
        sys.exit(f"{options} on {grid} ended as {record['status']}: {record['message']}")
    return finished, record


def order(bench: Bench) -> None:
    """From the energies on three grids, each twice as fine as the last."""
    square = f"{EMDEN} --start 3*(1-x^2)*(1-y^2)"
    for name, options, least in (
        ("Lane-Emden on a square", square, 1.9),
        ("Landau-de Gennes", MODELS["Landau-de Gennes"], 1.9),
        ("Lane-Emden on a disc", MODELS["Lane-Emden on a disc"], 1.5),
    ):
        coarse, middle, fine = (find(bench, options, side)[1]["energy"] for side in (63, 127, 255))
        bench.figure(f"{name}: order", math.log2((middle - coarse) / (fine - middle)), at_least=least)


def products(bench: Bench) -> None:
    for name, options in MODELS.items():
        coarse, fine = (find(bench, options, side)[1]["evaluations"] for side in (64, 512))
        counts = [each["hessian_products"] + each["verify"] for each in (coarse, fine)]
        bench.figure(f"{name}: products, 512^2 / 64^2", counts[1] / counts[0], at_most=1.5, note=f"{coarse}, {fine}")


def speed(bench: Bench) -> None:
    def seconds(energy: str) -> float:
        return find(bench, f"{energy} --start={DROP}", 1024)[0].seconds

    bench.ratio(
        "Allen-Cahn on 1024^2, whole process: density / built-in",
        lambda: seconds(f"--density 0.04^2/2*grad2(phi)+{WELL}"),
        lambda: seconds(f"--field allen-cahn --kappa 0.04 --bulk {WELL}"),
        at_most=1.5,
    )


def memory(bench: Bench) -> None:
    ball = "-0.88+1.8*exp(-((x-0.5)^2+(y-0.5)^2+(z-0.5)^2)/0.05)"
    density = f"--components phi,v --density 0.04^2/2*(grad2(phi)+grad2(v))+{WELL}+(v-0.1*phi)^2"
    finished, _ = find(bench, f"{density} --start={ball};0", 128, rank=3, heap="5g")
    bench.figure("two components on 128^3: MiB", finished.peak_mib, at_most=6144, note=f"{finished.seconds:.0f} s")


def landscape(bench: Bench) -> None:
    finished = bench.saddler("landscape", NEMATIC)
    points = finished.converged()
    lowest = {(point["index"], round(point["energy"] - points[0]["energy"], 1)) for point in points}
    if finished.code != 0 or not {(0, 0), (0, 3.3), (1, 4.1)} <= lowest:
        sys.exit(f"the nematic square's landscape lacks a state: {sorted(lowest)}")
    note = f"{len(points)} points up to index {points[-1]['index']}; {finished.cpu_seconds:.0f} s of processor time"
    bench.figure("the nematic square's landscape on 63^2: seconds", finished.seconds, at_most=300, note=note)


def run(bench: Bench) -> None:
    for part in (order, products, speed, memory, landscape):
        if bench.wants(part.__name__):
            part(bench)
