"""The truth table, with the rows in which a variable is pivotal."""

from __future__ import annotations

from ivfexplore.boolean.function import FunctionLike, as_function
from ivfexplore.errors import InputError, LimitError
from ivfexplore.explain.rows import rows
from ivfexplore.figures.labels import name_label
from ivfexplore.figures.table import Name, Table

MAX_ROWS = 4096


def truth_table(
    f: FunctionLike,
    x: str | None = None,
    *,
    only_pivotal: bool = False,
    start: int = 0,
    count: int = 64,
) -> Table:
    """`count` rows of the table from row `start` on. With x, a column says where x is pivotal.

    >>> truth_table("x | y", "x", only_pivotal=True).rows
    [['0', 0, 0, 0, 'yes'], ['2', 1, 0, 1, 'yes']]
    """
    f = as_function(f)
    if not (isinstance(start, int) and isinstance(count, int)) or min(start, count) < 0:
        raise InputError("start and count are whole numbers from 0 up")
    if count > MAX_ROWS:
        raise LimitError(f"a table can show {MAX_ROWS:,} rows at a time, not {count:,}")
    if only_pivotal and x is None:
        raise InputError("say which variable is to be pivotal")
    chosen = () if x is None else f.known([x])
    page = rows(f, x, start, start + count + 1, only_pivotal=only_pivotal)
    return Table(
        [
            "row",
            *map(Name.of, f.variables),
            "f",
            *(f"{name_label(y).text} pivotal" for y in chosen),
        ],
        [
            [str(row.number), *row.bits, row.value, *("yes" * row.pivotal for _ in chosen)]
            for row in page[:count]
        ],
        [f"More rows follow: start={start + count} shows them."] if page[count:] else [],
    )
