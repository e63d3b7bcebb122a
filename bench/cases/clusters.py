"""Calls of the secant engine on LJ38 and the Pt heptamer, beside Sella's."""

import csv
from statistics import mean, median

from harness import Bench, calls

LJ = ("--potential", "lj")
PT = ("--potential", "morse", "--set", "D=0.7102,a=1.6047,re=2.897,cutoff=9.5")


def sella_mean(bench: Bench, names: set[str]) -> float:
    with open(bench.data / "sella-counts.csv", newline="") as table:
        rows = [row for row in csv.DictReader(table) if row["name"] in names]
    return mean(int(row["evaluations"]) for row in rows if row["converged"] == "1" and row["index"] == "1")


def run(bench: Bench) -> None:
    for starts, potential, solved, share in (
        ("lj38", LJ, 99, 1 / 2),
        ("lj38-rough", LJ, 49, 1 / 3),
        ("pt-heptamer", PT, 49, 1 / 3),
    ):
        file = bench.data / f"{starts}-starts.extxyz"
        found = bench.saddler("find", "--atoms", file, *potential, "--engine", "secant", "--tol", "1e-3")
        good = found.converged()
        sella = sella_mean(bench, {record["name"] for record in found.records()})
        costs = [calls(record) for record in good]
        bench.figure(f"{starts}: converged of {len(found.records())}", len(good), at_least=solved)
        note = f"median {median(costs):g}; Sella's mean {sella:.1f}"
        bench.figure(f"{starts}: mean calls", mean(costs), at_most=share * sella, note=note)
        bench.figure(f"{starts}: mean calls of the check", mean(r["evaluations"]["verify"] for r in good), at_most=25)
