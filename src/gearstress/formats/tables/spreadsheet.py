"""A CSV or XLSX file as a table of cases."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from pathlib import Path

from gearstress.cases.keys import key_in
from gearstress.errors import InputError
from gearstress.formats.tables import layout
from gearstress.formats.tables.cells import as_plain, as_text, decimal_mark
from gearstress.formats.tables.choices import Choices
from gearstress.formats.tables.columns import Column
from gearstress.formats.tables.designs import Designs
from gearstress.formats.tables.files import read_grid
from gearstress.formats.tables.grid import LINES_BEFORE_HEADER, has_cell, too_many_rows
from gearstress.formats.tables.groups import paired
from gearstress.formats.tables.rows import MOST_ROWS, CaseTable, Row
from gearstress.formats.tables.vocabulary import ON_THE_GEAR
from gearstress.formats.text import printable_stem
from gearstress.kinds import KINDS
from gearstress.units import Dimension

_MOST_NAMED = 10
_MOST_BLOCKS = 1000


def read_spreadsheet(
    path: Path, sheet: str | None, encoding: str | None, columns: Mapping[str, str]
) -> CaseTable:
    choices = Choices(columns)
    whole = read_grid(path, partial(layout.score, choices=choices), sheet, encoding)
    if not whole:
        raise InputError(
            f"has no header that is known in its first {LINES_BEFORE_HEADER} rows. Head the "
            'columns as in "Module, Face width, Pinion teeth, Gear teeth, Torque" or "D, d, r", or '
            'name them with --column "Heading=key". Separate cells by commas, semicolons or tabs.'
        )
    top = whole.lines[0][1] if whole.lines else []
    if all(has_cell(top, name) for name in ("status", "message", "warnings")):
        raise InputError("is a table of results. Run the table that it was made from.")
    upright, remarks = layout.upright(whole, choices)
    parts = [
        Designs(*paired(block, grid), choices)
        for grid in layout.side_by_side(upright, choices)
        for block in layout.blocks_of(grid, remarks, choices)
    ]
    if len(parts) > _MOST_BLOCKS:
        raise InputError(f"is over the limit of {_MOST_BLOCKS:,} blocks. Split it.")
    blocks = [part for part in parts if part.named]
    if not blocks:
        raise InputError("has a header and no cases. Add a row for each.")
    if sum(len(block.named) for block in blocks) > MOST_ROWS:
        raise too_many_rows()
    choices.check_used(column.stack for block in blocks for column in block.columns)
    own = list(dict.fromkeys(name for block in blocks for name in _own(block)))
    numbered = enumerate(_rows(blocks, own, whole.delimiter), 1)
    rows = tuple(replace(row, name=row.name or f"case {count}") for count, row in numbered)
    keys, own_headings = _keys(blocks, rows), tuple(heading for heading, _ in own)
    notes = (*whole.notes, *_notes(parts))
    readings = {reading[1:]: reading for block in blocks for reading in block.readings()}
    distinct = tuple(readings.values())
    return CaseTable(path, printable_stem(path), rows, keys, own_headings, notes, reading=distinct)


def _own(block: Designs) -> dict[tuple[str, int], Column]:
    """The user's own columns, by their heading and its count so far, since it may repeat."""
    seen, found = Counter[str](), {}
    for column in block.own:
        seen[column.heading] += 1
        found[column.heading, seen[column.heading]] = column
    return found


def _rows(
    blocks: Sequence[Designs], own: Sequence[tuple[str, int]], delimiter: str
) -> Iterator[Row]:
    mark = decimal_mark((cell for block in blocks for cell in block.numbers()), delimiter)
    for block in blocks:
        columns = list(map(_own(block).get, own))
        for (_, cells), row in sorted(block.rows(mark), key=lambda pair: pair[0][0]):
            passed_through = tuple(column and as_plain(column.read(cells)) for column in columns)
            yield replace(row, own=passed_through)


def _keys(blocks: Sequence[Designs], rows: Sequence[Row]) -> dict[str, Dimension | None]:
    """The keys in the order of their columns, then those that a row's kind or feature sets."""
    keys: dict[str, Dimension | None] = {}
    by_column = (block.meanings_of(column) for block in blocks for column in block.columns)
    for meaning in chain.from_iterable(by_column):
        keys |= {ON_THE_GEAR.get(key, key): meaning.dimension for key in meaning.key.split()}
    for key in dict.fromkeys(key for row in rows if not row.problem for key in row.keys):
        dimensions = (key_in(kind.case, key).dimension for kind in KINDS.values())
        keys.setdefault(key, next(filter(None, dimensions), None))
    keys.pop("name", None)
    return keys


def _notes(blocks: Sequence[Designs]) -> Iterator[str]:
    unread = (c for block in blocks if block.named for c in block.own if not block.meanings_of(c))
    if own := dict.fromkeys(column.heading for column in unread):
        yield f"Passed through, not used as inputs: {', '.join(own)}."
    skipped = [
        f"{block.grid.place(number)} ({as_text(next(c for c in cells if c is not None))[:30]!r})"
        for block in blocks
        for number, cells in block.block.lines
        if number not in block.named
    ]
    if skipped:
        more = f", and {len(skipped) - _MOST_NAMED} more" if skipped[_MOST_NAMED:] else ""
        named = ", ".join(skipped[:_MOST_NAMED])
        yield f"Taken for totals or notes, and not solved: {named}{more}."
