"""What a result says, apart from how it is shown. The terminal, CSV and HTML all draw on this."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Self

from gearstress.kinds import KINDS
from gearstress.model import modes
from gearstress.model.findings import GREATEST_SAFETY
from gearstress.records.common import Finding
from gearstress.results.common import Result
from gearstress.units import NUMBER, TIME, Dimension, UnitSystem

if TYPE_CHECKING:  # Matplotlib is slow to import
    from matplotlib.axes import Axes as Axes
    from matplotlib.figure import Figure as Figure
else:
    Axes = Figure = object

NO_VALUE = "\N{EN DASH}"
Cell = float | str | None
UNLIMITED_HOURS = 1e6
"""Over a century: no curve of life means anything so far out."""
_REFUSALS = (
    "handbook.no_value", "handbook.no_value_in", "handbook.no_value_for_gear",
    "handbook.no_value_for_blend", "handbook.free_root",
)  # fmt: skip


def each(records: Iterable[Any], path: str) -> tuple[Any, ...]:
    """The attribute at a dotted path in each record, or None where a step of the path is None."""
    for name in path.split("."):
        records = [None if record is None else getattr(record, name) for record in records]
    return tuple(records)


def _explained(gaps: Iterable[tuple[str, str]]) -> list[str]:
    """From the label and the reason of each gap in a table: a line for each reason."""
    labels: dict[str, list[str]] = {}
    for label, reason in dict.fromkeys(gaps):
        labels.setdefault(reason, []).append(label)
    return [f"{NO_VALUE} {', '.join(some)}: {reason}" for reason, some in labels.items()]


def refusal(findings: Iterable[Finding], *handbooks: modes.Method) -> str:
    """Why these handbooks give no value, if the findings say."""
    refusals = (f for f in findings if f.code in _REFUSALS and f.method in ("", *handbooks))
    return " ".join(dict.fromkeys(finding.text for finding in refusals))


@dataclass(frozen=True)
class Method:
    key: str
    label: str
    includes: str = ""
    compared: bool = True
    """Whether FE over this value means anything."""
    short: str = ""
    """Its name in the heading of its ratio to FE, where the label is too long."""
    why: str = ""
    """Why it lacks a value, where the table's reason does not hold."""
    values: tuple[float | None, ...] = ()
    """One for each part of the comparison."""

    def read(self, records: Iterable[Any], path: str = "") -> Self:
        """With its value in each record: at the dotted `path`, or else at its key."""
        return replace(self, values=each(records, path or self.key))


@dataclass(frozen=True)
class Comparison:
    """One quantity by FE and by other methods."""

    key: str
    title: str
    dimension: Dimension
    parts: tuple[str, ...]
    fe: Method
    errors: tuple[float | None, ...]
    others: Sequence[Method]
    why: str = ""
    """Why a method lacks a value."""

    @classmethod
    def of(
        cls,
        key: str,
        title: str,
        dimension: Dimension,
        records: Mapping[str, Any],
        methods: Iterable[Method],
        why: str = "",
        error: str = "fe_error",
    ) -> Self:
        """Read from each part's record. The first method is FE, and `error` is its error's key."""
        fe, *others = (method.read(records.values()) for method in methods)
        errors = each(records.values(), error)
        return cls(key, title, dimension, tuple(records), fe, errors, others, why)

    def ratios(self, method: Method) -> list[float | None]:
        pairs = zip(self.fe.values, method.values, strict=True)
        return [fe / value if method.compared and fe and value else None for fe, value in pairs]

    def heading(self, units: UnitSystem) -> str:
        return with_unit(self.title, self.dimension, units)

    def header(self) -> list[str]:
        if self.is_tall:
            both = ((m.label, f"FE/{m.short or m.label}")[: 1 + m.compared] for m in self._in_tall)
            return ["", self.fe.label, "Error", *(cell for cells in both for cell in cells)]
        names = (titled(part) for part in self.parts)
        return ["", *(cell for name in names for cell in (name, "FE/method"))]

    @property
    def is_tall(self) -> bool:
        """Whether there are so many parts that each gets a row in place of a column."""
        return len(self.parts) > 3 or sum(map(len, self.parts)) > 30

    def rows(self, units: UnitSystem) -> list[list[str]]:
        """FE first, then its error, then each method with its ratio."""
        solved = zip(self.errors, self.fe.values, strict=True)
        errors = [f"±{percent(error)}" if fe and error is not None else "" for error, fe in solved]

        def values(method: Method) -> list[str]:
            return [shown(value, self.dimension, units) for value in method.values]

        def ratios(method: Method) -> list[str]:
            return [f"{ratio:.3f}" if ratio else "" for ratio in self.ratios(method)]

        if self.is_tall:
            others = (c for m in self._in_tall for c in (values(m), ratios(m))[: 1 + m.compared])
            return list(map(list, zip(self.parts, values(self.fe), errors, *others, strict=True)))
        blank = [""] * len(self.parts)
        lines = [(self.fe.label, values(self.fe), blank), ("its error", errors, blank)]
        lines = lines[: 1 + any(errors)] + [(m.label, values(m), ratios(m)) for m in self.others]
        return [
            [label, *(cell for pair in zip(cells, beside, strict=True) for cell in pair)]
            for label, cells, beside in lines
        ]

    def dashes(self) -> list[str]:
        methods = (self.fe, *(self._in_tall if self.is_tall else self.others))
        return _explained((m.label, m.why or self.why) for m in methods if None in m.values)

    @property
    def _in_tall(self) -> list[Method]:
        return [method for method in self.others if method.compared or method.includes]

    def notes(self) -> list[Method]:
        return [method for method in (self.fe, *self.others) if method.includes]


@dataclass(frozen=True)
class Fact:
    label: str
    values: tuple[Cell, ...]
    dimension: Dimension = NUMBER
    digits: int = 5
    why: str = ""
    """Why it lacks a value, where the table's reason does not hold."""

    def cells(self, units: UnitSystem) -> list[str]:
        return [shown(value, self.dimension, units, self.digits) for value in self.values]


@dataclass(frozen=True)
class Facts:
    title: str
    rows: Sequence[Fact]
    columns: Sequence[str] = ()
    in_terminal: bool = False
    why: str = ""
    """Why a row lacks a value."""

    def dashes(self) -> list[str]:
        return _explained((f.label, f.why or self.why) for f in self.rows if None in f.values)


@dataclass(frozen=True)
class Plot:
    caption: str
    draw: Callable[[Figure, UnitSystem], None]
    is_detail: bool = False
    """Left out where the result is part of a larger one."""
    leads: bool = False
    """Shown, with the pictures, before the tables."""


@dataclass(frozen=True)
class Listing:
    """A table with a row for each of many things."""

    title: str
    columns: Mapping[str, Dimension]
    rows: Sequence[Sequence[Cell]]
    in_terminal: bool = False
    why: str = ""
    """Why a cell has no value, unless `why_in` has a reason for its column."""
    why_in: Mapping[str, str] = field(default_factory=dict)

    def dashes(self) -> list[str]:
        columns = enumerate(self.columns)
        gaps = (name for index, name in columns if any(row[index] is None for row in self.rows))
        # A trailing space tells two columns of one name apart.
        return _explained((name.strip(), self.why_in.get(name, self.why)) for name in gaps)

    def header(self, units: UnitSystem) -> list[str]:
        return [with_unit(name, dimension, units) for name, dimension in self.columns.items()]

    def cells(self, units: UnitSystem) -> list[list[str]]:
        rows = (zip(row, self.columns.values(), strict=True) for row in self.rows)
        return [[shown(value, dimension, units) for value, dimension in row] for row in rows]


@dataclass(frozen=True)
class Document:
    summary: str
    comparisons: tuple[Comparison, ...]
    facts: tuple[Facts, ...]
    captions: dict[str, str]
    """The caption of each picture, by its name."""
    plots: tuple[Plot, ...]
    assumptions: tuple[str, ...]
    listings: tuple[Listing, ...] = ()
    advice: tuple[str, ...] = ()


def number(value: float, digits: int = 4) -> str:
    """To so many significant digits, in plain notation wherever that is readable."""
    value = round(value, 11)  # rounding noise about a true zero
    if value == 0 or not 1e-4 <= abs(value) < 1e8:
        return f"{value + 0.0:.{digits}g}"
    leading = math.floor(math.log10(abs(float(f"{value:.{digits}g}"))))
    return f"{value:.{max(digits - 1 - leading, 0)}f}"


def titled(name: str, most: int | None = None) -> str:
    """A user's name at the start of a sentence, with its other capitals kept."""
    return name[:1].upper() + name[1:most]


def percent(fraction: float) -> str:
    """An error as a percentage, rounded up."""
    return f"{max(math.ceil(fraction * 1e4 - 1e-9), 1) / 100:.2f} %"


def shown(value: Cell, dimension: Dimension, units: UnitSystem, digits: int = 4) -> str:
    if isinstance(value, str):
        return value
    if dimension is TIME and (value or 0) > UNLIMITED_HOURS:
        return "unlimited"
    return NO_VALUE if value is None else number(dimension.shown(value, units), digits)


def safety(value: float | None) -> Cell:
    return f"over {GREATEST_SAFETY:g}" if (value or 0) >= GREATEST_SAFETY else value


def quantity(value: float, dimension: Dimension, units: UnitSystem) -> str:
    return f"{shown(value, dimension, units)} {dimension.label(units)}".rstrip()


def stated(value: float, dimension: Dimension, units: UnitSystem) -> str:
    """An input with its unit, not padded with zeros."""
    return f"{dimension.shown(value, units):.7g} {dimension.label(units)}".rstrip()


def with_unit(label: str, dimension: Dimension, units: UnitSystem) -> str:
    return f"{label}, {dimension.label(units)}" if dimension.unit else label


def describe(result: Result, units: UnitSystem) -> Document:
    """What a result of any kind says."""
    document: Document = KINDS[result.kind].describe(result, units)
    return document
