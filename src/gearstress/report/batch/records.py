"""One row of a batch's results, for any kind of case."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import starmap
from typing import Any, Literal

from gearstress.cases.quantities import read_quantity
from gearstress.errors import InputError, Problem
from gearstress.formats.tables.rows import CaseTable, Row
from gearstress.formats.tables.sweep import label
from gearstress.records.common import PlotData, Record
from gearstress.report import verdict
from gearstress.report.document import describe
from gearstress.results.common import Result

OUTPUT_FILES = ("results.csv", "results.xlsx", "summary.html")

Verdict = Literal["passes", "fails", "not rated", ""]
Compared = tuple[
    str, str, str, float | None, Mapping[str, float | None], Mapping[str, float | None]
]
"""A heading, the part, FE's label and value, each method's value, and others worth plotting."""


@dataclass(frozen=True)
class Solved:
    table: CaseTable
    row: Row
    folder: str = ""
    message: str = ""
    values: Mapping[str, Any] = field(default_factory=dict)
    warnings: Sequence[str] = ()
    compared: Sequence[Compared] = ()
    not_checked: Sequence[str] = ()
    problems: Sequence[Sequence[Any]] = ()
    """The fields of each `Problem` behind the message, as the journal's JSON holds them."""

    def __post_init__(self) -> None:
        if self.row.unread_load and self.values.get("passed"):
            withheld = {"passed": None, "unrated": f"the load {self.row.unread_load!r}"}
            object.__setattr__(self, "values", {**self.values, **withheld})

    @property
    def status(self) -> str:
        return "error" if self.message else "ok"

    @property
    def verdict(self) -> Verdict:
        """The row's verdict, which is empty if the design has no requirement."""
        if (passed := self.values.get("passed")) is not None:
            return "passes" if passed else "fails"
        return "not rated" if self.values.get("unrated") else ""

    @property
    def error(self) -> str:
        place = f"{self.table.source.name}, {self.row.place}".encode(errors="replace").decode()
        return " ".join(f"{place}: {self._in_the_sheets_terms()}".split()) if self.message else ""

    @property
    def all_warnings(self) -> list[str]:
        return [*self.row.warnings, *self.warnings]

    def _in_the_sheets_terms(self) -> str:
        """The message, with the cell or the column to correct for each problem."""
        if not (origin := self.row.origin) or not self.problems:
            return self.message
        lines = []
        for problem in starmap(Problem, self.problems):
            key = f"{problem.key}.{problem.inner_key}" if problem.inner_key else problem.key
            cell = origin(key)
            if problem.is_missing:
                add = f'Add a column for it, or name yours with --column "Heading={key}".'
                lines.append(f"{key}: is missing. {f'Fill in {cell}.' if cell else add}")
            else:
                lines.append(f"{problem} See {cell}." if cell else str(problem))
        return " ".join(lines)

    def input_value(self, key: str) -> Any:
        """An input as a number in the default unit, or as typed if it is no number."""
        value, dimension = self.row.keys.get(key), self.table.columns[key]
        if value is None:
            return None
        try:
            as_module = key if key.endswith("module") else ""  # where 8 DP is 3.175 mm
            number = read_quantity(value, dimension, as_module) if dimension else None
        except ValueError:
            number = None
        if number is None:
            return label(value)
        return int(number) if number.is_integer() and abs(number) < 1e15 else number


def refusal_of(error: InputError) -> dict[str, Any]:
    """The arguments of `Solved` for wrong input. Another file's keys are not the row's."""
    return {"message": str(error), "problems": () if error.source else error.problems}


def record_of(result: Result) -> dict[str, Any]:
    """The arguments of `Solved` that come from the solve."""
    figures = {key: value for key, value in result if key not in Result.model_fields}
    judged: dict[str, Any] = {}
    if counted := [check for check in verdict.ranked(result) if not check.advisory]:
        weakest = f"{counted[0].part}: {counted[0].criterion}"
        judged = {"passed": result.passed, "weakest_check": weakest, "margin": counted[0].margin}
    lists = {"unrated": result.unrated, "not_checked": result.not_checked}
    figures = judged | {key: "; ".join(lines) for key, lines in lists.items() if lines} | figures
    return {
        "values": dict(pair for key, value in figures.items() for pair in _scalars(key, value)),
        "warnings": list(result.warnings),
        "not_checked": list(result.not_checked),
        "compared": [
            (
                table.heading("si"),
                part,
                table.fe.label,
                table.fe.values[index],
                {method.label: method.values[index] for method in table.others if method.compared},
                {m.label: m.values[index] for m in table.others if m.includes and not m.compared},
            )
            for table in describe(result, "si").comparisons
            for index, part in enumerate(table.parts)
        ],
    }


def _scalars(key: str, value: Any) -> Iterator[tuple[str, Any]]:
    if isinstance(value, PlotData):
        return
    if isinstance(value, Record):
        for name, inner in value:
            if not (isinstance(value, Result) and name in Result.model_fields and name != "name"):
                yield from _scalars(f"{key}.{name}", inner)
    elif isinstance(value, tuple):
        for number, item in enumerate(value, 1):
            if isinstance(item, Record):
                yield from _scalars(f"{key}.{number}", item)
    else:
        yield key, value
