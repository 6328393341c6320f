"""The errors that users meet. Each message names the place, the fault and the remedy."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager


class GearstressError(Exception):
    """Base of every error that gearstress raises on purpose."""


class InputError(GearstressError, ValueError):
    """The input is wrong. `key` is the dotted case key and `source` the file, where known."""

    def __init__(self, message: str, key: str = "", source: str = "") -> None:
        super().__init__(message, key, source)
        self.message = message
        self.key = key
        self.source = source

    def __str__(self) -> str:
        return ": ".join(part for part in (self.source, self.key, self.message) if part)


class TooLargeError(InputError):
    """The case is sound, but needs more memory than this machine has free just now."""


class SolveError(GearstressError):
    """The input is sound, but no trustworthy answer could be computed."""


class OutputError(GearstressError):
    """A result could not be written or shown."""


@contextmanager
def under_key(table: str) -> Iterator[None]:
    """Put the name of the enclosing table before the key of any input error."""
    try:
        yield
    except InputError as error:
        key = f"{table}.{error.key}" if error.key else table
        raise type(error)(error.message, key, error.source) from None


@contextmanager
def from_source(source: str) -> Iterator[None]:
    """Name the file in any input error that does not name one yet."""
    try:
        yield
    except InputError as error:
        raise type(error)(error.message, error.key, error.source or source) from None


@contextmanager
def renaming(tables: Mapping[str, str]) -> Iterator[None]:
    """Name the keys of an inner case as the user knows them from the outer one."""
    try:
        yield
    except InputError as error:
        head, dot, rest = error.key.partition(".")
        message = error.message
        for inner, outer in tables.items():
            message = message.replace(f"on the {inner},", f"on the {outer},")
        key = tables[head] + dot + rest if head in tables else tables.get("", "") + error.key
        raise type(error)(message, key, error.source) from None
