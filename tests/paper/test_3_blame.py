"""Responsibility, blame and modified blame."""

from fractions import Fraction
from itertools import product
from math import inf

import pytest
import reference
from paper import cases
from paper.cases import MODULAR, MONOTONE, SHARES, SMALL, shuffled, value
from reference import assignments, flip

import ivfexplore as ivf

every_share = pytest.mark.parametrize("rho", SHARES.values(), ids=SHARES)
G_EXP = "~x1 ~x0 ~x2 | x1 x0 x2 | x3 ~x0 ~x2 | x3 x0 x2 | x3 x1"
G_FRAC = "x1 ~x0 ~x2 | ~x1 x0 | x3"


def scs(f, x, u):
    return ivf.responsibility(f, u, "blame_frac", [x])[x].size


def mscs(f, x, u):
    return ivf.responsibility(f, u, "modified_blame_frac", [x])[x].size


def distance(f, u):
    return next((len(s) for s in reference.subsets(f.variables) if f(flip(u, s))), inf)


def scs_to(f, x, u, c):
    """The appendix's scs(f, c): the flips must bring f to c, and x must then change it."""
    sets = reference.subsets(set(f.variables) - {x})
    return next((len(s) for s in sets if c == f(flip(u, s)) != f(flip(u, s | {x}))), inf)


def test_examples_of_critical_sets():
    assert ivf.responsibility("x | y", {"x": 1, "y": 1})["x"].critical_set == ("y",)
    assert scs("x | y", "x", {"x": 0, "y": 1}) == inf
    assert mscs("x | y", "x", {"x": 0, "y": 1}) == 1


@every_share
def test_example_of_blame(rho):
    assert value(ivf.blame(rho), "x | y", "x") == Fraction(1, 2) + Fraction(rho(1), 4)
    assert value("blame_exp", "x | y", "x") == Fraction(5, 8)


def test_symmetries_of_scs():
    for seed, g in enumerate(SMALL):
        sigma, negated, flipped = shuffled(g.variables, seed), ~g, g.flip("x2")
        permuted = g.permute(sigma)
        for u, c in product(assignments(g.variables), (0, 1)):
            size = scs_to(g, "x1", u, c)
            assert size == scs_to(negated, "x1", u, 1 - c)
            assert size == scs_to(g, "x1", flip(u, {"x1"}), 1 - c)
            assert size == scs_to(flipped, "x1", flip(u, {"x2"}), c)
            assert size == scs_to(permuted, sigma["x1"], {sigma[x]: u[x] for x in u}, c)
            assert c != g(u) or size == scs(g, "x1", u)


def test_scs_splits_over_a_monotone_module():
    for e in MONOTONE[::3]:
        x, passes = e.g.support()[0], e.high & ~e.low
        for u, c in product(assignments(e.f.variables)[::2], (0, 1)):
            assert scs_to(e.f, x, u, c) == scs_to(e.g, x, u, c) + distance(passes, u)


@every_share
def test_blame_is_an_unbiased_ivf(rho):
    m = ivf.blame(rho)
    assert cases.failed_axioms(m) == []
    assert cases.unbiased(m)


TABLE = {  # by the rows xyz = 000, 001, …, 111: the function's values, and scs of x
    "(x ^ y) | z": ("01111101", [0, 2, 0, 1, 0, 1, 0, 2]),
    "x | y | z": ("01111111", [0, inf, inf, inf, 0, 1, 1, 2]),
    "x | y": ("00111111", [0, 0, inf, inf, 0, 0, 1, 1]),
    "x ^ y": ("00111100", [0, 0, 0, 0, 0, 0, 0, 0]),
    "x y ^ ~x z": ("01010011", [1, 0, 0, 1, 1, 0, 0, 1]),
    "x (y | z) ^ ~x y z": ("00010111", [1, 0, 0, inf, inf, 0, 0, 1]),
}


@pytest.mark.parametrize("formula", TABLE)
def test_the_appendix_table_of_scs(formula):
    f, rows = ivf.parse(formula, variables=list("xyz")), assignments("xyz")
    assert ("".join(str(f(u)) for u in rows), [scs(f, "x", u) for u in rows]) == TABLE[formula]


@every_share
def test_only_the_step_gives_blame_a_chain_rule_or_derivative_dependence(rho):
    f1, f2, f3, f4, f, h = (value(ivf.blame(rho), formula, "x") for formula in TABLE)
    assert [8 * b for b in (f1, f2, f3, f4, f, h)] == [
        4 + 2 * rho(1) + 2 * rho(2),
        2 + 2 * rho(1) + rho(2),
        4 + 2 * rho(1),
        8,
        4 + 4 * rho(1),
        4 + 2 * rho(1),
    ]
    *_, first, second = (ivf.parse(formula).derivative("x") for formula in TABLE)
    assert first == second
    is_step = rho is SHARES["step"]
    assert (f1 == f4 * f3 and f2 == f3 * f3) == is_step
    assert (f == h) == is_step


@pytest.mark.parametrize(
    ("m", "g", "alone", "embedded", "overtaken"),
    [
        (
            "blame_exp",
            G_EXP,
            {"x0": 0.7188, "x1": 0.7266, "x2": 0.7188, "x3": 0.6250},
            {"x0": 0.5000, "x1": 0.4980, "x2": 0.5000, "x3": 0.4062, "z": 0.6172},
            "x1",
        ),
        (
            "blame_frac",
            G_FRAC,
            {"x0": 0.6302, "x1": 0.6302, "x2": 0.2969, "x3": 0.7188},
            {"x0": 0.4802, "x1": 0.4802, "x2": 0.2250, "x3": 0.4688, "z": 0.4688},
            "x3",
        ),
    ],
)
def test_blame_is_not_weakly_rank_preserving(m, g, alone, embedded, overtaken):
    f = f"{g} | z"
    assert {x: round(float(value(m, g, x)), 4) for x in alone} == alone
    assert {x: round(float(value(m, f, x)), 4) for x in embedded} == embedded
    assert value(m, g, "x0") < value(m, g, overtaken)
    assert value(m, f, "x0") > value(m, f, overtaken)


def test_a_false_monotone_variable_is_never_blamed_for_a_true_outcome():
    found = [
        scs(h, x, u)
        for h in [*cases.FUNCTIONS, ivf.parse(G_FRAC)]
        for x in h.support()
        for u in assignments(h.variables)
        if h(u) and not u[x] and h.is_monotone(x)
    ]
    assert len(found) > 10 and set(found) == {inf}


def test_how_often_x3_has_no_critical_set():
    """It is more often in g ∨ z than in g. The paper has these figures but says the reverse."""

    def never(f, x):
        return reference.mean(scs(f, x, u) == inf for u in assignments(f.variables))

    g, f = ivf.parse(G_FRAC), ivf.parse(f"{G_FRAC} | z")
    assert (never(g, "x3"), never(f, "x3")) == (Fraction(3, 16), Fraction(11, 32))
    assert never(g, "x0") == never(f, "x0") == 0


def test_mscs_is_the_distance_to_the_derivative_and_never_above_scs():
    for f in SMALL:
        for u in assignments(f.variables):
            assert distance(f.derivative("x1"), u) == mscs(f, "x1", u) <= scs(f, "x1", u)


def test_mscs_splits_over_any_module():
    for e in MODULAR:
        x = e.g.support()[0]
        for u in assignments(e.f.variables):
            assert mscs(e.f, x, u) == mscs(e.g, x, u) + mscs(e.template, "m", u)


@every_share
def test_modified_blame_is_an_unbiased_derivative_dependent_ivf(rho):
    m = ivf.blame(rho, modified=True)
    assert cases.failed_axioms(m) == []
    assert cases.unbiased(m) and cases.derivative_dependent(m)


@pytest.mark.parametrize("base", [0, Fraction(1, 3), Fraction(1, 2), Fraction(9, 10)])
def test_modified_blame_has_a_chain_rule_for_powers(base):
    assert cases.chain_rule(ivf.blame(base, modified=True), MODULAR)


def test_the_fractional_share_has_no_chain_rule():
    assert not cases.chain_rule("modified_blame_frac", MONOTONE)
