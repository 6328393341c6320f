"""Settle what each column of a block is, from its heading, its neighbours and its cells."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from typing import Any

from gearstress.cases import units
from gearstress.cases.kinds import KINDS
from gearstress.errors import InputError
from gearstress.formats.tables import headings, vocabulary
from gearstress.formats.tables.cells import as_plain, is_blank, is_number
from gearstress.formats.tables.choices import Choices
from gearstress.formats.tables.grid import Grid
from gearstress.formats.tables.headings import Meaning, Stack
from gearstress.formats.tables.layout import Block
from gearstress.formats.tables.needs import NEEDS, PITCHES, named_by

_SAMPLED = 2000


@dataclass(frozen=True, eq=False)
class Column:
    index: int | None
    """None for a value that is given once, outside the table."""
    stack: Stack
    cell: str
    """Of its heading, or of that one value."""
    values: Sequence[Any]
    """The first few that are not blank."""
    candidates: Mapping[str, tuple[Meaning, ...]] = field(default_factory=dict)
    """By the kind of case."""

    @cached_property
    def heading(self) -> str:
        if not self.stack:
            return f"column {(self.index or 0) + 1}"
        return headings.joined(
            tuple(line for line in self.stack if len(self.stack) == 1 or line != "-")
        )

    @cached_property
    def is_large(self) -> bool:
        """Then 1,250 is no decimal fraction."""
        found = [one for each in self.candidates.values() for one in each]
        if any(
            one.dimension in (units.SPEED, units.TIME, units.STRESS) or "cycles" in one.key
            for one in found
        ):
            return True
        return any(re.fullmatch(r"[2-9]\d\d|\d{4,}", str(value)) for value in self.values)

    @cached_property
    def unit_of(self) -> str | None:
        """If it holds the units of other columns: the rest of its heading, as in "Torque unit"."""
        name, count = re.subn(r"(?i)(?:\b|_)(?:units?|einheit(?:en)?|uom)\b", "", self.heading)
        stated = (
            headings.dimension_of(str(value)) or str(value).casefold() in ("us", "imperial")
            for value in self.values
        )
        return name.strip(" ()[]") if count and any(stated) else None

    def read(self, cells: Sequence[Any]) -> Any:
        if self.index is None:
            return self.values[0]
        return cells[self.index] if self.index < len(cells) else None


def columns_of(block: Block, grid: Grid, choices: Choices) -> list[Column]:
    stacks = list(block.stacks)
    if (
        not grid.delimiter or grid.is_transposed
    ):  # else cells past the header are a stray delimiter's
        stacks += [()] * (max(len(cells) for _, cells in block.lines) - len(stacks))
    columns, section, repeated = list[Column](), "", Counter(stacks)
    for index, stack in enumerate(stacks):
        cells = (cells[index] for _, cells in block.lines if index < len(cells))
        values = list(islice((cell for cell in cells if not is_blank(cell)), _SAMPLED))
        if not values and (grid.is_transposed or not stack):
            section = " ".join(stack)  # down a column, "Pinion" is a line of its own
            continue
        if columns and (stack, values) == (columns[-1].stack, columns[-1].values):
            continue  # merged cells
        number = next(
            (n for n, cells in block.heading[::-1] if any(cells[index : index + 1])),
            block.heading[0][0],
        )
        group = section if vocabulary.is_part(section) else block.group_of(index)
        is_shared = (
            repeated[stack] > 1
            or repeated[(group, *stack)]
            or any(other[1:] == stack for other in stacks)
        )
        is_open = (
            group and stack and choices.of(stack) is None and (is_shared or _is_unclear(stack))
        )
        if is_open and any(len(headings.meanings((group, *stack), kind)) == 1 for kind in KINDS):
            stack = (group, *stack)
        columns.append(Column(index, stack, grid.cell(number, index), values))
    columns += [Column(None, one.stack, one.cell, [one.value]) for one in block.remarks.constants]
    columns = [replace(column, candidates=_candidates(column, choices)) for column in columns]
    return _with_a_name(columns, grid)


def _is_unclear(stack: Stack) -> bool:
    found = headings.meanings(stack, "gear_pair")
    return (
        len(found) > 1
        or vocabulary.is_part(stack[0])
        or not (found or headings.meanings(stack, "shaft_notch"))
    )


def _candidates(column: Column, choices: Choices) -> dict[str, tuple[Meaning, ...]]:
    if not column.stack or column.unit_of is not None:
        return {}
    found = {kind: choices.meanings(column.stack, kind) for kind in KINDS}
    if choices.of(column.stack) is None:
        found = {kind: tuple(_by_its_cells(column, each)) for kind, each in found.items()}
    return {kind: each for kind, each in found.items() if each}


def _by_its_cells(column: Column, found: Sequence[Meaning]) -> Iterator[Meaning]:
    """A short heading may be the user's own after all."""
    texts = [str(as_plain(value)) for value in column.values]
    for one in found:
        if (
            one.key.endswith("module")
            and one.unit == "m"
            and not all(re.match(r"0?[.,]0[0-4]|\d[.\d]*e-", text, re.I) for text in texts)
        ):
            yield one._replace(unit="")  # its symbol, not metres
        elif one.key == "kind" and not one.is_exact:
            yield from [one] * any(named_by(text) for text in set(texts))
        elif one.key == "model" and column.heading != "model":
            yield from [one] * any(text.lower() in ("2d", "3d") for text in texts)
        elif (
            one.is_exact
            or not one.dimension
            or len(column.heading) > 3
            or any(map(is_number, column.values or [0]))
        ):
            yield one


def _with_a_name(columns: list[Column], grid: Grid) -> list[Column]:
    """One column names the designs: the best, or else the first if it is headed as in "Design"."""
    named = [
        one for one in columns if one.candidates.get("gear_pair", [Meaning("")])[0].key == "name"
    ]
    best = max(named, key=lambda one: one.candidates["gear_pair"][0].is_exact, default=None)
    columns = [
        replace(one, candidates={}) if one in named and one is not best else one for one in columns
    ]
    first = columns[0] if columns and not columns[0].candidates and not best else None
    if first and (
        grid.is_transposed
        or set(vocabulary.words(" ".join(first.stack))) <= vocabulary.listed("filler") | {"unit"}
    ):
        columns[0] = replace(first, candidates=dict.fromkeys(KINDS, (Meaning("name"),)))
    return columns


def settled(columns: Sequence[Column], kind: str, kinds: Collection[str]) -> dict[Column, Meaning]:
    """The inputs for one kind, among the `kinds` that the block has."""
    found = {column: column.candidates.get(kind, ()) for column in columns}
    inputs = {column: each[0] for column, each in found.items() if len(each) == 1}
    for column in sorted((c for c in columns if len(found[c]) > 1), key=lambda c: -len(c.heading)):
        if meaning := _likeliest(column, found[column], {one.key for one in inputs.values()}, kind):
            inputs[column] = meaning
    for column in (column for column in columns if not found[column]):
        # Another kind's key is handed on, and the case says that it has no such key.
        for other, (one, *_) in column.candidates.items():
            if (
                one.is_exact
                and column.index is not None
                and (other in kinds or column.heading == one.key)
            ):
                inputs[column] = one
    first: dict[str, Column] = {}
    for column, one in inputs.items():
        twin = (
            first.setdefault(one.key, column)
            if one.is_exact and column.index is not None
            else column
        )
        if twin is not column and twin.values != column.values:
            raise _error(
                column, f"repeats {twin.heading!r}. Remove one, or say which gear each is for."
            )
    return {column: inputs[column] for column in columns if column in inputs}


def _likeliest(
    column: Column, found: Sequence[Meaning], taken: set[str], kind: str
) -> Meaning | None:
    """What the case needs and no other column gives; else what no other column gives."""

    def rank(one: Meaning) -> int:
        if one.key in taken or (one.key in PITCHES and taken & set(PITCHES)):
            return 0
        return 1 + any(one.key in group and not taken & set(group) for group in NEEDS.get(kind, ()))

    best = [one for one in found if rank(one) == max(map(rank, found))]
    if len(best) > 1 and rank(best[0]):
        readings = " or ".join(repr(one.key) for one in best)
        raise _error(
            column,
            f"is ambiguous. Did you mean {readings}? Say so in the heading, or with "
            f'--column "{column.heading}={best[0].key}".',
        )
    return best[0] if len(best) == 1 else None


def check_unknown(column: Column, kinds: Collection[str]) -> None:
    """A slip in a key refuses the file, since the default would take its place."""
    for kind in kinds if column.stack and column.index is not None else ():
        if wrong := headings.slip(column.heading, KINDS[kind].case, vocabulary.long_words(kind)):
            raise _error(column, wrong)
        if (
            len(column.stack) > 1
            and (exact := headings.exact_meaning(column.stack[0], KINDS[kind].case))
            and exact.dimension
        ):
            raise _error(
                column, f"{column.stack[-1]!r} is not a unit of {exact.dimension.name}. Correct it."
            )


def _error(column: Column, message: str) -> InputError:
    return InputError(message, f"column {column.heading[:80]!r} (cell {column.cell})")
