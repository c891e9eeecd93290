"""Building BDDs. This is the only module that imports dd."""

from __future__ import annotations

import importlib
import os
import sys
from bisect import bisect_right
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ivfexplore.boolean.circuit import Circuit, Gate
from ivfexplore.boolean.diagram import Diagram
from ivfexplore.errors import InputError, LimitError

Node = Any
"""A function in a dd manager. It has the operators ~, & and |."""

MAX_NODES = 2_000_000


def backend() -> str:
    """ "cudd" where dd was built with it, else "autoref". IVFEXPLORE_BDD overrides the choice."""
    if choice := os.environ.get("IVFEXPLORE_BDD"):
        if choice not in ("cudd", "autoref"):
            raise InputError(f'IVFEXPLORE_BDD is "{choice}"; it can be "cudd" or "autoref"')
        return choice
    try:
        importlib.import_module("dd.cudd")
    except ImportError:
        return "autoref"
    return "cudd"


class Manager:
    """A dd manager over some variables. Their order changes only when `sift` is called."""

    def __init__(self, order: Sequence[str]) -> None:
        self._backend = backend()
        self._dd = importlib.import_module(f"dd.{self._backend}")
        # Python frames take no C stack, so a higher limit is all that deep BDDs need.
        sys.setrecursionlimit(max(sys.getrecursionlimit(), 4 * len(order) + 1000))
        if self._backend == "cudd":
            self.bdd = self._dd.BDD(memory_estimate=1 << 28, initial_cache_size=1 << 12)
        else:
            self.bdd = self._dd.BDD()
        self.bdd.configure(reordering=False)
        self.bdd.declare(*order)

    def build(self, variables: Sequence[str], circuit: Circuit) -> Node:
        signals = [None, *map(self.bdd.var, variables)]

        def node(literal: int) -> Node:
            signal: Node = signals[abs(literal)]
            return signal if literal > 0 else ~signal

        for gate in circuit.gates:
            signals.append(self._gate(gate, [node(a) for a in gate.args]))
        return node(circuit.output)

    def load(self, diagram: Diagram) -> Node:
        return self.build(diagram.order, diagram.circuit())

    def sift(self) -> None:
        if len(self.bdd.vars) > 1:
            self._dd.reorder(self.bdd)

    def cofactors(self, u: Node) -> tuple[Node, Node]:
        """The low and the high cofactor on u's top variable."""
        return (~u.low, ~u.high) if u.negated else (u.low, u.high)

    def dominating(self, f: Node) -> Node:
        """ω_f, where a variable is 1 if it is in the coalition."""
        return self._game(f, lambda f0, f1, ω: (ω(f0 & f1), ω(f0) | ω(f1)))

    def rectifying(self, f: Node) -> Node:
        """ν_f, where a variable is 1 if it is in the coalition."""
        return self._game(f, lambda f0, f1, ν: (ν(f0) & ν(f1), ν(f0 | f1)))

    def snapshot(self, root: Node) -> Diagram:
        order = tuple(map(self.bdd.var_at_level, range(len(self.bdd.vars))))
        nodes = [self.bdd.false, self.bdd.true]
        index = {int(u): i for i, u in enumerate(nodes)}

        def number(u: Node) -> int:
            if int(u) not in index:
                index[int(u)] = len(nodes)
                nodes.append(u)
            return index[int(u)]

        top = number(root)
        rows = [(len(order), 0, 0), (len(order), 1, 1)]
        while len(rows) < len(nodes):
            u = nodes[len(rows)]
            f0, f1 = self.cofactors(u)
            rows.append((u.level, number(f0), number(f1)))
        level, low, high = np.array(rows, np.int32).T
        old = np.concatenate([[0, 1], 2 + np.argsort(level[2:], kind="stable")])
        new = np.argsort(old).astype(np.int32)
        return Diagram(order, level[old], new[low[old]], new[high[old]], top)

    def _game(
        self, f: Node, step: Callable[[Node, Node, Callable[[Node], Node]], tuple[Node, Node]]
    ) -> Node:
        """The paper's recursion: `step` gives the game without and with the top variable."""
        memo = {int(u): (u, u) for u in (self.bdd.false, self.bdd.true)}

        def game(u: Node) -> Node:
            if int(u) not in memo:
                f0, f1 = self.cofactors(u)
                without, within = step(f0, f1, game)
                # The memo holds u too, or its number could pass to another node.
                memo[int(u)] = u, self._ite(self.bdd.var(u.var), within, without)
            return memo[int(u)][1]

        try:
            return game(f)
        finally:
            memo.clear()

    def _gate(self, gate: Gate, args: list[Node]) -> Node:
        if gate.op == "ite":
            return self._ite(*args)
        if gate.op == "table":
            return self._table(args, gate.rows)
        if gate.op == "threshold":
            return self._threshold(args, gate.weights, gate.quota)
        true, false = self.bdd.true, self.bdd.false
        result = true if gate.op == "and" else false
        # From the bottom level up, each step puts a little on top of what is there.
        for u in sorted(args, key=lambda u: -u.level):
            if gate.op == "and":
                result = self._ite(u, result, false)
            else:
                result = self._ite(u, true if gate.op == "or" else ~result, result)
        return result

    def _table(self, args: list[Node], rows: bytes) -> Node:
        ranks = sorted(range(len(args)), key=lambda i: args[i].level)
        cells = np.frombuffer(rows, np.uint8).reshape((2,) * len(args)).transpose(ranks)
        ids, nodes = cells.ravel().astype(np.int64), [self.bdd.false, self.bdd.true]
        for i in reversed(ranks):
            pairs, ids = np.unique(ids[0::2] * len(nodes) + ids[1::2], return_inverse=True)
            below = [divmod(pair, len(nodes)) for pair in pairs.tolist()]
            nodes = [self._ite(args[i], nodes[high], nodes[low]) for low, high in below]
        return nodes[ids[0]]

    def _threshold(self, args: list[Node], weights: Sequence[int], quota: int) -> Node:
        """All quotas in an interval give one function of the remaining arguments, so one node."""
        terms = sorted(zip(args, weights, strict=True), key=lambda term: term[0].level)
        rest = total = sum(weights)
        known: list[list[tuple[int, int, Node]]] = []
        for weight in [*(w for _, w in terms), 0]:
            known.append([(-total, 0, self.bdd.true), (rest + 1, 2 * total, self.bdd.false)])
            rest -= weight

        def find(i: int, needed: int) -> tuple[int, int, Node] | None:
            entry = known[i][bisect_right(known[i], needed, key=lambda e: e[0]) - 1]
            return entry if needed <= entry[1] else None

        stack = [(0, quota)]
        while stack:
            i, needed = stack[-1]
            u, weight = terms[i]
            low, high = find(i + 1, needed), find(i + 1, needed - weight)
            if low is None or high is None:
                stack.append((i + 1, needed if low is None else needed - weight))
                continue
            span = max(low[0], high[0] + weight), min(low[1], high[1] + weight)
            place = bisect_right(known[i], needed, key=lambda e: e[0])
            known[i].insert(place, (*span, self._ite(u, high[2], low[2])))
            stack.pop()
        return known[0][1][2]

    def _ite(self, condition: Node, then: Node, otherwise: Node) -> Node:
        result = self.bdd.ite(condition, then, otherwise)
        self._steps = getattr(self, "_steps", 0) + 1
        if self._steps % 64 == 0 and len(result) > MAX_NODES:
            raise LimitError(f"the BDD has more than {MAX_NODES:,} nodes in this variable order")
        return result


def diagram_of(
    variables: Sequence[str], circuit: Circuit, order: Sequence[str], *, sift: bool = False
) -> Diagram:
    manager = Manager(order)
    root = manager.build(variables, circuit)
    if sift:
        manager.sift()
    return manager.snapshot(root)


def game_diagram(diagram: Diagram, game: str) -> Diagram:
    """The BDD of the game "dominating" or "rectifying", in the same order."""
    manager = Manager(diagram.order)
    recursion = manager.dominating if game == "dominating" else manager.rectifying
    return manager.snapshot(recursion(manager.load(diagram)))
