"""The keys of a rating in fatigue, of a shaft or of one notch."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import BeforeValidator

from gearstress import units
from gearstress.cases.material import MaterialInputs, Strength, material_of
from gearstress.cases.unused import overridden, unused_keys
from gearstress.cases.values import AnyCase, Factor, Length, Reliability, Table, Within, as_word
from gearstress.errors import InputError
from gearstress.model.findings import Note, warning
from gearstress.model.material import Material
from gearstress.model.modes import Method
from gearstress.rating.shafts.din743 import USUAL_ROUGHNESS

Roughness = Annotated[
    float, Within(units.LENGTH, 1e-4, 0.4, 'It is Rz in mm; or write as in "6.3 um".')
]
PeakFactor = Annotated[float, Within(units.NUMBER, 1, 1000)]
Criterion = Annotated[Literal["goodman", "gerber", "soderberg", "asme ellipse"], AnyCase]


def _as_standard(value: object) -> object:
    word = str(as_word(value)).replace(" ", "")
    return "din743" if word == "din" else word


class FatigueInputs(Table):
    standard: Annotated[Literal["shigley", "din743", "both"], BeforeValidator(_as_standard)] = (
        "shigley"
    )
    required_safety: Factor = 1.5
    required_yield_safety: Factor = 1.5
    criterion: Criterion = "goodman"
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
    material: MaterialInputs | None, fatigue: FatigueInputs, thickest: float
) -> Material:
    """The material with the strengths of its blank, by default as thick as the part."""
    sized = material_of(material).at_size(fatigue.blank_diameter or thickest)
    if (fatigue.endurance_limit or 0) >= (sized.ultimate_strength or 1e9):
        raise InputError(
            "is not under the material's ultimate_strength. Check both.", "fatigue.endurance_limit"
        )
    return sized


def fatigue_notes(fatigue: FatigueInputs, material: Material, thickest: float) -> Iterator[Note]:
    """Warnings about the fatigue keys that have no effect, or may not be meant."""
    for key in ("application_factor", "required_safety", "required_yield_safety"):
        if (value := getattr(fatigue, key)) < 1:
            yield warning("input.factor_under_one", key=f"fatigue.{key}", value=value)
    followers = {"endurance_limit": "shigley_edition ka kb", "ka": "shigley_edition"}
    yield from overridden(fatigue, "fatigue.", followers)
    is_shigley, is_din = fatigue.standard == "shigley", fatigue.standard == "din743"
    reasons = {
        "criterion shigley_edition ka kb endurance_limit": is_din and "for_shigley",
        "overload_case hardened_layer hardening_factor": is_shigley and "for_din_743",
    }
    yield from unused_keys(fatigue, "fatigue.", reasons)
    if is_shigley and fatigue.endurance_limit:
        yield from overridden(fatigue, "fatigue.", {"endurance_limit": "finish reliability kd"})
    elif is_shigley:
        yield from overridden(fatigue, "fatigue.", {"ka": "finish"})
    if (fatigue.peak_factor or 1e9) < fatigue.application_factor:
        yield warning("input.no_effect", key="peak_factor", reason="application_factor_is_greater")
    if fatigue.blank_diameter and fatigue.blank_diameter < thickest:
        yield warning("input.thin_blank", thickest=thickest)
    if not is_shigley and material.is_wrought_steel and not fatigue.roughness:
        roughness = USUAL_ROUGHNESS[fatigue.finish]
        yield warning("shaft.roughness_assumed", method=Method.DIN_743, roughness=roughness)
