"""Calls on Baker's and the organic transition states with GFN2-xTB, and how far each saddle lies from its start."""

from statistics import mean, median

import numpy as np
from ase.io import read

from harness import Bench, calls


def distance(start: np.ndarray, point: list[float]) -> float:
    """The root mean square displacement of the atoms, after the best rigid alignment."""
    a = start - start.mean(axis=0)
    b = np.reshape(point, (-1, 3))
    b = b - b.mean(axis=0)
    left, _, right = np.linalg.svd(b.T @ a)
    rotation = left @ np.diag([1, 1, np.linalg.det(left @ right)]) @ right
    return float(np.sqrt(((b @ rotation - a) ** 2).sum(axis=1).mean()))


def run(bench: Bench) -> None:
    for starts, solved, most_mean, most_median in (("baker", 24, 20, None), ("organic", 48, None, 32)):
        file = bench.data / f"{starts}-starts.extxyz"
        folder = bench.scratch / starts
        xtb = ("--potential", "xtb", "--fmax", "0.01", "--threads", "2")
        records = bench.saddler("find", "--atoms", file, *xtb, "--out", folder).records()
        dense = bench.saddler("check", "--atoms", folder / "points.extxyz", *xtb, "--verify", "full").records()
        rows = [row for row in zip(records, dense, read(file, ":")) if row[0]["status"] == "converged"]
        distances = [distance(frame.positions, record["point"]) for record, _, frame in rows]
        for (record, full, _), far in zip(rows, distances):
            spent = f"{calls(record):4d} calls, {record['evaluations']['verify']:3d} to check"
            print(f"  {record['name']:<36} {spent}, dense index {full['index']}, {far:.2f} A from the start")
        costs = [calls(record) for record, _, _ in rows]
        bench.figure(f"{starts}: converged of {len(records)}", len(rows), at_least=solved)
        bench.figure(f"{starts}: confirmed by the dense Hessian", sum(r[1]["index"] == 1 for r in rows), len(rows))
        bench.figure(f"{starts}: mean calls", mean(costs), at_most=most_mean)
        bench.figure(f"{starts}: median calls", median(costs), at_most=most_median)
        bench.figure(f"{starts}: mean calls of the check", mean(r[0]["evaluations"]["verify"] for r in rows))
        bench.figure(f"{starts}: median RMSD from the start, A", median(distances), note=f"most {max(distances):.2f}")
