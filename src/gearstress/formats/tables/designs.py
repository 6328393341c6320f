"""The lines of one block as designs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from gearstress.cases.material_list import find_material
from gearstress.formats.tables.carrying import carried
from gearstress.formats.tables.cells import as_text, is_blank, is_ditto, is_number
from gearstress.formats.tables.choices import Choices
from gearstress.formats.tables.columns import Column, check_unknown, columns_of, settled
from gearstress.formats.tables.grid import Grid, Line, filled_cells
from gearstress.formats.tables.headings import Meaning, looks_like_an_input
from gearstress.formats.tables.layout import Block
from gearstress.formats.tables.needs import NEEDS, named_by
from gearstress.formats.tables.remarks import StatedUnit
from gearstress.formats.tables.row_reader import RowReader
from gearstress.formats.tables.rows import Reading, Row
from gearstress.formats.tables.stated_units import StatedUnits
from gearstress.formats.tables.vocabulary import listed, words
from gearstress.kinds import KINDS


@dataclass(frozen=True)
class Designs:
    block: Block
    grid: Grid
    choices: Choices

    @cached_property
    def columns(self) -> list[Column]:
        return columns_of(self.block, self.grid, self.choices)

    @cached_property
    def named(self) -> dict[int, dict[str, Any]]:
        """The kind of each line that is a design, and what else its kind's word sets."""
        found, above = dict[int, dict[str, Any]](), None
        columns = [c for c in self.columns if c.key_in() == "kind"]
        columns.sort(key=lambda c: (c.index is None, not c.candidates["gear_pair"][0].is_exact))
        for number, cells in self.block.lines:
            said = (column.read(cells) for column in columns)
            texts = [as_text(cell) for cell in said if not is_blank(cell) and not is_ditto(cell)]
            in_line = [cell for c in columns if c.index is not None and (cell := c.read(cells))]
            if not self._is_design(cells, in_line):
                continue
            if texts:
                found[number] = above = _named(texts)
                continue
            inferred = self._likeliest_kinds(cells)
            if above and (above["kind"] in inferred or above["kind"] not in KINDS):
                found[number] = above
            else:
                found[number] = {"kind": inferred[0]}
        return found

    @cached_property
    def inputs(self) -> dict[str, dict[Column, Meaning]]:
        """For each kind in the block, its input columns and what they mean."""
        named = {keys["kind"] for keys in self.named.values()}
        kinds = [kind for kind in KINDS if kind in named]
        kinds = kinds or self._likeliest_kinds(self.block.lines[0][1])[:1]
        found = {kind: settled(self.columns, kind, kinds) for kind in kinds}
        for column in self.columns:
            is_input = any(column in inputs for inputs in found.values())
            if not is_input and self.choices.of(column.stack) is None:
                check_unknown(column, kinds)
        return found

    @cached_property
    def own(self) -> list[Column]:
        """The user's own columns. One read for the name or the kind counts, unless headed so."""
        in_table = (c for c in self.columns if c.index is not None and c.unit_of is None)
        return [column for column in in_table if not self._is_consumed(column)]

    def _is_consumed(self, column: Column) -> bool:
        found = self.meanings_of(column)
        if self.grid.is_transposed or not column.stack:
            return bool(found)
        return any(meaning.is_exact or meaning.key not in ("name", "kind") for meaning in found)

    def meanings_of(self, column: Column) -> list[Meaning]:
        """What a column means to each kind that takes it as an input."""
        return [inputs[column] for inputs in self.inputs.values() if column in inputs]

    def numbers(self) -> Iterator[Any]:
        """The designs' cells in the columns that hold quantities."""
        for column in self.columns:
            if any(meaning.dimension for meaning in self.meanings_of(column)):
                yield from (column.read(cells) for n, cells in self.block.lines if n in self.named)

    @cached_property
    def doubted(self) -> list[Column]:
        """The columns that are not known, though they look like inputs."""
        return [
            column
            for column in self.columns
            if column.stack
            and column.values
            and column.unit_of is None
            and self.choices.of(column.stack) is None
            and column.stack not in (("feature",), ("gear.internal",))
            and not self.meanings_of(column)
            and self._looks_like_an_input(column)
        ]

    def _looks_like_an_input(self, column: Column) -> bool:
        is_a_bore = column.heading == "ID" and "shaft_notch" in self.inputs and bool(column.index)
        return is_a_bore or looks_like_an_input(column.heading, any(map(is_number, column.values)))

    def readings(self) -> Iterator[Reading]:
        for column in self.columns:
            found = {each[column]: kind for kind, each in self.inputs.items() if column in each}
            for meaning, kind in found.items():
                unit = self._units[kind].shown(column, meaning)
                yield Reading(column.cell, column.heading, meaning.key.replace(" ", ", "), unit)
            if column.unit_of is not None:
                yield Reading(column.cell, column.heading, "", "", "the unit in each row")
            elif not found and (column.index is not None or column in self.doubted):
                remark = "yours: passed through"
                if column in self.doubted:
                    remark = "NOT USED, though it looks like an input"
                yield Reading(column.cell, column.heading, "", "", remark, column in self.doubted)

    def rows(self, mark: str | None) -> Iterator[tuple[Line, Row]]:
        families: dict[tuple[str, bool], list[Line]] = {}
        features = [c for c in self.columns if c.key_in("shaft_notch") == "feature"]
        for number, cells in self.block.lines:
            if named := self.named.get(number):
                said = [named, *(named_by(as_text(c.read(cells))) or {} for c in features)]
                stated_features = {keys.get("feature") for keys in said}
                is_round = not stated_features & {"keyseat", "cross hole"}
                families.setdefault((named["kind"], is_round), []).append((number, cells))
        for (kind, is_round), lines in families.items():
            inputs = self.inputs.get(kind) or next(iter(self.inputs.values()))
            has_kind = "kind" in (meaning.key for meaning in inputs.values() if meaning.is_exact)
            quantities = (meaning for meaning in inputs.values() if meaning.dimension)
            is_keyed = has_kind and all(meaning.is_exact for meaning in quantities)
            needs = NEEDS.get(kind, ()) if is_round else ()
            filled = carried([cells for _, cells in lines], inputs, needs, is_keyed)
            stated = self._units.get(kind) or next(iter(self._units.values()))
            reader = RowReader(self.grid, self.block, inputs, self.own, stated, mark, is_keyed)
            of_others = [c for c in self._of_values if c not in inputs and c not in self.own]
            for line, values in zip(lines, filled, strict=True):
                unused = [*self.doubted, *(c for c in of_others if not is_blank(c.read(line[1])))]
                yield line, reader.row(line, self.named[line[0]], values, unused)

    @cached_property
    def _units(self) -> dict[str, StatedUnits]:
        stated = self.block.remarks.of(StatedUnit)
        return {kind: StatedUnits(self.columns, each, stated) for kind, each in self.inputs.items()}

    @cached_property
    def _of_values(self) -> list[Column]:
        known = (c for c in self.columns if c.index is not None and c.candidates)
        return [column for column in known if column.key_in() not in ("name", "kind")]

    def _is_design(self, cells: Sequence[Any], kinds: Sequence[Any]) -> bool:
        """Whether a line is a design, as opposed to a total, a note or a sign-off."""
        values = [cell for column in self._of_values if not is_blank(cell := column.read(cells))]
        filled = filled_cells(cells)
        if any(named_by(as_text(kind)) for kind in kinds) and len(filled) > 1:
            return True
        said = words(filled[0]) if type(filled[0]) is str and not is_number(filled[0]) else []
        is_total = said and set(said) <= listed("totals") | {"grand"}
        is_short = sum(map(is_number, values)) < 3
        if is_total or (said and said[0] in listed("sign_offs") | listed("totals") and is_short):
            return False
        has_value = any(is_number(cell) or is_ditto(cell) or find_material(cell) for cell in values)
        has_kind = bool(kinds and len(filled) > 1 and filled[0] not in kinds)
        return has_value or len(set(values)) > 2 or has_kind

    def _likeliest_kinds(self, cells: Sequence[Any]) -> list[str]:
        """The kinds that know most of the line's filled columns."""
        filled = [column for column in self.columns if not is_blank(column.read(cells))]
        known = {kind: sum(kind in column.candidates for column in filled) for kind in KINDS}
        best = [kind for kind in KINDS if known[kind] == max(known.values())]
        return sorted(best, key=lambda kind: -sum(kind in c.candidates for c in self.columns))


def _named(texts: Sequence[str]) -> dict[str, Any]:
    """The first text is the kind. The others may say more of it, as "groove" does of a notch."""
    first, *others = map(named_by, texts)
    if not (first and first["kind"]):
        return {"kind": texts[0]}
    for text, other in zip(texts[1:], others, strict=True):
        if other and other["kind"] == first["kind"]:
            first = other | first
        elif other and not other["kind"] and first["kind"] in NEEDS:
            return {"kind": text}
    return first
