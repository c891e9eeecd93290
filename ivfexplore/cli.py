"""The command line."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from ivfexplore import launch
from ivfexplore.errors import Error

cli = typer.Typer(add_completion=False, pretty_exceptions_enable=False)
_PASS_ON = {"allow_extra_args": True, "ignore_unknown_options": True}


@cli.callback()
def _about() -> None:
    """See how much each variable of a Boolean function matters."""


@cli.command(context_settings=_PASS_ON)
def lab(context: typer.Context, folder: Annotated[Path | None, typer.Option()] = None) -> None:
    launch.lab(folder, context.args)


def main() -> None:
    args = sys.argv[1:]
    if not args or (args[0].startswith("-") and args[0] != "--help"):
        args = ["lab", *args]
    try:
        cli(args, prog_name="ivfexplore")
    except Error as error:
        print(error, file=sys.stderr)
        sys.exit(2)
