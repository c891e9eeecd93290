"""See how much each variable of a Boolean function matters."""

import importlib
from typing import TYPE_CHECKING, Any

# This lets formula text stand for a function everywhere.
importlib.import_module("ivfexplore.readers")

if TYPE_CHECKING:
    from ivfexplore.axioms.checks import check_axioms, check_property
    from ivfexplore.axioms.forced_order import forced_order
    from ivfexplore.axioms.game_checks import check_game
    from ivfexplore.axioms.matrix import property_matrix
    from ivfexplore.axioms.modec import check_modec
    from ivfexplore.axioms.module_values import module_values
    from ivfexplore.axioms.search import Counterexample, find_counterexample
    from ivfexplore.boolean.budget import Budget
    from ivfexplore.boolean.families import (
        comparator,
        majority,
        multiplexer,
        parity,
        threshold,
        tribes,
    )
    from ivfexplore.boolean.function import BooleanFunction
    from ivfexplore.boolean.modules import modules
    from ivfexplore.engines.estimate import Estimate
    from ivfexplore.errors import AmbiguityWarning, Error, InputError, LimitError
    from ivfexplore.explain.clauses import jeroslow_wang, orthogonal_dnf
    from ivfexplore.explain.coalitions import coalition
    from ivfexplore.explain.critical import gamma, responsibility
    from ivfexplore.figures.bdd import draw
    from ivfexplore.figures.hypercube import hypercube
    from ivfexplore.figures.lattice import lattice
    from ivfexplore.figures.profile import why
    from ivfexplore.figures.report import report
    from ivfexplore.figures.truth import truth_table
    from ivfexplore.measures.games import game
    from ivfexplore.measures.importance import importance
    from ivfexplore.measures.own import blame, constancy, game_value, measure
    from ivfexplore.measures.result import Importance
    from ivfexplore.readers.files import load, outputs
    from ivfexplore.readers.formula import parse
    from ivfexplore.widgets.explorer import explore

__all__ = [
    "AmbiguityWarning",
    "BooleanFunction",
    "Budget",
    "Counterexample",
    "Error",
    "Estimate",
    "Importance",
    "InputError",
    "LimitError",
    "blame",
    "check_axioms",
    "check_game",
    "check_modec",
    "check_property",
    "coalition",
    "comparator",
    "constancy",
    "draw",
    "explore",
    "find_counterexample",
    "forced_order",
    "game",
    "game_value",
    "gamma",
    "hypercube",
    "importance",
    "jeroslow_wang",
    "lattice",
    "load",
    "majority",
    "measure",
    "module_values",
    "modules",
    "multiplexer",
    "orthogonal_dnf",
    "outputs",
    "parity",
    "parse",
    "property_matrix",
    "report",
    "responsibility",
    "threshold",
    "tribes",
    "truth_table",
    "why",
]

# A name's module is imported when the name is first used, which keeps `import ivfexplore` quick.
_HOMES = {
    "AmbiguityWarning": "errors",
    "BooleanFunction": "boolean.function",
    "Budget": "boolean.budget",
    "Counterexample": "axioms.search",
    "Error": "errors",
    "Estimate": "engines.estimate",
    "Importance": "measures.result",
    "InputError": "errors",
    "LimitError": "errors",
    "blame": "measures.own",
    "check_axioms": "axioms.checks",
    "check_game": "axioms.game_checks",
    "check_modec": "axioms.modec",
    "check_property": "axioms.checks",
    "coalition": "explain.coalitions",
    "comparator": "boolean.families",
    "constancy": "measures.own",
    "draw": "figures.bdd",
    "explore": "widgets.explorer",
    "find_counterexample": "axioms.search",
    "forced_order": "axioms.forced_order",
    "game": "measures.games",
    "game_value": "measures.own",
    "gamma": "explain.critical",
    "hypercube": "figures.hypercube",
    "importance": "measures.importance",
    "jeroslow_wang": "explain.clauses",
    "lattice": "figures.lattice",
    "load": "readers.files",
    "majority": "boolean.families",
    "measure": "measures.own",
    "module_values": "axioms.module_values",
    "modules": "boolean.modules",
    "multiplexer": "boolean.families",
    "orthogonal_dnf": "explain.clauses",
    "outputs": "readers.files",
    "parity": "boolean.families",
    "parse": "readers.formula",
    "property_matrix": "axioms.matrix",
    "report": "figures.report",
    "responsibility": "explain.critical",
    "threshold": "boolean.families",
    "tribes": "boolean.families",
    "truth_table": "figures.truth",
    "why": "figures.profile",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'ivfexplore' has no attribute {name!r}")
    return getattr(importlib.import_module(f"ivfexplore.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
