"""The keys that every kind of case has."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, ValidationError

from gearstress import units
from gearstress.cases.material import MaterialInputs
from gearstress.cases.values import Name, Table, Within, as_word
from gearstress.model.parts import LOOSEST, Solving

Tolerance = Annotated[
    float, Within(units.NUMBER, 2e-4, LOOSEST, 'It is a fraction: 0.005 is the same as "0.5 %".')
]


def _hyphenated(value: object) -> object:
    return str(as_word(value)).replace(" ", "-")


class Case(Table):
    """The keys that every kind has."""

    kind: str
    name: Name | None = None
    material: MaterialInputs | None = None
    tolerance: Tolerance = 0.005
    solver: Annotated[Literal["tuned", "scikit-fem"], BeforeValidator(_hyphenated)] = "tuned"

    def __init__(self, /, **keys: Any) -> None:
        """Raises `InputError`, with the same messages as for a case file."""
        try:
            super().__init__(**keys)
        except ValidationError as error:
            from gearstress.cases.messages import input_error

            raise input_error(error, type(self)) from None


def solving_of(case: Case) -> Solving:
    """How the case's 2D models are solved."""
    return Solving(case.tolerance, case.solver)


def solving_in_3d(case: Case, density: float | None, usual_tolerance: float) -> Solving:
    """A 3D model has a tolerance of its own, unless the case gives one."""
    tolerance = case.tolerance if "tolerance" in case.model_fields_set else usual_tolerance
    return Solving(tolerance, "tuned", density or 1.0)
