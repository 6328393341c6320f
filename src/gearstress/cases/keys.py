"""Dotted keys: the flat view of cases and results. Items of a list count from 1."""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple, get_args, get_origin

from pydantic import BaseModel

from gearstress.cases.values import Within
from gearstress.errors import InputError
from gearstress.units import Dimension


class Key(NamedTuple):
    dimension: Dimension | None = None
    """Set where the key is a quantity."""
    is_list: bool = False


def is_list_of_tables(value: object) -> bool:
    return isinstance(value, list | tuple) and any(isinstance(item, Mapping) for item in value)


def flatten(table: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    flat = {}
    for key, value in table.items():
        if is_list_of_tables(value):
            value = dict(enumerate(value, 1))
        if isinstance(value, Mapping):
            flat.update(flatten(value, f"{prefix}{key}."))
        else:
            flat[f"{prefix}{key}"] = value
    return flat


def nest(flat: Mapping[str, Any]) -> dict[str, Any]:
    """The reverse of `flatten`. Text given for a whole table, such as a material, is its name."""
    table: dict[str, Any] = {}
    for key in sorted(flat, key=lambda key: key.count(".")):
        *path, last = key.split(".")
        inner = table
        for part in path:
            found = inner.get(part, {})
            inner[part] = dict(found) if isinstance(found, dict) else {"name": found}
            inner = inner[part]
        inner[last] = flat[key]
    return {key: _with_lists(value, key) for key, value in table.items()}


def _with_lists(value: Any, key: str) -> Any:
    if not isinstance(value, dict):
        return value
    items = {name: _with_lists(item, f"{key}.{name}") for name, item in value.items()}
    if not items or not all(name.isdecimal() for name in items):
        return items
    numbers = [str(number + 1) for number in range(len(items))]
    if "0" in items:
        raise InputError("items count from 1. Renumber them.", f"{key}.0")
    if gap := next((number for number in numbers if number not in items), None):
        raise InputError("is missing. Number the items from 1, without a gap.", f"{key}.{gap}")
    return [items[number] for number in numbers]


def pattern_of(key: str) -> str:
    """The key as `keys_of` lists it: with 1 for the number of any item."""
    return re.sub(r"(?<=\.)\d+(?=\.|$)", "1", key)


@cache
def keys_of(model: type[BaseModel]) -> dict[str, Key]:
    """Every dotted key of a model, tables and aliases included."""
    keys: dict[str, Key] = {}
    for name, field in model.model_fields.items():
        parts = [*field.metadata, *annotation_parts(field.annotation)]
        key = Key(
            next((part.dimension for part in parts if isinstance(part, Within)), None),
            any(get_origin(part) is tuple for part in parts),
        )
        keys |= dict.fromkeys(getattr(field.validation_alias, "choices", [name]), key)
        prefix = f"{name}.1." if key.is_list else f"{name}."
        for part in parts:
            if isinstance(part, type) and issubclass(part, BaseModel):
                keys.update({prefix + inner: value for inner, value in keys_of(part).items()})
    return keys


def key_in(model: type[BaseModel], key: str) -> Key:
    return keys_of(model).get(pattern_of(key), Key())


def annotation_parts(annotation: object) -> Iterator[object]:
    yield annotation
    for argument in get_args(annotation):
        yield from annotation_parts(argument)
