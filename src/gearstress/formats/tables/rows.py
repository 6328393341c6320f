"""What a spreadsheet or a sweep comes to: rows of dotted keys."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from gearstress.units import Dimension

MOST_ROWS = 100_000


@dataclass(frozen=True, slots=True)
class Row:
    name: str
    place: str
    """Where the user finds it, such as "row 7"."""
    keys: Mapping[str, Any]
    own: tuple[Any, ...] = ()
    """The cells of the user's own columns."""
    problem: str = ""
    warnings: tuple[str, ...] = ()
    """Warnings about how the row was read."""
    unread_load: str = ""
    """The heading of what looks like a load and is not used. Such a row cannot pass."""
    origin: Callable[[str], str] | None = None
    """In a spreadsheet: the cell that gives a key, or nothing if no column does."""


class Reading(NamedTuple):
    """What became of one heading."""

    cell: str
    heading: str
    key: str
    unit: str
    remark: str = ""
    is_doubted: bool = False
    """It looks like an input, and is not used."""


@dataclass(frozen=True)
class Sweep:
    keys: tuple[str, ...]
    """The swept keys, with that of the x axis first."""
    per: tuple[str, float, Dimension] | None = None
    """A fixed key, with its value, that divides the swept ones of its dimension in the plots."""


@dataclass(frozen=True)
class CaseTable:
    source: Path
    title: str
    rows: tuple[Row, ...]
    columns: Mapping[str, Dimension | None]
    """The keys that the rows set, but for the name."""
    own_columns: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    sweep: Sweep | None = None
    shared: Mapping[str, Any] = field(default_factory=dict)
    """Keys of every row."""
    reading: tuple[Reading, ...] = ()
