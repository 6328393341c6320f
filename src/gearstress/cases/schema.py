"""The keys that every kind of case has."""

import math
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, ValidationError

from gearstress import units
from gearstress.cases.material import Material
from gearstress.cases.values import Name, Table, Within, as_word

LOOSEST = 0.05
Tolerance = Annotated[
    float, Within(units.NUMBER, 2e-4, LOOSEST, 'It is a fraction: 0.005 is the same as "0.5 %".')
]


def _hyphenated(value: object) -> object:
    return str(as_word(value)).replace(" ", "-")


class Case(Table):
    """The keys that every kind has."""

    kind: str
    name: Name | None = None
    material: Material | None = None
    tolerance: Tolerance = 0.005
    solver: Annotated[Literal["tuned", "scikit-fem"], BeforeValidator(_hyphenated)] = "tuned"

    def __init__(self, /, **keys: Any) -> None:
        """Raises `InputError`, with the same messages as for a case file."""
        try:
            super().__init__(**keys)
        except ValidationError as error:
            from gearstress.cases.messages import input_error

            raise input_error(error, type(self)) from None


def tolerance_or(case: Case, default: float) -> float:
    """A 3D model has a default of its own."""
    return case.tolerance if "tolerance" in case.model_fields_set else default


def refined_to(tolerance: float, density: float | None) -> float:
    """A coarse 3D mesh at the loosest tolerance is asked for to save time, and is not refined."""
    return math.inf if (density or 1) < 1 and tolerance >= LOOSEST else tolerance
