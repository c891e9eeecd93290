"""Values from the paper, from public sources and from brute force."""

from fractions import Fraction
from math import comb

import pytest

import ivfexplore as ivf

G1 = "~x1 ~x0 ~x2 | x1 x0 x2 | x3 ~x0 ~x2 | x3 x0 x2 | x3 x1"
G2 = "x1 ~x0 ~x2 | ~x1 x0 | x3"
EEC = "[12; 4, 4, 4, 2, 2, 1]"
COUNCIL = "[39; 7, 7, 7, 7, 7, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]"


@pytest.mark.parametrize(
    ("formula", "measure", "values"),
    [
        ("x | y", "blame_exp", "x=5/8"),
        (G1, "blame_exp", "x0=23/32 x2=23/32 x1=93/128 x3=5/8"),
        (G1 + " | z", "blame_exp", "x0=1/2 x2=1/2 x1=255/512 x3=13/32 z=79/128"),
        (G2, "blame_frac", "x0=121/192 x1=121/192 x2=19/64 x3=23/32"),
        (G2 + " | z", "blame_frac", "x0=461/960 x1=461/960 x2=9/40 x3=15/32 z=15/32"),
        ("~(x | (y ^ z))", "banzhaf_dominating", "x=1/4 y=1/4 z=1/4"),
        ("x (y ^ z ^ t)", "banzhaf_hkr_abs", "x=1/16"),
        ("x (y ^ z ^ t)", "shapley_hkr_abs", "x=1/8"),
        ("x (y ^ z ^ t)", "solo_hkr_abs", "x=0"),
        ("x (y ^ z ^ t) | u & v", "banzhaf_hkr_abs", "x=23/256"),
        ("x (y ^ z ^ t) | u & v", "shapley_hkr_abs", "x=13/80"),
        ("x (y ^ z ^ t) | u & v", "solo_hkr_abs", "x=1/4"),
        ("x1 x2", "solo_hkr_abs", "x1=0"),
        ("x1 x2 | x3 x4 x5", "solo_hkr_abs", "x1=1/8"),
        (EEC, "influence", "x1=5/16 x4=3/16 x6=0"),
        (EEC, "shapley_dominating", "x1=7/30 x4=3/20 x6=0"),
        (COUNCIL, "shapley_dominating", "x1=421/2145 x15=4/2145"),
        ("[3; 3, 2, 1]", "influence", "x1=3/4 x2=1/4 x3=1/4"),
    ],
)
def test_value(formula, measure, values):
    found = ivf.importance(formula, [measure])[measure]
    for x, value in (pair.split("=") for pair in values.split()):
        assert found[x] == Fraction(value)
        assert type(found[x]) is Fraction


def test_all_twenty_of_one_function():
    expected = {
        "influence": "1/2 1/2",
        "blame_exp": "5/8 11/16",
        "blame_frac": "5/8 17/24",
        "modified_blame_exp": "3/4 3/4",
        "modified_blame_frac": "3/4 3/4",
    }
    for game, row in {
        "dominating": ["3/4 1/4", "2/3 1/6", "1 0"],
        "rectifying": ["1/4 1/4", "1/3 1/3", "1 1"],
        "hkr_quad": ["5/16 3/16", "1/3 5/24", "1/4 0"],
        "hkr_abs": ["1/8 1/8", "1/6 1/6", "0 0"],
        "hkr_log": ["0.358459 0.202820", "0.374185 0.218546", "0.311278 0"],
    }.items():
        expected |= {
            f"{c}_{game}": v for c, v in zip(["banzhaf", "shapley", "solo"], row, strict=True)
        }
    t = ivf.importance("x | (y ^ z)")
    assert list(t) == list(expected)
    for measure, pair in expected.items():
        x, y = map(Fraction, pair.split())
        if "log" in measure:
            x, y = (pytest.approx(float(v), abs=5e-7) for v in (x, y))
        assert dict(t[measure]) == {"x": x, "y": y, "z": y}


@pytest.mark.parametrize(
    ("formula", "share"), [(G2, Fraction(3, 16)), (G2 + " | z", Fraction(11, 32))]
)
def test_assignments_without_a_critical_set(formula, share):
    profile = ivf.importance(formula, ["blame_frac"]).profiles["blame_frac"]["x3"]
    assert 1 - sum(profile.entries) == share


def test_the_small_districts_of_nassau_county_are_dummies():
    t = ivf.importance("[58; 31, 31, 28, 21, 2, 2]")
    assert {row[x] for row in t.values() for x in ("x4", "x5", "x6")} == {0}
    assert t["influence"]["x3"] == Fraction(1, 2)


@pytest.mark.parametrize("formula", ["[9; 1, 2]", "[0; 1, 2]", "x ^ x"])
@pytest.mark.parametrize("shortcuts", [True, False])
def test_every_value_of_a_constant_is_zero(formula, shortcuts):
    t = ivf.importance(formula, shortcuts=shortcuts)
    assert len(t) == 20
    assert {value for row in t.values() for value in row.values()} == {0}


def test_a_constant_without_variables_has_twenty_empty_rows():
    assert [len(row) for row in ivf.importance("1").values()] == [0] * 20


@pytest.mark.parametrize("n", [1, 3, 9, 15])
def test_majority(n):
    influence = ivf.importance(ivf.majority(n), ["influence"])["influence"]
    assert set(influence.values()) == {Fraction(comb(n - 1, (n - 1) // 2), 2 ** (n - 1))}


@pytest.mark.parametrize(("width", "count"), [(1, 4), (2, 3), (4, 4)])
def test_tribes(width, count):
    influence = ivf.importance(ivf.tribes(width, count), ["influence"])["influence"]
    chance = Fraction(1, 2**width)
    assert set(influence.values()) == {2 * chance * (1 - chance) ** (count - 1)}
