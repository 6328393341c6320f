"""What sizing is asked for."""

from typing import Annotated, Any, Literal

from gearstress import units
from gearstress.cases import values
from gearstress.cases.gear_pair.rating_schema import RatingInputs
from gearstress.cases.gear_pair.schema import HelixAngle, Module, ToothCount
from gearstress.cases.material import MaterialInputs
from gearstress.cases.values import AnyCase, Factor, Hours, Speed, Table, Within

# ISO 54, first choice.
_FINE = (0.5, 0.6, 0.8)
STANDARD_MODULES = (*_FINE, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50)

FOR_ISO = {"accuracy_grade": 6, "viscosity_40": 220}
"""What sizing by ISO specifies, unless told otherwise: coarse teeth gain little by size."""


class Duty(Table):
    power: Annotated[float, Within(units.POWER, 1e-6, 1e6)]
    speed: Speed
    ratio: Annotated[float, Within(units.NUMBER, 1e-3, 1e3, "It is input over output speed.")]
    material: MaterialInputs
    safety: Factor = 1.25
    life: Hours = values.DEFAULT_LIFE
    method: Annotated[Literal["agma", "iso", "both", "buckingham"], AnyCase] = "agma"
    stages: Annotated[int, Within(units.NUMBER, 1, 5, whole=True)] | None = None
    ratio_tolerance: Annotated[
        float, Within(units.NUMBER, 0, 0.2, 'It is a fraction, or as in "2 %".')
    ] = 0.02
    helix_angle: HelixAngle = 0.0
    fewest_teeth: ToothCount | None = None
    widest_face: Annotated[float, Within(units.NUMBER, 4, 30, "It is in modules.")] = 10.0
    modules: tuple[Module, ...] = STANDARD_MODULES
    rating: RatingInputs | None = None

    @property
    def standard(self) -> str:
        """The standard to rate by: that of `method`, or the rating's if `method` is left out."""
        if self.rating and "method" not in self.model_fields_set:
            return self.rating.standard
        return "agma" if self.method == "buckingham" else self.method

    @property
    def specified(self) -> dict[str, Any]:
        """The keys of the rating that sizing has chosen."""
        known = {*values.stated(self.rating)}
        known |= {"accuracy_grade"} if "quality_number" in known else set()
        return {k: v for k, v in FOR_ISO.items() if self.standard != "agma" and k not in known}

    @property
    def rating_keys(self) -> dict[str, Any]:
        rating = self.rating.model_dump(exclude_unset=True) if self.rating else {}
        required = ("required_bending_safety", "required_pitting_safety")
        chosen = {"standard": self.standard, "buckingham": self.method == "buckingham"}
        return self.specified | rating | dict.fromkeys(required, self.safety) | chosen
