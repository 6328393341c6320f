"""The result of a shaft."""

from typing import Literal

from gearstress.cases.shaft.schema import ShaftCase
from gearstress.records.shaft import (
    BearingResult,
    Diagrams,
    KeyResult,
    LoadResult,
    Place,
    PressFitResult,
)
from gearstress.results.common import Result


class ShaftResult(Result):
    kind: Literal["shaft"] = "shaft"
    inputs: ShaftCase
    weakest: Place
    greatest_deflection: float
    fe_deflection: float
    critical_speed: float
    twist: float | None = None
    """The greatest, in degrees."""
    notches: tuple[Place, ...]
    plain: Place
    """The weakest section that has no notch."""
    bearings: tuple[BearingResult, ...]
    loads: tuple[LoadResult, ...]
    """The gears first."""
    diagrams: Diagrams
    press_fits: tuple[PressFitResult, ...] = ()
    keys: tuple[KeyResult, ...] = ()
