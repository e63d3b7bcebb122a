"""The command line, for those who have installed only the Python package."""

import os
import subprocess
import sys

from ._launcher import launcher


def main() -> int:
    program, environment = launcher()
    if os.name == "posix":
        os.execvpe(program, [program, *sys.argv[1:]], environment)
    return subprocess.call([program, *sys.argv[1:]], env=environment)


if __name__ == "__main__":
    sys.exit(main())
