"""Critical sets on a BDD: distances to where a variable is pivotal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ivfexplore.boolean import budget
from ivfexplore.boolean.bdd import Manager
from ivfexplore.boolean.diagram import Diagram
from ivfexplore.boolean.ordering import reorderings
from ivfexplore.engines.layers import layers
from ivfexplore.engines.profile import Kind, Profile
from ivfexplore.engines.sweep import distances
from ivfexplore.errors import LimitError

PILOT = 1_000_000
"""States that a sweep may take before a better order is looked for."""


def critical_sets(
    diagram: Diagram, kind: Kind, names: Sequence[str]
) -> Iterator[dict[Kind, Profile]]:
    """For each variable its profile of "scs" or "mscs", or both if one sweep gives both."""
    n, manager = len(diagram.order), Manager(diagram.order)
    f = manager.load(diagram)
    for x in names:
        rise, fall = manager.pivotal(f, x)
        unate = manager.bdd.false in (rise, fall)
        if unate or kind == "mscs":
            with manager:
                either = manager.snapshot(rise | fall)
            mscs = Profile(tuple(_sweep(either)[0][:n]), 1 << n)
            yield {"mscs": mscs, "scs": scs_if_unate(mscs)} if unate else {"mscs": mscs}
            continue
        # One value of x needs the way to a rise and the other the way to a fall, unless x is
        # pivotal already.
        counts, sets = [0] * n, (manager.snapshot(rise), manager.snapshot(fall))
        for target, opposite in (sets, sets[::-1]):
            everywhere, order = _sweep(target)
            needless = distances(order, _ordered_like(opposite, order))
            for k in range(n):
                counts[k] += everywhere[k] - needless[k]
            counts[0] += sum(needless)
        yield {"scs": Profile(tuple(counts), 2 << n)}


def scs_if_unate(mscs: Profile) -> Profile:
    """Where a unate x is not pivotal, just one of its values can come to decide f as it is."""
    return Profile((2 * mscs.counts[0], *mscs.counts[1:]), 2 * mscs.scale)


def _sweep(target: Diagram) -> tuple[list[int], Diagram]:
    """The distances, and the target in the order that was swept."""
    limit = budget.current()
    try:
        with replace(limit, states=min(limit.states, PILOT)):
            return distances(target), target
    except LimitError:
        if limit.states <= PILOT:
            raise
    # The states grow about exponentially with the width, so the widest levels count most.
    best = min([target, *reorderings(target)], key=lambda d: sum(len(s) ** 3 for s in layers(d)))
    return distances(best), best


def _ordered_like(diagram: Diagram, other: Diagram) -> Diagram:
    if diagram.order == other.order:
        return diagram
    manager = Manager(other.order)
    return manager.snapshot(manager.load(diagram))
