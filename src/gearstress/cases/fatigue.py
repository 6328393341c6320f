"""The keys of a rating in fatigue, of a shaft or of one notch."""

from typing import Annotated, Literal

from pydantic import BeforeValidator

from gearstress import units
from gearstress.cases.material import Material, Strength, default_material
from gearstress.cases.values import AnyCase, Factor, Length, Reliability, Table, Within, as_word
from gearstress.errors import InputError

Roughness = Annotated[
    float, Within(units.LENGTH, 1e-4, 0.4, 'It is Rz in mm; or write as in "6.3 um".')
]
PeakFactor = Annotated[float, Within(units.NUMBER, 1, 1000)]


def _as_standard(value: object) -> object:
    word = str(as_word(value)).replace(" ", "")
    return "din743" if word == "din" else word


class FatigueInputs(Table):
    standard: Annotated[Literal["shigley", "din743", "both"], BeforeValidator(_as_standard)] = (
        "shigley"
    )
    required_safety: Factor = 1.5
    required_yield_safety: Factor = 1.5
    criterion: Annotated[Literal["goodman", "gerber", "soderberg", "asme ellipse"], AnyCase] = (
        "goodman"
    )
    finish: Annotated[Literal["ground", "machined", "hot rolled", "forged"], AnyCase] = "machined"
    reliability: Reliability = 0.99
    kt_source: Annotated[Literal["fe", "handbook"], AnyCase] = "fe"
    torque_ripple: Annotated[float, Within(units.NUMBER, 0, 100)] = 0.0
    application_factor: Factor = 1.0
    starts: Annotated[float, Within(units.NUMBER, 1, 1e12)] | None = None
    """How often in its life the shaft goes from no load through all its duties."""
    shigley_edition: Annotated[int, Within(units.NUMBER, 10, 11, whole=True)] = 10
    ka: Factor | None = None
    kb: Factor | None = None
    kd: Factor | None = None
    endurance_limit: Strength | None = None
    peak_factor: PeakFactor | None = None
    roughness: Roughness | None = None
    blank_diameter: Length | None = None
    """When it is heat-treated."""
    overload_case: Annotated[int, Within(units.NUMBER, 1, 2, whole=True)] = 2
    hardened_layer: bool | None = None
    hardening_factor: Annotated[float, Within(units.NUMBER, 1, 2.5)] = 1.0


def sized_material(
    material: Material | None, given: FatigueInputs | None, thickest: float
) -> Material:
    """With the strengths of the blank, which by default is as thick as the part."""
    sized = (material or default_material()).at_size((given and given.blank_diameter) or thickest)
    if given and (given.endurance_limit or 0) >= (sized.ultimate_strength or 1e9):
        raise InputError(
            "is not under the material's ultimate_strength. Check both.", "fatigue.endurance_limit"
        )
    return sized
