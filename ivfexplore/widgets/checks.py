"""The axiom checks of the Overview, and the modules."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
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


def inner_modules(f: BooleanFunction) -> tuple[list[BooleanFunction], int]:
    """The first few modules between f and its variables, and how many there are."""
    proper = modules(f).proper
    return [m.g for m in proper[:_MODULES]], len(proper)


def cofactors(f: BooleanFunction, number: int) -> tuple[BooleanFunction, BooleanFunction, bool]:
    """f_{g/1} and f_{g/0} for one of those modules, and whether f rises with it."""
    module = modules(f).proper[number]
    return module.high, module.low, module.monotone


def axioms_of(panel: Panel) -> Job:
    return panel.ask(check_axioms, panel.state.function, tuple(panel.state.measures.values()))


class Checks(Panel):
    template = "checks.html"

    def context(self) -> dict[str, Any]:
        state = self.state
        found = self.ask(inner_modules, state.function)
        shown, total = found.value or ([], 0)
        lit = set(state.selected)
        opened = next((i for i, g in enumerate(shown) if set(g.variables) == lit), None)
        return {
            "found": found,
            "modules": shown,
            "more": total - len(shown),
            "opened": opened,
            "parts": None if opened is None else self.ask(cofactors, state.function, opened).value,
            "axioms": axioms_of(self),
            "groups": _groups(state.measures),
            "verdict": _verdict,
            "failures": failures,
            "signs": SIGNS,
        }

    def on_module(self, number: str) -> None:
        shown, _ = self.ask(inner_modules, self.state.function).value
        self.state.select(shown[int(number)].variables)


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
