"""Saddle points of a chosen Morse index, with the index of every result checked.

`Saddler` is an optimizer for ASE. `find` and the other functions are the commands of the command line, for functions,
formulas, fields and atoms. All the mathematics runs in a child process, and the energy in this one.
"""

from typing import TYPE_CHECKING, Any

from ._commands import barrier, check, descend, escapes, find, landscape, path, run, scan
from ._errors import InputError, SaddlerError
from ._result import Result, Results

if TYPE_CHECKING:
    from ._optimizer import Saddler as Saddler  # noqa: F401

# Saddler is left out, since it needs ASE.
__all__ = [
    "InputError",
    "Result",
    "Results",
    "SaddlerError",
    "barrier",
    "check",
    "descend",
    "escapes",
    "find",
    "landscape",
    "path",
    "run",
    "scan",
]


def __getattr__(name: str) -> Any:
    if name != "Saddler":
        raise AttributeError(f"module 'saddler' has no attribute {name!r}")
    try:
        from . import _optimizer
    except ModuleNotFoundError as missing:
        raise ImportError("saddler.Saddler is an optimizer for ASE; install the package ase") from missing
    return _optimizer.Saddler
