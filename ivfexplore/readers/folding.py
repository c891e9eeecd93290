"""An output of a circuit keeps all the file's inputs, though most may not reach it."""

from __future__ import annotations

from collections.abc import Sequence

from ivfexplore.boolean.circuit import Builder
from ivfexplore.boolean.function import BooleanFunction

# Up to here the truth table, which shows every dummy, takes no time worth mentioning.
_TABLE_VARIABLES = 16
_TABLE_WIRES = 20_000


def folded(f: BooleanFunction) -> BooleanFunction:
    """f without the inputs that no wire leaves and, if it is small, without any dummy."""
    wires = [f.circuit.output, *(a for gate in f.circuit.gates for a in gate.args)]
    signals = set(map(abs, wires))
    f = _over(f, [x for i, x in enumerate(f.variables, 1) if i in signals])
    if len(f.variables) <= _TABLE_VARIABLES and len(wires) <= _TABLE_WIRES:
        return _over(f, f.support())
    return f


def _over(f: BooleanFunction, kept: Sequence[str]) -> BooleanFunction:
    """Unlike `f.over`, this does not build a BDD to check that the others are dummies."""
    if len(kept) == len(f.variables):
        return f
    builder = Builder(len(kept))
    literals = dict.fromkeys(f.variables, builder.false) | {x: i for i, x in enumerate(kept, 1)}
    return BooleanFunction(tuple(kept), builder.circuit(f.paste(builder, literals)))
