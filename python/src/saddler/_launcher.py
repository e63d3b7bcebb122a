"""Finds the command line that this package drives."""

import os
from pathlib import Path

from ._errors import SaddlerError

PACKAGE = Path(__file__).resolve().parent


def launcher() -> tuple[str, dict[str, str]]:
    """The program and its environment: the one that SADDLER names, or the wheel's own, or the checkout's."""
    environment = dict(os.environ)
    if environment.get("SADDLER"):
        return environment["SADDLER"], environment
    home = PACKAGE / "java"
    if home.is_dir():
        environment["JAVA_HOME"] = str(home / "runtime")
        cache = environment.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
        environment.setdefault("SADDLER_CACHE", os.path.join(cache, "saddler"))
        return str(home / "bin" / ("saddler.bat" if os.name == "nt" else "saddler")), environment
    checkout = PACKAGE.parent.parent.parent / "saddler"
    if checkout.is_file():
        return str(checkout), environment
    raise SaddlerError("this copy of the package has no Java part; install its wheel, or set SADDLER to a bin/saddler")
