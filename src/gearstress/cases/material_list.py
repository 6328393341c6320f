"""The built-in materials: `materials.csv` has a row for each treatment, the usual one first."""

import csv
import re
from pathlib import Path
from typing import NamedTuple

_TREATMENTS = {
    "qt": "quenched and tempered",
    "q&t": "quenched and tempered",
    "hardenedandtempered": "quenched and tempered",
    "throughhardened": "quenched and tempered",
    "casehardened": "carburised",
    "flamehardened": "induction hardened",
    "n": "normalised",
}


class Listed(NamedTuple):
    keys: dict[str, str]
    """Its values, under the keys that they have in a case."""
    size_effect: str
    """DIN 743's kind of steel, where the strengths are those of a thin section."""
    source: str
    aliases: tuple[str, ...]


def _read() -> dict[str, dict[str, Listed]]:
    text = Path(__file__).with_name("materials.csv").read_text(encoding="utf-8")
    materials: dict[str, dict[str, Listed]] = {}
    for row in csv.DictReader(text.splitlines()):
        size_effect, source, aliases = map(row.pop, ("size_effect", "source", "aliases"))
        keys = {key: value for key, value in row.items() if value}
        listed = Listed(keys, size_effect, source, tuple(filter(None, aliases.split(";"))))
        materials.setdefault(row["name"], {})[row["treatment"]] = listed
    return materials


def _plain(name: str) -> str:
    return re.sub(r"[\s_,+()-]", "", name.casefold()).replace("ized", "ised")


MATERIALS = _read()
"""The listed materials, by name and then by treatment."""
_BY_ALIAS = {
    _plain(alias): name
    for name, rows in MATERIALS.items()
    for alias in (name, *next(iter(rows.values())).aliases)
}


def find_treatment(name: str, treatment: str) -> str | None:
    """The listed spelling of a treatment of this material, if it has that treatment."""
    wanted = _plain(_TREATMENTS.get(_plain(treatment), treatment))
    return next((listed for listed in MATERIALS[name] if listed and _plain(listed) == wanted), None)


def find_material(name: str) -> Listed | None:
    """Find a row by name or alias, whatever the case and spacing.

    A treatment may follow the name, as in C45+N.
    """
    text = _plain(name[:100])
    if text in _BY_ALIAS:
        return next(iter(MATERIALS[_BY_ALIAS[text]].values()))
    for end in range(len(text) - 1, 0, -1):
        listed = _BY_ALIAS.get(text[:end])
        if listed and (treatment := find_treatment(listed, text[end:])):
            return MATERIALS[listed][treatment]
    return None
