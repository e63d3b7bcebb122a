"""Runs a program and writes its exit code, seconds, peak MiB and CPU seconds: timed.py FILE PROGRAM [ARGUMENT...].

A child's peak memory counts that of its parent, so the harness, which grows large, cannot start it itself.
"""

import os
import sys
import time


def main(file: str, *command: str) -> None:
    began = time.perf_counter()
    _, status, usage = os.wait4(os.posix_spawnp(command[0], command, os.environ), 0)
    seconds = time.perf_counter() - began
    cpu_seconds = usage.ru_utime + usage.ru_stime
    with open(file, "w") as figures:
        print(os.waitstatus_to_exitcode(status), seconds, usage.ru_maxrss / 1024, cpu_seconds, file=figures)


if __name__ == "__main__":
    main(*sys.argv[1:])
