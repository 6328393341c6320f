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
    """From above."""
    left: list[Column]
    """Empty, and so the default, though a value above may have been meant for it."""
    doubtful: dict[Column, str]
    """Empty, and the value above that it may stand for."""


def carried(
    rows: Sequence[Sequence[Any]],
    inputs: Mapping[Column, Meaning],
    needs: Sequence[Sequence[str]],
    is_keyed: bool,
) -> Iterator[Carried]:
    """The `rows` are of one kind. In a sheet that `is_keyed`, no default gives way unasked."""
    free = [
        c for c, one in inputs.items() if c.index is not None and one.key not in ("name", "kind")
    ]
    if any(inputs[c].key.endswith("power") for c in free) and not any(
        inputs[c].key.endswith("torque") for c in free
    ):
        needs = [*needs, ["load.speed", "gear.load.speed"]]
    groups = [[column for column in free if inputs[column].key in keys] for keys in needs]
    fixed = {one.key for column, one in inputs.items() if column.index is None}
    # One gap among filled cells is an oversight.
    sparse = [
        group
        for group, keys in zip(groups, needs, strict=True)
        if group
        and not fixed & set(keys)
        and 2 * sum(_is_empty(group, row) for row in rows) >= len(rows)
    ]
    leans = [any(_is_empty(group, row) for group in sparse) for row in rows]
    optional = [
        c for c in free if not any(c in group for group in groups) and inputs[c].key not in fixed
    ]
    varied = {
        c
        for c in optional
        if any(lean and c.read(row) is not None for lean, row in zip(leans, rows, strict=True))
    }
    once = {c for c in optional if all(c.read(row) is None for row in rows[1:])}
    above: dict[Column, Any] = {}
    for row, lean in zip(rows, leans, strict=True):
        cells = {column: column.read(row) for column in inputs}
        taken = [column for column in free if is_ditto(cells[column])]
        taken += [column for group in sparse if _is_empty(group, row) for column in group]
        left, doubtful = [], {}
        for column in (c for c in optional if cells[c] is None and above.get(c) is not None):
            is_duty = any(word in inputs[column].key for word in _OF_THE_DUTY)
            if lean and column in varied:
                doubtful[column] = as_text(above[column])
            elif lean or (column in once and is_duty and not is_keyed):
                taken.append(column)
            elif column in once or ("rating." in inputs[column].key and not is_keyed):
                left.append(column)
        taken = [column for column in dict.fromkeys(taken) if above.get(column) is not None]
        cells |= {column: above[column] for column in taken}
        above = cells | {column: above[column] for column in (*left, *doubtful)}
        yield Carried(cells, taken, left, doubtful)


def _is_empty(group: Sequence[Column], row: Sequence[Any]) -> bool:
    return all(column.read(row) is None for column in group)
