"""What one gear has to bear, and how long a given strength bears it."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from gearstress.model.findings import Figure
from gearstress.model.gear import Member
from gearstress.model.pair import LoadedPair, MeshRules
from gearstress.rating.gears.strengths import Strengths
from gearstress.records.gear_rating import IsoMeshRating, MeshRating
from gearstress.units import STRESS, TIME
from gearstress.validation import agma2001, lewis
from gearstress.validation.iso6336 import bending
from gearstress.validation.iso6336.spectrum import LifeCurve, cycles_to_failure

REVERSED_BENDING = 0.7


class Proof(NamedTuple):
    """The figures of one mode, in the order of its working. Those that lack data are None."""

    stress: Figure | None = None
    strength: Figure | None = None
    factor: Figure | None = None
    """On the strength: for reversed bending, or for a harder mate."""
    life_factor: Figure | None = None
    safety: Figure | None = None
    life: Figure | None = None


@dataclass(frozen=True)
class Service:
    design: LoadedPair
    rules: MeshRules
    mesh: MeshRating
    iso: IsoMeshRating
    member: Member
    pressure_in_3d: float = 0.0

    def flank_stress(self, by_standard: Figure, load_factor: float) -> Figure:
        """Relief can gather the load where no standard's factors would put it."""
        if (in_3d := self.pressure_in_3d * math.sqrt(load_factor)) <= by_standard:
            return by_standard
        origin = f"3D pressure * √{load_factor:.3f}, since the standard has only {by_standard:.4g}"
        return Figure(by_standard.name, in_3d, origin, STRESS)

    @cached_property
    def strengths(self) -> Strengths:
        return Strengths(self.member.material, self.rules.critical_service)

    @cached_property
    def cycles(self) -> Figure:
        per_hour, spectrum = self._per_hour(self.design.pinion), self.design.spectrum
        hours = spectrum.life or (per_hour and (spectrum.cycles or 0) / per_hour)
        return Figure("N", hours * self._per_hour(self.member), "life * speed * contacts per turn")

    @cached_property
    def size_factor(self) -> Figure:
        gear, fixed = self.member.gear, self.member.factors.ks or self.rules.ks
        if self.rules.size_factor == "table":
            value = agma2001.size_factor_table(gear.module)
            return Figure("Ks", value, "Mott's table, by module", given=fixed)
        teeth = 1e9 if gear.is_ring else max(gear.virtual_tooth.teeth, lewis.FEWEST_TEETH)
        y = lewis.form_factor_table(teeth, math.radians(20), 1.0)
        value = agma2001.size_factor_shigley(self.design.contact_width, gear.module, y)
        return Figure("Ks", value, f"1.192 (b m √Y)^0.0535 in inches; Y = {y:.3f}", given=fixed)

    @property
    def rim_factor(self) -> Figure:
        backup, fixed = self.member.backup_ratio, self.member.factors.kb
        if not self.member.has_stated_rim:
            return Figure("KB", 1.0, "a solid gear", given=fixed)
        origin = f"the rim is {backup:.2f} tooth heights"
        return Figure("KB", agma2001.rim_factor(backup), origin, given=fixed)

    @property
    def load_factor(self) -> float:
        return self.mesh.ko * self.mesh.kv * self.size_factor * self.mesh.kh

    @cached_property
    def iso_rim_factor(self) -> Figure:
        member, gear = self.member, self.member.gear
        if not member.has_stated_rim:
            return Figure("YB", 1.0, "a solid gear", given=member.factors.kb)
        height = gear.height / gear.module
        value = bending.rim_factor(member.backup_ratio * height, height, gear.is_ring)
        origin = f"the rim is {member.backup_ratio:.2f} tooth heights"
        return Figure("YB", value, origin, given=member.factors.kb)

    @property
    def iso_derating(self) -> float:
        """ISO's limits are for a reliability of 0.99 and cool oil. Beyond, AGMA's factors serve."""
        return max(self.mesh.kr, 1.0) * max(self.mesh.kt, 1.0)

    @property
    def reversal(self) -> Figure:
        use = self.member.factors
        share, flanks = (REVERSED_BENDING, "both") if use.reversed_bending else (1.0, "one of")
        return Figure("Reversal", share, f"{flanks} its flanks loaded", given=use.reversal_factor)

    def safety(
        self, name: str, curve: LifeCurve, needed: float, origin: str
    ) -> tuple[Figure | None, Figure | None]:
        """The safety factor on this curve, and the hours until it is 1. Both are None at rest."""
        if not self.design.speed:
            return None, None
        hours = cycles_to_failure(curve, needed) / self._per_hour(self.member)
        life = Figure(f"{name} life", hours, "to a safety factor of 1", TIME)
        safety = Figure(f"{name} safety", curve(self.cycles) / needed, origin)
        return safety, None if math.isinf(hours) else life

    def _per_hour(self, member: Member) -> float:
        """A rack's tooth is loaded once in a stroke. So is a pinion's, if that is under a turn."""
        pinion, stroke = self.design.pair.pinion, self.design.gear.stroke
        turns = pinion.teeth / abs(member.gear.teeth)
        if self.design.gear.gear.is_rack:
            strokes = math.pi * pinion.reference_diameter / stroke if stroke else 1.0
            turns = strokes if member.gear.is_rack else max(strokes, 1.0)
        return 60 * self.design.speed * turns * member.factors.contacts_per_turn
