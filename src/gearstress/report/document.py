"""What a result says, apart from how it is shown. The terminal, CSV and HTML all draw on this."""

import math
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from gearstress.kinds import KINDS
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
UNLIMITED_HOURS = 1e6
"""Over a century: no curve of life means anything so far out."""
_REFUSALS = (
    "handbook.no_value", "handbook.no_value_in", "handbook.no_value_for_gear",
    "handbook.no_value_for_blend", "handbook.free_root",
)  # fmt: skip
Reasons = Mapping[str, str]
"""Why a table's row or column, by its label, may have no value. "" stands for any other."""


def _explained(gaps: Iterable[str], why: Reasons) -> list[str]:
    """A line for each reason, with the labels that it holds for."""
    labels: dict[str, list[str]] = {}
    for label in dict.fromkeys(gap.strip() for gap in gaps):
        labels.setdefault(why.get(label, why.get("", "")), []).append(label)
    return [f"{NO_VALUE} {', '.join(some)}: {reason}" for reason, some in labels.items()]


def refusals(findings: Iterable[Finding], methods: Mapping[str, Collection[str]]) -> dict[str, str]:
    """For each label, why any of its methods gives no value."""
    said = [finding for finding in findings if finding.code in _REFUSALS]
    lines = {
        label: dict.fromkeys(f.text for f in said if not f.method or f.method in handbooks)
        for label, handbooks in methods.items()
    }
    return {label: " ".join(reasons) for label, reasons in lines.items() if reasons}


@dataclass(frozen=True)
class Method:
    key: str
    label: str
    values: tuple[float | None, ...]
    """One for each part of the comparison."""
    includes: str = ""
    compared: bool = True
    """Whether FE over this value means anything."""


@dataclass(frozen=True)
class Comparison:
    """One quantity by FE and by other methods."""

    key: str
    title: str
    dimension: Dimension
    parts: tuple[str, ...]
    fe: Method
    errors: tuple[float | None, ...]
    others: tuple[Method, ...]
    why: Reasons = field(default_factory=dict)

    def ratios(self, method: Method) -> list[float | None]:
        pairs = zip(self.fe.values, method.values, strict=True)
        return [fe / value if method.compared and fe and value else None for fe, value in pairs]

    def heading(self, units: UnitSystem) -> str:
        return with_unit(self.title, self.dimension, units)

    def header(self) -> list[str]:
        if self.is_tall:
            both = ((m.label, f"FE/{m.label.split()[0]}")[: 1 + m.compared] for m in self._in_tall)
            return ["", self.fe.label, "Error", *(cell for cells in both for cell in cells)]
        names = (titled(part) for part in self.parts)
        return ["", *(cell for name in names for cell in (name, "FE/method"))]

    @property
    def is_tall(self) -> bool:
        """Many parts get a row each."""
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
            [label, *(cell for pair in zip(own, beside, strict=True) for cell in pair)]
            for label, own, beside in lines
        ]

    def dashes(self) -> list[str]:
        methods = (self.fe, *(self._in_tall if self.is_tall else self.others))
        return _explained((method.label for method in methods if None in method.values), self.why)

    @property
    def _in_tall(self) -> list[Method]:
        return [method for method in self.others if method.compared or method.includes]

    def notes(self) -> list[Method]:
        return [method for method in (self.fe, *self.others) if method.includes]


@dataclass(frozen=True)
class Fact:
    label: str
    values: tuple[float | str | None, ...]
    dimension: Dimension = NUMBER
    digits: int = 5

    def cells(self, units: UnitSystem) -> list[str]:
        return [
            value if isinstance(value, str) else shown(value, self.dimension, units, self.digits)
            for value in self.values
        ]


@dataclass(frozen=True)
class Facts:
    title: str
    rows: tuple[Fact, ...]
    columns: tuple[str, ...] = ()
    in_terminal: bool = False
    why: Reasons = field(default_factory=dict)

    def dashes(self) -> list[str]:
        return _explained((fact.label for fact in self.rows if None in fact.values), self.why)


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
    rows: Sequence[Sequence[float | str | None]]
    in_terminal: bool = False
    why: Reasons = field(default_factory=dict)

    def dashes(self) -> list[str]:
        columns = enumerate(self.columns)
        gaps = (name for index, name in columns if any(row[index] is None for row in self.rows))
        return _explained(gaps, self.why)

    def header(self, units: UnitSystem) -> list[str]:
        return [with_unit(name, dimension, units) for name, dimension in self.columns.items()]

    def cells(self, units: UnitSystem) -> list[list[str]]:
        return [
            [
                value if isinstance(value, str) else shown(value, dimension, units)
                for value, dimension in zip(row, self.columns.values(), strict=True)
            ]
            for row in self.rows
        ]


@dataclass(frozen=True)
class Document:
    summary: str
    comparisons: tuple[Comparison, ...]
    facts: tuple[Facts, ...]
    captions: dict[str, str]
    """Of each field's picture."""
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
    """An error, rounded up."""
    return f"{max(math.ceil(fraction * 1e4 - 1e-9), 1) / 100:.2f} %"


def shown(value: float | None, dimension: Dimension, units: UnitSystem, digits: int = 4) -> str:
    if dimension is TIME and (value or 0) > UNLIMITED_HOURS:
        return "unlimited"
    return NO_VALUE if value is None else number(dimension.shown(value, units), digits)


def safety(value: float | None) -> float | str | None:
    return f"over {GREATEST_SAFETY:g}" if (value or 0) >= GREATEST_SAFETY else value


def quantity(value: float, dimension: Dimension, units: UnitSystem) -> str:
    return f"{shown(value, dimension, units)} {dimension.label(units)}".rstrip()


def stated(value: float, dimension: Dimension, units: UnitSystem) -> str:
    """An input: no padding with zeros."""
    return f"{dimension.shown(value, units):.7g} {dimension.label(units)}".rstrip()


def with_unit(label: str, dimension: Dimension, units: UnitSystem) -> str:
    return f"{label}, {dimension.label(units)}" if dimension.unit else label


def describe(result: Result, units: UnitSystem) -> Document:
    """What a result of any kind says."""
    document: Document = KINDS[result.kind].describe(result, units)
    return document
