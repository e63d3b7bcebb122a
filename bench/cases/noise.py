"""The Pt and Baker starts to --fmax 0.02, with a noise of 0.001 eV/A on each force component and without."""

from harness import Bench


def run(bench: Bench) -> None:
    for starts, potential, solved in (("pt-heptamer", "pt", 46), ("baker", "xtb", 18)):
        if not bench.wants(starts):
            continue
        file = bench.data / f"{starts}-starts.extxyz"
        clean, noisy = (bench.java("audit.NoisyStarts", file, potential, level).records() for level in (0, 1e-3))
        costs = [sum(r["search"] + r["verify"] for r in records) / len(records) for records in (noisy, clean)]
        converged = sum(record["status"] == "converged" for record in noisy)
        bench.figure(f"{starts}: converged with noise, of {len(noisy)}", converged, at_least=solved)
        bench.figure(f"{starts}: false verdicts", sum(record["false"] for record in noisy), at_most=0)
        note = "means of all starts, with the check: {:.1f} / {:.1f}".format(*costs)
        bench.figure(f"{starts}: calls over those without noise", costs[0] / costs[1], at_most=2, note=note)
