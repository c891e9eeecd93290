"""Try the axioms and the further properties on given functions."""

from __future__ import annotations

from collections.abc import Iterable

from ivfexplore.axioms.evaluation import Plan, evaluate
from ivfexplore.axioms.instances import OFFERS, Case
from ivfexplore.axioms.modec import check_modec
from ivfexplore.axioms.properties import AXIOMS, PROPERTIES, Property, as_property
from ivfexplore.axioms.verdicts import Check, Report
from ivfexplore.boolean.function import FunctionLike
from ivfexplore.errors import InputError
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


def check_property(
    property: str,
    f: FunctionLike,
    h: FunctionLike | None = None,
    g: FunctionLike | None = None,
    measures: MeasureLike | Iterable[MeasureLike] | None = None,
) -> Check:
    """One of the twelve properties on f, by all or the chosen measures.

    h is the second function of "modec" and "derivative_dependent", and g the module of "modec",
    the chain rules and rank preservation. Without them, f's own modules and relatives are used.

    >>> check_property("unbiased", "x | y ^ z", measures="banzhaf_dominating").violations[0]
    <banzhaf_dominating: I_{x}(f) = 3/4 > 1/4 = I_{x}(¬f)>
    """
    if property == "modec" and h is not None:
        return check_modec(f, h, g, measures)
    return evaluate([plan_for(as_property(property), f, h, g)], own.measures(measures))[0]


def plan_for(
    property: Property, f: FunctionLike, h: FunctionLike | None, g: FunctionLike | None
) -> Plan:
    for name, given in [("h", h), ("g", g)]:
        if given is not None and name not in property.takes:
            takes = " and ".join(["f", *property.takes])
            raise InputError(f'"{property.id}" speaks of {takes}, and has no use for {name}')
    case = Case.of(f, h, g)
    return Plan.of(property, case, OFFERS[property.id](case))
