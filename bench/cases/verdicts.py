"""Searches with xtb and no retries from 0.02 A off each of 135 known saddles, whose dense Hessians have index 1."""

import numpy as np
from ase.io import read, write

from cases.molecules import distance
from harness import Bench

# A result is the known saddle if it is this close in energy (eV) and in root mean square distance (A).
SAME_ENERGY = 5e-3
SAME_PLACE = 0.15


def run(bench: Bench) -> None:
    saddles = read(bench.data / "reactions-saddles.extxyz", slice(None, None, bench.every))
    starts = [saddle.copy() for saddle in saddles]
    for seed, start in enumerate(starts):
        start.positions += np.random.default_rng(seed).normal(0, 0.02, start.positions.shape)
    write(bench.scratch / "near.extxyz", starts)
    xtb = ("--potential", "xtb", "--fmax", "0.01")
    records = bench.saddler("find", "--atoms", "near.extxyz", *xtb, "--retries", 0, "--no-out").records()
    found = false = 0
    for record, saddle in zip(records, saddles, strict=True):
        rise = record["energy"] - saddle.info["gfn2_energy"]
        far = distance(saddle.positions, record["point"])
        if record["status"] == "converged" and abs(rise) < SAME_ENERGY and far < SAME_PLACE:
            found += 1
            continue
        saddle.positions = np.reshape(record["point"], (-1, 3))
        write(bench.scratch / "other.extxyz", saddle)
        [dense] = bench.saddler("check", "--atoms", "other.extxyz", *xtb, "--verify", "full", "--no-out").records()
        index = sum(value < 0 for value in dense["eigenvalues"])
        false += record["status"] in ("converged", "wrong-index") and record["index"] != index
        print(f"  {record['name']}: {record['status']}, {rise:+.4f} eV and {far:.2f} A off, dense index {index}")
    bench.figure(f"converged to the known saddle, of {len(saddles)}", found, at_least=132 / 135 * len(saddles))
    bench.figure("false verdicts", false, at_most=0)
    spent = [np.mean([record["evaluations"][kind] for record in records]) for kind in ("search", "verify")]
    bench.figure("mean calls", spent[0], note=f"and {spent[1]:.1f} to check")
