"""What every kind of result shares."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import StringConstraints, computed_field

from gearstress._version import __version__
from gearstress.cases.schema import Case
from gearstress.records.common import Check, Finding, Part, PlotData, Record, Step

FORMAT = 1
"""Raised whenever a stored result needs migrating to be read."""


FileStem = Annotated[str, StringConstraints(pattern=r"^[\w-]+$")]


class Result(Record):
    """The keys that every result has. Numbers are in mm, degrees, N, N m and MPa."""

    format: int = FORMAT
    version: str = __version__
    commit: str | None = None
    """Of the code that computed it, where that was known."""
    kind: str
    name: str
    inputs: Case
    """The case with every default filled in."""
    defaults: tuple[str, ...]
    """The dotted keys of `inputs` that the case did not give."""
    warnings: tuple[str, ...]
    fields: tuple[FileStem, ...]
    """The FE fields, each saved as <name>.vtu and drawn as <name>.png."""
    views: tuple[FileStem, ...] = ()
    """Pictures that have no field of their own."""
    checks: tuple[Check, ...] = ()
    unrated: tuple[str, ...] = ()
    """Parts that should have a check, and lack the data for one."""
    not_checked: tuple[str, ...] = ()
    """What can fail this design and was not rated. It has no bearing on `passed`."""
    working: tuple[Step, ...] = ()
    findings: tuple[Finding, ...] = ()
    """From which `warnings`, `unrated` and `not_checked` are written."""
    parts: tuple[Part, ...] = ()

    @property
    def pictures(self) -> tuple[str, ...]:
        return *self.views, *self.fields

    def _repr_html_(self) -> str:
        """What a notebook shows."""
        from gearstress.report.html import notebook_tables

        return notebook_tables(self)

    @computed_field  # type: ignore[prop-decorator]
    @property
    def passed(self) -> bool | None:
        """None where nothing fails, but there is no check or a part is not rated."""
        counted = [check.passed for check in self.checks if not check.advisory]
        return None if all(counted) and (self.unrated or not counted) else all(counted)


def nested_results(record: Record) -> Iterator[Result]:
    """The results of the parts that a result is composed of."""
    for _, value in record:
        for item in value if isinstance(value, tuple) else (value,):
            if isinstance(item, Result):
                yield item
            elif isinstance(item, Record) and not isinstance(item, PlotData):
                yield from nested_results(item)


def owner_of(result: Result, picture: str) -> Result:
    """The innermost part that has it."""
    parts = (part for part in nested_results(result) if picture in part.pictures)
    return next((owner_of(part, picture) for part in parts), result)
