"""E = sum of (i + 1) (x_i^2 - 1)^2, as a program for --command. It appends each point to calls.log.

The journals beside this file hold its answers, so its arithmetic must not change.
"""

import sys

for line in sys.stdin:
    with open("calls.log", "a") as log:
        log.write(line)
    energy, gradient = 0.0, []
    for weight, x in enumerate(map(float, line.split()), start=1):
        energy += weight * (x * x - 1) * (x * x - 1)
        gradient.append(4 * weight * x * (x * x - 1))
    print(energy, *gradient, flush=True)
