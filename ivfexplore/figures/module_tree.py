"""The module tree, with each module's importance and the chain rule along one path."""

from __future__ import annotations

from collections.abc import Mapping

from ivfexplore.axioms.module_values import MAX_NODES, ModuleValues
from ivfexplore.boolean.modules import Module
from ivfexplore.boolean.spelling import spell
from ivfexplore.engines.profile import Number
from ivfexplore.figures import numbers, palette
from ivfexplore.figures.drawing import Drawing
from ivfexplore.figures.graph import Edge, Graph, Node
from ivfexplore.figures.labels import Label, name_label

_KINDS = {"and": "AND", "or": "OR", "xor": "XOR", "prime": "no AND, OR or XOR"}


def module_tree(
    result: Module | ModuleValues, *, colours: Mapping[str, str] | None = None
) -> Drawing:
    """Each node shows g, and below it I_g(f). The path's edges carry the chain rule's factors.

    An edge is dashed if the parent both rises and falls with the child.
    """
    tree, values, steps = result, dict[Module, Number](), {}
    if isinstance(tree, ModuleValues):
        values, steps = dict(tree.values), {step.module: step.value for step in tree.steps}
        tree = tree.tree
    fills = palette.colours(tree.function.variables) | palette.checked(colours or {})
    every = list(tree)
    kept = set(sorted(every, key=lambda m: m.depth)[:MAX_NODES])
    place = {m: i for i, m in enumerate(m for m in every if m in kept)}
    nodes, edges = [], []
    for m, i in place.items():
        nodes.append(_node(m, i, values.get(m), fills, marked=m in steps))
        for child in (c for c in m.children if c in place):
            factor = f" × {numbers.short(steps[child], 7)} " if child in steps else ""
            edges.append(Edge(i, place[child], factor, not child.unate, marked=child in steps))
        if hidden := sum(child not in place for child in m.children):
            nodes.append(Node((i, "more"), f"{hidden:,} more", "text"))
            edges.append(Edge(i, (i, "more"), faint=True))
    cut = len(every) > len(kept)
    note = f"The tree has {len(every):,} nodes; the top {len(kept)} are drawn." if cut else ""
    leaves = [i for m, i in place.items() if not m.children]
    ends = (leaves[0], leaves[-1]) if leaves[1:] else None
    title = f"Module tree of {len(every):,} nodes"
    return Drawing(Graph(nodes, edges, title=title, node_gap=12, level_gap=34, in_order=ends), note)


def _node(m: Module, i: int, value: Number | None, fills: Mapping[str, str], marked: bool) -> Node:
    if m.kind == "variable":
        (x,) = m.variables
        name, negated, tip = name_label(x, 12), m.template.output < 0, x
        text, math = "¬" * negated + name.text, name.math and r"\neg " * negated + name.math
    else:
        text = spell(m.g, "unicode", 26)
        math = None if text.endswith("…") else spell(m.g, "latex")
        tip = f"{spell(m.g, 'unicode', 300)}\nAt its top: {_KINDS.get(m.kind, m.kind)}"
    if value is not None:
        short = numbers.short(value, 7)
        text, math = f"{text}\n{short}", math and f"{math}\n{numbers.latex(short)}"
        tip += f"\nImportance in f: {numbers.described(value)}"
    if m.kind == "variable":
        return Node(i, Label(text, math), fill=fills[x], variable=x, tooltip=tip)
    return Node(i, Label(text, math), "box", kind="module", tooltip=tip, marked=marked)
