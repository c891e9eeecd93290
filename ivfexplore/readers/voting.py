"""A voting body: a table of names and weights, and a quota."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from ivfexplore.boolean.families import common_denominator, exact, threshold
from ivfexplore.errors import InputError
from ivfexplore.readers.cells import is_number, number
from ivfexplore.readers.document import Document, Options, Output
from ivfexplore.readers.grid import Grid, Line
from ivfexplore.readers.wording import clipped, counted, listed

_WORD = "quota|threshold|quorum|quote|cuota|schwelle|seuil|votes needed|needed to win|majority"
_QUOTA = re.compile(rf"(?i)\b(?:{_WORD})\b[\s:=]*+(?:of |is )?((?:[>≥]=? ?)?-?[0-9.].*|majority$)")
_VALUE = re.compile(
    r"(>=|≥|>)? ?(-?[0-9.](?:[0-9.,/'’]|[eE][-+]?(?=[0-9])| (?=[0-9]{3}\b))*)( ?%)?"
)
_WEIGHT = re.compile(r"(?i)weight|vote|seat|share|elector|gewicht|stimme|sitz|poids|voix|peso|voto")
_TOTAL = re.compile(r"(?i)(grand )?(totals?|sum|summe|gesamt|totale?|somme|suma)( votes| seats)?:?")


class NoQuotaError(InputError):
    """The table is fine, but it takes a quota to make it a function."""


def has_quota(lines: Sequence[Line]) -> bool:
    return any(_quota(line) for line in lines)


def read(grid: Grid, options: Options) -> Document:
    stated, lines = _without_quota(grid.lines)
    header, body = _sections(_upright(lines), loose=grid.delimiter == " ")
    if header and not stated:
        stated = _quota_column(header, body)
    name_at, weight_at = _columns(header, body)
    cells = [(line.number, _cell(line, weight_at)) for line in body]
    for place, cell in cells:
        if not is_number(cell):
            found = f'"{clipped(cell)}" is not a number' if cell else "there is no weight"
            raise InputError(f"{found} in column {weight_at + 1}", line=place)

    at, quota = stated or (None, "")
    given = options.quota
    if given is not None:
        at, quota = None, given.strip() if isinstance(given, str) else str(exact(given))
    if not quota:
        cause = 'a voting body needs a quota: add a row like "quota, 12" or "quota, 60%"'
        raise NoQuotaError(f"{cause}, or give the quota option")
    value = _VALUE.match(">50%" if quota.lower() == "majority" else quota)
    if value is None or (given is not None and value.end() < len(value.string)):
        cause = f'a quota is like 12, 60%, >50%, 2/3 or majority, not "{clipped(quota)}"'
        raise InputError(cause, line=at)
    relation, amount, percent = value[1], value[2].rstrip(".,"), bool(value[3])
    warnings: list[str] = []
    point = _decimal_mark(cells + ([(at, amount)] if at else []), grid.delimiter, warnings)

    weights: dict[str, Fraction] = {}
    places: dict[str, int] = {}
    notes = []
    total = Fraction(0)
    values = [number(cell, point) or Fraction(0) for _, cell in cells]
    scale = common_denominator(values)
    for line, weight in zip(body, values, strict=True):
        name = _cell(line, name_at)
        if _TOTAL.fullmatch(name or "total") and weight == total:
            notes.append(f"The total on line {line.number} is no player.")
        elif _TOTAL.fullmatch(name):
            warnings.append(f"The total on line {line.number} is not the sum of the weights above.")
        elif not name:
            raise InputError("this player has no name", line=line.number)
        elif places.setdefault(name, line.number) != line.number or name in weights:
            cause = f'"{clipped(name)}" is already listed on line {places[name]}'
            raise InputError(cause, line=line.number)
        else:
            weights[name] = weight
            total += weight

    needed = number(amount, point if at or "," not in amount else _typed_mark(amount))
    needed = number(amount, ".") if needed is None and not at else needed
    if needed is None:
        raise InputError(f'the quota "{clipped(amount)}" is not a number', line=at)
    if percent and not (all(cell.endswith("%") for _, cell in cells) and quota != "majority"):
        needed *= total / 100
    elif "/" in amount and needed < 1:
        needed *= total
    # Sums of weights are multiples of 1 / scale, so "more than" is one such step further.
    steps = math.floor(needed * scale) + 1 if relation == ">" else math.ceil(needed * scale)
    needed = Fraction(steps, scale)
    notes.append(
        f"{counted(len(weights), 'player')}; {_shown(needed)} of {_shown(total)} votes win."
    )
    if needed > sum(w for w in weights.values() if w > 0):
        warnings.append("The quota is more than all votes together, so nothing ever wins.")
    elif not percent and "/" not in amount and 0 < (number(amount, point) or 0) < 1 == scale:
        warnings.append(f"The quota {amount} was read as votes. For a share, write it with %.")
    parts = {"f": Output.of(threshold(needed, weights))}
    return Document("voting body", parts, tuple(notes), tuple(warnings), quota=quota)


def _quota(line: Line) -> re.Match[str] | None:
    cells = line.filled
    if len(cells) == 2 and re.fullmatch(rf"({_WORD}):?", cells[1].lower()):
        cells.reverse()
    return _QUOTA.search(" ".join(cells))


def _cell(line: Line, j: int) -> str:
    return line.cells[j] if j < len(line.cells) else ""


def _shown(value: Fraction) -> str:
    decimal = Decimal(value.numerator) / value.denominator
    return f"{decimal:,f}" if Fraction(decimal) == value else str(value)


def _without_quota(lines: list[Line]) -> tuple[tuple[int, str] | None, list[Line]]:
    """The quota's line and text, and the other lines. A quota may also stand beside the table."""
    found: tuple[int, str] | None = None
    rest = []
    for line in lines:
        match = _quota(line)
        beside = [j for j, c in enumerate(line.cells) if j > 1 and re.match(rf"(?i)({_WORD})\b", c)]
        if match is None:
            rest += [line] * (line.cells[0][:1] != "#" or line.cells[0] == "#")
            continue
        if found and found[1] != match[1]:
            raise InputError(f"another quota stands on line {found[0]}", line=line.number)
        found = line.number, match[1]
        if re.match(r"-?[0-9]+ [0-9]+%?$", match[1]) and not is_number(match[1]):
            raise InputError("the quota is two numbers; write 0.5, not 0,5", line=line.number)
        if beside and not line.cells[beside[0] - 1] and any(line.cells[: beside[0]]):
            rest.append(Line(line.number, line.cells[: beside[0]]))
    return found, rest


def _upright(lines: list[Line]) -> list[Line]:
    """A row of names above a row of weights becomes two columns."""
    rows = [line for line in lines if len(line.filled) > 1]
    if len(rows) != 2 or any(map(is_number, rows[0].cells)):
        return lines
    names, weights = rows
    numbers = sum(map(is_number, weights.cells))
    if numbers < 2 or len(names.cells) != len(weights.cells):
        return lines
    return [
        Line(weights.number, list(p))
        for p in zip(names.cells, weights.cells, strict=True)
        if any(p)
    ]


def _sections(lines: list[Line], *, loose: bool) -> tuple[Line | None, list[Line]]:
    if loose:  # Where spaces part the cells, a name has all words but the last.
        lines = [Line(n, [" ".join(filter(None, cells[:-1])), cells[-1]]) for n, cells in lines]
    rows = [
        i
        for i, line in enumerate(lines)
        if len(line.filled) > 1 and any(map(is_number, line.cells))
    ]
    if not rows:
        raise InputError(
            "there is no row with a name and a weight", line=lines[0].number if lines else None
        )
    # A title may have a year in a cell of its own, so a header that names the weights decides.
    named = [
        i
        for i, line in enumerate(lines[: rows[-1]][:10])
        if i not in rows
        and len(line.filled) > 1
        and any(map(_WEIGHT.search, line.cells[1:] + line.cells[:1]))
        and all(len(cell) < 30 for cell in line.cells)
    ]
    wide = [i for i, line in enumerate(lines[: rows[0]]) if len(line.filled) > 1]
    top = named[0] if named and sum(i < named[0] for i in rows) < 2 else wide[-1] if wide else None
    if (
        top is not None
        and not named
        and len(wide) > 1
        and re.search("[0-9]", " ".join(lines[top].cells))
    ):
        top = wide[-2]  # The first player's weight is mistyped.
    stop = len(lines)
    while stop > rows[-1] + 1 and re.search(r"[:.] |.{30}", " ".join(lines[stop - 1].filled)):
        stop -= 1  # A sentence below the table is a remark; a bare name has lost its weight.
    header, body = (
        (None, lines[rows[0] : stop]) if top is None else (lines[top], lines[top + 1 : stop])
    )
    if header and not named and any(re.fullmatch(r"[-0-9.,]+\w?", cell) for cell in header.cells):
        body, header = [header, *body], None
    width = len((header or body[0]).cells)
    for line in body:
        if any(line.cells[width:]):
            cause = f"this row has {len(line.cells)} cells, not {width}; is there a comma in one?"
            raise InputError(cause, line=line.number)
    return header, body


def _quota_column(header: Line, body: list[Line]) -> tuple[int, str] | None:
    for j, label in enumerate(header.cells):
        if re.fullmatch(_WORD, label.lower()):
            values = {_cell(line, j): line.number for line in body if _cell(line, j)}
            if len(values) > 1:
                raise InputError("the quota differs from row to row", line=max(values.values()))
            return next(((at, value) for value, at in values.items()), None)
    return None


def _columns(header: Line | None, body: list[Line]) -> tuple[int, int]:
    """The columns of the names and of the weights."""
    filled = Counter(j for line in body for j, cell in enumerate(line.cells) if cell)
    numbers = Counter(j for line in body for j, cell in enumerate(line.cells) if is_number(cell))
    labels = {j: _cell(header, j) if header else "" for j in sorted(filled)}
    labels = {j: label for j, label in labels.items() if not re.fullmatch(_WORD, label.lower())}
    numeric = [j for j in labels if 2 * numbers[j] >= filled[j]]
    texts = [j for j in labels if j not in numeric]
    counting = [str(i) for i in range(len(body) + 1)]
    if (
        len(numeric) > 1
        and (
            not texts or [_cell(line, numeric[0]) for line in body] in (counting[1:], counting[:-1])
        )
        and not _WEIGHT.search(labels[numeric[0]])
    ):
        texts.append(numeric.pop(0))
    exactly = [j for j in numeric if labels[j].lower() in ("weight", "weights")]
    weights = exactly or [j for j in numeric if _WEIGHT.search(labels[j])] or numeric
    at = (header or body[0]).number
    if len(weights) > 1:
        found = listed([labels[j] or f"column {j + 1}" for j in weights])
        raise InputError(f'several columns have numbers ({found}); name one "weight"', line=at)
    if not weights or not texts:
        raise InputError("a voting body needs a column of names and one of weights", line=at)
    named = [j for j in texts if labels[j].lower() == "name"]
    distinct = [j for j in texts if len({_cell(line, j) for line in body}) == len(body)]
    return (named or [j for j in distinct if 2 * numbers[j] < filled[j]] or texts)[0], weights[0]


def _typed_mark(amount: str) -> str:
    return "." if number(amount, ".") is not None else ","


def _decimal_mark(cells: list[tuple[int, str]], delimiter: str, warnings: list[str]) -> str:
    """The one mark under which all numbers make sense. 1,250 makes sense under both."""
    cells = [(at, cell) for at, cell in cells if "." in cell or "," in cell]
    wrong = {p: [(at, cell) for at, cell in cells if number(cell, p) is None] for p in ".,"}
    if wrong["."] and wrong[","]:
        at, cell = max(wrong["."][0], wrong[","][0])
        cause = f'"{clipped(cell)}" does not use "." and "," as the other numbers do'
        raise InputError(cause, line=at)
    if wrong["."] or wrong[","] or not cells:
        return "," if wrong["."] else "."
    at, cell = cells[0]
    if delimiter != ";" and all("," not in cell for _, cell in cells):
        return "."
    one, other = (
        f"{Decimal(n.numerator) / n.denominator:f}"
        for p in ".,"
        if (n := number(cell, p)) is not None
    )
    if delimiter == ",":
        warnings.append(f'"{cell}" on line {at} was read as {one}, not as {other}.')
        return "."
    cause = f'"{cell}" can be {one} or {other}; drop the thousands mark, or add a decimal 0'
    raise InputError(cause, line=at)
