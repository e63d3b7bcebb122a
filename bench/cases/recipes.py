"""Runs each recipe of docs/dft.md as it is printed. All five codes must find the same bridged HCN."""

import json
import os
import re
import shlex

from ase.io import read

from harness import ROOT, Bench

# From NWChem's own `task dft saddle` with PBE/def2-SVP. Other bases, and a small periodic box, shift them a little.
BONDS = {"C-H": (0, 2, 1.207), "N-H": (1, 2, 1.382), "C-N": (0, 1, 1.201)}
WITHIN = 0.03
ENVIRONMENT = {
    "PATH": f"{ROOT}{os.pathsep}{os.environ['PATH']}",
    "PYTHONPATH": str(ROOT / "python/src"),
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
}


def run(bench: Bench) -> None:
    for section in (ROOT / "docs/dft.md").read_text().split("\n## ")[1:]:
        code = section.split()[0].lower()
        blocks = dict(re.findall(r"^```(\w+)\n(.*?)^```", section, re.M | re.S))
        if "sh" not in blocks or not bench.wants(code):
            continue
        folder = bench.scratch / code
        folder.mkdir()
        (folder / "examples").symlink_to(ROOT / "examples")
        (folder / "ts.py").write_text(blocks.get("python", ""))
        script = f"cd {shlex.quote(str(folder))}\n{blocks['sh']}"
        seconds = bench.process("bash", "-ec", script, env=ENVIRONMENT, codes=(0, 1)).seconds
        (results,) = folder.glob("*/results.jsonl")
        record = json.loads(results.read_text())
        spent = record["evaluations"]
        note = f"{spent['search']} + {spent['verify']} calls, {seconds:.0f} s, {record['energy']:.4f} eV"
        bench.figure(f"{code}: converged with index 1", record["status"] == "converged", at_least=1, note=note)
        saddle = read(results.with_name("points.extxyz"))
        lengths = {name: saddle.get_distance(i, j) for name, (i, j, _) in BONDS.items()}
        note = ", ".join(f"{name} {length:.3f}" for name, length in lengths.items())
        error = max(abs(length - BONDS[name][2]) for name, length in lengths.items())
        bench.figure(f"{code}: largest error of a bond, A", error, at_most=WITHIN, note=note)
