"""A gear material's allowable stresses: each belongs to one method's way of computing stress."""

from dataclasses import dataclass

from gearstress.cases.material import Material
from gearstress.validation import agma2001, iso6336_strength
from gearstress.validation.agma2001 import LifeCurve

_THROUGH_HARDENED = (150, 450)


@dataclass(frozen=True)
class Strengths:
    material: Material
    critical_service: bool = False

    @property
    def family(self) -> str:
        return self.material.family or "carbon steel"

    @property
    def origin(self) -> str:
        hardness = f", {self.material.hardness:g} HB" if self.material.hardness else ""
        return f"{self.family}, grade {self._grade}{hardness}"

    @property
    def is_beyond_agma(self) -> bool:
        low, high = _THROUGH_HARDENED
        hardness = self.material.hardness
        is_steel = self.family not in ("grey iron", *agma2001.SURFACE_HARDENED)
        return bool(is_steel and hardness and not low <= hardness <= high)

    @property
    def is_no_steel(self) -> bool:
        has_own = self.material.bending_strength and self.material.contact_strength
        return (
            self._is_known
            and self.family != "grey iron"
            and not self.material.is_steel
            and not has_own
        )

    @property
    def agma(self) -> tuple[float, float]:
        """Bending and contact; 0 where unknown."""
        if not self._is_known:
            return 0.0, 0.0
        hardness = min(self._hardness, _THROUGH_HARDENED[1])
        return agma2001.allowable_stresses(self.family, hardness, self._grade)

    @property
    def iso(self) -> float:
        if not self._is_known:
            return 0.0
        return iso6336_strength.bending_limit(self.family, self._hardness, self._grade)

    @property
    def lewis(self) -> float:
        return (self.material.yield_strength or self.material.ultimate_strength or 0.0) / 3

    @property
    def curves(self) -> dict[str, LifeCurve]:
        return {
            "bending": agma2001.bending_life_curve(
                self.family, self._hardness, self.critical_service
            ),
            "pitting": agma2001.pitting_life_curve(self.family, self.critical_service),
            "fe": iso6336_strength.life_curve(self.family),
        }

    @property
    def _is_known(self) -> bool:
        return bool(self.material.hardness) or self.family == "carburised steel"

    @property
    def _hardness(self) -> float:
        return self.material.hardness or 0.0

    @property
    def _grade(self) -> int:
        return self.material.grade or 1
