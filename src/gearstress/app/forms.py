"""Forms from the schemas, and what is typed into them as a case."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from gearstress.cases.defaults import defaulted_keys
from gearstress.cases.design import Design
from gearstress.cases.keys import annotation_parts, flatten, key_in, keys_of, nest, pattern_of
from gearstress.cases.material import MaterialInputs
from gearstress.errors import InputError
from gearstress.kinds import KINDS

Values = Mapping[str, str]
"""Text by dotted key. A row of a list is there as soon as any key of it is, even if empty."""


@dataclass(frozen=True)
class Form:
    title: str
    usual: list[str]
    start: dict[str, Any]


_LISTED = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
FORMS = {kind: Form(**form) for kind, form in _LISTED.items()}
MOST_VALUES, MOST_ROWS = 50_000, 1000
_PLAIN_NUMBER = re.compile(r"-?\d{1,15}(\.\d+)?", re.ASCII)


@dataclass(frozen=True)
class Entry:
    key: str
    label: str
    unit: str
    value: str
    default: str
    choices: tuple[str, ...]
    is_material: bool


@dataclass(frozen=True)
class Group:
    """A table of the case, or with `is_list`, a list whose groups are its rows."""

    key: str
    label: str
    usual: list[Entry] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)
    groups: list["Group"] = field(default_factory=list)
    is_list: bool = False


def form_of(kind: str, values: Values) -> Group:
    model, usual = KINDS[kind].case, FORMS[kind].usual

    def table(inner: type[BaseModel], key: str, label: str, first: list[Entry] | None) -> Group:
        group = Group(key, label)
        first = group.usual if first is None else first
        for name, info in inner.model_fields.items():
            dotted, words = f"{key}.{name}".lstrip("."), name.replace("_", " ").capitalize()
            if not (nested := _table_in(info)):
                is_needed_in_row = info.is_required() and key[-1:].isdecimal()
                is_usual = is_needed_in_row or pattern_of(dotted) in usual
                if dotted != "kind":
                    value, in_material = values.get(dotted, ""), inner is MaterialInputs
                    entry = _entry(model, dotted, info, value, in_material, is_usual)
                    (first if is_usual else group.entries).append(entry)
            elif key_in(model, dotted).is_list:
                rows = range(1, _row_count(values, dotted) + 1)
                groups = [table(nested, f"{dotted}.{n}", f"{words}, no. {n}", None) for n in rows]
                group.groups.append(Group(dotted, words, groups=groups, is_list=True))
            else:
                group.groups.append(table(nested, dotted, words, first))
        return group

    whole = table(model, "", "", None)
    whole.usual.sort(key=lambda entry: usual.index(entry.key))
    return whole


def _table_in(info: FieldInfo) -> type[BaseModel] | None:
    parts = annotation_parts(info.annotation)
    return next((p for p in parts if isinstance(p, type) and issubclass(p, BaseModel)), None)


def _entry(
    model: type[BaseModel], key: str, info: FieldInfo, value: str, in_material: bool, is_usual: bool
) -> Entry:
    parts, dimension = list(annotation_parts(info.annotation)), key_in(model, key).dimension
    choices = [str(word) for p in parts if get_origin(p) is Literal for word in get_args(p)]
    choices += ["true", "false"] if bool in parts else []
    choices += [value] if choices and value and value not in choices else []  # another spelling
    words = key.split(".")
    # At the top, a key is away from its table.
    is_away = is_usual and words[0] in ("pinion", "gear", "fatigue")
    name = "material" if is_usual and in_material else " ".join(words[-2 if is_away else -1 :])
    # A listed material has values of its own, and a table that is left out may have no effect.
    has_default = not (info.is_required() or in_material or is_away or info.default in (None, ()))
    return Entry(
        key,
        name.replace("_", " ").capitalize(),
        dimension.unit if dimension else "",
        value,
        _as_text(info.default) if has_default else "",
        tuple(choices),
        in_material and words[-1] == "name",
    )


def _row_count(values: Values, key: str) -> int:
    rows = (re.match(rf"{re.escape(key)}\.(\d{{1,4}})(\.|$)", name) for name in values)
    return min(max((int(row[1]) for row in rows if row), default=0), MOST_ROWS)


def _as_text(value: object) -> str:
    if isinstance(value, list | tuple):
        return ", ".join(map(str, value))
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return str(value).lower() if isinstance(value, bool) else str(value)


def with_row(values: Values, key: str) -> dict[str, str]:
    return {**values, f"{key}.{_row_count(values, key) + 1}": ""}


def without_row(values: Values, row: str) -> dict[str, str]:
    """The values without one row of a list. The later rows move up."""
    key, _, removed = row.rpartition(".")
    kept = {}
    for name, value in values.items():
        found = re.match(rf"{re.escape(key)}\.(\d{{1,4}})(?=\.|$)", name)
        if not found or int(found[1]) < int(removed):
            kept[name] = value
        elif found[1] != removed:
            kept[f"{key}.{int(found[1]) - 1}{name[found.end() :]}"] = value
    return kept


def table_of(kind: str, values: Values) -> dict[str, Any]:
    """The values as a case file would hold them. Empty fields are left out."""
    model, flat = KINDS[kind].case, dict[str, Any]()
    for key, text in values.items():
        if pattern_of(key) not in keys_of(model) or key == "kind":
            raise InputError("is not a field of this form. Load the page again.", key[:120])
        if row := re.match(r".*\.\d+(?=\.)", key):
            flat.setdefault(row[0], {})  # an empty row is to be filled in, not dropped
        if text := text.strip():
            flat[key] = _typed(text, key_in(model, key).dimension is not None, key)
    # A material that has only its name is a text, which may hold its grade too.
    tables = [key.rpartition(".")[0] for key in flat]
    for table in {key for key in tables if key.endswith("material") and tables.count(key) == 1}:
        if f"{table}.name" in flat:
            flat[table] = flat.pop(f"{table}.name")
    return {"kind": kind, **nest(flat)}


def _typed(text: str, is_quantity: bool, key: str) -> object:
    if is_quantity and (number := _PLAIN_NUMBER.fullmatch(text)):
        return float(text) if number[1] else int(text)
    return text if key.endswith("name") else {"true": True, "false": False}.get(text, text)


def values_of(kind: str, table: Mapping[str, Any]) -> dict[str, str] | None:
    """The form's values for a case, or None if the form cannot hold that very case."""
    model, values = KINDS[kind].case, {}
    for key, value in flatten(table).items():
        is_material = f"{pattern_of(key)}.poisson_ratio" in keys_of(model)
        values[f"{key}.name" if is_material else key] = _as_text(value)
    values.pop("kind", None)
    with suppress(InputError):
        shown = {entry.key: entry.value for entry in entries_of(form_of(kind, values))}
        if model(**table_of(kind, shown)) == model(**{**table, "kind": kind}):
            return values
    return None


def starting_values(kind: str) -> dict[str, str]:
    return values_of(kind, FORMS[kind].start) or {}


def defaults_of(design: Design[Any, Any]) -> dict[str, str]:
    """What each key that is not given comes to."""
    inputs = design.inputs()
    filled = flatten(inputs.model_dump())
    return {
        key: f"{filled[key]:.6g}" if isinstance(filled[key], float) else _as_text(filled[key])
        for key in defaulted_keys(design.given, inputs)
    }


def entries_of(group: Group) -> Iterator[Entry]:
    yield from (*group.usual, *group.entries)
    for inner in group.groups:
        yield from entries_of(inner)
