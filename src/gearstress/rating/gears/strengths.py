"""A gear material's allowable stresses: each belongs to one method's way of computing stress."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from gearstress.cases.material import Material
from gearstress.validation import agma2001, iso6336_strength
from gearstress.validation.agma2001 import SURFACE_HARDENED, LifeCurve

_THROUGH_HARDENED = (150, 450)
_SOFTEST_CASE = {"carburised steel": 500, "nitrided steel": 400}
_CARBURISED_CORES = (253, 286)
"""The least for grades 2 and 3: 25 and 30 HRC."""
_USUAL_CORE, _SOFTEST_CORE = 180, 200
"""Under the latter, a hard case adds nothing in bending."""
_LEAST_ULTIMATE_PER_BRINELL = 2.7
"""Steel has about 3.4 MPa."""
_IRON_CLASSES = ((206, 173), (275, 200))
"""Under each ultimate strength, the greatest hardness that counts: classes 20 and 30."""


@dataclass(frozen=True)
class Strengths:
    """Those that the standards give for the material; 0 where they give none."""

    material: Material
    critical_service: bool = False

    @cached_property
    def family(self) -> str | None:
        """None for what is neither steel nor grey iron."""
        material, family = self.material, self.material.family or "carbon steel"
        if family == "grey iron":
            return family if material.elastic_modulus >= 60e3 and material.density > 6500 else None
        if not material.is_steel:
            return None
        return "alloy steel" if self._is_case_soft and not self._gives_core_as_hardness else family

    @property
    def origin(self) -> str:
        material = self.material
        surface = f", {material.hardness:g} HB" if material.hardness else ""
        core = f", core {material.core_hardness:g} HB" if material.core_hardness else ""
        return f"{self.family}, grade {self._grade}{surface}{core}"

    @property
    def bending(self) -> float:
        """AGMA's St."""
        if not self.family or not (self._core or self.family == "carburised steel"):
            return 0.0
        return self._by_agma(self._root_family, self._core)[0]

    @property
    def contact(self) -> float:
        """AGMA's Sc."""
        surface = self.material.hardness or self._core
        if not self.material.core_hardness:  # else the flanks are hardened
            surface = min(surface, self._hardest)
        if not self.family or not (surface or self.family in SURFACE_HARDENED):
            return 0.0
        return self._by_agma(self.family, surface)[1]

    @property
    def iso(self) -> float:
        """ISO's sigma F lim."""
        if not self.family or not (self._core or self.family in SURFACE_HARDENED):
            return 0.0
        return iso6336_strength.bending_limit(self._root_family, self._core, self._grade)

    @property
    def lewis(self) -> float:
        return (self.material.static_strength or 0.0) / 3

    @property
    def under_the_case(self) -> float:
        """The notch stress that the gear's body bears in fatigue, with the user's own values."""
        limit = self.material.iso_bending_limit or self.iso
        if self.family in SURFACE_HARDENED:
            limit = iso6336_strength.bending_limit("alloy steel", self._core or _USUAL_CORE, 1)
        return (
            limit * iso6336_strength.TEST_GEAR_NOTCH_FACTOR or self.material.bending_strength or 0.0
        )

    @property
    def static(self) -> float:
        """The notch stress that the root bears once. A hard case lies above the core's yield."""
        if self._root_family in SURFACE_HARDENED:
            return self.iso * iso6336_strength.TEST_GEAR_NOTCH_FACTOR * self.curves["fe"](1)
        return self.material.static_strength or 0.0

    @property
    def curves(self) -> dict[str, LifeCurve]:
        """Another material loses by a long life as steel does, and gains nothing by a short one."""
        family = self.family or "grey iron"
        by_iso = iso6336_strength.life_curve(family)
        return {
            "bending": agma2001.bending_life_curve(family, self._core, self.critical_service),
            "pitting": agma2001.pitting_life_curve(family, self.critical_service),
            "fe": by_iso if self.family else lambda cycles: min(by_iso(cycles), 1.0),
        }

    @property
    def what_to_give(self) -> str:
        """For a gear that is not fully rated."""
        material = self.material
        own = {
            "bending_strength": material.bending_strength,
            "contact_strength": material.contact_strength,
        }
        if not self.family:
            missing = " and ".join(key for key, value in own.items() if not value)
            return f"{material.name} is neither steel nor grey iron. Give its own {missing}."
        if self.family == "nitrided steel":
            return "A nitrided tooth bends on its core. Give the material's core_hardness."
        return "Name a listed material, or give the material's hardness."

    def warnings(self) -> Iterator[str]:
        material, (low, high) = self.material, _THROUGH_HARDENED
        if self.family and self._root_family != self.family:
            yield (
                f"its core of {self._core:.0f} HB is too soft to support a case, and is rated "
                "alone in bending."
            )
        if not (self.family and material.hardness):
            return
        if self._gives_core_as_hardness:
            yield (
                f"{material.hardness:g} HB is too soft for a nitrided case, "
                "and is taken as the core_hardness."
            )
        elif self._is_case_soft:
            yield (
                f"{material.hardness:g} HB is too soft for the case of {material.family}, so it is "
                "rated as through-hardened. If that is the core's, give it as core_hardness."
            )
        if self._grade < (material.grade or 1):
            yield f"its core is too soft for grade {material.grade}, so it is grade {self._grade}."
        is_through_hardened = self.family not in ("grey iron", *SURFACE_HARDENED)
        if is_through_hardened and not low <= material.hardness <= high:
            yield f"AGMA's through-hardened steels have {low} to {high} HB. Check its family."
        if self.family not in SURFACE_HARDENED and self._core < (
            material.core_hardness or material.hardness
        ):
            yield (
                "its hardness is too high for an ultimate_strength of "
                f"{material.ultimate_strength:g} MPa, so it is rated as {self._hardest:.0f} HB. "
                "Check both."
            )

    def _by_agma(self, family: str, hardness: float) -> tuple[float, float]:
        return agma2001.allowable_stresses(family, min(hardness, _THROUGH_HARDENED[1]), self._grade)

    @property
    def _is_case_soft(self) -> bool:
        return (self.material.hardness or 1e9) < _SOFTEST_CASE.get(self.material.family or "", 0)

    @property
    def _gives_core_as_hardness(self) -> bool:
        is_nitrided = self.material.family == "nitrided steel"
        return is_nitrided and self._is_case_soft and not self.material.core_hardness

    @property
    def _core(self) -> float:
        has_case = self.family in SURFACE_HARDENED and not self._gives_core_as_hardness
        given = self.material.core_hardness or (0.0 if has_case else self.material.hardness or 0.0)
        if has_case and not given and self._hardest < _SOFTEST_CORE:
            return self._hardest
        return min(given, self._hardest)

    @property
    def _hardest(self) -> float:
        """That the ultimate strength bears out."""
        ultimate = self.material.ultimate_strength or math.inf
        if self.family == "grey iron":
            return next((most for least, most in _IRON_CLASSES if ultimate < least), math.inf)
        return ultimate / _LEAST_ULTIMATE_PER_BRINELL

    @property
    def _root_family(self) -> str:
        is_soft = self.family == "carburised steel" and 0 < self._core < _SOFTEST_CORE
        return "alloy steel" if is_soft else self.family or ""

    @property
    def _grade(self) -> int:
        grade, core = self.material.grade or 1, self.material.core_hardness
        if core and self.family == "carburised steel":
            return min(grade, 1 + sum(core >= least for least in _CARBURISED_CORES))
        return grade
