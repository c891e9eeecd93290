"""A sampled value with its confidence interval."""

from __future__ import annotations


class Estimate(float):
    """A value found by sampling. `low` and `high` bound its 95 % confidence interval."""

    __slots__ = ("high", "low")
    low: float
    high: float

    def __new__(cls, value: float, low: float, high: float) -> Estimate:
        self = super().__new__(cls, value)
        self.low, self.high = float(low), float(high)
        return self

    def __reduce__(self) -> tuple[type[Estimate], tuple[float, float, float]]:
        return type(self), (float(self), self.low, self.high)

    def __repr__(self) -> str:
        return f"Estimate({float(self):.6g}, low={self.low:.6g}, high={self.high:.6g})"

    def __str__(self) -> str:
        return f"≈{float(self):.4g}"
