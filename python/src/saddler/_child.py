"""The command line as a child process. The Java class Caller describes the protocol."""

import contextlib
import json
import struct
import subprocess
import sys
import threading
from collections.abc import Iterator
from typing import IO, Any, NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError, SaddlerError
from ._launcher import launcher

Array = NDArray[np.float64]
DOUBLE = np.dtype(">f8")
BAD_INPUT = 2
# The child needs well under a second to end the programs that it has started.
SECONDS_TO_END = 10


class Call(NamedTuple):
    """A request for the energy of this name."""

    name: str
    x: Array


class Step(NamedTuple):
    """An iteration of a search, with the lowest curvature of the model behind it."""

    iteration: int
    energy: float
    curvature: float


Event = Call | Step | dict[str, Any]


class Child:
    """One run of the command line. It ends when its input closes, so it cannot outlive this process."""

    def __init__(self, arguments: list[str]) -> None:
        program, environment = launcher()
        environment["SADDLER_OPTS"] = environment.get("SADDLER_OPTS", "") + " -Dsaddler.caller=true"
        pipe = subprocess.PIPE
        try:
            # In a session of its own, so that Ctrl-C reaches this process alone.
            self._process = subprocess.Popen(
                [program, *arguments], stdin=pipe, stdout=pipe, stderr=pipe, env=environment, start_new_session=True
            )
        except OSError as fault:
            raise SaddlerError(f"{program} cannot be started: {fault}") from fault
        self._input = cast(IO[bytes], self._process.stdin)
        self._output = cast(IO[bytes], self._process.stdout)
        self._errors: list[str] = []
        self._closing = False
        self._reader = threading.Thread(target=self._read_messages, daemon=True)
        self._reader.start()

    def _read_messages(self) -> None:
        """Passes notes on as they come. From the first error on, keeps the lines for an exception."""
        with cast(IO[bytes], self._process.stderr) as messages:
            for raw in messages:
                line = raw.decode(errors="replace")
                if self._errors or line.startswith(("saddler: ", "Exception", "Error")):
                    self._errors.append(line)
                elif not self._closing:
                    print(line, end="", file=sys.stderr, flush=True)

    def events(self) -> Iterator[Event]:
        """Requests, steps and records, in their order. Each request needs an `answer` before the next event."""
        records = 0
        for line in self._output:
            if not line.endswith(b"\n"):
                break
            if line.startswith(b"call "):
                _, name, count = line.decode().split()
                x = self._output.read(int(count) * DOUBLE.itemsize)
                if len(x) == int(count) * DOUBLE.itemsize:
                    yield Call(name, np.frombuffer(x, DOUBLE).astype(float))
            elif line.startswith(b"step "):
                _, iteration, energy, curvature = line.split()
                yield Step(int(iteration), float(energy), float(curvature))
            elif line.startswith(b"{"):
                records += 1
                yield json.loads(line)
        self._check_end(records)

    def _check_end(self, records: int) -> None:
        code = self._process.wait()
        self._reader.join(SECONDS_TO_END)
        message = "".join(self._errors).strip()
        if not 0 <= code <= 3 or (code and not records) or message.startswith("Exception"):
            message = message.removeprefix("saddler: ") or f"saddler ended with exit code {code}"
            raise (InputError if code == BAD_INPUT else SaddlerError)(message)
        if code == BAD_INPUT:
            print(message, file=sys.stderr)

    def answer(self, energy: float, gradient: Array) -> None:
        # If the child has died, the end of its output follows, and says why.
        with contextlib.suppress(BrokenPipeError):
            self._input.write(struct.pack(">id", gradient.size + 1, energy) + gradient.astype(DOUBLE).tobytes())
            self._input.flush()

    def close(self) -> None:
        self._closing = True
        with contextlib.suppress(BrokenPipeError):
            self._input.close()
        self._output.close()
        # A forked process of the calculator may still hold the pipe open.
        self._process.terminate()
        try:
            self._process.wait(SECONDS_TO_END)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
