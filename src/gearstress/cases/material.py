"""The keys of a material."""

import re
from functools import lru_cache
from typing import Annotated, Any, Literal

from pydantic import (
    AliasChoices,
    BeforeValidator,
    Field,
    TypeAdapter,
    ValidationError,
    model_validator,
)

from gearstress import units
from gearstress.cases.material_list import MATERIALS, find_material, find_treatment
from gearstress.cases.spelling import misspelt
from gearstress.cases.values import Name, Table, Within, as_text, as_word
from gearstress.model.material import Material
from gearstress.validation import hardness

Strength = Annotated[float, Within(units.STRESS, 5, 5000, 'For other units, write as in "80 ksi".')]
Family = Literal[
    "structural steel", "carbon steel", "alloy steel", "carburised steel",
    "induction hardened steel", "nitrided steel", "nitriding steel", "nitrocarburised steel",
    "cast steel", "cast carbon steel", "cast alloy steel", "stainless steel",
    "grey iron", "nodular iron", "malleable iron", "pom", "pa66",
]  # fmt: skip
_FIRST_LISTED = (
    "steel", "AISI 1040", "AISI 1050", "AISI 4340", "carburised steel", "18CrNiMo7-6", "grey iron",
    "cast steel",
)  # fmt: skip
"""These fill the gaps of any table. Other names were free for a user's own material in format 1."""
_MODULUS = {"E", "elastic_modulus"}
_BASICS = {"name", *_MODULUS, "nu", "poisson_ratio"}
_SCALE = re.compile(
    r"(?=.*\d)(HRC|HV|HBW?|BHN)?\s*([\d.]+)(?:\s*[-\u2013]\s*[\d.]+)?\s*(HRC|HV|HBW?|BHN)?"
)


def _as_brinell(value: object) -> object:
    """A range counts by its first figure, which is the least."""
    match = _SCALE.fullmatch(value.strip().upper()) if isinstance(value, str) else None
    if not match or not (scale := match[1] or match[3]) or match[2].count(".") > 1:
        return value
    number, (least, most) = float(match[2].rstrip(".") or 0), hardness.ROCKWELL_C_RANGE
    if scale == "HRC":
        if not least <= number <= most:
            raise ValueError(f"{number:g} HRC is out of range. Give {least} to {most} HRC.")
        number = hardness.vickers_from_rockwell_c(number)
    return round(number * hardness.BRINELL_PER_VICKERS, 1) if scale in ("HRC", "HV") else number


def _as_grade(value: object) -> object:
    return {"ml": 1, "mq": 2, "me": 3}.get(str(as_word(value)), value)


_IN_BRINELL = 'A bare number is Brinell; or write as in "60 HRC" or "650 HV".'
Hardness = Annotated[
    float, Within(units.NUMBER, 100, 900, _IN_BRINELL), BeforeValidator(_as_brinell)
]
Grade = Annotated[
    int, Within(units.NUMBER, 1, 3, "Or ML, MQ or ME.", whole=True), BeforeValidator(_as_grade)
]


def _spelt(value: object) -> object:
    return str(as_word(value)).replace("ized", "ised").replace("gray", "grey").replace("-", " ")


class MaterialInputs(Table):
    """A listed material by name, with any values replaced, or the user's own."""

    name: Name = "custom"
    treatment: Name | None = None
    elastic_modulus: Annotated[
        float, Within(units.STRESS, 500, 1.3e6, 'For other units, write as in "206 GPa".')
    ] = Field(206_000.0, validation_alias=AliasChoices("elastic_modulus", "E"))
    poisson_ratio: Annotated[float, Within(units.NUMBER, 0, 0.48)] = Field(
        0.3, validation_alias=AliasChoices("poisson_ratio", "nu")
    )
    density: Annotated[float, Within(units.DENSITY, 500, 25_000)] = 7850.0
    family: Annotated[Family, BeforeValidator(_spelt)] | None = None
    hardness: Hardness | None = None
    """Of the surface."""
    core_hardness: Hardness | None = None
    grade: Grade | None = None
    deep_hardening: bool | None = None
    """A carburising steel with at least 28 HRC at 12 mm in the Jominy test."""
    yield_strength: Strength | None = None
    ultimate_strength: Strength | None = None
    bending_strength: Strength | None = None
    contact_strength: Strength | None = None
    iso_bending_limit: Strength | None = None
    iso_contact_limit: Strength | None = None
    lewis_strength: Strength | None = None

    @property
    def title(self) -> str:
        return material_of(self).title

    @model_validator(mode="before")
    @classmethod
    def _look_up(cls, typed: object) -> object:
        typed = as_text(typed)
        table = _named(typed) if isinstance(typed, str) else typed
        if not isinstance(table, dict):
            return table
        table = {key: value for key, value in table.items() if value is not None}
        name = str(table.get("name", "custom"))
        if not (row := find_material(name)):
            _check_unlisted(name, table)
            return table
        listed = row.keys["name"]
        if "treatment" in table:
            if not (treatment := find_treatment(listed, str(table["treatment"]))):
                raise ValueError(
                    f"{listed} is not listed as {str(table['treatment'])[:60]!r}. Its treatments "
                    f"are: {', '.join(MATERIALS[listed]) or 'none'}. For another, give its family "
                    "and hardness."
                )
            row = MATERIALS[listed][treatment]
        elif table.keys() & _MODULUS and table.keys() - _BASICS and listed not in _FIRST_LISTED:
            return table
        aliased = {"E" in table and "elastic_modulus", "nu" in table and "poisson_ratio"}
        values = {key: value for key, value in row.keys.items() if key not in aliased}
        names = {key: row.keys.get(key) for key in ("name", "treatment")}
        return values | _softened(values, table) | table | names

    @model_validator(mode="after")
    def _in_order(self) -> "MaterialInputs":
        if self.ultimate_strength and (self.yield_strength or 0) > self.ultimate_strength:
            raise ValueError("its yield_strength is over its ultimate_strength. Check both.")
        if self.hardness and (self.core_hardness or 0) > self.hardness:
            raise ValueError("its core_hardness is over its hardness, the surface's. Check both.")
        return self


def _softened(listed: dict[str, str], keys: dict[str, Any]) -> dict[str, float]:
    """A core that is softer than listed is weaker too, and loses yield strength the faster."""
    key = "core_hardness" if "core_hardness" in listed else "hardness"
    if key not in keys or not listed.get(key, "").isdecimal():
        return {}
    try:
        share = TypeAdapter(Hardness).validate_python(keys[key]) / float(listed[key])
    except ValidationError:  # the field reports it
        return {}
    powers = {"yield_strength": 1.5, "ultimate_strength": 1.0}
    if share >= 1 or powers.keys() & keys.keys():
        return {}
    return {k: round(float(listed[k]) * share**power) for k, power in powers.items() if k in listed}


def _named(text: str) -> dict[str, Any]:
    """A grade may follow the name, as in "16MnCr5, MQ"."""
    match = re.fullmatch(r"(?i)(.+?)[\s,]+(ML|MQ|ME)", text.strip()[:100])
    return {"name": match[1], "grade": match[2]} if match else {"name": text}


def _check_unlisted(name: str, table: dict[str, Any]) -> None:
    if table.keys() == {"name"} or "treatment" in table:
        guess = f"Did you mean {close!r}? " if (close := misspelt(name, MATERIALS)) else ""
        if row := find_material(re.split("[,+]", name)[0]):
            listed = row.keys["name"]
            guess = f"The treatments of {listed} are: {', '.join(MATERIALS[listed]) or 'none'}. "
        raise ValueError(
            f"{name[:60]!r} is not a listed material. {guess}`gearstress materials` lists them, "
            "with their treatments. For another, give its elastic_modulus and strengths."
        )
    if "name" in table and not table.keys() & _MODULUS:
        raise ValueError(f"{name[:60]!r} is not a listed material. Give its elastic_modulus.")


@lru_cache(maxsize=256)
def listed_material(name: str, treatment: str | None = None) -> MaterialInputs:
    return MaterialInputs.model_validate({"name": name, "treatment": treatment or None})


def default_material() -> MaterialInputs:
    return listed_material("steel")


@lru_cache(maxsize=256)
def material_of(keys: MaterialInputs | None) -> Material:
    """The model of these keys; with none, of the default steel."""
    keys = keys or default_material()
    if row := MATERIALS.get(keys.name, {}).get(keys.treatment or ""):
        as_listed = listed_material(keys.name, keys.treatment)
        listed = Material(**dict(as_listed), size_effect=row.size_effect)
        return Material(**dict(keys), listed=listed, size_effect=row.size_effect)
    namesake = None if keys.treatment else find_material(keys.name)
    treatment = namesake.keys["treatment"] if namesake and namesake.keys.get("family") else ""
    return Material(**dict(keys), unused_treatment=treatment)


@lru_cache(maxsize=256)
def material_keys(material: Material) -> MaterialInputs:
    """The reverse of `material_of`."""
    keys = {key: getattr(material, key) for key in MaterialInputs.model_fields}
    return MaterialInputs.model_construct(**{k: v for k, v in keys.items() if v is not None})
