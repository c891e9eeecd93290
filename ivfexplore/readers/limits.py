"""How large an input can be. docs/formulas.md and docs/files.md state the same figures."""

import re

from ivfexplore.errors import InputError, LimitError
from ivfexplore.readers.wording import clipped

MAX_NESTING = 2_000
MAX_BYTES = 50_000_000  # of a file, and again once it is unpacked
MAX_VARIABLES = 1_000_000
MAX_OUTPUTS = 100_000
MAX_COUNT = 50_000_000  # of the clauses, gates or rows that a header declares
MAX_CELLS = 5_000_000  # of a workbook's sheet


class TooLargeError(InputError, LimitError):
    """Input past a limit. A count of a billion may as well be a typing error, so it is both."""


def declared(word: str, what: str, most: int, line: int) -> int:
    """A count in a header, checked before anything is allocated for it."""
    if not re.fullmatch("[0-9]+", word):
        raise InputError(
            f'the number of {what} should stand here, not "{clipped(word)}"', line=line
        )
    if len(word) > 30 or int(word) > most:
        cause = f"{clipped(word)} {what} are declared; a file can have {most:,} at most"
        raise TooLargeError(cause, line=line)
    return int(word)
