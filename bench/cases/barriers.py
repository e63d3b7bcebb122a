"""barrier on the 135 reactions with GFN2-xTB, as given and shuffled, beside CI-NEB, and on the Pt heptamer.

Parts for --only: reactions, shuffled, neb, heptamer and guess.
"""

from collections import defaultdict
from pathlib import Path
from statistics import mean, median

import numpy as np
from ase import Atoms
from ase.data import covalent_radii
from ase.io import read, write
from cases.paths import PT, cost
from harness import ROOT, Bench, Finished, Record

BONDED = 1.28
# In eV: a saddle may be this far above the reference.
MARGIN = 0.1
NEB_EVERY = 5


def chains_of(found: Finished) -> dict[str, list[Record]]:
    chains = defaultdict(list)
    for record in found.records():
        chains[record["name"].rsplit(".", 1)[0]].append(record)
    return chains


def joined(chain: list[Record]) -> bool:
    return len(chain) >= 3 and all(record["status"] == "converged" for record in chain)


def at(atoms: Atoms, record: Record) -> Atoms:
    moved = atoms.copy()
    moved.positions = np.reshape(record["point"], (-1, 3))
    return moved


def species(atoms: Atoms) -> list[int]:
    """The sorted Weisfeiler-Leman colours of the bond graph. H₂ gets its own length, which two radii fall short of."""
    radii = covalent_radii[atoms.numbers]
    lengths = np.where(np.outer(atoms.numbers, atoms.numbers) == 1, 0.74, radii[:, None] + radii)
    bonds = atoms.get_all_distances() < BONDED * lengths
    colours = atoms.numbers.tolist()
    for _ in range(len(atoms)):
        colours = [hash((own, *sorted(colours[j] for j in np.flatnonzero(row)))) for own, row in zip(colours, bonds)]
    return sorted(colours)


def run_xtb(
    bench: Bench, command: str, starts: list[Atoms], ends: list[Atoms] | None = None
) -> dict[str, list[Record]]:
    write(bench.scratch / "starts.extxyz", starts)
    write(bench.scratch / "ends.extxyz", ends or starts)
    files = ["--atoms", "starts.extxyz"] + (["--end", "ends.extxyz"] if ends else [])
    return chains_of(bench.saddler(command, *files, "--potential", "xtb", "--no-out"))


def false_joins(
    bench: Bench, reactants: list[Atoms], products: list[Atoms], chains: dict[str, list[Record]]
) -> list[str]:
    """The saddles whose full descents end at other bonds than their minima have, and the chains with other ends."""
    saddles, expected, false = [], {}, []
    for reactant, product in zip(reactants, products):
        chain = chains[reactant.info["name"]]
        if not joined(chain):
            continue
        minima = [species(at(reactant, record)) for record in chain[::2]]
        if [minima[0], minima[-1]] != [species(reactant), species(product)]:
            false.append(reactant.info["name"])
        for k, record in enumerate(chain[1::2]):
            saddles.append(at(reactant, record))
            saddles[-1].info["name"] = record["name"]
            expected[record["name"]] = sorted(minima[k : k + 2])  # noqa: E203
    descents = run_xtb(bench, "descend", saddles)
    for saddle in saddles:
        name = saddle.info["name"]
        if sorted(species(at(saddle, record)) for record in descents[name][::2]) != expected[name]:
            false.append(name)
    return false


def reactions(bench: Bench, reactants: list[Atoms], products: list[Atoms], references: list[Atoms]) -> None:
    chains = run_xtb(bench, "barrier", reactants, products)
    highest = {atoms.info["name"]: float(atoms.info["gfn2_energy"]) + MARGIN for atoms in references}
    single = [joined(c) and len(c) == 3 and c[1]["energy"] <= highest[name] for name, c in chains.items()]
    inner = [cost(chain[1:-1]) for chain in chains.values()]
    bench.figure(f"Reactions: joined of {len(chains)}, %", 100 * mean(map(joined, chains.values())), at_least=97)
    bench.figure("Reactions: by one saddle within 0.1 eV, %", 100 * mean(single), at_least=90)
    parts = [
        median(c[1]["evaluations"].get(key, 0) for c in chains.values()) for key in ("search", "verify", "connect")
    ]
    note = "search {:g}, check {:g}, connection {:g}".format(*parts)
    bench.figure("Reactions: median calls between the ends", median(inner), at_most=45, note=note)
    bench.figure("Reactions: mean calls between the ends", mean(inner), at_most=55)
    bench.figure("Reactions: median calls with the ends", median(map(cost, chains.values())), at_most=65)
    false = false_joins(bench, reactants, products, chains)
    bench.figure("Reactions: joins that full descents contradict", len(false), at_most=0, note=" ".join(false))


def shuffled(bench: Bench, reactants: list[Atoms], products: list[Atoms]) -> None:
    random = np.random.default_rng(0)
    ends = []
    for product in products:
        order = np.arange(len(product))
        for number in np.unique(product.numbers):
            order[product.numbers == number] = random.permutation(order[product.numbers == number])
        ends.append(product[order])
        ends[-1].rotate(random.uniform(0, 360), random.normal(size=3))
        ends[-1].translate(random.normal(0, 5, 3))
    chains = run_xtb(bench, "barrier", reactants, ends)
    note = f"median {median(map(cost, chains.values())):g} calls; " + " ".join(
        n for n in chains if not joined(chains[n])
    )
    bench.figure("Shuffled products: joined, %", 100 * mean(map(joined, chains.values())), at_least=95, note=note)


def neb(bench: Bench, files: list[Path]) -> None:
    frames = [read(file, f"::{NEB_EVERY}") for file in files]
    own = [cost(chain) for chain in run_xtb(bench, "barrier", *frames).values()]
    bands = bench.python(ROOT / "bench/peers/xtb_neb.py", *files, NEB_EVERY).records()
    theirs = [band["calls"] for band in bands]
    note = (
        f"means {mean(theirs):.0f} and {mean(own):.1f}; {sum(b['converged'] for b in bands)} of {len(bands)} converged"
    )
    bench.figure("CI-NEB's calls over saddler's", sum(theirs) / sum(own), at_least=5, note=note)


def heptamer(bench: Bench) -> None:
    ends = ("--atoms", bench.data / "pt-heptamer-reactant.extxyz", "--end", bench.data / "pt-heptamer-products.extxyz")
    chains = chains_of(bench.saddler("barrier", *ends, *PT, "--engine", "secant", "--tol", "1e-3", "--no-out")).values()
    bench.figure(f"Pt heptamer: joined of {len(chains)}", sum(map(joined, chains)), at_least=59)
    note = f"mean {mean(map(cost, chains)):.0f}"
    bench.figure("Pt heptamer: median calls and products in all", median(map(cost, chains)), at_most=100, note=note)


def run(bench: Bench) -> None:
    files = [bench.data / f"reactions-{kind}.extxyz" for kind in ("reactants", "products", "saddles")]
    reactants, products, references = (read(file, f"::{bench.every}") for file in files)
    if bench.wants("reactions"):
        reactions(bench, reactants, products, references)
    if bench.wants("shuffled"):
        shuffled(bench, reactants, products)
    if bench.wants("neb"):
        neb(bench, files[:2])
    if bench.wants("heptamer"):
        heptamer(bench)
    if bench.wants("guess"):
        for carbons, limit in ((9, 1), (99, 10)):
            atoms, seconds = bench.java("ReactionGuess", carbons).out.split()
            bench.figure(f"Matching and guess for {atoms} atoms, in a new process: s", float(seconds), at_most=limit)
