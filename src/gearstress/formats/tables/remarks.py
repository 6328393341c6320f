"""What a sheet says outside its columns: "Material: EN24", "Dimensions in inches", "Grooves"."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

from gearstress.formats.tables.cells import as_text, is_number
from gearstress.formats.tables.choices import Choices
from gearstress.formats.tables.grid import Grid, Line, filled_cells
from gearstress.formats.tables.headings import Stack, dimension_of, looks_like_an_input
from gearstress.formats.tables.vocabulary import listed, named_kind, words
from gearstress.kinds import KINDS
from gearstress.units import ANGLE, LENGTH, Dimension

_OF_UNITS = re.compile(
    r"\b(?:units?|dimensions?|dims|lengths|sizes|angles|ma(?:ß|ss)e|einheit(?:en)?|values)\b", re.I
)
_SYSTEM = re.compile(r"\b(?:imperial|english|customary|(?-i:US))\b", re.I)
_LONGEST = 500
_Item = TypeVar("_Item")


class Constant(NamedTuple):
    """A value that is given once, beside its label."""

    stack: Stack
    value: Any
    cell: str


class StatedUnit(NamedTuple):
    dimension: Dimension | None
    """None for a whole system, such as "US units"."""
    unit: str
    subject: frozenset[str] = frozenset()
    """The words of the headings that it is for; none if for all."""


class Doubt(NamedTuple):
    """A text that seems to state an input, and is not used."""

    text: str
    unless: str = ""
    """The key that settles it."""


@dataclass(frozen=True)
class Remarks:
    """A sheet's remarks in order. Of two that disagree, the later holds."""

    items: tuple[Constant | StatedUnit | Doubt, ...] = ()

    def __add__(self, later: "Remarks") -> "Remarks":
        return Remarks(self.items + later.items)

    def __bool__(self) -> bool:
        return bool(self.items)

    def since(self, earlier: "Remarks") -> "Remarks":
        return Remarks(self.items[len(earlier.items) :])

    def of(self, sort: type[_Item]) -> list[_Item]:
        return [item for item in self.items if isinstance(item, sort)]


def is_remark(cells: Sequence[Any]) -> bool:
    """Whether a line is a text, or a label and its value, as opposed to a design or headings."""
    filled = filled_cells(cells)
    if not filled or type(filled[0]) is not str:
        return False
    if re.match(r"[^:]{1,30}: *\S", filled[0]) and not any(map(is_number, filled)):
        return True  # a sentence, cut up at its commas
    if len(set(map(str, filled))) > 3:
        return False
    if len(filled) == 1 or filled[0].endswith((":", "=")):
        return True
    is_label = len(filled[0]) > 2 and _is_input(filled[0], filled[1], Choices())
    return is_label and (len(filled) == 2 or bool(dimension_of(str(filled[2]))))


def remarks_in(line: Line, grid: Grid, choices: Choices) -> Remarks:
    number, cells = line
    filled = [(index, cell) for index, cell in enumerate(cells) if cell is not None]
    text = ", ".join(dict.fromkeys(as_text(cell) for _, cell in filled))[:_LONGEST]
    cell = grid.cell(number, filled[0][0])
    found = Remarks((*_units_in(text), *_constants(filled, number, grid, choices)))
    if not found and len(filled) == 1:
        return Remarks((*_doubts_in(text),)) + title_says(text, cell)
    return found


def title_says(text: str, cell: str) -> Remarks:
    """A title, or the name of a sheet, may tell what the designs are."""
    said, named = words(text), named_kind(text) or {}
    if listed("sign_offs") & set(said[:1]):
        return Remarks()
    if "feature" in named:
        return Remarks((Constant(("feature",), named["feature"], cell),))
    sides = set(said) - {"gear", "pair", "spur", "mesh", "ring", *words("helical")}
    if sides in ({"internal"}, {"external"}):
        return Remarks((Constant(("gear.internal",), str("internal" in sides).lower(), cell),))
    if named.get("helical"):
        return Remarks((Doubt(text[:80], unless="helix_angle"),))
    is_not_covered = any(named_kind(word) == {"kind": ""} for word in said if word != "double")
    return Remarks((Doubt(text[:80]),) * is_not_covered)


def _doubts_in(text: str) -> Iterator[Doubt]:
    """A number beside a technical word, as in "Service factor 2 applies to all"."""
    said = words(re.sub(r"^\W*\d+[.)]\s", "", text))
    technical = listed("engineering") | {"pa", "dp", "rpm", "kw", "hp", "nm"}
    numbers = [at for at, word in enumerate(said) if word.isdecimal()]
    if any(technical & set(said[max(at - 3, 0) : at + 3]) for at in numbers):
        yield Doubt(text[:80])


def _units_in(text: str) -> Iterator[StatedUnit]:
    is_about_units = _OF_UNITS.search(text) or re.search(r"(?i)\b(?:imperial|metric)\b", text)
    if is_about_units and _SYSTEM.search(text):
        yield StatedUnit(None, "US")
    text = re.sub(r"\b(?:unless|except|wenn|sofern)\b.*", "", text, flags=re.I)
    for phrase in re.split(r"[,;:()=]| / |(?<=[a-z]{3})\.", text):
        for clause in _clauses(phrase):
            match = re.fullmatch(r"(.*?\S)\s+in\s+(.+)", clause, re.I)
            subject, unit = match.groups() if match else ("", _OF_UNITS.sub("", clause).strip())
            if (match or is_about_units) and (dimension := dimension_of(unit.rstrip("."))):
                # "Backlash in um" says nothing of the other lengths.
                is_general = dimension not in (LENGTH, ANGLE) or _OF_UNITS.search(subject)
                said = frozenset(() if is_general else words(subject)) - {"all", "are", "alle"}
                yield StatedUnit(dimension, unit, said)


def _clauses(phrase: str) -> list[str]:
    """Split a phrase: "A in mm and B in N" has two clauses, and "A and B in mm" has one."""
    parts = [part.strip() for part in re.split(r"\b(?:and|und)\b", phrase)]
    return parts if " in " in parts[0] or " in " not in phrase else [phrase.strip()]


def _constants(
    filled: list[tuple[int, Any]], number: int, grid: Grid, choices: Choices
) -> Iterator[Constant]:
    for at, (index, cell) in enumerate(filled):
        if not _is_word(cell) or dimension_of(cell):
            continue
        inline = re.findall(r"([^:=,;]+)[:=]\s*((?:[^,;]|,(?=\d))*[^,;\s])", cell[:_LONGEST])
        if not inline and len(filled) == 1:  # as in "Pressure angle 25°"
            inline = re.findall(r"^(\D{5,}) ([\d.,]+ ?[^\d\s]{0,4})$", cell[:_LONGEST])
        for label, value in inline:
            if _is_input(label.strip(), value.strip(), choices):
                yield Constant((label.strip(),), value.strip(), grid.cell(number, index))
        after = [(place, other) for place, other in filled[at + 1 : at + 4] if other != cell]
        is_its_symbol = at and len(cell) < 3 and _is_word(filled[at - 1][1])
        if after and not inline and not is_its_symbol:
            stack, (place, value) = _with_symbol_and_unit(cell.rstrip(":= "), after)
            if _is_input(stack[0], value, choices):
                yield Constant(stack, value, grid.cell(number, place))


def _with_symbol_and_unit(
    label: str, after: list[tuple[int, Any]]
) -> tuple[Stack, tuple[int, Any]]:
    """A symbol or a unit may stand between a label and its value, and a unit after it."""
    stack, cells = [label], [cell for _, cell in after]
    if cells[1:] and _is_word(cells[0]) and len(cells[0]) < 8 and is_number(cells[1]):
        stack, after, cells = [label, cells[0]], after[1:], cells[1:]
    stack += [cell for cell in cells[1:2] if _is_word(cell) and (dimension_of(cell) or cell == "%")]
    return tuple(stack), after[0]


def _is_word(cell: Any) -> bool:
    return type(cell) is str and not is_number(cell)


def _is_input(label: str, value: Any, choices: Choices) -> bool:
    """Whether a label and a value state an input. An unknown input counts, to be warned of."""
    found = [meaning for kind in KINDS for meaning in choices.meanings((label,), kind)]
    if not found:
        is_signed = set(words(label)[:1]) & (listed("sign_offs") | listed("totals"))
        is_technical = len(label) > 4 and looks_like_an_input(label, has_numbers=False)
        return is_technical and is_number(value) and not is_signed
    if found[0].key == "kind":
        return bool(named_kind(str(value))) or words(str(value)) in map(words, KINDS)
    if found[0].key in ("name", "model", "tolerance"):
        return False
    is_heading = type(value) is str and any(choices.meanings((value,), kind) for kind in KINDS)
    return is_number(value) or not (found[0].dimension or (is_heading and value.lower() != "steel"))
