"""The table engine: exact profiles from the truth table."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ivfexplore.boolean.circuit import Table
from ivfexplore.engines.distance import critical_sets
from ivfexplore.engines.profile import CRITICAL, Constancy, Kind, Profile
from ivfexplore.engines.spectrum import quadratic_contributions
from ivfexplore.engines.subcubes import contributions, game_table

_REACH = {
    "influence": 26,
    "scs": 23,
    "mscs": 23,
    "dominating": 20,
    "rectifying": 20,
    "hkr_quad": 23,
    "hkr_abs": 18,
    "hkr_log": 18,
}


def reach(kind: Kind) -> int:
    """The most variables for which a kind of profile takes seconds and well under a gigabyte."""
    return 14 if isinstance(kind, Constancy) else _REACH[kind]


def profiles(
    table: Table, kinds: Sequence[Kind], axes: Sequence[int]
) -> Iterator[tuple[Kind, list[Profile]]]:
    """For each kind, the profile of the variable on each of these axes."""
    critical = None
    for kind in kinds:
        if not axes:
            yield kind, []
        elif kind == "influence":
            yield kind, [_influence(table, axis) for axis in axes]
        elif kind in CRITICAL:
            critical = critical or critical_sets(table, axes)
            yield kind, [pair[CRITICAL.index(kind)] for pair in critical]
        elif kind == "hkr_quad":
            yield kind, quadratic_contributions(table, axes)
        else:
            yield kind, contributions(game_table(table, kind), axes)


def _influence(table: Table, axis: int) -> Profile:
    split = table.reshape(1 << axis, 2, -1)
    return Profile((int(np.count_nonzero(split[:, 0] != split[:, 1])),), table.size // 2)
