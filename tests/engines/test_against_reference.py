"""Every engine against the plain definitions."""

import random
from fractions import Fraction
from functools import cache

import pytest
import reference
from strategies import random_circuit, random_functions

import ivfexplore as ivf
from ivfexplore.boolean.circuit import Builder
from ivfexplore.boolean.function import numbered
from ivfexplore.engines import solver, values
from ivfexplore.measures.catalogue import CATALOGUE


def random_cnf(rng, n):
    """With the odd unit clause, repeated literal and tautology."""
    builder = Builder(n)
    clauses = [
        builder.or_(
            rng.randint(1, n) * rng.choice([1, -1]) for _ in range(rng.choice([1, 2, 3, 3, 4]))
        )
        for _ in range(rng.randint(1, n + 1))
    ]
    return ivf.BooleanFunction(numbered(n), builder.circuit(builder.and_(clauses)))


CNFS = [random_cnf(random.Random(seed), 2 + seed % 4) for seed in range(8)]
EDGES = ["0", "1", "x", "~x", "x ^ x", "x | ~x | y", "x ^ y ^ z", "x ~y | ~z t", "[3; 2, -1, 1, 1]"]
EDGES += ["a b | a c | b c", "(a ^ b) (c ^ d) | e", "ITE(a | b, c d, ~e)", "~(a b) (c d) | (e ^ e)"]
EDGES += ["(a ^ b) (c | ~d) | e g", "maj(a b, c | d, e ^ g)", "(a b | ~a c) ^ (d | e)"]
FUNCTIONS = [*map(ivf.parse, EDGES), *CNFS, ~CNFS[3], *random_functions(30, 5, seed=4)]
FUNCTIONS += [random_circuit(random.Random(seed), 6) for seed in range(3)]

BLAMES = [id for id in CATALOGUE if "blame" in id]
SAMPLED = ["influence", *BLAMES, *(id for id in CATALOGUE if "hkr" in id)]
ON_A_BDD = [id for id in CATALOGUE if id.startswith("solo") or id[-3:] not in ("abs", "log")]

RHO = lambda k: Fraction(1, 1 + k * k)  # noqa: E731
KAPPA = lambda p: (2 * p - 1) ** 4  # noqa: E731
C = lambda k, n: Fraction(1, 3) ** k * Fraction(2, 3) ** (n - 1 - k)  # noqa: E731
OWN = {
    "rho": (ivf.blame(RHO, name="rho"), lambda f, x: reference.blame(f, x, RHO)),
    "float_rho": (
        ivf.blame(0.3, modified=True, name="float_rho"),
        lambda f, x: reference.blame(f, x, lambda k: 0.3**k, reference.mscs),
    ),
    "c": (
        ivf.game_value("rectifying", C, name="c"),
        lambda f, x: reference.game_value(f, x, reference.rectifying, C),
    ),
    "quad_c": (
        ivf.game_value("hkr_quad", C, name="quad_c"),
        lambda f, x: reference.game_value(f, x, reference.GAMES["hkr_quad"], C),
    ),
    "solo_kappa": (
        ivf.game_value(ivf.constancy(KAPPA), "solo", name="solo_kappa"),
        lambda f, x: reference.game_value(f, x, reference.hkr(KAPPA), reference.WEIGHTS["solo"]),
    ),
    "kappa_c": (
        ivf.game_value(ivf.constancy(KAPPA), C, name="kappa_c"),
        lambda f, x: reference.game_value(f, x, reference.hkr(KAPPA), C),
    ),
}


@cache
def expected(index):
    f = FUNCTIONS[index]
    plain = reference.Function(f)
    own = {id: {x: rule(plain, x) for x in f.variables} for id, (_, rule) in OWN.items()}
    return reference.all_values(f) | own


def computed(index, ids, **options):
    # A new object, so that no BDD is left over from the other back end.
    f = ivf.BooleanFunction(*FUNCTIONS[index].key)
    return ivf.importance(f, [OWN[id][0] if id in OWN else id for id in ids], **options)


def check(ids, indices=None, **options):
    used = set()
    for index in indices or range(len(FUNCTIONS)):
        found = computed(index, ids, **options)
        assert list(found) == list(ids)
        used |= set(found.engines.values())
        for id in ids:
            assert list(found[id]) == list(options.get("variables") or found.function.variables)
            for x, value in found[id].items():
                wanted, place = expected(index)[id][x], (str(FUNCTIONS[index]), id, x)
                if id.endswith("log") or id == "float_rho":
                    assert type(value) is float, place
                    assert value == pytest.approx(wanted, rel=1e-9, abs=1e-13), place
                else:
                    assert (type(value), value) == (Fraction, wanted), place
    return used


@pytest.fixture(params=[True, False], ids=["shortcuts", "plain"])
def shortcuts(request, monkeypatch):
    monkeypatch.setattr(solver, "_TINY", 0)  # small functions take the shortcuts of large ones
    return request.param


def test_table(shortcuts):
    assert check([*CATALOGUE, *OWN], engine="table", shortcuts=shortcuts) == {"table"}


def test_bdd(backend, shortcuts):
    ids = [*ON_A_BDD, *list(OWN)[:-1]]
    assert check(ids, engine="bdd", shortcuts=shortcuts) == {"bdd"}


def test_bdd_for_one_variable():
    indices = [i for i, f in enumerate(FUNCTIONS) if "x2" in f.variables]
    check(ON_A_BDD, indices, engine="bdd", variables=["x2"])


def test_values_found_without_their_profiles(backend, shortcuts, monkeypatch):
    monkeypatch.setattr(values, "_LONG", 0)
    ids = [id for id in ON_A_BDD if id.startswith(("solo", "banzhaf"))]
    check(ids, engine="bdd", shortcuts=shortcuts)
    assert not computed(6, ids, engine="bdd").profiles


def test_sweep_in_another_order(backend, monkeypatch):
    monkeypatch.setattr("ivfexplore.engines.critical.PILOT", 0)
    check(BLAMES, range(len(FUNCTIONS) - 8, len(FUNCTIONS)), engine="bdd")


def test_chain_rule(monkeypatch):
    """Table and BDD are allowed only for the parts, so all else must come from the modules."""
    chained = set()

    def routes(self, kind):
        if self._depth:
            return [self._chain_rule, self._table] if self._depth < 4 else [self._table]
        return [self._chain_rule, lambda *job: (chained.discard(self._f), self._table(*job))]

    monkeypatch.setattr(solver.Solver, "_routes", routes)
    chained.update(FUNCTIONS)
    check(["influence", "modified_blame_exp", "modified_blame_frac"])
    assert sum(len(f.support()) > 3 for f in chained) >= 3


def test_influence_by_counting(backend, shortcuts):
    pytest.importorskip("pyganak")
    indices = range(backend == "cudd", len(FUNCTIONS), 2 + 2 * (not shortcuts))
    assert check(["influence"], indices, engine="counting", shortcuts=shortcuts) == {"counting"}


def test_blame_by_counting(shortcuts):
    pytest.importorskip("pyganak")
    indices = [2, 4, 7, 8, 17, 27] if shortcuts else [1, 5, 9, 18, 25]
    assert check([*BLAMES, "rho"], indices, engine="counting", shortcuts=shortcuts) == {"counting"}


def test_samples_come_close(backend, shortcuts):
    ids = [*SAMPLED, *(id for id in OWN if id != "c")]
    for index in range(backend == "cudd", len(FUNCTIONS), 2):
        found = computed(index, ids, engine="sampling", shortcuts=shortcuts, samples=2000)
        for id in ids:
            for x, value in found[id].items():
                wanted = expected(index)[id][x]
                if not isinstance(value, ivf.Estimate):
                    assert shortcuts and x not in found.function.support() and value == 0
                    continue
                assert value.low <= value <= value.high
                assert abs(value - wanted) <= 1.2 * (value.high - value.low) < 0.06


@pytest.mark.parametrize(
    "id", ["influence", "blame_frac", "modified_blame_exp", "banzhaf_hkr_abs", "shapley_hkr_log"]
)
def test_intervals_cover_about_95_percent(id):
    f = ivf.parse("(a ^ b c) (d | e) | f ~a g")
    exact = ivf.importance(f, id)[id]
    hits = [
        value.low <= exact[x] <= value.high
        for seed in range(100)
        for x, value in ivf.importance(f, id, engine="sampling", seed=seed, samples=500)[id].items()
    ]
    assert 0.925 <= sum(hits) / len(hits) <= 0.985
