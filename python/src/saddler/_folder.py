"""Decides whether a run starts a new folder, or goes on in one that holds the same problem."""

import hashlib
import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ._errors import InputError
from ._options import File, encode
from ._problem import Problem

FINGERPRINT = "python.sha256"
# The options of `saddler resume`: they may change without making it another run.
RESUMABLE = {"max_iterations", "max_evaluations", "max_points", "max_verify", "timeout", "threads", "quiet"}


def fingerprint(command: str, problem: Problem) -> str:
    """A digest of the command, its input and the energies' settings."""
    options = {name: value for name, value in encode(problem.options).items() if name not in RESUMABLE | {"out"}}
    named = [*problem.operands, *(value for given in options.values() for value in given if isinstance(value, str))]
    files = [File("", Path(name).read_bytes()) for name in named if os.path.isfile(name)]
    energies = {name: energy.identity() for name, energy in problem.energies.items()}
    return hashlib.sha256(json.dumps(plain([command, options, files, energies])).encode()).hexdigest()


def plain(value: Any) -> Any:
    """The value as data for JSON that is the same in every process."""
    if isinstance(value, File):
        return hashlib.sha256(value.content).hexdigest()
    if isinstance(value, Mapping):
        return sorted([str(key), json.dumps(plain(item))] for key, item in value.items())
    if isinstance(value, (list, tuple)):
        return [plain(item) for item in value]
    if isinstance(value, (np.ndarray, np.generic)):
        return plain(value.tolist())
    if value is None or isinstance(value, (str, int, float)):
        return value
    return plain(value.todict()) if hasattr(value, "todict") else type(value).__qualname__


def resumes(folder: Path, digest: str) -> bool:
    """Whether the folder holds this run already. If it holds none, it is marked for this one."""
    mark = folder / FINGERPRINT
    if (folder / "run.json").exists():
        if not mark.exists() or mark.read_text() != digest:
            raise InputError(
                f"{folder} holds a run with another start, energy or options, and is never overwritten;"
                " choose another out, or delete that folder"
            )
        return True
    folder.mkdir(parents=True, exist_ok=True)
    mark.write_text(digest)
    return False
