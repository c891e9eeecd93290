"""The errors and warnings that a user can cause."""

from __future__ import annotations

import difflib
import unicodedata
from collections.abc import Iterable

_EXCERPT = 72


class Error(Exception):
    """Base of every error that a user's input can cause."""


class InputError(Error, ValueError):
    """The input is wrong. The message names the cause and, where there is one, the place.

    `text` is the offending line, and `column` counts its characters from 0. `line` counts from 1.
    """

    def __init__(
        self,
        cause: str,
        text: str | None = None,
        column: int | None = None,
        line: int | None = None,
        source: str | None = None,
    ) -> None:
        super().__init__(cause)
        self.cause, self.text, self.column = cause, text, column
        self.line, self.source = line, source

    def __str__(self) -> str:
        place = ", ".join(filter(None, [self.source, f"line {self.line}" if self.line else ""]))
        if self.text is None or self.column is None:
            return f"{place}: {self.cause}" if place else self.cause
        before, after = self.excerpt()
        lines = [before + after, f"{' ' * _width(before)}^ {self.cause}"]
        return "\n".join([f"{place}:", *lines] if place else lines)

    def excerpt(self) -> tuple[str, str]:
        """The text just before the caret, and from the caret on."""
        text, column = self.text or "", self.column or 0
        start = 0 if len(text) <= _EXCERPT else max(0, column - _EXCERPT // 2)
        stop = start + _EXCERPT
        before = "…" * (start > 0) + text[start:column]
        after = text[column:stop] + "…" * (stop < len(text))
        return _printable(before), _printable(after)

    def _render_traceback_(self) -> list[str]:
        # IPython shows this in place of a traceback through our code.
        return [f"{type(self).__name__}:", str(self)]


class LimitError(Error):
    """The input is right, but past a stated limit. The message says what would fit."""

    def _render_traceback_(self) -> list[str]:
        return [f"LimitError: {self}"]


class AmbiguityWarning(UserWarning):
    """The input has two plausible readings. The message says which was taken."""


def unknown(what: str, name: object, choices: Iterable[str]) -> InputError:
    """The error for a name that is not among the choices, with the nearest choice."""
    known = list(choices)
    near = difflib.get_close_matches(str(name), known, n=1)
    if near:
        return InputError(f'there is no {what} "{name}"; did you mean "{near[0]}"?')
    listed = ", ".join(known[:20]) + (", …" if len(known) > 20 else "")
    return InputError(f'there is no {what} "{name}"' + (f"; choose from {listed}" if known else ""))


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text)


def _width(text: str) -> int:
    return sum(
        0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) in "WF")
        for c in text
    )
