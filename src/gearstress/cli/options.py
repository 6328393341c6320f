"""Options, exit statuses and messages that the commands share."""

import sys
from enum import IntEnum, StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from gearstress.errors import InputError

if TYPE_CHECKING:
    from rich.console import Console

    from gearstress.units import UnitSystem


class Exit(IntEnum):
    DONE = 0
    UNSOLVED = 1
    BAD_INPUT = 2
    FAILS_CHECK = 3
    INTERRUPTED = 130


class Units(StrEnum):
    SI = "si"
    US = "us"

    @property
    def system(self) -> "UnitSystem":
        return "us" if self is Units.US else "si"


def value(text: str, metavar: str = "VALUE") -> Any:
    """An option that takes a value: by default, a quantity as a case file would give it."""
    return typer.Option(metavar=metavar, help=text)


def flag(name: str, text: str) -> Any:
    return typer.Option(name, help=text)


UnitsOption = Annotated[
    Units, typer.Option(case_sensitive=False, help="Units of the tables and pictures.")
]
JsonOption = Annotated[bool, flag("--json", "Print one line of JSON per case, and nothing else.")]
OneJsonOption = Annotated[bool, flag("--json", "Print JSON, and nothing else.")]
NoPicturesOption = Annotated[
    bool, flag("--no-pictures", "Leave out pictures and plots, which is quicker.")
]


def console() -> "Console":
    from rich.console import Console

    return Console(highlight=False, markup=False, emoji=False)


def tell(message: str) -> None:
    """A line on standard error, unwrapped so that it can be searched and copied."""
    print("".join(c if c.isprintable() or c == "\n" else " " for c in message), file=sys.stderr)


def check_folder(folder: Path, option: str = "--out") -> None:
    existing = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    if not existing.is_dir():
        raise InputError(f"{existing} is a file. Name a folder.", option)


def without_none(**options: object) -> dict[str, object]:
    return {key: option for key, option in options.items() if option is not None}


def keyed(pairs: list[str]) -> dict[str, Any]:
    """The table of an option that takes KEY=VALUE."""
    from gearstress.cases.keys import nest

    return nest({key.strip(): text for key, _, text in (pair.partition("=") for pair in pairs)})
