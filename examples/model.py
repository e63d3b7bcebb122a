#!/usr/bin/env python3
"""The Müller-Brown surface as a program for saddler's --command.

saddler find --command "python3 examples/model.py" --start -0.7,0.5
"""
import math
import sys

# A, a, b, c, x0, y0 of each term A exp(a dx² + b dx dy + c dy²)
TERMS = [
    (-200, -1, 0, -10, 1, 0),
    (-100, -1, 0, -10, 0, 0.5),
    (-170, -6.5, 11, -6.5, -0.5, 1.5),
    (15, 0.7, 0.6, 0.7, -1, 1),
]


def model(x: float, y: float) -> tuple[float, float, float]:
    """The energy and its two derivatives."""
    energy = along_x = along_y = 0.0
    for height, a, b, c, x0, y0 in TERMS:
        dx, dy = x - x0, y - y0
        term = height * math.exp(a * dx * dx + b * dx * dy + c * dy * dy)
        energy += term
        along_x += term * (2 * a * dx + b * dy)
        along_y += term * (b * dx + 2 * c * dy)
    return energy, along_x, along_y


for line in sys.stdin:
    try:
        print(*model(*map(float, line.split())), flush=True)
    except OverflowError:
        print("nan", flush=True)  # saddler takes a shorter step
