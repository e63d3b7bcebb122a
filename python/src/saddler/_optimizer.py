"""saddler as an optimizer of ASE."""

import io
import time
import warnings
from collections.abc import Iterator
from contextlib import closing
from typing import Any

import numpy as np
from ase import Atoms
from ase.optimize.optimize import Optimizer

from ._child import Array
from ._energies import Energy
from ._errors import InputError
from ._folder import fingerprint
from ._problem import Problem, of_atoms
from ._result import Result
from ._session import Session

# Sella's and ASE's keywords that tune a method. saddler has nothing to tune, so it takes them and does without.
TUNING = set(
    "internal eig eta gamma delta0 sigma_inc sigma_dec rho_inc rho_dec method rs threepoint nsteps_per_diag"
    " diag_every_n constraints_tol force_consistent".split()
)
# Those that a user would miss, with what serves in their place.
REPLACED = {"restart": "out=", "v0": "form= and break_=", "hessian_function": "hessian="}
DEFAULT_STEPS = 1000


class Search(Energy):
    """One search, which may take several runs. As an energy, it remembers what earlier runs have paid for."""

    def __init__(self, problem: Problem, digest: str) -> None:
        self.problem = problem
        self.source = problem.energies["energy"]
        problem.energies["energy"] = self
        self.digest = digest
        #: The last iteration that was reached, and the positions at which the atoms were left.
        self.iteration = -1
        self.positions: Array = problem.atoms.get_positions()
        #: The calculator's latest energy, while its results are still those of the atoms.
        self.latest = np.nan
        self._answers: dict[bytes, tuple[float, Array]] = {}

    def __call__(self, x: Array) -> tuple[float, Array]:
        self.latest, self.failure = np.nan, None
        key = x.tobytes()
        if key in self._answers:
            return self._answers[key]
        answer = self.source(x)
        self.latest, self.failure = answer[0], self.source.failure
        if not self.failure:
            self._answers[key] = answer
        return answer

    def identity(self) -> object:
        return self.source.identity()


class Saddler(Optimizer):
    """Moves the atoms to a stationary point of an index, and verifies that index.

    `trajectory`, `logfile`, `append_trajectory` and `master` are those of ASE's optimizers. `order` is Sella's name
    for `index`. `out` names a run folder, in which a later run of the same script goes on. Any other keyword is an
    option of `saddler find`, such as `max_step=0.2`.
    """

    #: How the last run ended. None before its end.
    result: Result | None

    def __init__(
        self,
        atoms: Atoms,
        index: int | None = None,
        *,
        order: int | None = None,
        logfile: Any = "-",
        trajectory: Any = None,
        append_trajectory: bool = False,
        master: bool | None = None,
        **options: Any,
    ) -> None:
        if not isinstance(atoms, Atoms):
            raise InputError(f"Saddler moves Atoms in a fixed cell, and was given a {type(atoms).__name__}")
        if None not in (index, order) and index != order:
            raise InputError(f"index is {index} and order is {order}, which mean the same; give one of them")
        if options.pop("constraints", None) is not None:
            raise InputError("Saddler takes its constraints from the atoms; use atoms.set_constraint, or hold=")
        for name in {"potential", "command", "random_starts"} & set(options):
            raise InputError(f'Saddler is one search with atoms.calc; for {name}=, use saddler.run("find", atoms, ...)')
        if options.get("cell", "fixed") != "fixed":
            raise InputError(
                'Saddler moves Atoms in a fixed cell; for a free one, use saddler.find(atoms, cell="free")'
            )
        for name, replacement in REPLACED.items():
            if options.pop(name, None) is not None:
                warnings.warn(f"Saddler does not use {name}=; see {replacement}", stacklevel=2)
        self._options = {name: value for name, value in options.items() if name not in TUNING}
        self._options["index"] = order if index is None else index
        self._search: Search | None = None
        self._searches = 0
        self._logged = False
        self.result = None
        trajectory = str(trajectory) if hasattr(trajectory, "__fspath__") else trajectory
        logfile = str(logfile) if hasattr(logfile, "__fspath__") else logfile
        super().__init__(
            atoms, None, logfile=logfile, trajectory=trajectory, append_trajectory=append_trajectory, master=master
        )

    def run(self, fmax: float = 0.05, steps: int | None = None) -> bool:
        """Returns True only if the forces are below `fmax` and the index is verified. `result` says the rest.

        After an exception, or when `steps` have run out, another call goes on without paying for any point again.
        """
        for _ in self.irun(fmax, steps):
            pass
        return self.converged()

    def irun(self, fmax: float = 0.05, steps: int | None = None) -> Iterator[bool]:
        """As `run`, but yields False with the atoms at each step, and the verdict at the end."""
        self.fmax = fmax
        self.result = None
        search = self._search = self._next_search(fmax)
        if steps is None:
            steps = int(self._options.get("max_iterations", DEFAULT_STEPS))
        self.max_steps = self.nsteps + steps
        search.problem.options["max_iterations"] = max(search.iteration, 0) + steps
        session = Session("find", search.problem)
        try:
            yield from self._follow(search, session)
        finally:
            self.atoms.positions = search.positions
        self._finish(search, session.results[0])
        yield self.converged()

    def _next_search(self, fmax: float) -> Search:
        """The unfinished search, if nothing has changed since it stopped, or else a new one from the atoms."""
        options = self._options | {"fmax": fmax}
        problem = of_atoms(self.atoms, options)
        old = self._search
        if old and np.array_equal(old.positions, self.atoms.positions):
            problem.atoms.positions = old.problem.atoms.positions
            if self.atoms.calc is self._calculator and fingerprint("find", problem) == old.digest:
                return old
            problem.atoms.positions = self.atoms.positions
        self._calculator: object = self.atoms.calc
        self._searches += 1
        if options.get("out") and self._searches > 1:
            problem.options["out"] = f"{options['out']}-{self._searches}"
        return Search(problem, fingerprint("find", problem))

    def _follow(self, search: Search, session: Session) -> Iterator[bool]:
        with closing(session.steps()) as steps:
            for step in steps:
                if step.iteration <= search.iteration:
                    continue
                self.nsteps += step.iteration - max(search.iteration, 0)
                search.iteration = step.iteration
                # A rejected or replayed step is not shown, since observers would make the calculator run again.
                if step.energy == search.latest:
                    search.positions = self.atoms.get_positions()
                    if step.iteration or not self._logged:
                        self._show(step.curvature)
                    yield False

    def _finish(self, search: Search, result: Result) -> None:
        self.result = result
        if result.atoms is not None:
            shown = np.array_equal(search.positions, result.atoms.positions)
            self.atoms.positions = search.positions = result.atoms.get_positions()
            if result.converged and not shown and self.observers:
                self._show(np.nan)
        if result.status not in ("budget", "calculator-failed"):
            self._search = None
        calls = result.evaluations
        verdict = result.message or f"index {result.index}."
        self._write(f"{result.status} after {calls.search} + {calls.verify} calls: {verdict}")

    def _show(self, curvature: float) -> None:
        if not self._logged:
            self._write(f"{'Step':>5} {'Time':>8} {'Energy':>15} {'fmax':>12} {'Curvature':>10}")
        self._logged = True
        energy = self.atoms.get_potential_energy()
        force = np.linalg.norm(self.atoms.get_forces(), axis=1).max()
        lowest = "" if np.isnan(curvature) else f"{curvature:.3g}"
        self._write(f"{self.nsteps:5d} {time.strftime('%H:%M:%S')} {energy:15.6f} {force:12.6f} {lowest:>10}")
        self.call_observers()

    def _write(self, line: str) -> None:
        if self.logfile is not None:
            self.logfile.write(f"Saddler: {line.rstrip()}\n")
            if isinstance(self.logfile, io.IOBase):
                self.logfile.flush()

    def converged(self, *ignored: Any, **also_ignored: Any) -> bool:
        """Whether the last run ended at a verified point, and the atoms are still there."""
        result = self.result
        return bool(result and result.converged and np.array_equal(result.atoms.positions, self.atoms.positions))

    def step(self) -> None:
        raise NotImplementedError("Saddler has no single steps; loop over irun() to act between them")
