"""A gear material's allowable stresses: each belongs to one method's way of computing stress."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from gearstress.model.findings import Note, warning
from gearstress.model.material import Material
from gearstress.model.modes import Method, Mode
from gearstress.model.parts import PartId
from gearstress.rating.gears.families import FAMILIES
from gearstress.validation import agma2001, vdi2736
from gearstress.validation.iso6336.bending import TEST_GEAR_NOTCH_FACTOR
from gearstress.validation.iso6336.life import root_knees
from gearstress.validation.iso6336.materials import QUALITIES, Behaviour, Line, line_for
from gearstress.validation.iso6336.spectrum import LifeCurve

_THROUGH_HARDENED = (150, 450)
_CARBURISED_CORES = (252, 286)
"""The least for grades 2 and 3: 25 and 30 HRC."""
_USUAL_CORE, _SOFTEST_CORE = 180, 200
"""Core hardnesses in HB. On a core under the second, a carburised case adds nothing in bending."""
_FERRITIC = 190
"""In HB. Nodular iron that is softer than this is taken as ferritic."""
_LEAST_ULTIMATE_PER_BRINELL = 2.7
"""In MPa for each HB. Steel usually has about 3.4."""
_IRON_CLASSES = ((206, 173), (275, 200))
"""Under each ultimate strength, the greatest hardness that counts: classes 20 and 30."""
_Place = Literal["root", "flank"]


@dataclass(frozen=True)
class Strengths:
    """The strengths that the standards give for the material; 0 where they give none."""

    material: Material
    critical_service: bool = False

    @cached_property
    def family(self) -> str | None:
        """The family that the material is rated as, or None if AGMA and ISO do not cover it."""
        material, family = self.material, self.material.family or "steel"
        if "iron" in family:
            return family if material.elastic_modulus >= 60e3 and material.density > 6500 else None
        if not material.is_steel or family not in FAMILIES:
            return None
        return "alloy steel" if self._is_case_soft and not self._gives_core_as_hardness else family

    @property
    def plastic(self) -> str | None:
        return self.material.family if self.material.family in vdi2736.HOTTEST else None

    @property
    def has_case(self) -> bool:
        return bool(self.family and FAMILIES[self.family].has_case)

    def behaviour(self, place: _Place) -> Behaviour | None:
        if self.family == "nodular iron" and self.core < _FERRITIC:
            return "brittle"
        return FAMILIES[self._family_at(place)].behaviour if self.family else None

    @property
    def origin(self) -> str:
        material = self.material
        surface = f", {material.hardness:g} HB" if material.hardness else ""
        core = f", core {material.core_hardness:g} HB" if material.core_hardness else ""
        return f"{self.family}, grade {self._grade}{surface}{core}"

    @property
    def bending(self) -> float:
        """AGMA's St."""
        family = self._agma("root")
        if not family or not (self.core or family.startswith(("carburised", "induction"))):
            return 0.0
        return self._by_agma(family, self.core)[0]

    @property
    def contact(self) -> float:
        """AGMA's Sc. It gives a nitrocarburised skin no credit."""
        family = self._agma("flank")
        surface = self.core if self.has_case and family == "through" else self.surface
        if not family or not (surface or (self.has_case and family != "through")):
            return 0.0
        return self._by_agma(family, surface)[1]

    def iso_limit(self, place: _Place) -> tuple[float, str]:
        """Sigma F lim or sigma H lim, and its origin."""
        material = self.material
        fixed = material.iso_bending_limit if place == "root" else material.iso_contact_limit
        if fixed:
            return fixed, "given"
        if not (found := self._line(place)):
            return 0.0, ""
        line, hardness = found
        at = f", {line.in_scale(hardness):.0f} {line.scale}" if hardness < math.inf else ""
        return line.limit(hardness), f"ISO 6336-5: {line.group}, {line.quality}{at}"

    @property
    def lewis(self) -> float:
        return (self.material.static_strength or 0.0) / 3

    @property
    def under_the_case(self) -> float:
        """The notch stress that the gear's body bears in fatigue, with the user's own values."""
        limit = self.iso_limit("root")[0]
        if self.has_case:
            core = self.core or _USUAL_CORE
            limit = line_for("V alloy", "root", "ML", core).limit(core)
        return limit * TEST_GEAR_NOTCH_FACTOR or self.material.bending_strength or 0.0

    @property
    def static(self) -> float:
        """The notch stress that the root bears once. A hard case lies above the core's yield."""
        if self.has_case and self._family_at("root") == self.family:
            factor = root_knees(self.behaviour("root"))[0][1]
            return self.iso_limit("root")[0] * TEST_GEAR_NOTCH_FACTOR * factor
        return self.material.static_strength or 0.0

    @cached_property
    def agma_curves(self) -> dict[Mode, LifeCurve]:
        """Another material loses by a long life as steel does, and gains nothing by a short one."""
        family = self._agma("flank") or "grey iron"
        return {
            Mode.BENDING: agma2001.bending_life_curve(family, self.core, self.critical_service),
            Mode.PITTING: agma2001.pitting_life_curve(family, self.critical_service),
        }

    @cached_property
    def core(self) -> float:
        """The hardness that counts in the root; 0 if it is not known."""
        is_cased = self.has_case and not self._gives_core_as_hardness
        core = self.material.core_hardness or (0.0 if is_cased else self.material.hardness or 0.0)
        if is_cased and not core and self._hardest < _SOFTEST_CORE:
            return self._hardest
        return min(core, self._hardest)

    @property
    def surface(self) -> float:
        surface = self.material.hardness or self.core
        is_hardened = self.material.core_hardness or self.has_case
        return surface if is_hardened else min(surface, self._hardest)

    def what_to_give(self) -> str:
        """The code of the remedy for a gear that is not fully rated."""
        if self.material.unused_treatment:
            return "name_the_treatment"
        if self.plastic:
            return "give_the_temperature"
        if not self.family:
            return "give_the_strengths"
        if self.has_case:
            return "give_the_core"
        if not self._agma("flank") or self.material.iso_contact_limit:
            return "rate_by_iso"
        return "give_the_hardness"

    def warnings(self, gear: PartId) -> Iterator[Note]:
        material, (low, high) = self.material, _THROUGH_HARDENED
        if self.family and self._family_at("root") != self.family:
            yield warning("material.soft_core", gear, core=self.core)
        if self.family == "induction hardened steel":
            yield warning("material.roots_hardened", gear)
        if not (self.family and (hardness := material.hardness)):
            return
        if self._gives_core_as_hardness:
            yield warning("material.hardness_is_core", gear, hardness=hardness)
        elif self._is_case_soft:
            yield warning("material.soft_case", gear, hardness=hardness, family=material.family)
        if self._grade < (material.grade or 1):
            yield warning("material.lower_grade", gear, stated=material.grade, grade=self._grade)
        if not material.iso_bending_limit:
            yield from self._beside_the_line(gear)
        if "steel" in self.family and not self.has_case and not low <= hardness <= high:
            yield warning("material.outside_agma", gear, method=Method.AGMA, low=low, high=high)
        if not self.has_case and self.core < (material.core_hardness or hardness):
            ultimate = material.ultimate_strength
            yield warning("material.too_hard", gear, ultimate=ultimate, hardness=self._hardest)

    def _beside_the_line(self, gear: PartId) -> Iterator[Note]:
        if not (found := self._line("root")):
            return
        (line, hardness), wanted = found, QUALITIES[self._grade - 1]
        group = FAMILIES[self._family_at("root")].iso_group
        if (line.group, line.quality[:2]) != (group, wanted) or not line.holds_down_to(hardness):
            limit = line.limit(hardness)
            figures: dict[str, Any] = {"group": group, "quality": wanted, "limit": limit}
            stated = hardness if hardness < math.inf else self.core
            yield warning("material.under_iso", gear, method=Method.ISO, hardness=stated, **figures)

    def _line(self, place: _Place) -> tuple[Line, float] | None:
        """The line of ISO 6336-5, with the hardness at which to read it."""
        if not self.family:
            return None
        family, quality = FAMILIES[self._family_at(place)], QUALITIES[self._grade - 1]
        hardness = self.surface if place == "flank" else self.core
        if family.has_case:
            stated = None if self._gives_core_as_hardness else self.material.hardness
            hardness = stated or family.unstated_case
        if (family.iso_group, place, quality) == ("Eh", "root", "MQ"):
            deep = "MQ deep" if self.material.deep_hardening else "MQ"
            quality = "MQ hard core" if self.core >= _CARBURISED_CORES[1] else deep
        if not hardness:
            return None
        return line_for(family.iso_group, place, quality, hardness), hardness

    def _agma(self, place: _Place) -> str | None:
        return FAMILIES[self._family_at(place)].agma if self.family else None

    def _by_agma(self, family: str, hardness: float) -> tuple[float, float]:
        return agma2001.allowable_stresses(family, min(hardness, _THROUGH_HARDENED[1]), self._grade)

    @property
    def _is_case_soft(self) -> bool:
        stated = FAMILIES.get(self.material.family or "")
        return bool(stated and (self.material.hardness or math.inf) < stated.softest_case)

    @property
    def _gives_core_as_hardness(self) -> bool:
        is_nitrided = self.material.family in ("nitrided steel", "nitriding steel")
        return is_nitrided and self._is_case_soft and not self.material.core_hardness

    @property
    def _hardest(self) -> float:
        """The greatest hardness that the ultimate strength bears out."""
        ultimate = self.material.ultimate_strength or math.inf
        if self.family == "grey iron":
            return next((most for least, most in _IRON_CLASSES if ultimate < least), math.inf)
        return ultimate / _LEAST_ULTIMATE_PER_BRINELL

    def _family_at(self, place: _Place) -> str:
        is_soft = self.family == "carburised steel" and 0 < self.core < _SOFTEST_CORE
        return "alloy steel" if is_soft and place == "root" else self.family or ""

    @property
    def _grade(self) -> int:
        grade, core = self.material.grade or 1, self.material.core_hardness
        if core and self.family == "carburised steel":
            return min(grade, 1 + sum(core >= least for least in _CARBURISED_CORES))
        return grade
