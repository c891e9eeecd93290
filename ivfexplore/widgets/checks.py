"""The axiom checks of the Overview, and the modules."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

from ivfexplore.axioms.checks import check_axioms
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


def axioms_of(panel: Panel) -> Job:
    return panel.ask(check_axioms, panel.state.function, tuple(panel.state.measures.values()))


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
            "failures": failures,
            "signs": SIGNS,
        }

    def on_module(self, number: str) -> None:
        cards, _ = self.ask(module_cards, self.state.function).value
        self.state.select(cards[int(number)].g.variables)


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


def failures(checks: Iterable[Check], ids: Iterable[str]) -> list[Comparison]:
    """The first violation of each measure."""
    violations = [c for check in checks for c in check.violations]
    return [c for m in ids for c in islice((c for c in violations if c.measure == m), 1)]
