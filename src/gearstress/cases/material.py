"""The keys of a material."""

import re
import tomllib
from pathlib import Path
from typing import Annotated, Literal

from pydantic import AliasChoices, BeforeValidator, Field, model_validator

from gearstress.cases import units
from gearstress.cases.spelling import misspelt
from gearstress.cases.values import Name, Table, Within, as_text, as_word

MATERIALS = tomllib.loads(Path(__file__).with_name("materials.toml").read_text(encoding="utf-8"))
Strength = Annotated[float, Within(units.STRESS, 5, 5000, 'For other units, write as in "80 ksi".')]
Family = Literal[
    "carbon steel", "alloy steel", "carburised steel", "nitrided steel", "cast steel", "grey iron"
]
Hardness = Annotated[
    float, Within(units.NUMBER, 100, 800, "It is Brinell: convert any other scale.")
]
_AS_STIFF_AS_STEEL = re.compile(
    r"inconel|monel|hastelloy|nimonic|stellite|cobalt|sinter|iron", re.I
)


def find_material(name: str) -> str | None:
    """By name or alias, whatever the letter case, spaces and hyphens."""
    return _BY_ALIAS.get(_plain(name))


def _plain(name: str) -> str:
    return re.sub(r"[\s_-]", "", name.casefold())


_BY_ALIAS = {_plain(a): n for n, keys in MATERIALS.items() for a in (n, *keys.get("aliases", ()))}


def _spelt(value: object) -> object:
    return str(as_word(value)).replace("ized", "ised").replace("gray", "grey")


class Material(Table):
    """A listed material by name, with any values replaced, or the user's own."""

    name: Name = "custom"
    elastic_modulus: Annotated[
        float, Within(units.STRESS, 500, 1.3e6, 'For other units, write as in "206 GPa".')
    ] = Field(206_000.0, validation_alias=AliasChoices("elastic_modulus", "E"))
    poisson_ratio: Annotated[float, Within(units.NUMBER, 0, 0.48)] = Field(
        0.3, validation_alias=AliasChoices("poisson_ratio", "nu")
    )
    density: Annotated[float, Within(units.DENSITY, 500, 25_000)] = 7850.0
    family: Annotated[Family, BeforeValidator(_spelt)] | None = None
    hardness: Hardness | None = None
    """Of the surface."""
    core_hardness: Hardness | None = None
    grade: Annotated[int, Within(units.NUMBER, 1, 3, whole=True)] | None = None
    yield_strength: Strength | None = None
    ultimate_strength: Strength | None = None
    bending_strength: Strength | None = None
    contact_strength: Strength | None = None
    iso_bending_limit: Strength | None = None
    lewis_strength: Strength | None = None

    @property
    def is_steel(self) -> bool:
        """By its stiffness and density, and by its family or else its name."""
        is_other = (
            self.family == "grey iron" if self.family else _AS_STIFF_AS_STEEL.search(self.name)
        )
        return (
            180e3 <= self.elastic_modulus <= 230e3 and 7000 <= self.density <= 8300 and not is_other
        )

    @property
    def static_strength(self) -> float | None:
        """A brittle material has only its ultimate strength."""
        return self.yield_strength or self.ultimate_strength

    @property
    def has_strength(self) -> bool:
        own = (
            self.bending_strength,
            self.contact_strength,
            self.iso_bending_limit,
            self.lewis_strength,
        )
        return any((*own, self.static_strength, self.hardness, self.core_hardness, self.family))

    @model_validator(mode="before")
    @classmethod
    def _look_up(cls, given: object) -> object:
        given = as_text(given)
        table = {"name": given} if isinstance(given, str) else given
        if not isinstance(table, dict):
            return table
        name = str(table.get("name", "custom"))
        if listed := find_material(name):
            aliased = {
                "aliases",
                "E" in table and "elastic_modulus",
                "nu" in table and "poisson_ratio",
            }
            values = {key: value for key, value in MATERIALS[listed].items() if key not in aliased}
            table = values | table | {"name": listed}
        elif "name" in table and len(table) == 1:
            guess = f"Did you mean {close!r}? " if (close := misspelt(name, MATERIALS)) else ""
            raise ValueError(
                f"{name[:60]!r} is not a listed material. {guess}The listed ones are "
                f"{', '.join(map(repr, MATERIALS))}. For another, give a table with its "
                "elastic_modulus and strengths."
            )
        elif "name" in table and not table.keys() & {"E", "elastic_modulus"}:
            raise ValueError(f"{name[:60]!r} is not a listed material. Give its elastic_modulus.")
        return table

    @model_validator(mode="after")
    def _in_order(self) -> "Material":
        if self.ultimate_strength and (self.yield_strength or 0) > self.ultimate_strength:
            raise ValueError("its yield_strength is over its ultimate_strength. Check both.")
        if self.hardness and (self.core_hardness or 0) > self.hardness:
            raise ValueError("its core_hardness is over its hardness, the surface's. Check both.")
        return self


def default_material() -> Material:
    return Material.model_validate("steel")
