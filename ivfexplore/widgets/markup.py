"""The panels' templates. Whatever goes into one is escaped, unless a filter here made it."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import jinja2
from markupsafe import Markup

from ivfexplore.axioms.verdicts import subscripted
from ivfexplore.boolean.spelling import spell, spell_name
from ivfexplore.errors import Error, InputError


def render(template: str, **context: Any) -> str:
    return _ENVIRONMENT.get_template(template).render(context)


@lru_cache(maxsize=256)
def math(latex: str, block: bool = False) -> Markup:
    """Our own LaTeX as MathML, which needs no script and no network. Not for users' text."""
    from latex2mathml.converter import convert

    return Markup(convert(latex, display="block" if block else "inline"))


def _caret(error: Error) -> tuple[str, str] | None:
    placed = isinstance(error, InputError) and error.text is not None and error.column is not None
    return error.excerpt() if isinstance(error, InputError) and placed else None


_ENVIRONMENT = jinja2.Environment(
    loader=jinja2.PackageLoader("ivfexplore.widgets"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_ENVIRONMENT.filters |= {
    "math": math,
    "subscripts": lambda text: Markup(subscripted(text)),
    "text": lambda f: spell(f, limit=2000),
    "caret": _caret,
    "name": lambda x: spell_name(x, "unicode"),
    "formula": lambda f, limit=120: spell(f, "unicode", limit=limit),
}
