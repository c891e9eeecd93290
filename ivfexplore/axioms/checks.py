"""Try the axioms and the further properties on given functions."""

from __future__ import annotations

from collections.abc import Iterable

from ivfexplore.axioms.evaluation import Plan, evaluate
from ivfexplore.axioms.instances import OFFERS, Case
from ivfexplore.axioms.properties import AXIOMS, PROPERTIES
from ivfexplore.axioms.verdicts import Report
from ivfexplore.boolean.function import FunctionLike
from ivfexplore.measures import own
from ivfexplore.measures.own import MeasureLike


def check_axioms(
    f: FunctionLike, measures: MeasureLike | Iterable[MeasureLike] | None = None
) -> Report:
    """Bound, Dum, Dic, Type and ModEC on what f alone offers, by all or the chosen measures.

    >>> check_axioms("x1 x2 | x3 x4 x5")["modec"].violations[0]
    <solo_hkr_abs: I_{x₁}(g) = 0 < 1/8 = I_{x₁}(f)>
    """
    case = Case.of(f)
    plans = [Plan.of(PROPERTIES[p], case, OFFERS[p](case)) for p in AXIOMS]
    return Report(dict(zip(AXIOMS, evaluate(plans, own.measures(measures)), strict=True)))
