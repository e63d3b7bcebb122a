"""Seeded searches of six families, with and without noise. A dense Hessian of the clean energy judges each verdict."""

from collections import Counter

from harness import Bench, Record

SEARCHES = {"clusters": 1800, "boxed": 1000, "slabs": 600, "molecules": 200, "formulas": 1000, "fields": 600}


def unverified(records: list[Record]) -> float:
    return 100 * sum(record["status"] == "unverified" for record in records) / len(records)


def run(bench: Bench) -> None:
    records = []
    for family in filter(bench.wants, SEARCHES):
        found = bench.java("audit.Audit", family, 0, SEARCHES[family] // bench.every).records()
        statuses = ", ".join(f"{count} {status}" for status, count in Counter(r["status"] for r in found).most_common())
        false = [record for record in found if record["false"]]
        bench.figure(f"{family}: false verdicts of {len(found)}", len(false), at_most=0, note=statuses)
        for record in false:
            print(f"  {record}")
        records += found
    clean = [record for record in records if record["flaws"].startswith("clean")]
    bench.figure(f"unverified of {len(clean)} without noise, %", unverified(clean), at_most=1)
    for flaws in sorted({record["flaws"] for record in records if not record["flaws"].startswith("clean")}):
        noisy = [record for record in records if record["flaws"] == flaws]
        bench.figure(f"unverified of {len(noisy)} with {flaws}, %", unverified(noisy))
