"""Runs the benchmark cases that are named, or all of them."""

import argparse
import importlib
import sys
import tempfile
from pathlib import Path

from harness import Bench


def main() -> int:
    known = sorted(path.stem for path in (Path(__file__).parent / "cases").glob("*.py"))
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of starts, with the NumPy sketches in ../prototypes")
    parser.add_argument("cases", nargs="*", help="any of: " + ", ".join(known))
    parser.add_argument("--repeats", type=int, default=5, help="timed runs of each side (default: 5)")
    parser.add_argument("--only", help="one part of a case: a family of audit, a program of dft, and so on")
    parser.add_argument("--every", type=int, default=1, help="run one in N of the searches of audit and verdicts")
    arguments = parser.parse_args()
    if not arguments.data.is_dir():
        parser.error(f"{arguments.data} is no folder")
    for name in set(arguments.cases) - set(known):
        parser.error(f"there is no case {name}; choose from {', '.join(known)}")
    with tempfile.TemporaryDirectory(prefix="saddler-bench-") as scratch:
        bench = Bench(arguments.data.resolve(), Path(scratch), arguments.repeats, arguments.only, arguments.every)
        for name in arguments.cases or known:
            print(f"== {name}", flush=True)
            importlib.import_module(f"cases.{name}").run(bench)
    print(f"{bench.missed} targets missed")
    return 1 if bench.missed else 0


if __name__ == "__main__":
    sys.exit(main())
