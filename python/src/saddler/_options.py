"""Turns keywords into flags. It knows no list of options: the command line checks them."""

import io
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ._errors import InputError
from ._structures import extxyz, is_atoms

# The options whose lists are not joined by commas.
SEPARATORS = {"grid": "x", "size": "x", "start": ";", "end": ";", "boundary_value": ";"}
REPEATED = {"constraint"}
# ASE counts atoms from 0 and saddler from 1, so a bare number would be a trap.
ATOM_NUMBERS = {"fix": '"1-9"', "hold": '"1-2"', "form": '"1-6"', "break": '"4-6"', "around": '"12,13"'}
# Longer vectors go in a file, since the system limits the length of an argument.
LONGEST_INLINE = 1000


class File:
    """An option's value that goes to the command line as a file."""

    def __init__(self, suffix: str, content: bytes) -> None:
        self.suffix = suffix
        self.content = content


def npy(array: Any) -> File:
    buffer = io.BytesIO()
    np.save(buffer, np.ascontiguousarray(array, float))
    return File(".npy", buffer.getvalue())


def vectors(rows: Any) -> str | File:
    """Points of a formula or a function, one a row."""
    lines = [",".join(map(repr, row)) for row in rows.tolist()]
    return ";".join(lines) if rows.size <= LONGEST_INLINE else File(".csv", "\n".join(lines).encode())


def encode(options: Mapping[str, Any]) -> dict[str, list[str | File]]:
    """The values of each flag. None and False leave an option out, and `break_` stands for `break`."""
    named = {name.rstrip("_"): value for name, value in options.items() if value is not None and value is not False}
    return {name: values(name, value) for name, value in named.items()}


def values(name: str, value: Any) -> list[str | File]:
    if isinstance(value, (str, File)):
        return [value]
    if isinstance(value, os.PathLike):
        return [os.fspath(value)]
    if is_atoms(value):
        return [File(".extxyz", extxyz(value).encode())]
    if isinstance(value, Mapping):
        return [",".join(f"{key}={item}" for key, item in value.items())]
    if isinstance(value, np.ndarray) and value.ndim > 1:
        return [npy(value)]
    items = list(value) if isinstance(value, (list, tuple, range, np.ndarray)) else [value]
    if name in ATOM_NUMBERS and not all(isinstance(item, str) for item in items):
        raise InputError(f"{name} takes text that counts atoms from 1, such as {ATOM_NUMBERS[name]}, or a list of it")
    texts = ["true" if item is True else str(item) for item in items]
    return [*texts] if name in REPEATED else [SEPARATORS.get(name, ",").join(texts)]


def flags(encoded: Mapping[str, list[str | File]], folder: Path) -> list[str]:
    """The arguments for the command line. Files are written to the folder."""
    arguments = []
    for name, given in encoded.items():
        for value in given:
            if isinstance(value, File):
                file = folder / (name + value.suffix)
                file.write_bytes(value.content)
                value = str(file)
            arguments.append(f"--{name.replace('_', '-')}={value}")
    return arguments
