"""A truth table as a short sum of products."""

from __future__ import annotations

from collections.abc import Generator, Iterator

import numpy as np

from ivfexplore.boolean.circuit import Gate
from ivfexplore.boolean.simulation import pack

Cube = tuple[int, ...]


def cubes(gate: Gate) -> Iterator[Cube]:
    """An irredundant cover of a table gate by its arguments' literals (Minato and Morreale).

    The cubes come one at a time, so the first few of a huge cover cost little.
    """
    rows = pack(np.frombuffer(gate.rows, np.bool_))
    return _between(rows, rows, gate.args, ())


def _between(lower: int, upper: int, args: Cube, prefix: Cube) -> Generator[Cube, None, int]:
    """Cover all rows of `lower` and none outside `upper`, and return the rows covered."""
    if not lower:
        return 0
    size = 1 << len(args)
    if upper.bit_count() == size:
        yield prefix
        return upper
    x, rest, half = args[0], args[1:], size // 2
    mask = (1 << half) - 1
    lower0, lower1, upper0, upper1 = lower & mask, lower >> half, upper & mask, upper >> half
    high = yield from _between(lower1 & ~upper0, upper1, rest, (*prefix, x))
    low = yield from _between(lower0 & ~upper1, upper0, rest, (*prefix, -x))
    both = yield from _between(lower0 & ~low | lower1 & ~high, upper0 & upper1, rest, prefix)
    return (high | both) << half | low | both
