"""One comparison with a reference, and a suite of them."""

import csv
import tomllib
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

_DATA = Path(__file__).parent / "data"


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


def misses(checks: Iterable[Check]) -> list[Check]:
    return [check for check in checks if not check.passed]


def published(name: str) -> dict[str, Any]:
    return tomllib.loads((_DATA / f"{name}.toml").read_text(encoding="utf-8"))


def reference_rows(name: str) -> list[dict[str, str]]:
    return list(csv.DictReader((_DATA / f"{name}.csv").read_text(encoding="utf-8").splitlines()))
