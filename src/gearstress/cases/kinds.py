"""The kinds of case: the keys of each, and how they become a checked design."""

from collections.abc import Callable, Hashable, Mapping
from typing import Any, NamedTuple, Protocol

from gearstress.cases.gear_pair import design as gear_pair
from gearstress.cases.gear_pair.schema import GearPairCase
from gearstress.cases.gearbox import design as gearbox
from gearstress.cases.gearbox.schema import GearboxCase
from gearstress.cases.planetary import design as planetary
from gearstress.cases.planetary.schema import PlanetaryCase
from gearstress.cases.schema import Case
from gearstress.cases.shaft import design as shaft
from gearstress.cases.shaft.schema import ShaftCase
from gearstress.cases.shaft_notch import design as shaft_notch
from gearstress.cases.shaft_notch.schema import ShaftNotchCase
from gearstress.cases.spelling import misspelt
from gearstress.errors import InputError


class Design(Protocol):
    """A case that has passed every check short of being solved."""

    @property
    def given(self) -> Case: ...

    @property
    def shape(self) -> Hashable:
        """Equal for cases that share their FE solutions."""

    def inputs(self) -> Case:
        """With nothing left to a default."""


class Kind(NamedTuple):
    case: type[Case]
    resolve: Callable[[Any], Design]


KINDS = {
    "gear_pair": Kind(GearPairCase, gear_pair.resolve),
    "shaft_notch": Kind(ShaftNotchCase, shaft_notch.resolve),
    "planetary": Kind(PlanetaryCase, planetary.resolve),
    "shaft": Kind(ShaftCase, shaft.resolve),
    "gearbox": Kind(GearboxCase, gearbox.resolve),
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
    return KINDS[case.kind].resolve(case)
