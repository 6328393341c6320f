"""What a sheet says outside its columns: "Material: EN24", "Dimensions in inches", "Grooves"."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from gearstress.cases.kinds import KINDS
from gearstress.cases.units import Dimension
from gearstress.formats.tables.cells import as_text, is_number
from gearstress.formats.tables.choices import Choices
from gearstress.formats.tables.grid import Grid, Line
from gearstress.formats.tables.headings import Stack, dimension_of, is_own, looks_like_an_input
from gearstress.formats.tables.vocabulary import listed, named_kind, words

_OF_UNITS = re.compile(
    r"\b(?:units?|dimensions?|dims|lengths?|sizes|ma(?:ß|ss)e|einheit(?:en)?|all values)\b", re.I
)
_SYSTEM = re.compile(r"\b(?:imperial|english|customary|(?-i:US))\b", re.I)


class Constant(NamedTuple):
    """A value that is given once, beside its label."""

    stack: Stack
    value: Any
    cell: str


class StatedUnit(NamedTuple):
    dimension: Dimension | None
    """None for a whole system, such as "US units"."""
    unit: str


@dataclass(frozen=True)
class Remarks:
    """Of two that disagree, the later holds."""

    items: tuple[Constant | StatedUnit, ...] = ()

    def __add__(self, later: "Remarks") -> "Remarks":
        return Remarks(self.items + later.items)

    def __bool__(self) -> bool:
        return bool(self.items)

    def since(self, earlier: "Remarks") -> "Remarks":
        return Remarks(self.items[len(earlier.items) :])

    @property
    def constants(self) -> list[Constant]:
        return list({one.stack: one for one in self.items if isinstance(one, Constant)}.values())

    @property
    def units(self) -> dict[Dimension | None, str]:
        return {one.dimension: one.unit for one in self.items if isinstance(one, StatedUnit)}


def is_remark(cells: Sequence[Any]) -> bool:
    """One text alone, or a label and its value, as opposed to a design or its headings."""
    filled = [cell for cell in cells if cell is not None]
    if not filled or type(filled[0]) is not str or len(set(map(str, filled))) > 3:
        return False
    if len(filled) == 1 or filled[0].endswith((":", "=")):
        return True
    is_label = len(filled[0]) > 2 and _is_input(filled[0], filled[1], Choices())
    return is_label and (len(filled) == 2 or bool(dimension_of(str(filled[2]))))


def remarks_in(line: Line, grid: Grid, choices: Choices) -> Remarks:
    number, cells = line
    filled = [(index, cell) for index, cell in enumerate(cells) if cell is not None]
    text = " , ".join(dict.fromkeys(as_text(cell) for _, cell in filled))[:500]
    items: list[Constant | StatedUnit] = [
        *_units_in(text),
        *_constants(filled, number, grid, choices),
    ]
    is_title = len(filled) == 1 and not items and not listed("sign_offs") & set(words(text)[:1])
    if is_title and (feature := (named_kind(text) or {}).get("feature")):
        items.append(Constant(("feature",), feature, grid.cell(number, filled[0][0])))
    return Remarks(tuple(items))


def _units_in(text: str) -> Iterator[StatedUnit]:
    if not _OF_UNITS.search(text):
        return
    if _SYSTEM.search(text):
        yield StatedUnit(None, "US")
    text = re.sub(r"\b(?:unless|except|wenn|sofern)\b.*", "", text, flags=re.I)
    for phrase in re.split(r"[,;:()=]|\b(?:and|und)\b|(?<=[a-z]{3})\.", text):
        said = re.sub(r"^.*?\S\s+in\s+(?=\S)", "", _OF_UNITS.sub("x", phrase.strip()), flags=re.I)
        unit = said.removesuffix(" x").strip()
        if dimension := dimension_of(unit):
            yield StatedUnit(dimension, unit)


def _constants(
    filled: list[tuple[int, Any]], number: int, grid: Grid, choices: Choices
) -> Iterator[Constant]:
    for at, (index, cell) in enumerate(filled):
        if type(cell) is not str:
            continue
        inline = re.findall(r"([^:=,;]+)[:=]\s*((?:[^,;]|,(?=\d))*[^,;\s])", cell[:500])
        for label, value in inline:
            if _is_input(label.strip(), value.strip(), choices):
                yield Constant((label.strip(),), value.strip(), grid.cell(number, index))
        after = [one for one in filled[at + 1 : at + 4] if one[1] != cell]
        # A symbol or a unit may stand between the label and its value, and a unit after it.
        between = (
            after[:1]
            if after[1:]
            and type(after[0][1]) is str
            and not is_number(after[0][1])
            and len(after[0][1]) < 8
            and is_number(after[1][1])
            else []
        )
        if (
            inline
            or not after
            or (
                at
                and type(filled[at - 1][1]) is str
                and not is_number(filled[at - 1][1])
                and len(cell) < 3
            )
            or dimension_of(cell)
        ):
            continue
        (place, value), *rest = after[len(between) :]
        label = cell.rstrip(":= ")
        unit = [
            text
            for _, text in rest[:1]
            if type(text) is str and (dimension_of(text) or text == "%")
        ]
        if _is_input(label, value, choices):
            stack = (label, *(text for _, text in between), *unit)
            yield Constant(stack, value, grid.cell(number, place))


def _is_input(label: str, value: Any, choices: Choices) -> bool:
    """Also one that is not known, so that it is warned of."""
    found = [one for kind in KINDS for one in choices.meanings((label,), kind)]
    if not found:
        said = words(label)
        is_signed = bool(said) and said[0] in listed("sign_offs") | listed("totals")
        return (
            len(label) > 4
            and is_number(value)
            and not (is_signed or is_own(label))
            and looks_like_an_input(label, False)
        )
    if found[0].key == "kind":
        return bool(named_kind(str(value))) or words(str(value)) in map(words, KINDS)
    if found[0].key in ("name", "model", "tolerance"):
        return False
    is_heading = type(value) is str and any(choices.meanings((value,), kind) for kind in KINDS)
    return is_number(value) or not (found[0].dimension or (is_heading and value.lower() != "steel"))
