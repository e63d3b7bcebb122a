"""The commands, as functions."""

from typing import Any

from ._errors import InputError
from ._problem import problem
from ._result import Result, Results
from ._session import Session


def run(command: str, /, *arguments: Any, **options: Any) -> Results:
    """Runs any command of the command line, and returns all its records.

    The positional arguments are one of these:

    - `atoms` or `atoms, end`: ASE's Atoms. The energy is that of `atoms.calc`, unless `potential=` names another.
    - `f, start` or `f, start, end`: `f(x)` returns the energy and its gradient, for arrays shaped like `start`.
    - The same with a formula as text, or with the path of a problem file, in place of `f`.
    - None at all, if the options say everything, as for a field.

    Each option of the command line is a keyword, such as `max_step=0.2`. A run folder is written only if `out=` names
    one, and a second call with the same arguments goes on in it. The arguments are never changed.
    """
    session = Session(command, problem(arguments, options))
    for _ in session.steps():
        pass
    return session.results


def find(*arguments: Any, **options: Any) -> Result:
    """Finds a stationary point of the `index` asked for, 1 by default, from one start. See `run` for the arguments."""
    many = 'find returns one result; for several starts, use saddler.run("find", ...)'
    if options.get("random_starts") not in (None, 1):
        raise InputError(many)
    results = run("find", *arguments, **options)
    if len(results) != 1:
        raise InputError(many)
    return results[0]


def check(*arguments: Any, **options: Any) -> Results:
    """Classifies each start as it stands: gradient, index and frequencies. See `run` for the arguments."""
    return run("check", *arguments, **options)


def descend(*arguments: Any, **options: Any) -> Results:
    """Follows the steepest descent from a saddle to both minima. See `run` for the arguments."""
    return run("descend", *arguments, **options)


def barrier(*arguments: Any, **options: Any) -> Results:
    """Finds the saddles between a reactant and a product, with the minima. See `run` for the arguments."""
    return run("barrier", *arguments, **options)


def path(*arguments: Any, **options: Any) -> Results:
    """Finds the chain of minima and saddles that joins two states, with its paths. See `run` for the arguments."""
    return run("path", *arguments, **options)


def scan(*arguments: Any, **options: Any) -> Results:
    """Repeats a search along the quantity that `vary=` names. See `run` for the arguments."""
    return run("scan", *arguments, **options)


def landscape(*arguments: Any, **options: Any) -> Results:
    """Finds the stationary points that are connected to one start. See `run` for the arguments."""
    return run("landscape", *arguments, **options)


def escapes(*arguments: Any, **options: Any) -> Results:
    """Finds the saddles that lead out of one minimum. See `run` for the arguments."""
    return run("escapes", *arguments, **options)
