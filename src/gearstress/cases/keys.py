"""Dotted keys: the flat view of cases and results."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, get_args

from pydantic import BaseModel

from gearstress.cases.schema import Within
from gearstress.cases.units import Dimension


def flatten(table: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    flat = {}
    for key, value in table.items():
        if isinstance(value, Mapping):
            flat.update(flatten(value, f"{prefix}{key}."))
        else:
            flat[f"{prefix}{key}"] = value
    return flat


@cache
def keys_of(model: type[BaseModel]) -> dict[str, Dimension | None]:
    """Every dotted key of a model, tables included, with its dimension if it is a quantity."""
    keys: dict[str, Dimension | None] = {}
    for name, field in model.model_fields.items():
        parts = [*field.metadata, *_parts(field.annotation)]
        keys[name] = next((part.dimension for part in parts if isinstance(part, Within)), None)
        for part in parts:
            if isinstance(part, type) and issubclass(part, BaseModel):
                keys.update({f"{name}.{key}": value for key, value in keys_of(part).items()})
    return keys


def _parts(annotation: object) -> Iterator[object]:
    yield annotation
    for argument in get_args(annotation):
        yield from _parts(argument)
