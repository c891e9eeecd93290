"""Cofactors, permutations, derivatives, expectations and modules."""

import random

import reference
from paper.cases import FUNCTIONS, MODULAR, mean, shuffled, table, variable

import ivfexplore as ivf


def test_example_of_cofactors_and_substitution():
    f = ivf.parse("y | x z")
    assert f.cofactor(x=1).equivalent("y | z")
    assert f.cofactor(x=0).equivalent("y")
    assert f.substitute(x="x1 x2").equivalent("y | x1 x2 z")


def test_shannon_decomposition():
    for f in FUNCTIONS:
        x = variable("x1", f.variables)
        assert f == x & f.cofactor(x1=1) | ~x & f.cofactor(x1=0)


def test_permutations_commute_with_flips_and_cofactors():
    for seed, f in enumerate(FUNCTIONS):
        sigma = shuffled(f.variables, seed)
        assert f.flip("x1").permute(sigma) == f.permute(sigma).flip(sigma["x1"])
        for u in reference.assignments(f.variables[:2]):
            moved = {sigma[x]: bit for x, bit in u.items()}
            assert f.permute(sigma).cofactor(moved) == f.cofactor(u).permute(sigma)


def test_example_of_a_derivative():
    assert ivf.parse("x | y").derivative("x").equivalent("~y")


def test_the_derivative_is_linear_and_blind_to_what_lacks_x():
    rng = random.Random(0)
    for _ in range(20):
        f, h = table(rng, list("xyz")), table(rng, list("xyz"))
        g = table(rng, list("yz")).over(f.variables)
        assert g.derivative("x").count() == 0
        assert (g & f).derivative("x") == g & f.derivative("x")
        assert (f ^ h).derivative("x") == f.derivative("x") ^ h.derivative("x")


def test_expectations_ignore_dummies_and_split_over_modules():
    for e in MODULAR:
        assert mean(e.f) == mean(e.f.over(e.f.support()))
        assert mean(e.g & e.high) == mean(e.g) * mean(e.high)
        assert mean(e.f) == mean(e.g) * mean(e.high) + (1 - mean(e.g)) * mean(e.low)


def test_example_of_a_module():
    assert ivf.parse("x1 | x x2").substitute(x="z1 z2").equivalent("x1 | z1 z2 x2")


def test_f_and_g_alone_fix_the_cofactors_on_a_module():
    for e in MODULAR:
        assert e.template.substitute(m=e.g) == e.f
        for u in reference.assignments(e.g.support()):
            assert e.f.cofactor(u) == (e.high if e.g.cofactor(u).count() else e.low)


def test_chain_rule_of_derivatives():
    for e in MODULAR:
        for x in e.g.support():
            assert e.f.derivative(x) == e.g.derivative(x) & (e.high ^ e.low)
