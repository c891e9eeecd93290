"""The values of a function's variables."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ivfexplore.boolean.function import FunctionLike, as_function
from ivfexplore.engines import table
from ivfexplore.engines.profile import Kind, Profile
from ivfexplore.errors import LimitError, unknown
from ivfexplore.measures import own
from ivfexplore.measures.games import Game
from ivfexplore.measures.own import MeasureLike
from ivfexplore.measures.result import Importance, Values


def importance(
    f: FunctionLike,
    measures: MeasureLike | Iterable[MeasureLike] | None = None,
    variables: Iterable[str] | None = None,
    engine: str = "auto",
    *,
    shortcuts: bool = True,
) -> Importance:
    """How much each variable matters, by all twenty measures or by the chosen ones.

    With `shortcuts` off, no value is derived from an axiom: axiom checks run that way.

    >>> importance("x | y")["blame_exp"]["x"]
    Fraction(5, 8)
    """
    f = as_function(f)
    chosen = own.measures(measures)
    names = f.variables if variables is None else f.known(variables)
    if engine not in ("auto", "table"):
        raise unknown("engine", engine, ["auto", "table"])
    core = f.over(f.support()) if shortcuts else f
    n, dummies = len(core.variables), len(f.variables) - len(core.variables)
    skipped = {
        m.id: f"a truth table reaches {table.reach(m.kind)} variables here, and f has {n}"
        for m in chosen.values()
        if m.kind and n > table.reach(m.kind)
    }
    if skipped and measures is not None:
        raise LimitError("; ".join(f"{m}: {why}" for m, why in skipped.items()))
    chosen = {id: m for id, m in chosen.items() if id not in skipped}
    kinds = list(dict.fromkeys(m.kind for m in chosen.values() if m.kind))
    real = [x for x in names if x in core.variables]
    found: dict[Kind, dict[str, Profile]] = {}
    if kinds:
        axes = [core.variables.index(x) for x in real]
        for kind, row in table.profiles(core.table, kinds, axes):
            zero = Profile((0,) * len(f.variables), exact=kind != "hkr_log")
            known = {x: p.with_dummies(kind, dummies) for x, p in zip(real, row, strict=True)}
            found[kind] = {x: known.get(x, zero) for x in names}
    rows, profiles = {}, {}
    for id, m in chosen.items():
        if m.rule:
            rows[id] = Values({x: m.rule(f, x) for x in names})
            continue
        profiles[id] = Game(f, m.mapping).profiles() if m.mapping else found[m.kind or ""]
        rows[id] = Values({x: m.weigh(profiles[id][x]) for x in names})
    return Importance(f, names, chosen, rows, dict.fromkeys(rows, "table"), profiles, skipped)


def stages(
    f: FunctionLike,
    measures: MeasureLike | Iterable[MeasureLike] | None = None,
    variables: Iterable[str] | None = None,
    engine: str = "auto",
    *,
    shortcuts: bool = True,
) -> Iterator[Importance]:
    """A growing result, cheapest measures first. What does not fit goes to `skipped`."""
    f = as_function(f)
    names = f.variables if variables is None else f.known(variables)
    result = Importance(f, names, {}, {})
    for m in own.measures(measures).values():
        try:
            result |= importance(f, m, names, engine, shortcuts=shortcuts)
        except LimitError as error:
            result |= Importance(f, names, {}, {}, skipped={m.id: str(error)})
        yield result
