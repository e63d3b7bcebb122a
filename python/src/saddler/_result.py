"""The records of a run, as objects that show themselves in a notebook."""

import html
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ._structures import moved

# A larger report would swell the notebook's file.
LARGEST_REPORT_BYTES = 2_000_000
COLUMNS = ("name", "status", "index", "energy", "gradient_norm", "barriers", "evaluations", "message")


class Members(dict[str, Any]):
    """A JSON object whose members are attributes too."""

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(f"there is no member {name!r}; the members are {', '.join(self)}")
        return self[name]


def converted(value: Any) -> Any:
    """Lists of numbers become arrays, with NaN for null."""
    if isinstance(value, dict):
        return Members({name: converted(item) for name, item in value.items()})
    if isinstance(value, list) and all(item is None or isinstance(item, (int, float)) for item in value):
        return np.array(value, float if None in value else None)
    return value


class Result:
    """One record of the command line's --json. Its members, such as `status`, `index` and `energy`, are attributes."""

    #: The record as it was printed.
    record: dict[str, Any]
    #: A copy of the atoms at this point, with its energy. None if the start was no Atoms, or the record has no point.
    atoms: Any
    #: The run folder, if `out` named one.
    folder: Path | None

    def __init__(self, record: dict[str, Any], start: Any, shape: tuple[int, ...] | None, folder: Path | None) -> None:
        self.record = record
        self.folder = folder
        self.atoms = None
        self._members: Members = converted({"message": None, "point": None} | record)
        if record.get("point") is not None:
            point = np.asarray(self._members["point"], float)
            self._members["point"] = point if shape is None else point.reshape(shape)
            if start is not None:
                if "cell" in record:
                    start = start.copy()
                    start.cell = np.reshape(record["cell"], (3, 3))
                self.atoms = moved(start, point, record.get("energy"))

    def set_arrays(self, point: Any, mode: Any) -> None:
        """Sets a field's point and its unstable mode, each of which may be None."""
        self._members.update(point=point, mode=mode)

    @property
    def converged(self) -> bool:
        """Whether the point is stationary, and its index was verified to be the one asked for."""
        return bool(self.record["status"] == "converged")

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self._members, name)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._members]

    def __repr__(self) -> str:
        shown = (name for name in ("name", "status", "index", "energy", "message") if name in self.record)
        return f"Result({', '.join(f'{name}={self.record[name]!r}' for name in shown)})"

    def _repr_html_(self) -> str:
        return page([self])


class Results(list[Result]):
    """The records of a run, in the order in which the command line prints them."""

    def _repr_html_(self) -> str:
        return page(self)


def page(results: Sequence[Result]) -> str:
    """A table of the records, and under it the run's report if it has one."""
    names = [name for name in COLUMNS if any(name in result.record for result in results)]
    rows = ["".join(f"<th>{name}</th>" for name in names)]
    rows += ["".join(f"<td>{html.escape(text(each.record.get(name)))}</td>" for name in names) for each in results]
    table = "<table>" + "".join(f"<tr>{row}</tr>" for row in rows) + "</table>"
    report = results[0].folder / "report.html" if results and results[0].folder else None
    if report is None or not report.is_file() or report.stat().st_size > LARGEST_REPORT_BYTES:
        return table
    content = html.escape(report.read_text(encoding="utf-8"))
    return f'{table}<iframe sandbox="allow-scripts" width="100%" height="600" srcdoc="{content}"></iframe>'


def text(value: Any) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{name} {count}" for name, count in value.items() if count)
    if isinstance(value, list):
        return ", ".join(map(text, value))
    return "" if value is None else f"{value:.9g}" if isinstance(value, float) else str(value)
