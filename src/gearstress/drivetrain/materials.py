"""The built-in materials. Stresses are in MPa, hardness is Brinell."""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class ListedMaterial:
    name: str
    aliases: tuple[str, ...]
    elastic_modulus: float
    poisson_ratio: float = 0.3
    family: str | None = None
    hardness: float | None = None
    yield_strength: float | None = None
    ultimate_strength: float | None = None
    density: float = 7850


# The source of each is in docs/materials.md.
MATERIALS = (
    ListedMaterial("steel", (), 206_000),
    ListedMaterial(
        "AISI 1040",
        ("1040", "SAE 1040", "EN8", "080M40"),
        200_000,
        0.3,
        "carbon steel",
        170,
        374,
        590,
    ),
    ListedMaterial("AISI 1050", ("1050", "SAE 1050"), 205_000, 0.3, "carbon steel", 187, 515, 655),
    ListedMaterial(
        "AISI 4340",
        ("4340", "SAE 4340", "EN24", "EN24T", "817M40"),
        205_000,
        0.3,
        "alloy steel",
        248,
        650,
        850,
    ),
    ListedMaterial(
        "carburised steel",
        ("carburized steel", "carburised", "carburized", "case hardened steel", "18CrNiMo7-6"),
        206_000,
        0.3,
        "carburised steel",
        600,
        800,
        1000,
    ),
    ListedMaterial(
        "grey iron",
        ("gray iron", "grey cast iron", "gray cast iron", "cast iron", "ASTM A48 class 30"),
        100_000,
        0.26,
        "grey iron",
        174,
        None,
        207,
        7200,
    ),
    ListedMaterial("cast steel", ("ASTM A148 80-50",), 202_000, 0.3, "cast steel", 160, 345, 550),
)


def find_material(name: str) -> ListedMaterial | None:
    """By name or alias, whatever the letter case, spaces and hyphens."""
    wanted = _plain(name)
    return next((m for m in MATERIALS if wanted in map(_plain, (m.name, *m.aliases))), None)


def _plain(name: str) -> str:
    return re.sub(r"[\s_-]", "", name.casefold())
