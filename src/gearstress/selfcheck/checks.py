"""One comparison with a reference, and a suite of them."""

import csv
import tomllib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

from gearstress import units
from gearstress.api import run
from gearstress.cases.keys import flatten
from gearstress.cases.quantities import unit_size

_DATA = Path(__file__).parent / "data"
_DIMENSIONS = {
    "psi": units.STRESS,
    "lbf": units.FORCE,
    "ft/min": units.VELOCITY,
    "in": units.LENGTH,
}


@dataclass(frozen=True)
class Check:
    label: str
    value: float
    reference: float
    tolerance: float
    relative: bool = True

    @property
    def deviation(self) -> float:
        return (self.value - self.reference) / (abs(self.reference) if self.relative else 1.0)

    @property
    def share_of_tolerance(self) -> float:
        return abs(self.deviation) / self.tolerance

    @property
    def passed(self) -> bool:
        return self.share_of_tolerance <= 1

    def cells(self) -> list[str]:
        if self.relative:
            gap, allowed = f"{100 * self.deviation:+.3f} %", f"{100 * self.tolerance:.3g} %"
        else:
            gap, allowed = f"{self.deviation:+.2g}", f"{self.tolerance:.2g}"
        verdict = "ok" if self.passed else "MISS"
        return [self.label, f"{self.value:.6g}", f"{self.reference:.6g}", gap, allowed, verdict]


HEADER = ("Check", "Ours", "Reference", "Off by", "Allowed", "")


@dataclass(frozen=True)
class Suite:
    title: str
    basis: str
    """Where the references come from, and why the tolerance is what it is."""
    run: Callable[[], Iterable[Check]]
    is_slow: bool = False


def misses(checks: Iterable[Check]) -> list[Check]:
    return [check for check in checks if not check.passed]


def published(name: str) -> dict[str, Any]:
    return tomllib.loads((_DATA / f"{name}.toml").read_text(encoding="utf-8"))


def results_of(case: dict[str, Any]) -> dict[str, Any]:
    """Run a case, and return its results by their dotted keys."""
    return flatten(run(case).model_dump())


def example(name: str) -> tuple[dict[str, Any], dict[str, Any], dict[str, float]]:
    """An example's case and, by result key, its printed figures and how far each may be off."""
    table = published(f"examples/{name}")
    printed, allowed = flatten(table.pop("printed")), flatten(table.pop("allowed", {}))
    return table, printed, allowed


def worked_example(name: str) -> Iterator[Check]:
    """A case, with a table `printed` of result keys and the figures published for them.

    A figure may be off by 0.5 %, or by 0.6 of its last digit if that is more. A table
    `allowed` widens that for single keys, or for `all`.
    """
    table, printed, allowed = example(name)
    result = results_of(table)
    for key, text in printed.items():
        digits, _, unit = text.partition(" ")
        scale = unit_size(unit, _DIMENSIONS[unit]) if unit else 1.0
        last_digit = 10.0 ** int(Decimal(digits).as_tuple().exponent)
        rounding = 0.6 * last_digit / abs(float(digits))
        tolerance = max(allowed.get(key, allowed.get("all", 0.005)), rounding)
        yield Check(f"{table['name']}: {key}", result[key] / scale, float(digits), tolerance)


def reference_rows(name: str) -> list[dict[str, str]]:
    return list(csv.DictReader((_DATA / f"{name}.csv").read_text(encoding="utf-8").splitlines()))
