"""The arrays of a field's results. They come from the files, since a record lists only a small point, and flat."""

import json
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from ._result import Result


def attach_arrays(results: Iterable[Result], folder: Path) -> None:
    """Gives each result of a field its `point` and its unstable `mode`, in the shape of the grid."""
    log = folder / "searches.jsonl"
    if not log.is_file():
        return
    stems = {}
    with log.open(encoding="utf-8") as lines:
        for task in map(json.loads, lines):
            if task.get("scene", {}).get("kind") == "field":
                for place, record in enumerate(task["records"]):
                    stems[record["name"]] = f"{task['number']}-{place + 1}" if place else str(task["number"])
    for result in results:
        if result.name in stems:
            files = (folder / "points" / f"{stems[result.name]}{suffix}.npy" for suffix in ("", "-mode"))
            result.set_arrays(*(np.load(file) if file.is_file() else None for file in files))
