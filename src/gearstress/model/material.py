"""A material's stiffness and strengths, in MPa, kg/m^3 and Brinell."""

import re
from dataclasses import dataclass, replace
from typing import Any

from gearstress.validation import din743

_AS_STIFF_AS_STEEL = re.compile(
    r"inconel|monel|hastelloy|nimonic|stellite|cobalt|sinter|iron", re.I
)


@dataclass(frozen=True)
class Material:
    name: str
    treatment: str | None
    elastic_modulus: float
    poisson_ratio: float
    density: float
    family: str | None
    hardness: float | None
    core_hardness: float | None
    grade: int | None
    deep_hardening: bool | None
    yield_strength: float | None
    ultimate_strength: float | None
    bending_strength: float | None
    contact_strength: float | None
    iso_bending_limit: float | None
    iso_contact_limit: float | None
    lewis_strength: float | None
    listed: "Material | None" = None
    """The row of the list of materials that this one is based on."""
    size_effect: str = ""
    """DIN 743's kind of steel, where that row has the strengths of a thin section."""
    unused_treatment: str = ""
    """The treatment of a listed material of the same name, where none of its values were used."""

    @property
    def is_steel(self) -> bool:
        """By its stiffness and density, and by its family or else its name."""
        family = self.family
        is_other = "steel" not in family if family else _AS_STIFF_AS_STEEL.search(self.name)
        is_alike = 180e3 <= self.elastic_modulus <= 230e3 and 7000 <= self.density <= 8300
        return is_alike and not is_other

    @property
    def is_wrought_steel(self) -> bool:
        """Whether it is wrought steel with known yield and ultimate strengths, as DIN 743 needs."""
        is_wrought = self.is_steel and "cast" not in (self.family or "")
        return bool(is_wrought and self.yield_strength and self.ultimate_strength)

    @property
    def static_strength(self) -> float | None:
        """A brittle material has only its ultimate strength."""
        return self.yield_strength or self.ultimate_strength

    @property
    def has_strength(self) -> bool:
        by_agma = self.bending_strength or self.contact_strength
        by_iso = self.iso_bending_limit or self.iso_contact_limit
        general = self.static_strength or self.hardness or self.core_hardness or self.family
        return bool(by_agma or by_iso or self.lewis_strength or general)

    @property
    def title(self) -> str:
        treatment = self.treatment or ""
        if not treatment or treatment in self.name:
            return self.name
        return f"{self.name}, {treatment.upper() if treatment[-1].isdigit() else treatment}"

    def at_size(self, diameter: float) -> "Material":
        """The material at this diameter, with any strengths listed for a thin section lowered."""
        if not self.size_effect:
            return self
        listed = self.listed or self
        at_yield, ultimate = din743.technological_size_factors(self.size_effect, diameter)
        factors = {"yield_strength": at_yield, "ultimate_strength": ultimate}
        if listed.family != "carburised steel":
            factors["core_hardness" if listed.core_hardness else "hardness"] = ultimate
        sized: dict[str, Any] = {
            key: max(round(value * factor, 1), 100.0) if value == getattr(listed, key) else value
            for key, factor in factors.items()
            if (value := getattr(self, key))
        }
        sized["ultimate_strength"] = max(sized["ultimate_strength"], sized["yield_strength"])
        return replace(self, **sized)
