"""The errors that users meet. Each message names the place, the fault and the remedy."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple, Self

MISSING = "is missing. Add it."


class Problem(NamedTuple):
    """What is wrong with one key of the input."""

    key: str
    message: str
    is_missing: bool = False
    """Whether the whole remedy is to add the key."""
    inner_key: str = ""
    """If a table is missing, the first key to give in it."""

    def __str__(self) -> str:
        return f"{self.key}: {self.message}" if self.key else self.message


class GearstressError(Exception):
    """Base of every error that gearstress raises on purpose."""


class InputError(GearstressError, ValueError):
    """The input is wrong. `key` is the dotted case key and `source` the file, where known.

    `problems` has each wrong key by itself, for code that shows them in its own way.
    """

    def __init__(self, message: str, key: str = "", source: str = "") -> None:
        super().__init__(message, key, source)
        self.message, self.key, self.source = message, key, source
        self.problems: tuple[Problem, ...] = (Problem(key, message),)

    @classmethod
    def of(cls, first: Problem, *others: Problem, source: str = "") -> Self:
        """An error under the first problem's key, with a line for each of the others."""
        error = cls("\n  ".join([first.message, *map(str, others)]), first.key, source)
        error.problems = (first, *others)
        return error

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
        first, *others = error.problems
        raise error.of(first._replace(key=key), *others, source=error.source) from None


@contextmanager
def from_source(source: str) -> Iterator[None]:
    """Name the file in any input error that does not name one yet."""
    try:
        yield
    except InputError as error:
        raise error.of(*error.problems, source=error.source or source) from None


@contextmanager
def renaming(tables: Mapping[str, str]) -> Iterator[None]:
    """Name the keys of an inner case as the user knows them from the outer one."""
    try:
        yield
    except InputError as error:
        head, dot, rest = error.key.partition(".")
        key = tables[head] + dot + rest if head in tables else tables.get("", "") + error.key
        first, *others = error.problems
        raise error.of(first._replace(key=key), *others, source=error.source) from None
