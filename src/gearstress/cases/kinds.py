"""The kinds of case, and the one place that tells them apart."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import Any, Protocol

from gearstress.cases.gear_pair.result import GearPairResult
from gearstress.cases.gear_pair.schema import GearPairCase
from gearstress.cases.gearbox.result import GearboxResult
from gearstress.cases.gearbox.schema import GearboxCase
from gearstress.cases.planetary.result import PlanetaryResult
from gearstress.cases.planetary.schema import PlanetaryCase
from gearstress.cases.result import Analysis, Result
from gearstress.cases.schema import Case
from gearstress.cases.shaft.result import ShaftResult
from gearstress.cases.shaft.schema import ShaftCase
from gearstress.cases.shaft_notch.result import ShaftNotchResult
from gearstress.cases.shaft_notch.schema import ShaftNotchCase
from gearstress.cases.spelling import misspelt
from gearstress.errors import InputError
from gearstress.fem.mesher import warm_up


class Design(Protocol):
    """A case that has passed every check short of being solved."""

    @property
    def shape(self) -> Hashable:
        """Equal for cases that share their FE solutions."""


@dataclass(frozen=True)
class Kind:
    """A kind's package has `design.resolve(case)` and `analysis.analyse(design)`."""

    case: type[Case]
    result: type[Result]


KINDS = {
    "gear_pair": Kind(GearPairCase, GearPairResult),
    "shaft_notch": Kind(ShaftNotchCase, ShaftNotchResult),
    "planetary": Kind(PlanetaryCase, PlanetaryResult),
    "shaft": Kind(ShaftCase, ShaftResult),
    "gearbox": Kind(GearboxCase, GearboxResult),
}


def kind_of(table: Mapping[str, Any]) -> str:
    choices = ", ".join(f'"{name}"' for name in KINDS)
    if "kind" not in table:
        typo = next((key for key in table if misspelt(str(key), ["kind"])), None)
        hint = f" Is {typo!r} a misspelling of it?" if typo else ""
        raise InputError(f"is missing. Give one of {choices}.{hint}", "kind")
    given = str(table["kind"])[:60]
    name = "_".join(given.lower().replace("-", " ").split())
    if name not in KINDS:
        guess = f"Did you mean {close!r}? " if (close := misspelt(name, KINDS)) else ""
        raise InputError(f"{given!r} is not a kind of case. {guess}Use one of {choices}.", "kind")
    return name


def parse_case(table: Mapping[str, Any]) -> Case:
    name = kind_of(table)
    return KINDS[name].case(**{str(key): value for key, value in table.items()} | {"kind": name})


def resolve(case: Case) -> Design:
    """Fill in the defaults and check the geometry. Quick: nothing is meshed."""
    design: Design = import_module(f"gearstress.cases.{case.kind}.design").resolve(case)
    return design


def analyse(case: Case) -> Analysis:
    warm_up()
    design = resolve(case)
    analysis: Analysis = import_module(f"gearstress.cases.{case.kind}.analysis").analyse(design)
    return analysis
