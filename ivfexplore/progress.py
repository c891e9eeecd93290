"""How long work tells whoever waits for it how far it is."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Listener = Callable[[str, float], None]
"""Hears what is being done, and which share of it is done."""

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def task(label: str) -> Iterator[Callable[[float], None]]:
    """Gives a function to report the share done. With no listener, a bar appears after 2 s.

    Only the outermost task is reported.
    """
    listener = _listener.get()
    with listening(lambda label, share: None):
        if listener:
            yield lambda share: listener(label, share)
            return
        from tqdm import tqdm

        layout = "{desc} {percentage:3.0f}%|{bar}| {elapsed}"
        with tqdm(desc=label, total=1, delay=2, leave=False, miniters=0, bar_format=layout) as bar:
            yield lambda share: bar.update(share - bar.n)
