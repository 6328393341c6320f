"""What every kind of case shares: checked quantities, the material and the common keys."""

import difflib
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import (
    AliasChoices,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    SerializerFunctionWrapHandler,
    ValidationError,
    model_serializer,
    model_validator,
)
from pydantic_core import CoreSchema, core_schema

from gearstress.cases import units
from gearstress.drivetrain.materials import MATERIALS, find_material

LONGEST_NAME = 500


@dataclass(frozen=True)
class Within:
    """Marks a key as a quantity, with the range that it must lie in."""

    dimension: units.Dimension
    least: float
    greatest: float
    advice: str = ""
    whole: bool = False

    def __get_pydantic_core_schema__(
        self, source: Any, handler: GetCoreSchemaHandler
    ) -> CoreSchema:
        return core_schema.no_info_before_validator_function(self._read, handler(source))

    def _read(self, value: object) -> float:
        number = units.read_quantity(value, self.dimension)
        unit = f" {self.dimension.unit}".rstrip()
        if not self.least <= number <= self.greatest:
            limits = f"Give a value from {self.least:g} to {self.greatest:g}{unit}."
            raise ValueError(f"{number:g}{unit} is out of range. {limits} {self.advice}".rstrip())
        if self.whole and number != round(number):
            raise ValueError(f"is {number:g}. Give a whole number.")
        return number


def _as_text(value: object) -> object:
    """A part number may arrive as a number."""
    return str(value) if isinstance(value, int | float) and not isinstance(value, bool) else value


def _as_word(value: object) -> object:
    return value.strip().lower() if isinstance(value, str) else value


AnyCase = BeforeValidator(_as_word)
Name = Annotated[str, BeforeValidator(_as_text), Field(max_length=LONGEST_NAME)]
Length = Annotated[float, Within(units.LENGTH, 1e-4, 1e6)]
LengthOrZero = Annotated[float, Within(units.LENGTH, 0, 1e6)]
Tolerance = Annotated[
    float, Within(units.NUMBER, 2e-4, 0.05, 'It is a fraction: 0.005 is the same as "0.5 %".')
]


class Table(BaseModel):
    """A frozen table of a case. Keys that were left out are left out of its dump too."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @model_serializer(mode="wrap")
    def _without_absent_keys(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        return {key: value for key, value in dump(self).items() if value is not None}


class Material(Table):
    """A listed material by name, with any values replaced, or the user's own."""

    name: Name = "custom"
    elastic_modulus: Annotated[
        float, Within(units.STRESS, 500, 1.3e6, 'For other units, write as in "206 GPa".')
    ] = Field(206_000.0, validation_alias=AliasChoices("elastic_modulus", "E"))
    poisson_ratio: Annotated[float, Within(units.NUMBER, 0, 0.48)] = Field(
        0.3, validation_alias=AliasChoices("poisson_ratio", "nu")
    )

    @model_validator(mode="before")
    @classmethod
    def _look_up(cls, given: object) -> object:
        given = _as_text(given)
        table = {"name": given} if isinstance(given, str) else given
        if not isinstance(table, dict) or "name" not in table:
            return table
        name = str(table["name"])
        if listed := find_material(name):
            values: dict[str, object] = {}
            if "E" not in table:
                values["elastic_modulus"] = listed.elastic_modulus
            if "nu" not in table:
                values["poisson_ratio"] = listed.poisson_ratio
            return values | table | {"name": listed.name}
        if "E" in table or "elastic_modulus" in table:
            return table
        names = [material.name for material in MATERIALS]
        guess = "".join(f"Did you mean {n!r}? " for n in difflib.get_close_matches(name, names, 1))
        raise ValueError(
            f"{name[:60]!r} is not a listed material. {guess}Choose from {', '.join(names)}, "
            "or give a table with its elastic_modulus."
        )


class Case(Table):
    """The keys that every kind has."""

    kind: str
    name: Name | None = None
    material: Material | None = None
    tolerance: Tolerance = 0.005

    def __init__(self, /, **keys: Any) -> None:
        """Raises `InputError`, with the same messages as for a case file."""
        try:
            super().__init__(**keys)
        except ValidationError as error:
            from gearstress.cases.messages import input_error

            raise input_error(error, type(self)) from None


def default_material() -> Material:
    return Material.model_validate("steel")
