"""The sentences for what a result holds, from its codes and figures, in the user's units.

In a template, `{size:.3g LENGTH}` is a quantity with its unit, and `up3` or `down3` in the place of
`.3g` rounds it to the safe side. `{cure:phrase}` is the phrase of that code, and `{mate:part}` a
part's name. `list`, `and` and `or` join several names.
"""

import re
import string
import tomllib
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

from gearstress import units as dimensions
from gearstress.model.findings import Weight
from gearstress.model.modes import PartKind
from gearstress.records.common import Finding, Part, Record
from gearstress.report.document import titled
from gearstress.results.common import Result
from gearstress.rounding import down, up
from gearstress.units import LENGTH, Dimension, UnitSystem

_JOINED = {"list": ", ", "and": " and ", "or": " or "}
_Record = TypeVar("_Record")


@cache
def catalogue() -> dict[str, dict[str, Any]]:
    """By the two halves of each code."""
    return tomllib.loads(Path(__file__).with_name("findings.toml").read_text(encoding="utf-8"))


def entry_of(code: str) -> dict[str, str]:
    """The templates of a finding's code, or of a check's."""
    group, _, name = code.rpartition(".")
    return cast(dict[str, str], catalogue()[group or "check"][name])


class Writer(string.Formatter):
    """Fills in the templates of one finding or check."""

    def __init__(
        self,
        parts: Mapping[str, Part],
        units: UnitSystem,
        part: str,
        method: str,
        figures: Mapping[str, Any],
    ) -> None:
        self._parts, self._units, self._part = parts, units, part
        self._figures = {**catalogue()["phrase"], **figures, "method": method}
        self.owner = parts[part].owner if part in parts else ""
        self.has_named_part = False

    def write(self, template: str) -> str:
        return self.vformat(template, (), self._figures)

    def get_value(self, key: int | str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> Any:
        self.has_named_part |= key == "part"
        return self._name(self._part) if key == "part" else super().get_value(key, args, kwargs)

    def format_field(self, value: Any, format_spec: str) -> str:
        style, _, dimension = format_spec.partition(" ")
        if dimension:
            return _quantity(value, style, getattr(dimensions, dimension), self._units)
        if style == "phrase":
            return self.write(catalogue()["phrase"][value])
        if style == "part":
            return self._name(value)
        if style == "words":
            return str(value).replace("_", " ")
        if style.endswith("g") and abs(value) < 1e6:  # which needs no exponent
            return f"{float(format(value, style)):.9g}"
        return _JOINED[style].join(value) if style in _JOINED else format(value, style)

    def _name(self, label: str) -> str:
        """Without its shaft's, where the sentence starts with that."""
        part = self._parts.get(label)
        return _name_of(part, self._units, part.owner != self.owner) if part else label


def sentences(
    findings: Sequence[Finding], parts: Sequence[Part], units: UnitSystem
) -> dict[str, Any]:
    """The keys of a result that are written from its findings."""
    by_name = {part.name: part for part in reversed(parts)}
    is_composite = bool(parts) and parts[0].kind in (PartKind.GEARBOX, PartKind.PLANETARY_SET)
    shafts = {part.owner for part in parts if part.owner and part.kind == PartKind.BEARING}
    writers = [Writer(by_name, units, f.part, f.method, f.figures) for f in findings]
    written, unrated = [], []
    for finding, writer in zip(findings, writers, strict=True):
        entry, about = entry_of(finding.code), writer.owner
        text, remedy = writer.write(entry["text"]), writer.write(entry.get("remedy", ""))
        kind = by_name[finding.part].kind if finding.part in by_name else None
        if finding.kind == Weight.NOT_CHECKED:
            if about and not (writer.has_named_part or finding.figures):  # said once for all
                alike = (
                    w.owner
                    for f, w in zip(findings, writers, strict=True)
                    if f.code == finding.code
                )
                owners = dict.fromkeys(alike)
                about = "" if shafts <= owners.keys() or "" in owners else ", ".join(owners)
        elif is_composite and kind == PartKind.MESH and not writer.has_named_part:
            about = finding.part
        if finding.kind == Weight.UNRATED:
            unrated.append(_about(writer.owner, writer.write(entry.get("label", "{part}"))))
        line = _about(about, f"{text} {remedy}".rstrip())
        written.append(finding.model_copy(update={"text": line, "remedy": titled(remedy)}))
    return {
        "findings": tuple(written),
        "warnings": tuple(dict.fromkeys(f.text for f in written if f.kind != Weight.NOT_CHECKED)),
        "not_checked": tuple(
            dict.fromkeys(f.text for f in written if f.kind == Weight.NOT_CHECKED)
        ),
        "unrated": tuple(dict.fromkeys(unrated)),
    }


def shown_in(result: _Record, units: UnitSystem) -> _Record:
    """A copy to show, with its sentences and the places in its names in these units."""
    return cast(_Record, _renamed(result, {}, units))


def _renamed(value: Any, names: Mapping[str, str], units: UnitSystem) -> Any:
    if isinstance(value, tuple) and value and isinstance(value[0], Record):
        return tuple(_renamed(item, names, units) for item in value)
    if not isinstance(value, Record):
        return value
    changes = {}
    if isinstance(value, Result):
        changes = sentences(value.findings, value.parts, units) if value.findings else {}
        placed = {part.name: _name_of(part, units, True) for part in value.parts if part.form}
        names = placed | {f"{old}, by DIN 743": f"{new}, by DIN 743" for old, new in placed.items()}
    for key, inner in (vars(value) | changes).items():
        is_name = key in ("name", "part") and not isinstance(value, Result)
        changes[key] = names.get(inner, inner) if is_name else _renamed(inner, names, units)
    return value.model_copy(update=changes)


def _name_of(part: Part, units: UnitSystem, with_owner: bool) -> str:
    name = part.name.removeprefix(_about(part.owner, ""))
    if part.form and part.position is not None:
        place = _quantity(part.position, ".6g" if units == "si" else ".4g", LENGTH, units)
        name = f"{part.form} at {place}"
    return _about(part.owner * with_owner, name)


def _about(subject: str, line: str) -> str:
    return f"{subject}: {line}" if subject else line


def _quantity(
    value: float | Sequence[float], style: str, dimension: Dimension, units: UnitSystem
) -> str:
    def figure(size: float) -> str:
        shown = dimension.shown(size, units)
        if rounding := re.fullmatch(r"(up|down)(\d)", style):
            return f"{(up if rounding[1] == 'up' else down)(shown, int(rounding[2])):g}"
        rounded = float(format(shown, ".4g" if units == "us" and style == "g" else style))
        return f"{rounded:.9g}" if style.endswith("g") else format(shown, style)

    sizes = value if isinstance(value, Sequence) else [value]
    return f"{' and '.join(map(figure, sizes))} {dimension.label(units)}"
