"""The keys of a mesh's rating, and of one gear's."""

import re
from typing import Annotated, Literal

from pydantic import BeforeValidator

from gearstress import units
from gearstress.cases.fatigue import PeakFactor
from gearstress.cases.values import AnyCase, Factor, Hours, Length, Reliability, Table, Within


def _without_grade_name(value: object) -> object:
    return re.sub(r"(?i)^\s*(?:ISO)?\s*VG", "", value) if isinstance(value, str) else value


Shock = Literal["uniform", "light shock", "moderate shock"]
AccuracyGrade = Annotated[int, Within(units.NUMBER, 3, 12, whole=True)]
Roughness = Annotated[
    float, Within(units.LENGTH, 2e-5, 0.1, 'It is in mm; or write as in "4.8 um".')
]
Viscosity = Annotated[float, Within(units.VISCOSITY, 2, 5000), BeforeValidator(_without_grade_name)]
Temperature = Annotated[float, Within(units.TEMPERATURE, -40, 200)]
Enclosure = Annotated[Literal["open", "commercial", "precision", "extra precision"], AnyCase]
ElasticFactor = Annotated[float, Within(units.ROOT_STRESS, 1, 500, 'Or write "2300 sqrt(psi)".')]


class FinishInputs(Table):
    """How well the teeth are made. A gear's own keys come before those of its mesh."""

    accuracy_grade: AccuracyGrade | None = None
    flank_roughness: Roughness | None = None
    root_roughness: Roughness | None = None
    """These two are Rz."""
    flank_ra: Roughness | None = None


class IsoInputs(Table):
    """What only ISO 6336 asks for, and any of its factors that the user sets."""

    bearing_span: Length | None = None
    shaft_diameter: Length | None = None
    limited_pitting: bool = False
    fzca: Annotated[float, Within(units.NUMBER, 1, 1.2)] | None = None
    ka: Factor | None = None
    kv: Factor | None = None
    kh_beta: Factor | None = None
    kf_beta: Factor | None = None
    kh_alpha: Factor | None = None
    kf_alpha: Factor | None = None


class GearFactors(FinishInputs):
    """How one gear is used, and any of its AGMA factors that the user sets."""

    reversed_bending: bool = False
    contacts_per_turn: Annotated[int, Within(units.NUMBER, 1, 100, whole=True)] = 1
    j: Factor | None = None
    ks: Factor | None = None
    kb: Factor | None = None
    yn: Factor | None = None
    zn: Factor | None = None
    ch: Factor | None = None
    reversal_factor: Factor | None = None


class RatingInputs(FinishInputs):
    """The duty of a mesh, and any of its AGMA factors that the user sets."""

    standard: Annotated[Literal["agma", "iso", "both"], AnyCase] = "agma"
    life: Hours | None = None
    pinion_cycles: Annotated[float, Within(units.NUMBER, 1, 1e14)] | None = None
    reliability: Reliability = 0.99
    required_bending_safety: Factor = 1.0
    required_pitting_safety: Factor = 1.0
    power_source: Annotated[Shock, AnyCase] = "uniform"
    driven_machine: Annotated[Literal[Shock, "heavy shock"], AnyCase] = "uniform"
    quality_number: Annotated[int, Within(units.NUMBER, 5, 11, whole=True)] | None = None
    enclosure: Enclosure = "commercial"
    crowned: bool = False
    adjusted: bool = False
    offset_ratio: Annotated[float, Within(units.NUMBER, 0, 10)] = 0.0
    size_factor: Annotated[Literal["table", "shigley"], AnyCase] = "table"
    critical_service: bool = False
    buckingham: bool = False
    tooth_error: Length = 0.02
    deformation_factor: Annotated[float, Within(units.LINE_LOAD, 0, 1e5)] | None = None
    peak_factor: PeakFactor | None = None
    temperature: Temperature | None = None
    """Of plastic teeth."""
    viscosity_40: Viscosity | None = None
    viscosity_100: Viscosity | None = None
    oil_temperature: Temperature | None = None
    fzg_stage: Annotated[float, Within(units.NUMBER, 1, 14)] | None = None
    lubrication: Annotated[Literal["dip", "spray", "submerged"], AnyCase] = "spray"
    required_scuffing_safety: Factor = 2.0
    gear_drives: bool | None = None
    iso: IsoInputs | None = None
    ko: Factor | None = None
    kv: Factor | None = None
    ks: Factor | None = None
    kh: Factor | None = None
    kr: Factor | None = None
    kt: Factor | None = None
    ze: ElasticFactor | None = None
    i: Annotated[float, Within(units.NUMBER, 0.001, 10)] | None = None
