"""From a table of keys to a case of its kind, and on to a checked design."""

from collections.abc import Mapping
from typing import Any

from gearstress.cases.design import Design
from gearstress.cases.schema import Case
from gearstress.cases.spelling import misspelt
from gearstress.errors import InputError
from gearstress.kinds import KINDS

_latest: Design[Any, Any] | None = None
"""A case is checked as it is read, and most often solved next."""


def kind_of(table: Mapping[str, Any]) -> str:
    choices = ", ".join(f'"{name}"' for name in KINDS)
    if "kind" not in table:
        typo = next((key for key in table if misspelt(str(key), ["kind"])), None)
        hint = f" Is {typo!r} a misspelling of it?" if typo else ""
        raise InputError(f"is missing. Give one of {choices}.{hint}", "kind")
    typed = str(table["kind"])[:60]
    name = "_".join(typed.lower().replace("-", " ").split())
    if name not in KINDS:
        guess = f"Did you mean {close!r}? " if (close := misspelt(name, KINDS)) else ""
        raise InputError(f"{typed!r} is not a kind of case. {guess}Use one of {choices}.", "kind")
    return name


def parse_case(table: Mapping[str, Any]) -> Case:
    name = kind_of(table)
    return KINDS[name].case(**{str(key): value for key, value in table.items()} | {"kind": name})


def resolve(case: Case) -> Design[Any, Any]:
    """Fill in the defaults and check the geometry. Quick: nothing is meshed."""
    global _latest
    if not ((design := _latest) and design.given is case):
        _latest = design = KINDS[case.kind].build(case)
    return design
