"""Values that are written once, for the rows under them.

An empty cell is the default. But where there is no default, or where a row already leans on the
one above, it can only mean "as above".
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from gearstress.formats.tables.cells import as_text, is_ditto
from gearstress.formats.tables.columns import Column
from gearstress.formats.tables.headings import Meaning

_OF_THE_DUTY = ("material", "rating.", "load.speed", "pressure_angle")


class Carried(NamedTuple):
    cells: dict[Column, Any]
    taken: list[Column]
    """The columns whose values come from the row above."""
    left: list[Column]
    """Empty columns that take the default, though the value above may have been meant."""
    doubtful: dict[Column, str]
    """Empty columns, each with the value above that it may stand for."""


def carried(
    rows: Sequence[Sequence[Any]],
    inputs: Mapping[Column, Meaning],
    needs: Sequence[Sequence[str]],
    is_keyed: bool,
) -> Iterator[Carried]:
    """The `rows` are of one kind. In a sheet that `is_keyed`, no default gives way unasked."""
    key_of = {column: meaning.key for column, meaning in inputs.items()}
    free = [c for c in inputs if c.index is not None and key_of[c] not in ("name", "kind")]
    has_power = any(key_of[column].endswith("power") for column in free)
    if has_power and not any(key_of[column].endswith("torque") for column in free):
        needs = [*needs, ["load.speed", "gear.load.speed"]]
    groups = [[column for column in free if key_of[column] in keys] for keys in needs]
    fixed = {key for column, key in key_of.items() if column.index is None}
    unfixed = [group for group, keys in zip(groups, needs, strict=True) if fixed.isdisjoint(keys)]
    # One gap among filled cells is an oversight.
    sparse = [g for g in unfixed if g and 2 * sum(_is_empty(g, row) for row in rows) >= len(rows)]
    leans = [any(_is_empty(group, row) for group in sparse) for row in rows]
    needed = {column for group in groups for column in group}
    optional = [column for column in free if column not in needed and key_of[column] not in fixed]
    leaning = [row for row, lean in zip(rows, leans, strict=True) if lean]
    varied = {column for column in optional if any(column.read(row) is not None for row in leaning)}
    once = {column for column in optional if all(column.read(row) is None for row in rows[1:])}
    above: dict[Column, Any] = {}
    for row, lean in zip(rows, leans, strict=True):
        cells = {column: column.read(row) for column in inputs}
        taken = [column for column in free if is_ditto(cells[column])]
        taken += [column for group in sparse if _is_empty(group, row) for column in group]
        left, doubtful = [], {}
        for column in (c for c in optional if cells[c] is None and above.get(c) is not None):
            is_duty = any(word in key_of[column] for word in _OF_THE_DUTY)
            if lean and column in varied:
                doubtful[column] = as_text(above[column])
            elif lean or (column in once and is_duty and not is_keyed):
                taken.append(column)
            elif column in once or ("rating." in key_of[column] and not is_keyed):
                left.append(column)
        taken = [column for column in dict.fromkeys(taken) if above.get(column) is not None]
        cells |= {column: above[column] for column in taken}
        above = cells | {column: above[column] for column in (*left, *doubtful)}
        yield Carried(cells, taken, left, doubtful)


def _is_empty(group: Sequence[Column], row: Sequence[Any]) -> bool:
    return all(column.read(row) is None for column in group)
