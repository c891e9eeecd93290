"""The functions that a property is tried on, and how much of them a check can afford."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from ivfexplore.boolean.function import BooleanFunction, FunctionLike, as_function, common_variables
from ivfexplore.errors import LimitError

_TABLE = 20


@dataclass(frozen=True)
class Case:
    """`of` puts them over one set of variables."""

    f: BooleanFunction
    h: BooleanFunction | None = None
    g: BooleanFunction | None = None

    @classmethod
    def of(cls, f: FunctionLike, h: FunctionLike = None, g: FunctionLike = None) -> Case:
        given = [None if e is None else as_function(e) for e in (h, g)]
        f = as_function(f)
        names = common_variables(f, *filter(None, given)) or ("x",)
        return cls(f.over(names), *(e and e.over(names) for e in given))

    @property
    def most_instances(self) -> int:
        """Of one property. Each costs all values of one or two more functions."""
        n = len(self.f.variables)
        return 16 if n <= 6 else 6 if n <= 10 else 3 if n <= 13 else 1

    @cached_property
    def most_variables(self) -> int:
        """Of one instance. Past the truth table, each costs passes of its own over the BDD."""
        if len(self.f.variables) <= _TABLE:
            return _TABLE
        return 4 if isinstance(self._nodes, int) and self._nodes <= 1000 else 1

    def watch(self, names: Iterable[str], least: int = 1) -> list[str]:
        """As many of these variables as can be compared, evenly spread."""
        names, most = list(names), max(self.most_variables, least)
        if len(names) <= most:
            return names
        return [names[i * (len(names) - 1) // max(most - 1, 1)] for i in range(most)]

    def require_diagram(self) -> None:
        """If f's BDD is too large, that is found out once, and not by each property."""
        if len(self.f.variables) > _TABLE and isinstance(self._nodes, str):
            raise LimitError(self._nodes)

    @cached_property
    def _nodes(self) -> int | str:
        """The size of f's BDD, or why there is none. The error itself would keep dd's nodes."""
        try:
            return self.f.compact_diagram.size
        except LimitError as error:
            return str(error)
