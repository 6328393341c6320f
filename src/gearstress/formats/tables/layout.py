"""Find the blocks of a sheet: their headings, their lines of values, and what is written around."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from gearstress.formats.tables import headings
from gearstress.formats.tables.cells import as_text, is_number
from gearstress.formats.tables.choices import Choices
from gearstress.formats.tables.grid import CERTAIN, Grid, Line, filled_cells, has_cell
from gearstress.formats.tables.headings import Stack, dimension_of, is_no_unit, keys_meant
from gearstress.formats.tables.remarks import Constant, Remarks, is_remark, remarks_in, title_says
from gearstress.formats.tables.vocabulary import is_part, named_kind, ratio_named, words

_FEWEST_HEADINGS = 3
_MOST_HEADING_LINES = 4
_LABEL_COLUMNS = 8
_OF_A_DUTY = ("load.", "rating.", "material")


@dataclass(frozen=True)
class Block:
    heading: Sequence[Line]
    """Its lines, from the top, with any of units."""
    remarks: Remarks
    lines: list[Line] = field(default_factory=list)

    @cached_property
    def stacks(self) -> list[Stack]:
        width = max(len(cells) for _, cells in self.heading)
        texts = ([_at(cells, index) for _, cells in self.heading] for index in range(width))
        return [tuple(dict.fromkeys(filter(None, column))) for column in texts]

    def group_of(self, index: int) -> str:
        """A label such as "Pinion" is written once, over the first of its columns."""
        for cells in (cells for _, cells in self.heading[:-1] if not _is_units(cells)):
            if not _at(cells, index) and (left := filled_cells(cells[:index])):
                return as_text(left[-1])
        return ""


def _at(cells: Sequence[Any], index: int) -> str:
    cell = cells[index] if index < len(cells) else None
    return "" if cell is None else " ".join(as_text(cell).split())


def score(lines: Sequence[Line], choices: Choices) -> float:
    across, down = _evidence(lines, choices)
    has_kind = any(has_cell(cells, "kind") for _, cells in lines)
    return max(across, down) + CERTAIN * has_kind


def upright(grid: Grid, choices: Choices) -> tuple[Grid, Remarks]:
    """The grid turned so that each design is a line, and the remarks that hold for them all."""
    remarks, top = title_says(grid.title, "tab"), grid.lines[:100]
    across, down = _evidence(top, choices)
    # Two columns of labels and values may be what a table below has in common.
    wordy = (cells for _, cells in top if not any(map(is_number, cells)) or has_cell(cells, "kind"))
    if down <= across or any(_weight(cells, choices) >= _FEWEST_HEADINGS for cells in wordy):
        return grid, remarks
    kept = []
    for line in grid.lines:
        is_text = len(filled_cells(line[1])) == 1
        said = remarks_in(line, grid, choices) if is_text else Remarks()
        remarks += said
        kept += [] if said else [line]
    return replace(grid, lines=kept).transposed(), remarks


def _evidence(lines: Sequence[Line], choices: Choices) -> tuple[float, float]:
    """The evidence for headings across a row, and that for headings down a column."""
    rows = [cells for _, cells in lines]
    columns = [[cells[n] for cells in rows if n < len(cells)] for n in range(_LABEL_COLUMNS)]
    headers = ([cells for cells in each if _is_header(cells, choices)] for each in (rows, columns))
    across, down = (max((_weight(c, choices) for c in each), default=0.0) for each in headers)
    return across, down


def _known(cells: Sequence[Any], choices: Choices) -> set[str]:
    texts = {cell for cell in cells if type(cell) is str and not is_number(cell)}
    chosen = {text for text in texts if choices.of((text,)) is not None or ratio_named(text)}
    return chosen | {text for text in texts - chosen if headings.meanings_in_any_kind((text,))}


def _weight(cells: Sequence[Any], choices: Choices) -> float:
    """How much the cells look like headings. Units count little, as do designs named A, B, C."""
    if sum(map(is_number, cells)) > len(cells) / 2:
        return 0.0
    known = _known(cells, choices)
    letter = 0.1 if "A" in cells or "a" in cells else 1.0
    return sum(letter if len(text) == 1 else 0.1 if dimension_of(text) else 1.0 for text in known)


def _is_header(cells: Sequence[Any], choices: Choices) -> bool:
    numbers, filled = sum(map(is_number, cells)), filled_cells(cells)
    if 2 * numbers >= len(filled) or len(filled) < 2:
        return False
    known = {t for t in _known(cells, choices) if not dimension_of(t) or t in ("m", "N")}
    count = sum(cell in known for cell in filled if len(str(cell)) > 2)
    count += sum(len(text) < 3 for text in known)
    fewest = max(_FEWEST_HEADINGS, 2 * numbers + 1)
    return count >= fewest or (has_cell(cells, "kind") and not is_remark(cells))


def _is_units(cells: Sequence[Any]) -> bool:
    filled = filled_cells(cells)
    has_number = any(is_number(cell) and cell not in ("1", 1) for cell in filled)
    if has_number or re.match(r"[^:]+: *\S", str(filled[0])):
        return False
    stated = sum(bool(dimension_of(cell)) for cell in map(str, filled))
    others = sum(not is_no_unit(cell) and words(cell) != ["unit"] for cell in map(str, filled))
    return stated > 0 and 2 * stated >= others and not any(map(named_kind, map(str, filled)))


def _heads(cells: Sequence[Any], header: Sequence[Any], choices: Choices) -> bool:
    """Whether the line above a header belongs to it, unlike a title or "Project, Mixer"."""
    filled = filled_cells(cells)
    if _is_units(cells) or any(map(is_number, filled)):
        return _is_units(cells)
    if is_remark(cells) and (filled[1:] or cells[0]):
        return False
    if has_cell(header, "kind") and any(re.fullmatch(r"\w+[._]\w+", str(cell)) for cell in header):
        return False  # keys need no labels
    texts = [text for text in filled if len(text) > 2 and not text.endswith(":")]
    tests = (is_part, headings.is_result, headings.stated_unit)
    return any(test(text) for text in texts for test in tests) or bool(_known(texts, choices))


def _continues(cells: Sequence[Any], choices: Choices) -> bool:
    """Whether the line below a header belongs to it."""
    filled = filled_cells(cells)
    if _is_units(cells) or (len(filled) > 1 and {str(cell) for cell in filled} <= {"1", "2"}):
        return True
    if any(map(is_number, filled)) or (is_remark(cells) and (filled[1:] or cells[0])):
        return False
    known = _known(filled, choices) | {"width", "angle"}
    return 2 * sum(t in known or is_part(t) or is_no_unit(t) for t in filled) >= len(filled)


def side_by_side(grid: Grid, choices: Choices) -> list[Grid]:
    """Tables with an empty column between them, and a heading in common."""
    header = next((cells for _, cells in grid.lines[:100] if _is_header(cells, choices)), [])
    for gap in (index for index, cell in enumerate(header) if cell is None):
        left, right = header[:gap], header[gap:]
        is_empty = all(not _at(cells, gap) for _, cells in grid.lines)
        if is_empty and len(_known(left, choices) & _known(right, choices)) >= _FEWEST_HEADINGS:
            first = _with_lines(grid, ((n, cells[:gap]) for n, cells in grid.lines))
            rest = _with_lines(grid, ((n, [None] * gap + cells[gap:]) for n, cells in grid.lines))
            return [first, *side_by_side(rest, choices)]
    return [grid]


def _with_lines(grid: Grid, lines: Iterable[Line]) -> Grid:
    return replace(grid, lines=[line for line in lines if any(c is not None for c in line[1])])


def blocks_of(grid: Grid, remarks: Remarks, choices: Choices) -> list[Block]:
    blocks: list[Block] = []
    for heading, line in _parted(grid, choices):
        last = blocks[-1] if blocks else None
        if heading:
            if last and (duty := _as_constants(last, grid)):
                remarks += duty
                last.lines.clear()
            earlier = [cells for _, cells in last.heading] if last else []
            is_repeat = all(cells in earlier for _, cells in heading)
            blocks.append(Block(last.heading if last and is_repeat else heading, remarks))
        elif last and _is_units(line[1]):
            kept = [old for old in last.heading if not _is_units(old[1])] or last.heading
            blocks.append(Block([*kept, line], remarks))
        elif (not last or is_remark(line[1])) and (said := remarks_in(line, grid, choices)):
            remarks += said
            blocks += [Block(last.heading, remarks)] if last else []
        elif last:
            last.lines.append(line)
    return _with_footer(blocks)


def _as_constants(block: Block, grid: Grid) -> Remarks:
    """A table of one line, with a duty or a material and no part, is for the tables below it."""
    found = [keys_meant(stack, "gear_pair") for stack in block.stacks if stack]
    is_duty = (any(key.startswith(_OF_A_DUTY) for key in keys) for keys in found)
    if len(block.lines) != 1 or not all(is_duty):
        return Remarks()
    number, cells = block.lines[0]
    pairs = enumerate(zip(block.stacks, cells, strict=False))
    given = ((at, stack, cell) for at, (stack, cell) in pairs if stack and cell is not None)
    return Remarks(tuple(Constant(stack, cell, grid.cell(number, at)) for at, stack, cell in given))


def _with_footer(blocks: list[Block]) -> list[Block]:
    """Units and remarks with nothing under them are about what stands above."""
    filled = [block for block in blocks if any(any(map(is_number, c)) for _, c in block.lines)]
    if not filled or filled[-1] is blocks[-1]:
        return [block for block in blocks if block.lines]
    last, end = filled[-1], blocks[-1]
    footer = end.remarks.since(last.remarks)
    is_extended = end.heading[:-1] == last.heading
    footed = []
    for block in (block for block in blocks if block.lines):
        heading = end.heading if is_extended and block.heading is last.heading else block.heading
        footed.append(Block(heading, footer + block.remarks, block.lines))
    return footed


def _parted(grid: Grid, choices: Choices) -> Iterator[tuple[list[Line], Line]]:
    """Each heading's lines together, and every other line by itself."""
    lines, done = grid.lines, 0
    for at, (_, cells) in enumerate(lines):
        if at < done or not _is_header(cells, choices) or _is_units(cells):
            continue
        top, end = at, at + 1
        while top > max(done, at - 2) and lines[top - 1][0] == lines[top][0] - 1:
            if not _heads(lines[top - 1][1], cells, choices):
                break
            top -= 1
        limit = min(len(lines), top + _MOST_HEADING_LINES)
        while end < limit and _continues(lines[end][1], choices):
            end += 1
        yield from (([], line) for line in lines[done:top])
        yield lines[top:end], lines[at]
        done = end
    yield from (([], line) for line in lines[done:])
