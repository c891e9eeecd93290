"""A circuit seen as a CNF."""

from __future__ import annotations

from ivfexplore.boolean.circuit import Circuit

Clause = tuple[int, ...]


def clauses_of(circuit: Circuit, sign: int = 1) -> list[Clause] | None:
    """The clauses, if the circuit (negated, for sign −1) is written as a conjunction of them.

    None of them holds a variable twice.
    """
    clauses = []
    for part in _flatten(circuit, sign * circuit.output):
        literals = dict.fromkeys(-a for a in _flatten(circuit, -part))
        if any(abs(a) > circuit.inputs for a in literals):
            return None
        if not any(-a in literals for a in literals):
            clauses.append(tuple(literals))
    return clauses


def _flatten(circuit: Circuit, literal: int) -> list[int]:
    """The literal as a conjunction of literals that are no conjunctions themselves."""
    found, seen, stack = [], set(), [literal]
    while stack:
        a = stack.pop()
        if a not in seen:
            seen.add(a)
            gate = circuit.gate(a)
            if gate and gate.op == ("and" if a > 0 else "or"):
                stack.extend(b if a > 0 else -b for b in reversed(gate.args))
            else:
                found.append(a)
    return found
