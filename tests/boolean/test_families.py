import itertools
from fractions import Fraction
from math import comb

import pytest

import ivfexplore as ivf


def number(bits):
    return int("".join(map(str, bits)), 2)


@pytest.mark.parametrize(
    ("f", "rule"),
    [
        (ivf.majority(5), lambda u: sum(u) >= 3),
        (ivf.majority(4), lambda u: sum(u) >= 3),
        (ivf.parity(4), lambda u: sum(u) % 2),
        (ivf.tribes(3, 2), lambda u: all(u[:3]) or all(u[3:])),
        (ivf.threshold(0.8, [0.7, 0.1]), all),
        (
            ivf.threshold("50%", {"a": 3, "b": -1, "c": "2"}),
            lambda u: 3 * u[0] - u[1] + 2 * u[2] >= 2,
        ),
        (ivf.multiplexer(2), lambda u: u[2 + number(u[:2])]),
        (ivf.comparator(3), lambda u: number(u[::2]) > number(u[1::2])),
    ],
)
def test_definition(f, rule):
    rows = itertools.product((0, 1), repeat=len(f.variables))
    assert f.table.ravel().tolist() == [bool(rule(u)) for u in rows]


def test_closed_forms_of_the_influence():
    def influence(f):
        return ivf.importance(f, measures=["influence"])["influence"]["x1"]

    assert influence(ivf.majority(9)) == Fraction(comb(8, 4), 2**8)
    assert influence(ivf.tribes(3, 4)) == Fraction(1, 4) * Fraction(7, 8) ** 3


@pytest.mark.parametrize(
    "make",
    [
        lambda: ivf.majority(0),
        lambda: ivf.parity(2.5),
        lambda: ivf.tribes(10**6, 10**6),
        lambda: ivf.multiplexer(40),
        lambda: ivf.threshold(float("nan"), [1]),
        lambda: ivf.threshold(1, "123"),
        lambda: ivf.threshold(1, [f"1/{k}" for k in range(1, 2000)]),
    ],
)
def test_bad_arguments(make):
    with pytest.raises(ivf.Error):
        make()
