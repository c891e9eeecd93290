"""A quick version of benchmarks/counterexamples.py."""

import pickle
from fractions import Fraction

import pytest
import reference

import ivfexplore as ivf
from ivfexplore import progress
from ivfexplore.axioms.properties import PROPERTIES
from ivfexplore.axioms.search import search

LONG = 600  # these searches end by finding something; no test waits for the clock


@pytest.mark.parametrize(
    ("measure", "property", "variables"),
    [
        ("banzhaf_hkr_abs", "modec", 6),
        ("solo_dominating", "unbiased", 2),
        ("blame_exp", "derivative_dependent", 3),
        ("banzhaf_rectifying", "chain_rule", 3),
        ("solo_hkr_log", "weak_chain_rule", 3),
        ("shapley_dominating", "rank_preserving", 3),
        ("blame_frac", "weak_rank_preserving", 5),
        ("modified_blame_exp", "cofactor_additive", 2),
    ],
)
def test_it_finds_a_smallest_known_case_with_the_numbers_of_the_definitions(
    measure, property, variables
):
    found = pickle.loads(pickle.dumps(ivf.find_counterexample(measure, property, seconds=LONG)))
    assert len({x for f in found.functions.values() for x in f.variables}) == variables
    texts = {name: str(f) for name, f in found.functions.items()}
    assert max(map(len, texts.values())) < 60
    assert ivf.check_property(property, **texts, measures=measure).verdict == "fails here"
    c = found.violation
    if variables <= 5:
        values = {name: reference.all_values(f) for name, f in c.instance.functions.items()}
        expected = [values[t.function][measure][t.variable] for t in c.claim.terms]
        assert list(c.values) == pytest.approx(expected)


@pytest.mark.parametrize("property", PROPERTIES)
def test_it_finds_nothing_against_the_influence_though_its_cases_apply(property):
    result = search(ivf.measure("influence"), PROPERTIES[property], 0, LONG, rounds=1)
    assert (result.counterexample, result.variables) == (None, 7)
    assert result.cases > 60


def test_a_seed_gives_one_result_and_progress_is_reported():
    heard = []
    with progress.listening(lambda label, share: heard.append(share)):
        first = ivf.find_counterexample("blame_exp", "chain_rule", 7, LONG)
    assert repr(first) == repr(ivf.find_counterexample("blame_exp", "chain_rule", 7, LONG))
    assert heard == sorted(heard) and len(heard) > 10


def test_it_gives_up_in_time():
    assert ivf.find_counterexample("influence", "modec", seconds=0.05) is None


def test_a_float_must_be_well_clear_of_the_tolerance():
    def off_by(error):
        return ivf.measure(lambda f, x: (x in f.support()) * (1 + error), "nearly")

    assert ivf.check_property("bound", "x", measures=off_by(1e-8)).violations
    assert search(off_by(1e-8), PROPERTIES["bound"], 0, LONG, rounds=1).counterexample is None
    assert ivf.find_counterexample(off_by(1e-4), "bound", seconds=LONG)
    assert ivf.find_counterexample(off_by(Fraction(1, 10**30)), "bound", seconds=LONG)


def test_a_dummy_stays_if_the_counterexample_needs_it():
    def diluted(f, x):
        return Fraction(x in f.support(), len(f.variables))

    assert len(ivf.find_counterexample(diluted, "dictator", seconds=LONG).f.variables) == 2


def test_mistakes():
    with pytest.raises(ivf.InputError, match=r"your measure my_measure.*ZeroDivisionError"):
        ivf.find_counterexample(lambda f, x: 1 / 0, "bound")
    for options in ({"seconds": 0}, {"seconds": float("nan")}, {"seed": "one"}):
        with pytest.raises(ivf.InputError):
            ivf.find_counterexample("influence", "bound", **options)
