"""One line of cells as the keys of a case."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import repeat
from typing import Any, NamedTuple

from gearstress.cases.quantities import read_quantity
from gearstress.formats.tables.carrying import Carried
from gearstress.formats.tables.cells import (
    Formatted,
    Uncalculated,
    as_plain,
    as_quantity,
    as_text,
    is_blank,
)
from gearstress.formats.tables.columns import Column
from gearstress.formats.tables.grid import Grid, Line
from gearstress.formats.tables.headings import Meaning, dimension_of, looks_like_a_load
from gearstress.formats.tables.layout import Block
from gearstress.formats.tables.reconcile import DisagreementError, from_ratio, reconciled
from gearstress.formats.tables.remarks import Doubt
from gearstress.formats.tables.rows import Row
from gearstress.formats.tables.stated_units import StatedUnits
from gearstress.formats.tables.vocabulary import named_kind, ratio_named
from gearstress.geometry.notch import ROUND

_RING = re.compile(r"(?i)\b(?:ring|internal|annulus|hohlrad)")
_YES_AND_NO = {"ja": "yes", "nein": "no", "x": "yes", "wahr": "true", "falsch": "false"}


class _Given(NamedTuple):
    keys: dict[str, Any]
    sources: dict[str, Column]
    problems: list[str]
    warnings: list[str]


@dataclass(frozen=True)
class RowReader:
    """Reads the lines of one kind in one block."""

    grid: Grid
    block: Block
    inputs: Mapping[Column, Meaning]
    own: Sequence[Column]
    units: StatedUnits
    mark: str | None
    is_keyed: bool

    def row(
        self, line: Line, named: Mapping[str, Any], values: Carried, unused: Sequence[Column]
    ) -> Row:
        """Read a line. `named` holds its kind; the `unused` columns only look like inputs."""
        number, cells = line
        keys, sources, problems, warnings = self._given(line, named, values)
        name = str(keys.pop("name", ""))
        warnings += [column.doubt for column in sources.values() if column.doubt]
        warnings += [*_of_the_columns(values, unused), *self.units.doubts(keys, sources)]
        warnings += self._of_the_words(keys, sources, name, cells)
        warnings += self._from_ratios(keys, cells)
        worded = [key for key, column in sources.items() if not self.inputs[column].is_exact]
        try:
            keys, more = reconciled(keys, worded)
            warnings += more
        except DisagreementError as error:
            first, second = (self._origin(number, key) for key in error.keys)
            problems.append(
                f"{error.keys[1]}: {first} and {second} disagree: they give {error}. Correct one, "
                "or leave it empty."
            )
        except ValueError as error:
            problems.append(str(error))
        width = len(self.block.stacks)
        if self.grid.delimiter and not self.grid.is_transposed and any(cells[width:]):
            advice = "Quote any cell with a comma."
            problems = [f"has {len(cells)} cells under {width} headings. {advice}"]
        place, origin = self.grid.place(number), partial(self._origin, number)
        # A notch's loads are optional, so nothing else would miss one.
        filled = (column.heading for column in unused if not is_blank(column.read(cells)))
        loads = filter(looks_like_a_load, filled)
        unread = next(loads, "") if keys["kind"] == "shaft_notch" and not self.is_keyed else ""
        distinct = tuple(dict.fromkeys(warnings))
        return Row(name, place, keys, (), " ".join(problems), distinct, unread, origin)

    def _of_the_words(
        self, keys: dict[str, Any], sources: Mapping[str, Column], name: str, cells: Sequence[Any]
    ) -> Iterator[str]:
        """A heading such as "Groove radius" or "Ring teeth" sets a key. Others raise doubts."""
        if keys["kind"] == "shaft_notch" and "feature" not in keys:
            texts = [name, *(cell for c in self.own if type(cell := c.read(cells)) is str)]
            if feature := _feature_in(column.heading for column in sources.values()):
                keys["feature"] = feature
            elif said := _feature_in(texts):
                yield f"It is solved as a shoulder, though the row says {said}. Add a column Type."
        is_round = keys["kind"] == "shaft_notch" and keys.get("feature", "shoulder") in ROUND
        if is_round and "length" in sources and sources["length"].heading != "length":
            del keys["length"]
            yield f"{sources['length'].heading!r} is not used: the shaft is taken as long."
        if "gear.teeth" in sources and _RING.search(sources["gear.teeth"].heading):
            keys.setdefault("gear.internal", True)
        for doubt in self.block.remarks.of(Doubt):
            if not (doubt.unless and (doubt.unless in keys or keys["kind"] == "shaft_notch")):
                yield f"The sheet says {doubt.text!r}, which is not used. An input needs a column."

    def _from_ratios(self, keys: dict[str, Any], cells: Sequence[Any]) -> Iterator[str]:
        for column in self.own:
            if not is_blank(cell := column.read(cells)) and (ratio := ratio_named(column.heading)):
                with suppress(ValueError):
                    factor = as_quantity(as_plain(cell), "", self.mark)
                    yield from from_ratio(keys, ratio, factor, column.heading)

    def _given(self, line: Line, named: Mapping[str, Any], values: Carried) -> _Given:
        (number, cells), given = line, _Given(dict(named), {}, [], [])
        for column, above in values.doubtful.items():
            given.problems.append(
                f"{self._cell(number, column)} is empty: that could be the {above} above it, or "
                "the default. Write the value, or a dash for the default."
            )
        for column, meaning in self._by_precedence.items():
            cell = values.cells[column]
            if cell is None or (is_blank(cell) and meaning.key != "name"):
                continue
            try:
                value = self._value(cell, column, cells)
            except ValueError as error:
                value = as_text(cell)
                given.problems.append(f"{meaning.key}: {error} See {self._cell(number, column)}.")
            parts = re.split("[/:]", str(value)) if meaning.is_split else repeat(value)
            for key, value in zip(meaning.key.split(), parts, strict=False):
                if key not in given.keys:
                    given.keys[key], given.sources[key] = value, column
                elif column.index is not None and not _is_same(value, given.keys[key], meaning):
                    first = given.sources.get(key)
                    earlier = self._cell(number, first) if first else "its kind"
                    both = f"{earlier} and {self._cell(number, column)}"
                    said = f"{key}: {both} both give it, as {given.keys[key]} and {value}."
                    if first and self.inputs[first].is_exact and not meaning.is_exact:
                        given.warnings.append(f"{said} The first is used.")
                    else:
                        advice = f'Correct one, or pass --column "{column.heading}=own".'
                        given.problems.append(f"{said} {advice}")
        return given

    def _value(self, cell: Any, column: Column, cells: Sequence[Any]) -> Any:
        meaning = self.inputs[column]
        shown = cell.unit if isinstance(cell, Formatted) else None
        if shown is not None and shown not in ("%", "DP") and not dimension_of(shown):
            cell = cell.value  # as in 20 "teeth"
        if meaning.dimension or isinstance(cell, Uncalculated):
            unit = self.units.of(column, meaning, cells)
            value = as_quantity(cell, unit, self.mark, column.is_large)
            if meaning.scale != 1 and meaning.dimension:
                return meaning.scale * read_quantity(value, meaning.dimension)
            return value
        text = as_text(cell)
        if meaning.key == "feature":
            return (named_kind(text) or {}).get("feature", text)
        is_a_name = re.search("name|material|shaft|gears|duty|engaged", meaning.key)
        return text if is_a_name else _YES_AND_NO.get(text.casefold(), text)

    @cached_property
    def _by_precedence(self) -> dict[Column, Meaning]:
        """The inputs in order: keys, then other headings, then values outside the table."""
        inputs = [column for column, meaning in self.inputs.items() if meaning.key != "kind"]
        inputs.sort(key=lambda column: (column.index is None, not self.inputs[column].is_exact))
        return {column: self.inputs[column] for column in inputs}

    def _origin(self, number: int, key: str) -> str:
        found = (column for column in self._by_precedence if key in self.inputs[column].key.split())
        return next((self._cell(number, column) for column in found), "")

    def _cell(self, number: int, column: Column) -> str:
        cell = column.cell if column.index is None else self.grid.cell(number, column.index)
        return f"cell {cell} ({column.heading!r})"


def _of_the_columns(values: Carried, unused: Sequence[Column]) -> Iterator[str]:
    def named(columns: Sequence[Column]) -> str:
        return ", ".join(repr(column.heading) for column in columns)

    if unused:
        yield (
            f"Not used, though it looks like an input: {named(unused)}. "
            'Say what it is with --column "Heading=key", or "Heading=own".'
        )
    if values.taken:
        yield f"Taken from the rows above: {named(values.taken)}."
    if values.left:
        yield f"Empty here, so the default is used and not the value above: {named(values.left)}."


def _is_same(first: Any, second: Any, meaning: Meaning) -> bool:
    with suppress(ValueError):
        if meaning.dimension:
            a, b = (read_quantity(value, meaning.dimension) for value in (first, second))
            return abs(a - b) <= 2e-3 * abs(a)  # as one value in two units, to three digits
    return str(first).casefold() == str(second).casefold()


def _feature_in(texts: Iterable[str]) -> str:
    """The feature that the texts name, if there is just one and it is not a shoulder."""
    named = {(named_kind(text) or {}).get("feature") for text in texts} - {None}
    return str(named.pop()) if len(named) == 1 and named != {"shoulder"} else ""
