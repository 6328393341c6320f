"""The built-in materials, on the terminal."""

from collections.abc import Iterator
from typing import Any

from rich.console import Console

from gearstress.cases.material import listed_material, material_of
from gearstress.cases.material_list import MATERIALS
from gearstress.rating.gears.strengths import Strengths
from gearstress.report.document import shown, with_unit
from gearstress.report.terminal import plain, text_table
from gearstress.units import DENSITY, NUMBER, STRESS, UnitSystem

_IN_FULL = {
    "elastic_modulus": STRESS,
    "poisson_ratio": NUMBER,
    "density": DENSITY,
    **dict.fromkeys(("yield_strength", "ultimate_strength"), STRESS),
    **dict.fromkeys(("hardness", "core_hardness"), NUMBER),
    **dict.fromkeys(("bending_strength", "contact_strength"), STRESS),
    **dict.fromkeys(("iso_bending_limit", "iso_contact_limit"), STRESS),
}
_IN_LIST = ("yield_strength", "ultimate_strength", "hardness")
_NOTES = (
    'The first treatment is assumed. For another, write as in "42CrMo4, nitrided".',
    "* For a thin section: lowered for the part's size, by DIN 743.",
    "† Not checked against a copy of the source.",
)


def entries(name: str) -> Iterator[dict[str, Any]]:
    """An entry for each treatment, with the standards' strengths for grade 1, which is ML."""
    aliases = next(iter(MATERIALS[name].values())).aliases
    for treatment, row in MATERIALS[name].items():
        strengths = Strengths(material_of(material := listed_material(name, treatment)))
        yield material.model_dump() | {
            "bending_strength": strengths.bending or None,
            "contact_strength": strengths.contact or None,
            "iso_bending_limit": strengths.iso_limit("root")[0] or None,
            "iso_contact_limit": strengths.iso_limit("flank")[0] or None,
            "depends_on_size": bool(row.size_effect),
            "aliases": aliases,
            "source": row.source,
        }


def _treatment(entry: dict[str, Any]) -> str:
    return f"{entry.get('treatment', '')}{' *' if entry['depends_on_size'] else ''}"


def _figure(entry: dict[str, Any], key: str, units: UnitSystem) -> str:
    return shown(entry.get(key), _IN_FULL[key], units, 3)


def print_list(console: Console, units: UnitSystem) -> None:
    rows = []
    for name in MATERIALS:
        for index, entry in enumerate(entries(name)):
            figures = (_figure(entry, key, units) for key in _IN_LIST)
            rows.append(["" if index else name, _treatment(entry), *figures, entry["source"]])
    header = ["", "Treatment", "Yield", "Ultimate", "HB", "Source"]
    table = text_table(with_unit("Materials", STRESS, units), header, rows)
    table.columns[1].justify = table.columns[-1].justify = "left"
    more = "`gearstress materials NAME` shows a material's aliases and its strengths in gears."
    console.print(table, "", *map(plain, (*_NOTES, more)), sep="\n")


def print_material(console: Console, name: str, units: UnitSystem) -> None:
    listed = list(entries(name))
    rows = [["family", *(entry.get("family", "") for entry in listed), ""]]
    for key, dimension in _IN_FULL.items():
        figures = (_figure(entry, key, units) for entry in listed)
        rows.append([key.replace("_", " "), *figures, dimension.label(units)])
    rows.append(["source", *(entry["source"] for entry in listed), ""])
    treatments = map(_treatment, listed)
    lines = [f"Also named: {', '.join(listed[0]['aliases']) or 'nothing else'}."]
    lines += ["Hardness is Brinell. The strengths in gears are for grade 1, which is ML.", *_NOTES]
    console.print(text_table(name, ["", *treatments, ""], rows), "", *map(plain, lines), sep="\n")
