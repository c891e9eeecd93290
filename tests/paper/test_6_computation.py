"""The paper's ways to compute blame, influence and the Banzhaf value."""

from functools import reduce
from itertools import pairwise
from operator import or_

import pytest
import reference
from paper.cases import SHARES, SMALL, mean, value

import ivfexplore as ivf


def widened(f):
    """One step of the recursion, as the paper writes it."""
    return reduce(or_, (f.flip(y) for y in f.variables if y != "x1"), f)


def theta(f, c, k):
    if k:
        return widened(theta(f, c, k - 1))
    return f & ~f.flip("x1") if c else ~f & f.flip("x1")


@pytest.mark.parametrize("modified", [False, True])
def test_blame_from_the_means_of_gamma(modified):
    rho = SHARES["frac"]
    for f in SMALL:
        means = [mean(ivf.gamma(f, "x1", k, modified=modified)) for k in range(len(f.variables))]
        total = sum(rho(k) * (b - a) for k, (a, b) in enumerate(pairwise([0, *means])))
        assert total == value("modified_blame_frac" if modified else "blame_frac", f, "x1")


def test_the_recursion_for_modified_gamma():
    for f in SMALL:
        gamma = f ^ f.flip("x1")
        for k in range(len(f.variables)):
            assert gamma == ivf.gamma(f, "x1", k, modified=True)
            gamma = widened(gamma)


def test_the_recursion_for_theta():
    for f in SMALL:
        for k in range(len(f.variables)):
            assert theta(f.flip("x2"), 1, k) == theta(f, 1, k).flip("x2")
            assert f & theta(f, 1, k) | ~f & theta(f, 0, k) == ivf.gamma(f, "x1", k)


def test_only_the_modified_gamma_must_end_as_the_constant_one():
    """The paper's remark that the BDDs shrink to nothing holds for mscs, but not for scs."""
    assert mean(ivf.gamma("x | y", "x", 9, modified=True)) == 1
    assert mean(ivf.gamma("x | y", "x", 9)) < 1


def test_the_formula_for_projected_counting():
    for f in SMALL:
        switches = {y: f"v{y[1:]}" for y in f.variables[1:]}
        psi = f.substitute({y: f"{y} ^ {v}" for y, v in switches.items()})
        for k in range(len(f.variables)):
            few = ivf.threshold(-k, dict.fromkeys(switches.values(), -1))
            chi = few & ~(f ^ psi) & (f ^ psi.flip("x1"))
            projected = reduce(or_, map(chi.cofactor, reference.assignments(switches.values())))
            assert projected.equivalent(ivf.gamma(f, "x1", k))


def test_the_tseytin_transformation_changes_influences():
    f, encoded = "x | ~x y", "(s <-> ~x y) & (t <-> x | s) & t"
    assert value("influence", f, "x") == value("influence", f, "y")
    assert value("influence", encoded, "x") > value("influence", encoded, "y")


@pytest.mark.parametrize("game", ["dominating", "rectifying"])
def test_banzhaf_from_the_bdd_of_the_game(game):
    for f in SMALL:
        v = ivf.BooleanFunction.from_diagram(ivf.game(f, game).diagram())
        assert mean(v.cofactor(x1=1)) - mean(v.cofactor(x1=0)) == value(f"banzhaf_{game}", f, "x1")
