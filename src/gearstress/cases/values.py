"""Checked values, and the frozen table that holds them."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal, TypeVar, cast

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    SerializerFunctionWrapHandler,
    ValidationInfo,
    model_serializer,
)
from pydantic_core import CoreSchema, core_schema

from gearstress import units
from gearstress.cases.quantities import read_quantity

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
        return core_schema.with_info_before_validator_function(self._read, handler(source))

    def _read(self, value: object, info: ValidationInfo) -> float:
        try:
            number = read_quantity(value, self.dimension, info.field_name or "")
        except ValueError as error:
            raise ValueError(f"{error} {self.advice}".rstrip()) from None
        unit = f" {self.dimension.unit}".rstrip()
        if not self.least <= number <= self.greatest:
            limits = f"Give a value from {self.least:g} to {self.greatest:g}{unit}."
            raise ValueError(f"{number:g}{unit} is out of range. {limits} {self.advice}".rstrip())
        if self.whole and number != round(number):
            raise ValueError(f"is {number:g}. Give a whole number.")
        return number


def as_text(value: object) -> object:
    """A part number may arrive as a number."""
    return str(value) if isinstance(value, int | float) and not isinstance(value, bool) else value


def as_word(value: object) -> object:
    return " ".join(value.lower().replace("_", " ").split()) if isinstance(value, str) else value


def _as_list(value: object) -> object:
    """A spreadsheet's cell lists its names with commas between."""
    return [name.strip() for name in value.split(",")] if isinstance(value, str) else value


AnyCase = BeforeValidator(as_word)
Name = Annotated[str, BeforeValidator(as_text), Field(max_length=LONGEST_NAME)]
Length = Annotated[float, Within(units.LENGTH, 1e-4, 1e6)]
LengthOrZero = Annotated[float, Within(units.LENGTH, 0, 1e6)]
Factor = Annotated[float, Within(units.NUMBER, 0.01, 100)]
Position = Annotated[float, Within(units.LENGTH, -1e6, 1e6)]
Angle = Annotated[float, Within(units.ANGLE, -360, 360)]
Force = Annotated[float, Within(units.FORCE, -1e10, 1e10)]
Moment = Annotated[float, Within(units.MOMENT, -1e10, 1e10)]
Speed = Annotated[float, Within(units.SPEED, 1e-6, 1e6)]
SpeedOrZero = Annotated[float, Within(units.SPEED, 0, 1e6)]
Mass = Annotated[float, Within(units.MASS, 0, 1e6)]
_SHARP = "A sharp corner has no finite stress: give the radius that the tool really leaves."
Radius = Annotated[float, Within(units.LENGTH, 1e-6, 1e6, _SHARP)]
Names = Annotated[tuple[Name, ...], BeforeValidator(_as_list)]
Handle = Annotated[float, Within(units.NUMBER, 0.05, 1)]
"""Of a Bezier curve: the share of the way from its end to where its end tangents cross."""
USUAL_HANDLE = 0.5
Model = Annotated[Literal["2d", "3d"], AnyCase]
MeshDensity = Annotated[float, Within(units.NUMBER, 0.5, 4)]
Hours = Annotated[float, Within(units.TIME, 1e-3, 1e8)]
DEFAULT_LIFE = 10_000.0
Reliability = Annotated[
    float, Within(units.NUMBER, 0.5, 0.9999, 'It is a fraction: 0.99 is the same as "99 %".')
]


class Table(BaseModel):
    """A frozen table of a case. Keys that were left out are left out of its dump too."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @model_serializer(mode="wrap")
    def _without_absent_keys(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        return {key: value for key, value in dump(self).items() if value not in (None, (), [])}


_Table = TypeVar("_Table", bound=Table)
_Model = TypeVar("_Model")
_ACCURACIES = {"accuracy_grade", "quality_number"}


def stated(*tables: Table | None) -> dict[str, Any]:
    """The keys that the user gave, with the later tables' over the earlier ones'."""
    keys: dict[str, Any] = {}
    for table in filter(None, tables):
        later = {k: v for k, v in table if k in table.model_fields_set and v not in (None, ())}
        if later.keys() & _ACCURACIES:
            keys = {key: value for key, value in keys.items() if key not in _ACCURACIES}
        for key, value in later.items():
            is_nested = isinstance(value, Table) and key in keys and "material" not in key
            keys[key] = merged(type(value), keys[key], value) if is_nested else value
    return keys


def merged(kind: type[_Table], /, *tables: Table | None, **changes: Any) -> _Table:
    """A table of those `stated` keys that it has, which are checked already."""
    keys = {key: value for key, value in stated(*tables).items() if key in kind.model_fields}
    keys |= changes
    table = kind.model_construct(**{key: value for key, value in keys.items() if value is not None})
    return cast(_Table, table)


def as_model(kind: type[_Model], table: Table, /, **others: Any) -> _Model:
    """A dataclass of the model, from the keys that have its fields' names."""
    keys = {name: value for name, value in table if name in kind.__annotations__}
    return kind(**keys | others)


def first(value: _Model | None, fallback: _Model) -> _Model:
    return fallback if value is None else value
