"""Settle what each column of a block is, from its heading, its neighbours and its cells."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from typing import Any

from gearstress import units
from gearstress.errors import InputError
from gearstress.formats.tables import headings, vocabulary
from gearstress.formats.tables.cells import as_plain, is_blank, is_number
from gearstress.formats.tables.choices import Choices
from gearstress.formats.tables.grid import Grid
from gearstress.formats.tables.groups import in_its_group, is_a_load
from gearstress.formats.tables.headings import Meaning, Stack
from gearstress.formats.tables.layout import Block
from gearstress.formats.tables.needs import NEEDS, PITCHES, named_by
from gearstress.formats.tables.remarks import Constant
from gearstress.kinds import KINDS

_SAMPLED = 2000
_LABELS = (vocabulary.is_part, headings.is_result, headings.is_other_part)


@dataclass(frozen=True, eq=False)
class Column:
    index: int | None
    """None for a value that is given once, outside the table."""
    stack: Stack
    cell: str
    """The cell of its heading, or of that one value."""
    values: Sequence[Any]
    """The first few that are not blank."""
    candidates: Mapping[str, tuple[Meaning, ...]] = field(default_factory=dict)
    """What it may mean, for each kind of case."""
    doubt: str = ""

    @cached_property
    def heading(self) -> str:
        if not self.stack:
            return f"column {(self.index or 0) + 1}"
        lines = (line for line in self.stack if len(self.stack) == 1 or line != "-")
        return headings.joined(tuple(lines))

    @cached_property
    def is_large(self) -> bool:
        """Whether its values are so large that 1,250 cannot be a decimal fraction."""
        found = [meaning for each in self.candidates.values() for meaning in each]
        large = (units.SPEED, units.TIME, units.STRESS)
        if any(meaning.dimension in large or "cycles" in meaning.key for meaning in found):
            return True
        return any(re.fullmatch(r"[2-9]\d\d|\d{4,}", str(value)) for value in self.values)

    @cached_property
    def unit_of(self) -> str | None:
        """If it holds the units of other columns: the rest of its heading, as in "Torque unit"."""
        name, count = re.subn(r"(?i)(?:\b|_)(?:units?|einheit(?:en)?|uom)\b", "", self.heading)
        texts = map(str, self.values)
        stated = (headings.dimension_of(t) or t.casefold() in ("us", "imperial") for t in texts)
        return name.strip(" ()[]") if count and any(stated) else None

    def key_in(self, kind: str = "gear_pair") -> str:
        """The first key that it may stand for in a case of this kind, if any."""
        return self.candidates[kind][0].key if kind in self.candidates else ""

    def read(self, cells: Sequence[Any]) -> Any:
        if self.index is None:
            return self.values[0]
        return cells[self.index] if self.index < len(cells) else None


def columns_of(block: Block, grid: Grid, choices: Choices) -> list[Column]:
    stacks, columns, section = list(block.stacks), list[Column](), ""
    has_own_loads = False  # whether loads stand under each gear
    # In CSV, cells past the header are those of a stray delimiter.
    if not grid.delimiter or grid.is_transposed:
        stacks += [()] * (max(len(cells) for _, cells in block.lines) - len(stacks))
    for index, stack in enumerate(stacks):
        cells = (cells[index] for _, cells in block.lines if index < len(cells))
        values = list(islice((cell for cell in cells if not is_blank(cell)), _SAMPLED))
        if not values and (grid.is_transposed or not stack):
            section = " ".join(stack)  # down a column, "Pinion" is a line of its own
            continue
        if columns and (stack, values) == (columns[-1].stack, columns[-1].values):
            continue  # merged cells
        headed = (n for n, cells in block.heading[::-1] if any(cells[index : index + 1]))
        number = next(headed, block.heading[0][0])
        doubt = ""
        if choices.of(stack) is None:
            is_group = any(test(section) for test in _LABELS)
            label = section if is_group else block.group_of(index)
            stack = in_its_group(stack, label, stacks)
            if is_a_load(stack):
                side = vocabulary.gear_named(label)
                has_own_loads |= side == "pinion"
                if side == "gear" and has_own_loads:
                    stack = (label, *stack)
                elif side == "gear" and not vocabulary.is_part(stack[0]):
                    doubt = (
                        f"{stack[0]!r} follows {label!r}, and is read as the pinion's. If it is "
                        "the gear's, say so in its heading."
                    )
        columns.append(Column(index, stack, grid.cell(number, index), values, doubt=doubt))
    latest = {constant.stack: constant for constant in block.remarks.of(Constant)}
    columns += [Column(None, stack, cell, [value]) for stack, value, cell in latest.values()]
    has_od = any(vocabulary.tokens(column.heading)[:1] == ["OD"] for column in columns)
    columns = [replace(c, candidates=_candidates(c, choices, has_od)) for c in columns]
    return _with_a_name(columns, grid)


def _candidates(column: Column, choices: Choices, has_od: bool) -> dict[str, tuple[Meaning, ...]]:
    if not column.stack or column.unit_of is not None:
        return {}
    found = {kind: choices.meanings(column.stack, kind) for kind in KINDS}
    if choices.of(column.stack) is None:
        if has_od and column.heading == "ID":
            return {"shaft_notch": (Meaning("bore", units.LENGTH),)}
        if both := _of_both_gears(column):
            return {"gear_pair": (both,)}
        found = {kind: tuple(_by_its_cells(column, each)) for kind, each in found.items()}
    return {kind: each for kind, each in found.items() if each}


def _of_both_gears(column: Column) -> Meaning | None:
    """The meaning of a column with a value for each gear, as 20/60 under "Teeth" or "z1/z2"."""
    texts = map(str, column.values or [""])
    if not all(re.fullmatch(r"[-\d.,]+ ?[/:] ?[-\d.,]+", text) for text in texts):
        return None
    names = (column.heading, re.sub(r"\w+ ?[/:] ?\w+", "", column.heading), column.heading[:1])
    for name in names if re.fullmatch(r"[^/:]*|.*(1|[pP]|inion) ?[/:].*", column.heading) else ():
        meanings = headings.meanings((name,), "gear_pair")
        found = [meaning for meaning in meanings if "." in meaning.key]
        keys = [meaning.key for meaning in found]
        if [key.partition(".")[0] for key in keys] == ["pinion", "gear"]:
            return Meaning(" ".join(keys), found[0].dimension, is_split=True)
    return None


def _by_its_cells(column: Column, found: Sequence[Meaning]) -> Iterator[Meaning]:
    """The meanings that the cells bear out. A short heading may be the user's own after all."""
    texts = [str(as_plain(value)) for value in column.values]
    for meaning in found:
        is_in_metres = meaning.key.endswith("module") and meaning.unit == "m"
        if is_in_metres and not all(re.match(r"(?i)0?[.,]0[0-4]|\d[.\d]*e-", t) for t in texts):
            yield meaning._replace(unit="")  # its symbol, not metres
        elif meaning.key == "kind" and not meaning.is_exact:
            yield from [meaning] * any(named_by(text) for text in set(texts))
        elif meaning.key == "model" and column.heading != "model":
            yield from [meaning] * any(text.lower() in ("2d", "3d") for text in texts)
        else:
            is_sure = meaning.is_exact or not meaning.dimension or len(column.heading) > 3
            if is_sure or any(map(is_number, column.values or [0])):
                yield meaning


def _with_a_name(columns: list[Column], grid: Grid) -> list[Column]:
    """One column names the designs: the best, or else the first if it is headed as in "Design"."""
    named = [column for column in columns if column.key_in() == "name"]
    has_keys = any(re.match(r"[a-z]+[._][a-z]", column.heading) for column in columns)
    is_keyed = has_keys and any(column.heading == "kind" for column in columns)
    exact = [column for column in named if column.candidates["gear_pair"][0].is_exact]
    best = next(iter(exact if exact or is_keyed else named), None)
    columns = [replace(c, candidates={}) if c in named and c is not best else c for c in columns]
    if columns and not (columns[0].candidates or best or is_keyed):
        said = set(vocabulary.words(" ".join(columns[0].stack)))
        if grid.is_transposed or said <= vocabulary.listed("filler") | vocabulary.listed("names"):
            columns[0] = replace(columns[0], candidates=dict.fromkeys(KINDS, (Meaning("name"),)))
    return columns


def settled(columns: Sequence[Column], kind: str, kinds: Collection[str]) -> dict[Column, Meaning]:
    """The inputs for one kind, among the `kinds` that the block has."""
    found = {column: column.candidates.get(kind, ()) for column in columns}
    inputs = {column: each[0] for column, each in found.items() if len(each) == 1}
    unsettled = sorted((c for c in columns if len(found[c]) > 1), key=lambda c: -len(c.heading))
    while unsettled:  # each that is settled may settle another
        taken = {key for meaning in inputs.values() for key in meaning.key.split()}
        likeliest = {column: _likeliest(found[column], taken, kind) for column in unsettled}
        column = min(unsettled, key=lambda other: len(likeliest[other]))
        if len(best := likeliest[column]) > 1:
            keys = " or ".join(repr(meaning.key) for meaning in best)
            advice = f'Say so in the heading, or with --column "{column.heading}={best[0].key}".'
            raise _error(column, f"is ambiguous. Did you mean {keys}? {advice}")
        inputs |= dict(zip([column], best, strict=False))
        unsettled.remove(column)
    for column in (column for column in columns if not found[column]):
        # Another kind's key is handed on, and the case says that it has no such key.
        for other, (meaning, *_) in column.candidates.items():
            is_meant = other in kinds or column.heading == meaning.key
            if meaning.is_exact and column.index is not None and is_meant:
                inputs[column] = meaning
    first: dict[str, Column] = {}
    for column, meaning in inputs.items():
        if not meaning.is_exact or column.index is None:
            continue
        twin = first.setdefault(meaning.key, column)
        is_rival = twin is not column and inputs[twin].unit == meaning.unit
        if is_rival and twin.values != column.values:
            advice = "Remove one, or say which gear each is for."
            raise _error(column, f"repeats {twin.heading!r}. {advice}")
    return {column: inputs[column] for column in columns if column in inputs}


def _likeliest(found: Sequence[Meaning], taken: set[str], kind: str) -> list[Meaning]:
    """What the case needs and no other column gives; else what no other column gives."""

    def rank(key: str) -> int:
        if key in taken or (key in PITCHES and taken & set(PITCHES)):
            return 0
        return 1 + any(key in group and not taken & set(group) for group in NEEDS.get(kind, ()))

    highest = max(rank(meaning.key) for meaning in found)
    return [meaning for meaning in found if rank(meaning.key) == highest] if highest else []


def check_unknown(column: Column, kinds: Collection[str]) -> None:
    """A slip in a key refuses the file, since the default would take its place."""
    for kind in kinds if column.stack and column.index is not None else ():
        slip = headings.slip(column.heading, KINDS[kind].case, vocabulary.long_words(kind))
        if slip.message:
            raise _error(column, slip.message)
        top, *below = column.stack
        if below and (exact := headings.exact_meaning(top, KINDS[kind].case)) and exact.dimension:
            message = f"{below[-1]!r} is not a unit of {exact.dimension.name}. Correct it."
            raise _error(column, message)


def _error(column: Column, message: str) -> InputError:
    return InputError(message, f"column {column.heading[:80]!r} (cell {column.cell})")
