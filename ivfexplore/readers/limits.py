"""How large an input can be. docs/formulas.md and docs/files.md state the same figures."""

from ivfexplore.errors import InputError, LimitError

MAX_NESTING = 2_000
MAX_BYTES = 50_000_000  # of a file, and again once it is unpacked
MAX_VARIABLES = 1_000_000
MAX_SIGNALS = 5_000_000
MAX_OUTPUTS = 100_000


class TooLargeError(InputError, LimitError):
    """Input past a limit. A count of a billion may as well be a typing error, so it is both."""
