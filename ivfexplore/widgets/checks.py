"""The axiom checks of the Overview, the modules, and the comparison with a second function."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

from ivfexplore.axioms.checks import check_axioms
from ivfexplore.axioms.modec import ModEC, check_modec
from ivfexplore.axioms.verdicts import SIGNS, Check, Comparison, overall
from ivfexplore.boolean.function import BooleanFunction
from ivfexplore.boolean.modules import modules
from ivfexplore.measures.measure import Measure
from ivfexplore.widgets.jobs import Job
from ivfexplore.widgets.panel import Panel

_MODULES = 12  # on the Overview; the Axioms tab has the whole tree


@dataclass(frozen=True)
class ModuleCard:
    g: BooleanFunction
    monotone: bool
    high: BooleanFunction
    low: BooleanFunction


def module_cards(f: BooleanFunction) -> tuple[list[ModuleCard], int]:
    """The first few modules between f and its variables, and how many there are."""
    proper = modules(f).proper
    return [ModuleCard(m.g, m.monotone, m.high, m.low) for m in proper[:_MODULES]], len(proper)


def compared(
    f: BooleanFunction, h: BooleanFunction, g: BooleanFunction | None, measures: tuple[Measure, ...]
) -> tuple[ModEC, tuple[str, ...]]:
    """The check, and the variables of the module that is shown."""
    check = check_modec(f, h, g, measures)
    for best in check.encapsulations[:1]:
        _ = best.chain, best.reversed  # cached now, while this runs in the worker
    return check, check.g.support() if check.g else ()


def axioms_of(panel: Panel) -> Job:
    return panel.ask(check_axioms, panel.state.function, tuple(panel.state.measures.values()))


def modec_of(panel: Panel) -> Job | None:
    """The comparison of f with h, while there is an h on screen."""
    state = panel.state
    if not state.comparing or state.h.function is None:
        return None
    measures = tuple(state.measures.values())
    return panel.ask(compared, state.function, state.h.function, state.g.function, measures)


class Checks(Panel):
    template = "checks.html"

    def context(self) -> dict[str, Any]:
        state = self.state
        found = self.ask(module_cards, state.function)
        cards, total = found.value or ([], 0)
        axioms = axioms_of(self)
        return {
            "found": found,
            "cards": cards,
            "more": total - len(cards),
            "opened": next((c for c in cards if set(c.g.variables) == set(state.selected)), None),
            "axioms": axioms,
            "groups": _groups(state.measures),
            "verdict": _verdict,
            "failures": _failures,
            "signs": SIGNS,
        }

    def on_module(self, number: str) -> None:
        cards, _ = self.ask(module_cards, self.state.function).value
        self.state.select(cards[int(number)].g.variables)


class Pair(Panel):
    template = "pair.html"

    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        self._unlit = True

    def renew(self) -> None:
        self._unlit = True

    def context(self) -> dict[str, Any]:
        job = modec_of(self)
        check, module = job.value if job and job.value else (None, ())
        if check is not None and self._unlit:
            self._unlit = False
            self.state.selected = tuple(x for x in module if x in self.state.variables)
        return {
            "job": job,
            "check": check,
            "best": check.encapsulations[0] if check is not None and check.encapsulations else None,
            "tally": _tally(check) if check is not None else {},
            "failures": _failures,
        }

    def on_compare(self, on: str) -> None:
        self.state.comparing, self.state.selected, self._unlit = bool(on), (), True

    def on_h(self, text: str) -> None:
        self.state.selected = ()
        self.state.type("h", text)

    def on_g(self, text: str) -> None:
        self.state.type("g", text)

    def on_swap(self, _: Any) -> None:
        self.state.swap()


def _groups(measures: Mapping[str, Measure]) -> dict[str, list[str]]:
    """The measures whose verdicts share a line. What is known of them only names the line."""
    ivfs, others = (
        [id for id, m in measures.items() if m.is_ivf is known] for known in (True, False)
    )
    own = {m.name: [id] for id, m in measures.items() if m.is_ivf is None}
    return {f"The {len(ivfs)} IVFs": ivfs, "Constancy abs": others} | own


def _verdict(check: Check, ids: list[str]) -> tuple[str, str]:
    """The weightiest verdict on these measures, and what there is to say on hovering."""
    verdicts = [check.verdicts[m] for m in ids]
    counts = ", ".join(f"{v} for {verdicts.count(v)}" for v in SIGNS if v in verdicts)
    reasons = dict.fromkeys(check.skipped[m] for m in ids if m in check.skipped)
    notes = [check.property.statement, counts.capitalize() + ".", *islice(reasons, 2)]
    return overall(verdicts), "\n".join(filter(None, [*notes, check.reason, check.note]))


def _failures(checks: Iterable[Check], ids: Iterable[str]) -> list[Comparison]:
    """The first violation of each measure."""
    violations = [c for check in checks for c in check.violations]
    return [c for m in ids for c in islice((c for c in violations if c.measure == m), 1)]


def _tally(check: Check) -> dict[str, int]:
    verdicts = list(check.verdicts.values())
    return {v: verdicts.count(v) for v in SIGNS if v in verdicts}
