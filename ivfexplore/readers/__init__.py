"""Text and files in: one module for each format."""

from ivfexplore.boolean.function import BooleanFunction, as_function


@as_function.register
def _from_text(text: str) -> BooleanFunction:
    from ivfexplore.readers.formula import parse

    return parse(text)
