"""The influence, its two characterisations, and the Jeroslow-Wang value."""

from fractions import Fraction
from itertools import combinations

import pytest
import reference
from paper import cases
from paper.cases import FUNCTIONS, IVFS, MODULAR, SHARES, mean, value

import ivfexplore as ivf

HALF = Fraction(1, 2)


def additive(m, alpha=HALF, beta=HALF):
    return all(
        cases.same(
            value(m, f, "x1"),
            alpha * value(m, f.cofactor(x2=0), "x1") + beta * value(m, f.cofactor(x2=1), "x1"),
        )
        for f in FUNCTIONS
    )


def unfolded(f, x, alpha=HALF, beta=HALF):
    """The one value that Dic, Dum and (relaxed) cofactor additivity leave open."""
    others = [z for z in f.support() if z != x]
    if not others:
        return int(x in f.support())
    low, high = (unfolded(f.cofactor({others[0]: bit}), x, alpha, beta) for bit in (0, 1))
    return alpha * low + beta * high


def x_orthogonal(terms, x):
    return all(any(y != x and (y, 1 - bit) in b for y, bit in a) for a, b in combinations(terms, 2))


def test_influence_is_both_blames_with_the_step():
    blames = [ivf.blame(SHARES["step"], modified=modified) for modified in (False, True)]
    for f in FUNCTIONS:
        for m in ["influence", *blames]:
            assert value(m, f, "x1") == mean(f.derivative("x1"))


def test_influence_has_every_optional_property():
    assert cases.derivative_dependent("influence")
    assert cases.chain_rule("influence", MODULAR)
    assert cases.rank_preserving("influence", MODULAR)


def test_dic_dum_and_cofactor_additivity_single_out_the_influence():
    assert [m for m in IVFS if additive(m)] == ["influence"]
    assert all(unfolded(f, "x1") == value("influence", f, "x1") for f in FUNCTIONS)


@pytest.mark.parametrize("alpha", [0, Fraction(1, 3), HALF, Fraction(3, 4), 1])
def test_relaxed_additivity_needs_type_to_single_out_the_influence(alpha):
    """Any α + β = 1 gives Dic and Dum: it is the influence for biased coins."""
    m = ivf.measure(lambda f, x: unfolded(f, x, alpha, 1 - alpha))
    assert additive(m, alpha, 1 - alpha)
    assert cases.crowns_dictators(m) and cases.ignores_dummies(m)
    # The paper's proof has α and β the other way round, which does not harm its conclusion.
    assert (value(m, "x z", "x"), value(m, "x ~z", "x")) == (1 - alpha, alpha)
    assert cases.type_invariant(m) == additive("influence", alpha, 1 - alpha) == (alpha == HALF)


def test_example_of_jeroslow_wang_as_dnf_and_as_cnf():
    jw = ivf.jeroslow_wang([["x", "y", "z"], ["y", "~z"]])["x"]
    assert value("influence", "x y z | y ~z", "x") == 2 * jw == Fraction(1, 4)
    assert value("influence", "(x | y | z) (y | ~z)", "x") == 2 * jw


def test_influence_is_twice_jeroslow_wang_on_an_orthogonal_dnf():
    for f in FUNCTIONS:
        dnf = ivf.orthogonal_dnf(f, "x1")
        assert dnf.function == f and x_orthogonal(dnf, "x1")
        assert value("influence", f, "x1") == 2 * ivf.jeroslow_wang(dnf)["x1"]


def test_without_orthogonality_they_differ():
    assert 2 * ivf.jeroslow_wang("x y | x z")["x"] > value("influence", "x y | x z", "x")


def test_merging_the_minterms_on_x_gives_an_orthogonal_dnf():
    """A minterm with no partner stays. The paper's text says so, but its set formula drops it."""
    for f in FUNCTIONS:
        terms = {
            frozenset(item for item in u.items() if item[0] != "x1" or not f(partner))
            for u in reference.assignments(f.variables)
            for partner in [reference.flip(u, {"x1"})]
            if f(u)
        }
        assert x_orthogonal(terms, "x1")
        for u in reference.assignments(f.variables):
            assert f(u) == any(term <= u.items() for term in terms)
        assert value("influence", f, "x1") == 2 * ivf.jeroslow_wang(terms).get("x1", 0)


def test_example_of_an_orthogonal_dnf():
    terms = {frozenset(term) for term in ivf.orthogonal_dnf("y (x | z)", "x")}
    assert terms == {frozenset({("y", 1), ("x", 1), ("z", 0)}), frozenset({("y", 1), ("z", 1)})}
