"""A value as the sum that it is: a profile, entry by entry, times its weights."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from math import comb

from ivfexplore.engines.profile import CRITICAL, Number, Profile
from ivfexplore.errors import InputError
from ivfexplore.measures.measure import Measure
from ivfexplore.measures.result import Importance


@dataclass(frozen=True)
class Term:
    """For blame, `amount` is the share of assignments whose smallest critical set has this size,
    and `weight` is ρ(size).

    For a game, `amount` is the mean contribution to the coalitions of this size, and `weight` is
    the chance of that size: c(size) times their number. So both always lie between 0 and 1.
    """

    size: int
    amount: Number
    weight: Number

    @property
    def product(self) -> Number:
        return self.amount * self.weight


@dataclass(frozen=True)
class Breakdown:
    """The products of the terms sum to the value."""

    variable: str
    measure: Measure
    terms: tuple[Term, ...]
    value: Number
    estimated: bool = False

    @property
    def counts_assignments(self) -> bool:
        """True for influence and blame, and false for a game."""
        return self.measure.kind in (*CRITICAL, "influence")

    @property
    def never(self) -> Number | None:
        """For blame: the share of assignments with no critical set at all."""
        if self.measure.kind not in CRITICAL:
            return None
        return 1 - sum((term.amount for term in self.terms), Fraction(0))


def breakdown(x: str, measure: Measure, profile: Profile, *, estimated: bool = False) -> Breakdown:
    n = len(profile.counts)
    weights = measure.weights(n)
    terms = []
    for k, (entry, weight) in enumerate(zip(profile.entries, weights.entries, strict=True)):
        ways = 1 if measure.kind in (*CRITICAL, "influence") else comb(n - 1, k)
        amount, chance = entry / ways, weight * ways
        terms.append(
            Term(
                k,
                amount if profile.exact and not estimated else float(amount),
                chance if weights.exact else float(chance),
            )
        )
    value = measure.weigh(profile)
    return Breakdown(x, measure, tuple(terms), float(value) if estimated else value, estimated)


def profile_in(values: Importance, measure: str, x: str) -> Profile:
    """The profile that was weighed for a value."""
    values[measure][x]
    if measure not in values.profiles:
        raise InputError(f"{measure} was computed as one number, so there is no sum to show")
    return values.profiles[measure][x]
