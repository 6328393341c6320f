"""One line of cells as the keys of a case."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, NamedTuple

from gearstress.cases.units import read_quantity
from gearstress.formats.tables.carrying import Carried
from gearstress.formats.tables.cells import Formatted, Uncalculated, as_quantity, as_text, is_blank
from gearstress.formats.tables.columns import Column
from gearstress.formats.tables.grid import Grid, Line
from gearstress.formats.tables.headings import Meaning, dimension_of
from gearstress.formats.tables.reconcile import DisagreementError, reconciled
from gearstress.formats.tables.rows import Row
from gearstress.formats.tables.stated_units import StatedUnits
from gearstress.formats.tables.vocabulary import named_kind

_YES_AND_NO = {"ja": "yes", "nein": "no", "x": "yes", "wahr": "true", "falsch": "false"}


class _Given(NamedTuple):
    keys: dict[str, Any]
    sources: dict[str, Column]
    problems: list[str]
    warnings: list[str]


@dataclass(frozen=True)
class RowReader:
    """For the lines of one kind, in one block."""

    grid: Grid
    inputs: Mapping[Column, Meaning]
    units: StatedUnits
    mark: str | None
    width: int
    """Of the header."""

    def row(
        self, line: Line, named: Mapping[str, Any], values: Carried, unused: Sequence[Column]
    ) -> Row:
        """`named` has its kind, and the `unused` columns look like inputs."""
        number, cells = line
        keys, sources, problems, warnings = self._given(line, named, values)
        name = str(keys.pop("name", ""))
        warnings += [*_of_the_columns(values, unused), *self.units.doubts(keys, sources)]
        if keys["kind"] == "shaft_notch" and "feature" not in keys:
            feature, by_name = _feature_in(c.heading for c in sources.values()), _feature_in([name])
            keys |= {"feature": feature} if feature else {}
            if by_name and not feature:
                warnings.append(
                    f"It is solved as a shoulder, though its name says {by_name}. Add a column "
                    "Type."
                )
        try:
            keys, more = reconciled(
                keys, [k for k, c in sources.items() if not self.inputs[c].is_exact]
            )
            warnings += more
        except DisagreementError as error:
            first, second = (self._origin(number, key) for key in error.keys)
            problems.append(
                f"{error.keys[1]}: {first} and {second} disagree: they give {error}. Correct one, "
                "or leave it empty."
            )
        except ValueError as error:
            problems.append(str(error))
        if self.grid.delimiter and not self.grid.is_transposed and any(cells[self.width :]):
            problems = [
                f"has {len(cells)} cells under {self.width} headings. Quote any cell with a comma."
            ]
        place, origin = self.grid.place(number), partial(self._origin, number)
        return Row(name, place, keys, (), " ".join(problems), tuple(warnings), origin)

    def _given(self, line: Line, named: Mapping[str, Any], values: Carried) -> _Given:
        (number, cells), given = line, _Given(dict(named), {}, [], [])
        for column, above in values.doubtful.items():
            given.problems.append(
                f"{self._cell(number, column)} is empty: that could be the {above} above it, or "
                "the default. Write the value, or a dash for the default."
            )
        for column, meaning in self._by_precedence:
            cell = values.cells[column]
            if cell is None or (is_blank(cell) and meaning.key != "name"):
                continue
            try:
                value = self._value(cell, column, cells)
            except ValueError as error:
                value = as_text(cell)
                given.problems.append(f"{meaning.key}: {error} See {self._cell(number, column)}.")
            for key in meaning.key.split():
                if key not in given.keys:
                    given.keys[key], given.sources[key] = value, column
                elif column.index is not None and not _is_same(value, given.keys[key], meaning):
                    first = given.sources.get(key)
                    both = (
                        f"{self._cell(number, first) if first else 'its kind'} and "
                        f"{self._cell(number, column)}"
                    )
                    said = f"{key}: {both} both give it, as {given.keys[key]} and {value}."
                    if first and self.inputs[first].is_exact and not meaning.is_exact:
                        given.warnings.append(f"{said} The first is used.")
                    else:
                        given.problems.append(
                            f'{said} Correct one, or pass --column "{column.heading}=own".'
                        )
        return given

    def _value(self, cell: Any, column: Column, cells: Sequence[Any]) -> Any:
        meaning = self.inputs[column]
        if isinstance(cell, Formatted) and not (
            cell.unit in ("%", "DP") or dimension_of(cell.unit)
        ):
            cell = cell.value  # as in 20 "teeth"
        if meaning.dimension or isinstance(cell, Uncalculated):
            return as_quantity(
                cell, self.units.of(column, meaning, cells), self.mark, column.is_large
            )
        text = as_text(cell)
        if meaning.key == "feature":
            return (named_kind(text) or {}).get("feature", text)
        is_a_name = re.search("name|material|shaft|gears|duty|engaged", meaning.key)
        return text if is_a_name else _YES_AND_NO.get(text.casefold(), text)

    @cached_property
    def _by_precedence(self) -> list[tuple[Column, Meaning]]:
        """Keys, then other headings, then the values outside the table."""
        inputs = (one for one in self.inputs.items() if one[1].key != "kind")
        return sorted(inputs, key=lambda one: (one[0].index is None, not one[1].is_exact))

    def _origin(self, number: int, key: str) -> str:
        found = (column for column, one in self._by_precedence if key in one.key.split())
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
        yield f"Only the first row has {named(values.left)}. This one has the default."


def _is_same(first: Any, second: Any, meaning: Meaning) -> bool:
    with suppress(ValueError):
        if meaning.dimension:
            a, b = (read_quantity(value, meaning.dimension) for value in (first, second))
            return abs(a - b) <= 2e-3 * abs(a)  # as one value in two units, to three digits
    return str(first).casefold() == str(second).casefold()


def _feature_in(texts: Iterable[str]) -> str:
    """The one, other than a shoulder, that they name."""
    named = {(named_kind(text) or {}).get("feature") for text in texts} - {None}
    return str(named.pop()) if len(named) == 1 and named != {"shoulder"} else ""
