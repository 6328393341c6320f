"""The built-in materials."""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class ListedMaterial:
    name: str
    aliases: tuple[str, ...]
    elastic_modulus: float
    poisson_ratio: float


MATERIALS = (
    ListedMaterial("steel", (), 206_000, 0.3),
    ListedMaterial("AISI 1040", ("1040", "SAE 1040", "EN8", "080M40"), 200_000, 0.3),
    ListedMaterial("AISI 1050", ("1050", "SAE 1050"), 205_000, 0.3),
    ListedMaterial("AISI 4340", ("4340", "SAE 4340", "EN24", "817M40"), 205_000, 0.3),
)


def find_material(name: str) -> ListedMaterial | None:
    """By name or alias, whatever the letter case, spaces and hyphens."""
    wanted = _plain(name)
    return next((m for m in MATERIALS if wanted in map(_plain, (m.name, *m.aliases))), None)


def _plain(name: str) -> str:
    return re.sub(r"[\s_-]", "", name.casefold())
