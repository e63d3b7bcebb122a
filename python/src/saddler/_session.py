"""Runs one command to its end, and answers its requests for the energy."""

import sys
import tempfile
from collections.abc import Generator, Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

from ._child import Call, Child, Event, Step
from ._errors import SaddlerError
from ._fields import attach_arrays
from ._folder import RESUMABLE, fingerprint, resumes
from ._options import encode, flags
from ._problem import Problem
from ._result import Result, Results

# The temporary run folder through which the arrays of a field come.
FIELD_RUN = "run"


class Session:
    """Iterating gives the steps of the searches. After the last, `results` is complete."""

    def __init__(self, command: str, problem: Problem) -> None:
        self._command = command
        self._problem = problem
        out = problem.options.get("out")
        self._folder = Path(out).absolute() if out else None
        self._child: Child | None = None
        self.results = Results()

    def steps(self) -> Generator[Step, None, None]:
        problem = self._problem
        with closing(self._events()) as events:
            for event in on_all_ranks(events) if problem.atoms is not None and problem.energies else events:
                if isinstance(event, Call):
                    answer = problem.energies[event.name](event.x)
                    if self._child:
                        self._child.answer(*answer)
                elif isinstance(event, Step):
                    yield event
                else:
                    self.results.append(Result(event, problem.atoms, problem.shape, self._folder))
        if any(result.status == "calculator-failed" for result in self.results):
            for energy in problem.energies.values():
                if energy.failure:
                    raise energy.failure

    def _events(self) -> Generator[Event, None, None]:
        with tempfile.TemporaryDirectory(prefix="saddler-") as scratch:
            with closing(Child([*self._arguments(Path(scratch)), "--json"])) as self._child:
                yield from self._child.events()
            if self._problem.on_grid:
                attach_arrays(self.results, self._folder or Path(scratch) / FIELD_RUN)

    def _arguments(self, scratch: Path) -> list[str]:
        options = encode(self._problem.options)
        if self._folder and resumes(self._folder, fingerprint(self._command, self._problem)):
            budgets = {name: value for name, value in options.items() if name in RESUMABLE}
            return ["resume", str(self._folder), *flags(budgets, scratch)]
        unkept = f"--out={scratch / FIELD_RUN}" if self._problem.on_grid else "--no-out"
        output = [] if self._folder else [unkept]
        return [self._command, *self._problem.operands, *flags(options, scratch), *output]


def on_all_ranks(events: Iterator[Event]) -> Iterator[Event]:
    """Under MPI, as with GPAW, every rank runs the script. The first alone starts saddler, and tells the others."""
    parallel = sys.modules.get("ase.parallel")
    if parallel is None or parallel.world.size == 1:
        yield from events
        return
    while True:
        event: Any = None
        if parallel.world.rank == 0:
            try:
                event = next(events, None)
            except (SaddlerError, OSError) as fault:
                event = fault
        event = parallel.broadcast(event)
        if isinstance(event, Exception):
            raise event
        if event is None:
            return
        yield event
