"""How much work and memory a computation may take."""

from __future__ import annotations

import math
import numbers
from contextvars import ContextVar
from dataclasses import dataclass, fields

from ivfexplore.errors import InputError, LimitError


@dataclass(frozen=True)
class Budget:
    """Limits that count work, not seconds, so that a call gives the same result every time.

    Pass one to `importance`, or put any code under it: `with Budget(nodes=10**7): f.count()`.
    """

    nodes: int = 2_000_000
    """BDD nodes at one time."""
    states: int = 40_000_000
    """Steps of one pass over a BDD: for a blame, of one variable's sweep."""
    bytes: int = 2_000_000_000
    """Working memory, in each process."""

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            if not isinstance(value, numbers.Real) or not 1 <= float(value) < math.inf:
                raise InputError(f"a budget's {field.name} is a number from 1 up, not {value!r}")
            object.__setattr__(self, field.name, math.floor(value))

    def __enter__(self) -> Budget:
        _stack.set((*_stack.get(), self))
        return self

    def __exit__(self, *error: object) -> None:
        _stack.set(_stack.get()[:-1])

    def exceeded(self, what: str, field: str, needed: int | None = None) -> LimitError:
        """The error for work that is over one of the limits, by a known amount or not."""
        limit = getattr(self, field)
        if needed is None or needed >> 60:
            return LimitError(
                f"{what} needs more than {limit:,} {field}; raise ivf.Budget({field}=…) to go on"
            )
        return LimitError(
            f"{what} needs {needed:,} {field}, and the budget is {limit:,}; "
            f"it fits ivf.Budget({field}={needed:_})"
        )

    def require(self, what: str, *, nodes: int = 0, states: int = 0, bytes: int = 0) -> None:
        """Refuse work whose whole cost is known beforehand."""
        for field, needed in [("nodes", nodes), ("states", states), ("bytes", bytes)]:
            if needed > getattr(self, field):
                raise self.exceeded(what, field, needed)

    def watch(self, what: str, *, states: int = 0, bytes: int = 0) -> None:
        """Stop work whose cost so far is too high."""
        for field, used in [("states", states), ("bytes", bytes)]:
            if used > getattr(self, field):
                raise self.exceeded(what, field)


DEFAULT = Budget()
_stack: ContextVar[tuple[Budget, ...]] = ContextVar("budgets", default=(DEFAULT,))


def current() -> Budget:
    """The budget of the innermost `with`, or the default."""
    return _stack.get()[-1]


def given_or_current(budget: Budget | None) -> Budget:
    """What a user's `budget=` argument stands for."""
    if not isinstance(budget, Budget | None):
        raise InputError(f"the budget is written like ivf.Budget(nodes=10**7), not {budget!r}")
    return budget or current()
