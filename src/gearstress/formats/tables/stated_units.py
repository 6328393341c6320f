"""The unit of a bare number: from a column of units, from its heading, or from a note."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from gearstress import units
from gearstress.cases.notation import nominal
from gearstress.formats.tables.cells import Formatted, is_blank
from gearstress.formats.tables.columns import Column
from gearstress.formats.tables.headings import (
    Meaning,
    dimension_of,
    fitted_unit,
    meanings_in_any_kind,
)
from gearstress.formats.tables.remarks import StatedUnit
from gearstress.formats.tables.vocabulary import words

_US = re.compile(r'\d\s*(?:"|in\b|inch|ft\b|lb|hp\b|[kp]si\b|DP\b)', re.I)


@dataclass(frozen=True)
class StatedUnits:
    columns: Sequence[Column]
    inputs: Mapping[Column, Meaning]
    by_notes: Sequence[StatedUnit]

    def of(self, column: Column, meaning: Meaning, cells: Sequence[Any]) -> str:
        if not meaning.dimension:
            return ""
        if (own := self._own.get(column)) and not is_blank(text := own.read(cells)):
            if (unit := fitted_unit(str(text), meaning.dimension)) is not None:
                return unit
            if str(text).casefold() not in ("si", "metric"):
                raise ValueError(
                    f"{str(text)[:40]!r} is not a unit of {meaning.dimension.name}. Name the unit "
                    "itself."
                )
        if meaning.unit or meaning.key.endswith("module"):  # which is in mm on any drawing
            return meaning.unit
        for other in self._general:
            text = str(other.read(cells))
            if text.casefold() in ("us", "imperial") and meaning.dimension.us_unit:
                raise ValueError(
                    f"{text!r} does not say which unit, as in {meaning.dimension.example}. Name it."
                )
            if dimension_of(text) is meaning.dimension:
                return fitted_unit(text, meaning.dimension) or ""
        notes = [note for note in self.by_notes if note.dimension is meaning.dimension]
        said = set(words(f"{column.heading} {meaning.key}")) if notes else set()
        specific = [note for note in notes if note.subject & said]
        notes = specific or [note for note in notes if not note.subject]
        return fitted_unit(notes[-1].unit, meaning.dimension) or "" if notes else ""

    def shown(self, column: Column, meaning: Meaning) -> str:
        if not meaning.dimension:
            return ""
        sources = [self._own[column]] if column in self._own else self._general
        rows = [[None] * (c.index or 0) + [value] for c in sources for value in set(c.values)]
        formatted = [cell for cell in column.values if isinstance(cell, Formatted)]
        found = {cell.unit for cell in formatted if dimension_of(cell.unit)}
        is_settled = found and len(formatted) == len(column.values)
        for cells in [] if is_settled else rows or [[]]:
            try:
                found.add(self.of(column, meaning, cells) or meaning.dimension.unit)
            except ValueError:
                continue
        has_own = any(type(cell) is str and _US.search(cell) for cell in column.values)
        scale = f"{meaning.scale:g} " if meaning.scale != 1 else ""
        return (scale + " or ".join(sorted(found) + ["the cell's"] * has_own)).strip()

    def doubts(self, values: Mapping[str, Any], sources: Mapping[str, Column]) -> Iterator[str]:
        """Warn of bare numbers in a row that has US units, since they may not be metric."""
        values = {key: values[key] for key in sources if key in values}
        texts = (str(value) for key, value in values.items() if self.inputs[sources[key]].dimension)
        is_noted = any(not note.dimension for note in self.by_notes)
        if not (is_noted or "diametral_pitch" in values or any(map(_US.search, texts))):
            return
        bare = ", ".join(
            f"{sources[key].heading!r} in {dimension.unit}"
            for key, value in values.items()
            if (dimension := self.inputs[sources[key]].dimension)
            and dimension.us_unit
            and not key.endswith("module")
            and re.fullmatch(r"[\d./ ]*[1-9][\d./ ]*", nominal(str(value)))
        )
        if bare:
            yield f"It has US units, but these have none and are read as metric: {bare}."

    @cached_property
    def _general(self) -> list[Column]:
        """The column of units that names no quantity, if just one does. It serves all without."""
        owned = {c for c in self._own.values() if c.unit_of}
        found = [c for c in self.columns if c.unit_of is not None and c not in owned]
        if len(found) != 1:
            return []
        before = dict(zip(self.columns[1:], self.columns, strict=False)).get(found[0])
        # "Mass, Unit" and "Length, Unit" are about the user's own column.
        own_values = before.values if before and before not in self.inputs else ()
        return [] if any(str(value)[:1].isdigit() for value in own_values) else found

    @cached_property
    def _own(self) -> dict[Column, Column]:
        """For a column of values, its column of units."""
        found: dict[Column, Column] = {}
        for before, column in zip([None, *self.columns], self.columns, strict=False):
            if column.unit_of:
                keys = {meaning.key for meaning in meanings_in_any_kind((column.unit_of,))}
                for served, meaning in self.inputs.items():
                    if meaning.key in keys or served.heading == column.unit_of:
                        found[served] = column
            elif column.unit_of == "" and before and before in self.inputs:
                dimension = self.inputs[before].dimension
                fitted = (fitted_unit(str(value), dimension) for value in column.values)
                if dimension not in (None, units.NUMBER) and any(fitted):
                    found[before] = column
        return found
