"""A case file with lists or ranges in place of values, as the table of all their combinations."""

import itertools
import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from gearstress.cases.keys import is_list_of_tables, key_in, keys_of, pattern_of
from gearstress.cases.messages import unknown_key
from gearstress.cases.parsing import kind_of
from gearstress.cases.quantities import read_quantity, split_pitch
from gearstress.cases.schema import Case
from gearstress.errors import InputError
from gearstress.formats.tables.rows import MOST_ROWS, CaseTable, Row, Sweep
from gearstress.formats.text import printable_stem
from gearstress.kinds import KINDS
from gearstress.units import NUMBER, PITCH, Dimension

_RANGE = 'Write a range as { from = 1, to = 5, step = 0.5 }, or with count = 9 and spacing = "log".'


def is_sweep(table: Mapping[str, Any]) -> bool:
    leaves = _leaves(table, KINDS[kind_of(table)].case)
    return "sweep" in table or any(swept for _, _, swept in leaves)


def expand(table: Mapping[str, Any], path: Path) -> CaseTable:
    model = KINDS[kind_of(table)].case
    options = table.get("sweep", {})
    if not isinstance(options, dict):
        raise InputError("must be a table. Start it with a line [sweep].", "sweep")
    case = {key: value for key, value in table.items() if key not in ("sweep", "name")}
    extra = {key: value for key, value in options.items() if key not in ("x", "per", "together")}
    shared, swept = {}, {}
    for key, value, is_swept in (*_leaves(case, model), *_leaves(extra, model)):
        if pattern_of(key) not in keys_of(model):
            raise unknown_key(key, model)
        if is_swept:
            swept[key] = _values(key, value, key_in(model, key).dimension)
        else:
            shared[key] = value
    groups = _groups(options.get("together", []), swept)
    if (size := math.prod(len(swept[group[0]]) for group in groups)) > MOST_ROWS:
        raise InputError(f"has {size:,} combinations, over the limit of {MOST_ROWS:,}. Use fewer.")
    stems = tuple(f"{key}." for key in swept)
    shared = {key: value for key, value in shared.items() if not f"{key}.".startswith(stems)}
    title = str(table.get("name", printable_stem(path)))
    rows = []
    for count, picks in enumerate(itertools.product(*(range(len(swept[g[0]])) for g in groups)), 1):
        picked = zip(groups, picks, strict=True)
        keys = {key: swept[key][pick] for group, pick in picked for key in group}
        name = ", ".join(f"{key} {label(value)}" for key, value in keys.items())
        rows.append(Row(name[:500] or title, f"case {count}", keys))
    columns = {key: key_in(model, key).dimension for key in swept}
    leaders = {group[0]: swept[group[0]] for group in groups}
    sweep = _axes(options, leaders, shared, model) if swept else None
    return CaseTable(path, title, tuple(rows), columns, sweep=sweep, shared=shared)


def _groups(together: Any, swept: Mapping[str, list[Any]]) -> list[list[str]]:
    """The swept keys, with those that change in step put together."""
    is_nested = isinstance(together, list) and all(isinstance(group, list) for group in together)
    groups = together if is_nested else [together]
    named = [str(key) for group in groups if isinstance(group, list) for key in group]
    are_lists = all(isinstance(group, list) and group for group in groups)
    if not are_lists or set(named) - set(swept) or len(set(named)) < len(named):
        raise InputError(f"must list swept keys, each once: {', '.join(swept)}.", "sweep.together")
    if any(len({len(swept[key]) for key in group}) > 1 for group in groups):
        raise InputError("its keys need as many values each. Make them so.", "sweep.together")
    return [*groups, *([key] for key in swept if key not in named)]


def label(value: Any) -> str:
    if isinstance(value, dict):
        return str(value.get("name") or " ".join(f"{k} {v}" for k, v in value.items()))
    return f"{value:.6g}" if isinstance(value, float) else str(value)


def _leaves(
    table: Mapping[Any, Any], model: type[Case], prefix: str = ""
) -> Iterator[tuple[str, Any, bool]]:
    """Each dotted key, its value, and whether that is a list or range to sweep."""
    for name, value in table.items():
        key = f"{prefix}{name}"
        known = key_in(model, key)
        if known.is_list and is_list_of_tables(value):
            value = dict(enumerate(value, 1))
        if isinstance(value, dict) and value and not known.dimension and "from" not in value:
            yield from _leaves(value, model, f"{key}.")
        else:
            yield key, value, value != {} and isinstance(value, list | dict) and not known.is_list


def _values(key: str, given: Any, dimension: Dimension | None) -> list[Any]:
    try:
        values = given if isinstance(given, list) else _range(given, dimension or NUMBER)
        if dimension:
            values = [
                v if dimension is PITCH and split_pitch(v) else read_quantity(v, dimension)
                for v in values
            ]
    except ValueError as error:
        raise InputError(str(error), key) from None
    if not values:
        raise InputError("is an empty list. Give at least one value.", key)
    return values


def _range(given: Mapping[str, Any], dimension: Dimension) -> list[float]:
    forms = ({"step"}, {"count"}, {"count", "spacing"})
    spacing = given.get("spacing", "linear")
    is_complete = set(given) in [form | {"from", "to"} for form in forms]
    if not is_complete or spacing not in ("linear", "log"):
        raise ValueError(f"is not a range. {_RANGE}")
    start, end = (read_quantity(given[name], dimension) for name in ("from", "to"))
    if "step" in given:
        step = read_quantity(given["step"], dimension)
        if not step or (end - start) / step < 0:
            fault = f"a step of {step:g} does not lead from {start:g} to {end:g}."
            raise ValueError(f"{fault} {_RANGE}")
        count = math.floor(min((end - start) / step, 1e15) + 1e-9) + 1.0
        end = start + step * (count - 1)
    else:
        count = read_quantity(given["count"], NUMBER)
    if not 1 <= count <= MOST_ROWS or not count.is_integer():
        raise ValueError(f"has {count:g} values. Use a whole number from 1 to {MOST_ROWS:,}.")
    shares = [index / max(count - 1, 1) for index in range(int(count))]
    if spacing == "linear":
        return [round(float(f"{start + (end - start) * s:.12g}"), 14) for s in shares]
    if start * end <= 0:
        raise ValueError("a log range cannot start at or cross 0. Change its ends.")
    return [float(f"{start * (end / start) ** share:.6g}") for share in shares]


def _axes(
    options: Mapping[str, Any],
    swept: Mapping[str, list[Any]],
    shared: Mapping[str, Any],
    model: type[Case],
) -> Sweep:
    x = str(options.get("x", max(swept, key=lambda key: len(swept[key]))))
    if x not in swept:
        raise InputError(f"{x!r} is not swept. Use {' or '.join(swept)}.", "sweep.x")
    keys = (x, *(key for key in swept if key != x))
    if "per" not in options:
        return Sweep(keys)
    per = str(options["per"])
    dimension = key_in(model, per).dimension
    with suppress(ValueError):
        if dimension and (value := read_quantity(shared.get(per), dimension)):
            return Sweep(keys, (per, value, dimension))
    raise InputError(f"{per!r} is not a fixed quantity of this case. Name one.", "sweep.per")
