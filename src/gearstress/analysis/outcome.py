"""What every recipe ends with."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from gearstress._version import commit
from gearstress.cases.defaults import defaulted_keys
from gearstress.cases.parsing import Design
from gearstress.fem.deck import Deck
from gearstress.fem.field import Field
from gearstress.geometry.curves import Drawing
from gearstress.rating.findings import Finding, sorted_out
from gearstress.results.common import Result


@dataclass(frozen=True)
class Files:
    """By name. They are built only on request, since they cost more than the solve."""

    fields: Mapping[str, Callable[[], Field]] = field(default_factory=dict)
    exports: Mapping[str, Callable[[], Drawing | Deck]] = field(default_factory=dict)
    views: tuple[str, ...] = ()

    def __add__(self, other: "Files") -> "Files":
        fields, exports = {**self.fields, **other.fields}, {**self.exports, **other.exports}
        return Files(fields, exports, self.views + other.views)


@dataclass(frozen=True)
class Analysis:
    result: Result
    files: Files


def common_keys(
    design: Design, title: str, findings: Iterable[Finding], files: Files
) -> dict[str, Any]:
    """Those that every kind of result has."""
    inputs = design.inputs()
    return sorted_out(findings) | {
        "commit": commit(),
        "name": design.given.name or title,
        "inputs": inputs,
        "defaults": defaulted_keys(design.given, inputs),
        "fields": tuple(files.fields),
        "views": files.views,
    }


def error_warning(what: str, error: float, tolerance: float, in_3d: bool = False) -> str | None:
    if error <= tolerance:
        return None
    over = f"over the tolerance of {tolerance:.2%}"
    if in_3d:
        return (
            f"{what}: the estimated FE error is {error:.1%}, {over}. Raise mesh_density, up to 4."
        )
    return f"{what}: the estimated FE error is still {error:.2%} on the finest mesh, {over}."
