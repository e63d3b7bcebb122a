"""A long survey in a small heap."""

from ase.cluster import Icosahedron

from cases.clusters import LJ
from harness import Bench


def run(bench: Bench) -> None:
    file = bench.scratch / "lj13.xyz"
    Icosahedron("Ar", 2, latticeconstant=1.55).write(file, format="xyz")
    survey = bench.saddler("find", "--atoms", file, *LJ, "--random-starts", "100000", heap="256m")
    note = f"{len(survey.converged())} converged, in {survey.seconds:.0f} s"
    bench.figure("LJ13: records in a heap of 256 MiB", len(survey.records()), at_least=100_000, note=note)
