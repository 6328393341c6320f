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
from gearstress.formats.tables.headings import Meaning, dimension_of, fitted_unit, meanings
from gearstress.formats.tables.remarks import StatedUnit
from gearstress.formats.tables.vocabulary import words
from gearstress.kinds import KINDS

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
        notes = [one for one in self.by_notes if one.dimension is meaning.dimension]
        said = set(words(f"{column.heading} {meaning.key}")) if notes else set()
        notes = [one for one in notes if one.subject & said] or [n for n in notes if not n.subject]
        return fitted_unit(notes[-1].unit, meaning.dimension) or "" if notes else ""

    def shown(self, column: Column, meaning: Meaning) -> str:
        if not meaning.dimension:
            return ""
        own = self._own.get(column)
        rows = [
            [None] * (one.index or 0) + [value]
            for one in ([own] if own else self._general)
            for value in set(one.values)
        ]
        found = {
            cell.unit
            for cell in column.values
            if isinstance(cell, Formatted) and dimension_of(cell.unit)
        }
        for cells in (
            []
            if found and all(isinstance(cell, Formatted) for cell in column.values)
            else rows or [[]]
        ):
            try:
                found.add(self.of(column, meaning, cells) or meaning.dimension.unit)
            except ValueError:
                continue
        has_own = any(type(cell) is str and _US.search(cell) for cell in column.values)
        scale = f"{meaning.scale:g} " if meaning.scale != 1 else ""
        return (scale + " or ".join(sorted(found) + ["the cell's"] * has_own)).strip()

    def doubts(self, values: Mapping[str, Any], sources: Mapping[str, Column]) -> Iterator[str]:
        """A bare number among US units may not be metric."""
        values = {key: values[key] for key in sources if key in values}
        texts = (value for key, value in values.items() if self.inputs[sources[key]].dimension)
        if (
            any(not one.dimension for one in self.by_notes)
            or "diametral_pitch" in values
            or any(_US.search(str(text)) for text in texts)
        ):
            bare = [
                f"{sources[key].heading!r} in {dimension.unit}"
                for key, value in values.items()
                if (dimension := self.inputs[sources[key]].dimension)
                and dimension.us_unit
                and not key.endswith("module")
                and re.fullmatch(r"[\d./ ]*[1-9][\d./ ]*", nominal(str(value)))
            ]
            if bare:
                yield (
                    "It has US units, but these have none and are read as metric: "
                    f"{', '.join(bare)}."
                )

    @cached_property
    def _general(self) -> list[Column]:
        """Columns of units that name no one quantity. They serve all that have none."""
        owned = {c for c in self._own.values() if c.unit_of}
        found = [c for c in self.columns if c.unit_of is not None and c not in owned]
        before = dict(zip(self.columns[1:], self.columns, strict=False))
        # "Mass, Unit" and "Length, Unit" are about the user's own column.
        return [
            c
            for c in found
            if len(found) == 1
            and (
                c not in before
                or before[c] in self.inputs
                or not any(str(v)[:1].isdigit() for v in before[c].values)
            )
        ]

    @cached_property
    def _own(self) -> dict[Column, Column]:
        """For a column of values, its column of units."""
        found: dict[Column, Column] = {}
        for before, column in zip([None, *self.columns], self.columns, strict=False):
            if column.unit_of:
                keys = {one.key for kind in KINDS for one in meanings((column.unit_of,), kind)}
                found |= {
                    c: column
                    for c, one in self.inputs.items()
                    if one.key in keys or c.heading == column.unit_of
                }
            elif column.unit_of == "" and before and before in self.inputs:
                dimension = self.inputs[before].dimension
                if dimension not in (None, units.NUMBER) and any(
                    fitted_unit(str(value), dimension) for value in column.values
                ):
                    found[before] = column
        return found
