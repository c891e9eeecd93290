"""Checking an answer. Whatever the student gives, the reply is a sentence and not a traceback."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal

from ivfexplore.errors import Error, unknown
from ivfexplore.lessons import display
from ivfexplore.lessons.exercises import EXERCISES

_HEADINGS = {"open": "Your turn.", "right": "✓ Right.", "wrong": "Not yet."}


@dataclass(frozen=True, repr=False)
class Reply:
    verdict: Literal["open", "right", "wrong"]
    text: str
    hint: str = ""
    solution: str = ""
    """Offered, folded away, only after an attempt."""

    def __repr__(self) -> str:
        return f"{_HEADINGS[self.verdict]} {self.text}" + f"\nHint: {self.hint}" * bool(self.hint)

    def _repr_html_(self) -> str:
        return display.render("reply.html", reply=self, heading=_HEADINGS[self.verdict])


def check(exercise: str, answer: Any = ...) -> Reply:
    """Say whether the answer is right, and give a hint if it is not.

    >>> check("1a", 5).verdict
    'wrong'
    """
    if exercise not in EXERCISES:
        raise unknown("exercise", exercise, EXERCISES)
    asked = EXERCISES[exercise]
    try:
        if answer is ... or answer is None:
            raise NotImplementedError
        fault = asked.judge(answer)
    except NotImplementedError:
        return Reply("open", "Replace the three dots, and run the cell again.", asked.hint)
    except Error as error:
        fault = f"There is a problem with the answer:\n{error}"
    if fault:
        return Reply("wrong", fault, asked.hint, f"{asked.model}\n{asked.reason}")
    return Reply("right", asked.reason)
