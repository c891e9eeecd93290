"""The top of the Why tab: the profile under its weights, which the sliders move."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from ivfexplore.explain.breakdown import Breakdown, breakdown
from ivfexplore.explain.weights import URNS, Geometric, Urn
from ivfexplore.figures.profile import profile_chart
from ivfexplore.widgets.why.scene import Scene

_BASES = {"": 0, "exp": 50}


def context(scene: Scene, moved: dict[str, int]) -> dict[str, Any]:
    """The sliders count in hundredths. They start where the measure's own weights are, if any."""
    job = scene.panel.ask(breakdown, scene.f, scene.x, scene.measure)
    own: Breakdown | None = job.value
    if own is None or not own.terms:
        return {"summing": job, "total": own, "sliders": {}, "moved": False}
    variant = scene.measure.variant if scene.measure.family != "own" else None
    weight: Geometric | Urn
    if own.counts_assignments:
        on_scale = variant in _BASES
        sliders = {"base": _BASES.get(variant or "", 50) if on_scale else 50} | moved
        weight = Geometric(Fraction(sliders["base"], 100))
        names = {Geometric(Fraction(0)): "the influence", Geometric(Fraction(1, 2)): "exp"}
        named = names.get(weight)
    else:
        on_scale, urn = variant in URNS, URNS.get(variant or "", URNS["Banzhaf"])
        sliders = {"chance": int(100 * urn.chance), "herding": int(100 * urn.herding)} | moved
        weight = Urn(Fraction(sliders["chance"], 100), Fraction(sliders["herding"], 100))
        named = next((name for name, known in URNS.items() if known == weight), None)
    total = own.reweighed(weight) if moved else own
    chart = profile_chart(total, scene.look.colours[scene.x])
    return {
        "summing": job,
        "total": total,
        "own": own,
        "sliders": sliders if len(own.terms) > 1 else {},
        "on_scale": on_scale or bool(moved),
        "moved": bool(moved),
        "named": named,
        "chart": chart.plotly(scene.panel.state.dark, 480).to_json(),
    }
