"""The file that is open: how it was read, its outputs, and what the user can settle."""

from __future__ import annotations

import time
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar

from ivfexplore.boolean.function import BooleanFunction
from ivfexplore.engines.profile import Number
from ivfexplore.errors import InputError
from ivfexplore.figures.chart import Span
from ivfexplore.figures.heatmap import MAX_LABELS, heatmap
from ivfexplore.measures.importance import stages
from ivfexplore.measures.measure import Measure
from ivfexplore.readers.document import Document, Options
from ivfexplore.readers.files import read_bytes, read_text
from ivfexplore.readers.folding import folded
from ivfexplore.readers.voting import NoQuotaError
from ivfexplore.readers.wording import listed
from ivfexplore.widgets.panel import Panel

_PASTED = "Pasted text"
_MENU = 1000  # outputs in the menu at a time
_COLUMNS = 120  # inputs in the heat map
_QUICK_INPUTS = 12
_QUICK_BYTES = 20_000
_PAUSE = 0.5  # seconds between two stages of the heat map

# In a table or a network the user has chosen each variable, and a dummy is a finding.
_CHOSEN_VARIABLES = ("truth table", "voting body", "Boolean network", "bit string", "minterm list")


@dataclass(frozen=True)
class OpenFile:
    data: bytes = field(repr=False)
    document: Document
    options: Options
    output: str
    unspecified: int = 0
    fold: bool = True
    dummies: tuple[str, ...] = ()
    assumed_quota: bool = False


class Files(Panel):
    template = "files.html"
    defaults: ClassVar[dict[str, Any]] = {"pasting": False, "text": "", "map": False, "quota": ""}

    def context(self) -> dict[str, Any]:
        file = self.state.source
        if not isinstance(file, OpenFile):
            return {"file": None}
        document = file.document
        part = document.parts[file.output]
        ask = self.ask if len(part.variables) <= _QUICK_INPUTS else self.ask_slow
        filling = None
        if part.may_be_open:
            counted = self.ask if part.open_count is not None else ask
            filling = counted(Document.filling, document, file.output, file.unspecified)
        values = chart = None
        if self.choice["map"] and len(document.parts) > 1 and not self.state.concealed:
            shown = _page(document.outputs, file.output, MAX_LABELS)
            measure = self.state.measures[self.state.measure]
            small = all(len(document.parts[y].variables) <= _QUICK_INPUTS for y in shown)
            ask = self.ask if small and len(file.data) < _QUICK_BYTES else self.ask_slow
            values = ask(outputs_by_inputs, document, shown, file.unspecified, measure)
            if values.value:
                chart = self.ask(_chart, values.value, file.output, self.state.dark).value
        columns, n = document.columns, len(part.variables)
        splits = {str(k): _span(columns[:k]) for k in range(1, min(len(columns), _MENU))}
        split = str(n) if columns[:n] == part.variables else ""
        return {
            "file": file,
            "document": document,
            "outputs": {y: y for y in _page(document.outputs, file.output, _MENU, overlap=True)},
            "splits": splits if split or not columns else {"": _span(part.variables)} | splits,
            "split": split,
            "sheets": {title: title for title in document.sheets},
            "measures": {id: measure.name for id, measure in self.state.measures.items()},
            "dummies": listed(file.dummies, 6),
            "filling": filling,
            "values": values,
            "chart": chart,
        }

    def on_upload(self, upload: tuple[str, bytes]) -> None:
        name, data = upload
        self._open(data, name, Options())

    def on_paste(self, _: Any) -> None:
        self.choice["pasting"] = not self.choice["pasting"]

    def on_read(self, _: Any) -> None:
        self.on_pasted(self.choice["text"])

    def on_pasted(self, text: str) -> None:
        """Several lines, from the box for them or from the formula field."""
        if not text.strip():
            raise InputError("there is nothing in the box yet")
        self.choice |= {"text": text, "pasting": True}
        try:
            formula = read_text(text) is None
        except NoQuotaError:
            formula = False
        if formula:
            self.state.show(" ".join(text.splitlines()))
        else:
            self._open(text.encode(errors="replace"), _PASTED, Options(encoding="utf-8"))
        self.choice["pasting"] = False

    def on_output(self, output: str) -> None:
        self._show(replace(self._file, output=output))

    def on_unspecified(self, value: str) -> None:
        self._show(replace(self._file, unspecified=int(value)))

    def on_dummies(self, shown: bool) -> None:
        self._show(replace(self._file, fold=not shown))

    def on_quota(self, text: str) -> None:
        self.choice["quota"] = text
        if text.strip():
            self._reread(quota=text)

    def on_inputs(self, count: str) -> None:
        if count:
            self._reread(inputs=int(count))

    def on_sheet(self, title: str) -> None:
        self._open(self._file.data, self._file.document.name, Options(sheet=title))

    def on_measure(self, measure: str) -> None:
        self.state.measure = measure

    def on_cell(self, point: list[str]) -> None:
        x, output, *_ = point
        self.on_output(output)
        self.state.select((x,))

    @property
    def _file(self) -> OpenFile:
        if not isinstance(self.state.source, OpenFile):
            raise InputError("no file is open")
        return self.state.source

    def _open(self, data: bytes, name: str, options: Options) -> None:
        assumed = False
        try:
            document = read_bytes(data, name, options)
        except NoQuotaError:
            options, assumed = replace(options, quota="majority"), True
            document = read_bytes(data, name, options)
        # A network often begins with its inputs, whose rules show nothing.
        telling = (y for y, part in document.parts.items() if len(part.variables) > 1)
        output = next(telling, document.outputs[0])
        file = OpenFile(data, document, options, output, assumed_quota=assumed)
        self._show(file, compare=False)
        self.choice |= {"quota": document.quota or "", "pasting": False}

    def _reread(self, **changes: Any) -> None:
        file = self._file
        options = replace(file.options, **changes)
        document = read_bytes(file.data, file.document.name, options)
        output = file.output if file.output in document.parts else document.outputs[0]
        self._show(
            replace(file, document=document, options=options, output=output, assumed_quota=False)
        )

    def _show(self, file: OpenFile, *, compare: bool = True) -> None:
        whole = core = file.document.function(file.output, file.unspecified)
        if file.document.format not in _CHOSEN_VARIABLES:
            core = folded(whole)
        kept = set(core.variables)
        file = replace(file, dummies=tuple(x for x in whole.variables if x not in kept))
        h = self.state.h
        other = (h.text if h.typed else h.function) if compare and h.function else None
        self.state.show(core if file.fold else whole, other, source=file)


@dataclass(frozen=True, eq=False)
class Matrix:
    """One measure for some outputs. An input that a finished row lacks is a dummy there."""

    outputs: tuple[str, ...]
    inputs: tuple[str, ...]
    rows: dict[str, dict[str, Number | None]]
    title: str
    all_outputs: int


def outputs_by_inputs(
    document: Document, outputs: tuple[str, ...], unspecified: int, measure: Measure
) -> Iterator[Matrix]:
    """The matrix, again and again as its rows come in."""
    inputs = dict.fromkeys(x for y in outputs for x in document.parts[y].variables)
    if document.format == "Boolean network":  # Its genes have one order on both axes.
        inputs = dict.fromkeys(y for y in document.parts if y in inputs) | inputs
    rows = {}
    last = time.monotonic()
    for y in outputs:
        f = document.function(y, unspecified)
        rows[y] = _row(f if measure.family == "own" else folded(f), measure)
        if time.monotonic() - last > _PAUSE or y == outputs[-1]:
            yield Matrix(outputs, tuple(inputs), dict(rows), measure.name, len(document.parts))
            last = time.monotonic()


def _chart(matrix: Matrix, current: str, dark: bool) -> tuple[str, int]:
    """The heat map's JSON and its height."""
    outputs, rows = matrix.outputs, matrix.rows

    def weight(x: str) -> float:
        return sum(float(row.get(x) or 0) for row in rows.values())

    leading = set(sorted(matrix.inputs, key=weight, reverse=True)[:_COLUMNS])
    columns = [x for x in matrix.inputs if x in leading]
    values = [[rows[y].get(x, 0) if y in rows else None for x in columns] for y in outputs]
    chart = heatmap(outputs, columns, values, row_title="output", title=matrix.title)
    cuts = [
        (len(outputs), matrix.all_outputs, "outputs"),
        (len(columns), len(matrix.inputs), "inputs, the most important"),
    ]
    note = "; ".join(f"{some} of {all:,} {what}" for some, all, what in cuts if some < all)
    at = outputs.index(current)
    frame = Span(at - 0.5, at + 0.5, colour="#f0f0f0" if dark else "#1c2127", outlined=True)
    chart = replace(chart, note=note, y=replace(chart.y, bands=[frame]))
    labels = 30 if len(columns) <= 8 else 90
    height = labels + max(110, min(22 * len(outputs), 400), 13 * len(outputs))
    return chart.plotly(dark, 900).to_json(), height


def _row(f: BooleanFunction, measure: Measure) -> dict[str, Number | None]:
    """None stands for a value that is out of reach."""
    row: dict[str, Number | None] = dict.fromkeys(f.variables)
    for result in stages(f, [measure]):
        row |= result.get(measure.id, {})
    return row


def _page(
    names: tuple[str, ...], current: str, size: int, overlap: bool = False
) -> tuple[str, ...]:
    """The stretch of a long list that holds the current name."""
    at = names.index(current)
    start = max(0, min(at - size // 2, len(names) - size)) if overlap else at - at % size
    return names[start : start + size]


def _span(names: tuple[str, ...]) -> str:
    return ", ".join(names) if len(names) <= 4 else f"{names[0]} to {names[-1]}"
