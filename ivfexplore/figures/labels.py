"""The text in a figure, and how it stays text in HTML and in LaTeX."""

from __future__ import annotations

import html
import re
import unicodedata
from dataclasses import dataclass

from ivfexplore.boolean import names
from ivfexplore.boolean.spelling import spell_name


@dataclass(frozen=True)
class Label:
    """Text that is never read as markup, and optionally the same as LaTeX mathematics."""

    text: str
    math: str | None = None
    """Without dollar signs, line by line. It is trusted: names in it come from `spell_name`."""

    def lines(self) -> list[Label]:
        texts = printable(self.text).split("\n")
        maths = [] if self.math is None else self.math.split("\n")
        return list(map(Label, texts, maths) if len(maths) == len(texts) else map(Label, texts))

    def latex(self) -> str:
        return r"\\".join(
            escape_latex(line.text) if not line.math else f"${line.math}$" for line in self.lines()
        )

    def html(self) -> str:
        """With real subscripts. Plotly reads this too, and does not know `&quot;`."""
        text = html.escape(printable(self.text), quote=False).replace("$", "&#36;")
        return SUBSCRIPT.sub(lambda m: f"<sub>{m[0].translate(DIGITS)}</sub>", text).replace(
            "\n", "<br>"
        )


Text = Label | str

SUBSCRIPT = re.compile("([₀-₉]+)")
INDEXED = re.compile("([A-Za-z])([₀-₉]+)")
"""Such a letter is mathematics wherever it stands."""
DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


def label(text: Text) -> Label:
    return text if isinstance(text, Label) else Label(text)


def name_label(x: str, limit: int | None = None) -> Label:
    """A variable's name. Past the limit its middle gives way, as names often differ at the end."""
    if names.is_letter(x) and (x.isascii() or x[0] in names.GREEK):
        return Label(spell_name(x, "unicode"), spell_name(x, "latex"))
    x = printable(x).replace("\n", " ")
    if limit and len(x) > limit:
        x = f"{x[: limit - 1 - limit // 3]}…{x[-(limit // 3) :]}"
    return Label(x)


def printable(text: str) -> str:
    """Control characters become spaces: XML has no way to write them."""
    return "".join(c if c.isprintable() or c == "\n" else " " for c in text)


def width(text: Text) -> float:
    """About how wide the longest line is, in units of the type size."""
    return max(sum(map(_width, line)) for line in label(text).text.split("\n"))


def _width(c: str) -> float:
    if unicodedata.combining(c):
        return 0
    if c in "iljtfrI.,:;'|!()[] ₀₁₂₃₄₅₆₇₈₉":
        return 0.38
    if c in "mwMW%@…" or unicodedata.east_asian_width(c) in "WF":
        return 1.0
    return 0.58 if c.islower() or c.isdigit() else 0.72


_MATH = {"¬": "neg", "∧": "land", "∨": "lor", "⊕": "oplus", "≥": "geq", "≤": "leq", "≠": "neq"}
_MATH |= {"≈": "approx", "→": "to", "↔": "leftrightarrow", "∅": "emptyset", "∘": "circ"}
_MATH |= {"×": "times", "·": "cdot", "∞": "infty", "∂": "partial", "∈": "in", "⊆": "subseteq"}
_MATH |= {
    "∪": "cup",
    "†": "dagger",
    "Σ": "Sigma",
    "⋮": "vdots",
    "\\": "backslash",
    "~": "sim",
    **names.GREEK,
}
_LATEX = {c: rf"\ensuremath{{\{command}}}" for c, command in _MATH.items()}
_LATEX |= {c: "\\" + c for c in "&%$#_"} | {c: rf"\ensuremath{{{c}}}" for c in "<>|"}
_LATEX |= {"{": r"\ensuremath{\{}", "}": r"\ensuremath{\}}", "^": r"\^{}", "`": r"\`{}"}
_LATEX |= {'"': r"\texttt{\char34}", "−": r"\ensuremath{-}", "…": r"\dots{}", "–": "--", "’": "'"}
# Braces keep these from forming a ligature, or an option of the \\ before them.
_LATEX |= {c: f"{{{c}}}" for c in "[]*"} | {"-": "-{}", "\n": r"\\"}
_LATEX |= {c: rf"\ensuremath{{_{i}}}" for i, c in enumerate("₀₁₂₃₄₅₆₇₈₉")}
_LATEX |= {
    c: rf"\ensuremath{{^{s}}}" for c, s in zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᵏⁿ", "0123456789-kn", strict=True)
}
_LATEX |= {
    c: rf"\{command}{{}}"
    for c, command in zip("ßæÆœŒøØłŁı", ("ss", "ae", "AE", "oe", "OE", *"oOlLi"), strict=True)
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)


def escape_latex(text: str) -> str:
    r"""Text that plain pdfLaTeX sets as it stands, with no package.

    >>> print(escape_latex("Côte 50%"))
    C\^{o}te 50\%
    """
    first, *rest = INDEXED.split(unicodedata.normalize("NFC", printable(text)))
    escaped = "".join(map(_escape, first))
    for letter, index, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        escaped += rf"\ensuremath{{{letter}_{{{index.translate(DIGITS)}}}}}"
        escaped += "".join(map(_escape, after))
    return escaped


def _escape(c: str) -> str:
    if c in _LATEX or c.isascii():
        return _LATEX.get(c, c)
    base, *marks = list(unicodedata.normalize("NFD", c))
    if base.isascii() and base.isalpha() and all(mark in _ACCENTS for mark in marks):
        for mark in marks:
            base = rf"\{_ACCENTS[mark]}{{{base}}}"
        return base
    # XeTeX and LuaTeX can set any character. pdfTeX would stop, so it gets the number.
    return rf"{{\ifdefined\Umathchar {c}\else(U+{ord(c):04X})\fi}}"
