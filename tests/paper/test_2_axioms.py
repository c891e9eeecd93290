"""Importance value functions, and what follows from their axioms."""

import random
from fractions import Fraction
from itertools import permutations

import pytest
from paper import cases
from paper.cases import FUNCTIONS, IVFS, MODULAR, MONOTONE, at_least, implies, same, value

import ivfexplore as ivf

every_ivf = pytest.mark.parametrize("m", IVFS)
DERIVATIVE_DEPENDENT = ["influence", "modified_blame_exp", "modified_blame_frac"]
CHAIN_RULE = ["influence", "modified_blame_exp", "banzhaf_hkr_quad", "solo_hkr_quad"]
UNBIASED = [m for m in IVFS if not m.endswith(("dominating", "rectifying"))]


@every_ivf
def test_the_five_axioms(m):
    assert cases.failed_axioms(m) == []


@pytest.mark.parametrize(
    ("axiom", "rule"),
    [
        (cases.bounded, lambda f, x: 2 * value("influence", f, x)),
        (cases.ignores_dummies, lambda f, x: cases.mean(f)),
        (cases.crowns_dictators, lambda f, x: value("influence", f, x) / 2),
        (cases.type_invariant, lambda f, x: cases.mean(f.cofactor({x: 1}))),
        (cases.modec, lambda f, x: 1 - value("influence", f, x)),
    ],
)
def test_these_instances_expose_a_wrong_measure(axiom, rule):
    assert not axiom(ivf.measure(rule))


@every_ivf
def test_example_of_modec(m):
    f = ivf.parse("x1 x2 | x3 x4 x5")
    h = ivf.parse("x3 x4 | x1 x2 x5").over(f.variables)
    assert h == f.permute({"x1": "x3", "x3": "x1", "x2": "x4", "x4": "x2"})
    assert at_least(value(m, f, "x1"), value(m, h, "x1"))
    x1, x2, x3, x4, x5 = (value(m, f, x) for x in f.variables)
    assert same(x1, x2) and at_least(x2, x3) and same(x3, x4) and same(x4, x5)


@every_ivf
def test_ivfs_respect_the_winder_preorder(m):
    pairs = [
        (f, x, y)
        for f in FUNCTIONS
        for x, y in permutations(f.support(), 2)
        if f.is_monotone(x) and f.is_monotone(y)
        if implies(f.cofactor({x: 0, y: 1}), f.cofactor({x: 1, y: 0}))
    ]
    assert len(pairs) > 10
    assert all(at_least(value(m, f, x), value(m, f, y)) for f, x, y in pairs)


@pytest.mark.parametrize("m", CHAIN_RULE)
def test_the_chain_rule_makes_parity_a_power(m):
    alpha = value(m, ivf.parity(2), "x1")
    assert [value(m, ivf.parity(n), "x1") for n in (3, 4, 5)] == [alpha**2, alpha**3, alpha**4]


@pytest.mark.parametrize("m", DERIVATIVE_DEPENDENT)
def test_example_of_derivative_dependence(m):
    assert value(m, "x1 ^ x2 x3", "x1") >= value(m, "x2 ^ x1 x3", "x1")


def test_derivative_dependence_does_most_of_the_work():
    """An invented measure with Dic, Dum and Type gets the other properties for nothing."""
    cubed = ivf.measure(lambda f, x: cases.mean(f.derivative(x)) ** 3)
    assert cases.derivative_dependent(cubed)
    assert cases.failed_axioms(cubed) == []
    assert cases.unbiased(cubed)
    assert cases.chain_rule(cubed, MONOTONE) and cases.chain_rule(cubed, MODULAR)
    assert cases.rank_preserving(cubed, MONOTONE) and cases.rank_preserving(cubed, MODULAR)


def test_any_embedding_has_the_derivatives_of_a_monotone_one():
    """This is why, with derivative dependence, the weak properties give the strong ones."""
    for e in MODULAR:
        twin = cases.Embedding(e.g, e.high | e.low, e.high & e.low)
        assert all(twin.f.derivative(x) == e.f.derivative(x) for x in e.g.support())


@every_ivf
def test_symmetric_functions_treat_all_alike(m):
    for f in map(ivf.parse, ["maj(x, y, z)", "exactly(1, x, y, z)", "x ^ y ^ z", "x y z"]):
        assert f.is_symmetric()
        assert same(value(m, f, "x"), value(m, f, "y"))


@pytest.mark.parametrize("m", UNBIASED)
def test_unbiased_ivfs_cannot_tell_a_function_from_its_dual(m):
    assert cases.unbiased(m)
    assert all(same(value(m, f, "x1"), value(m, f.dual(), "x1")) for f in FUNCTIONS)


@every_ivf
def test_threshold_functions_are_ranked_by_absolute_weight(m):
    rng = random.Random(0)
    for _ in range(12):
        weights = {x: Fraction(rng.randint(-9, 9), 2) for x in "abcde"}
        f = ivf.threshold(rng.randint(-2, 3), weights)
        for x, y in permutations(weights, 2):
            if abs(weights[x]) >= abs(weights[y]):
                assert at_least(value(m, f, x), value(m, f, y))


@every_ivf
def test_a_monotone_embedding_never_raises_a_value(m):
    assert at_least(value(m, "x y", "x"), value(m, "x y z", "x"))
    assert all(
        at_least(value(m, e.g, x), value(m, e.f, x)) for e in MONOTONE for x in e.g.support()
    )


@pytest.mark.parametrize("m", DERIVATIVE_DEPENDENT)
def test_derivative_dependent_ivfs_ignore_xor_terms_without_x(m):
    for h in FUNCTIONS[:10]:
        assert value(m, h ^ "x2 | w", "x1") == value(m, h, "x1")
    assert value(m, ivf.parity(4), "x1") == 1


@pytest.mark.parametrize(
    ("m", "embeddings"), [*((m, MODULAR) for m in CHAIN_RULE), ("banzhaf_dominating", MONOTONE)]
)
def test_the_chain_rule_preserves_ranks(m, embeddings):
    assert cases.chain_rule(m, embeddings)
    assert cases.rank_preserving(m, embeddings)
