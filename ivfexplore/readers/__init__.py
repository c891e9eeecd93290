"""Text and files in: one module for each format."""

from ivfexplore.boolean.function import BooleanFunction, as_function


@as_function.register
def _from_text(text: str) -> BooleanFunction:
    from ivfexplore.readers.formula import parse

    if "\n" in text.strip():
        from ivfexplore.readers.files import chosen, read_text

        if document := read_text(text):
            return chosen(document)
    return parse(text)
