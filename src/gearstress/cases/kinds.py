"""The kinds of case: the keys of each, and how they become a checked design."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Protocol

from gearstress.cases.schema import Case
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


@dataclass(frozen=True)
class Kind:
    name: str

    @property
    def case(self) -> type[Case]:
        return self._code[0]

    def resolve(self, case: Case) -> Design:
        return self._code[1](case)

    @cached_property
    def _code(self) -> tuple[type[Case], Callable[[Any], Design]]:
        """Imported on first use, so that a notch does not wait for the gears' code."""
        match self.name:
            case "gear_pair":
                from gearstress.cases.gear_pair.design import resolve as gear_pair
                from gearstress.cases.gear_pair.schema import GearPairCase

                return GearPairCase, gear_pair
            case "shaft_notch":
                from gearstress.cases.shaft_notch.design import resolve as shaft_notch
                from gearstress.cases.shaft_notch.schema import ShaftNotchCase

                return ShaftNotchCase, shaft_notch
            case "planetary":
                from gearstress.cases.planetary.design import resolve as planetary
                from gearstress.cases.planetary.schema import PlanetaryCase

                return PlanetaryCase, planetary
            case "shaft":
                from gearstress.cases.shaft.design import resolve as shaft
                from gearstress.cases.shaft.schema import ShaftCase

                return ShaftCase, shaft
            case "gearbox":
                from gearstress.cases.gearbox.design import resolve as gearbox
                from gearstress.cases.gearbox.schema import GearboxCase

                return GearboxCase, gearbox
        raise KeyError(self.name)


KINDS = {name: Kind(name) for name in ("gear_pair", "shaft_notch", "planetary", "shaft", "gearbox")}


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
