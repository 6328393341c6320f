"""What one gear has to bear, and how long a given strength bears it."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gear_pair.member import Member
from gearstress.cases.gear_pair.schema import RatingInputs
from gearstress.cases.units import (
    TIME,
)
from gearstress.rating.findings import Figure
from gearstress.rating.gears.strengths import Strengths
from gearstress.records.gear_pair import MeshRating
from gearstress.validation import agma2001, lewis

REVERSED_BENDING = 0.7
_NAMES = {"bending": ("Bending", "YN"), "pitting": ("Pitting", "ZN"), "fe": ("FE bending", "YNT")}


class Outcome(NamedTuple):
    """Of one mode of failure, in the order of its working. It ends where the data do."""

    stress: Figure | None = None
    limit: Figure | None = None
    strength: Figure | None = None
    factor: Figure | None = None
    """On the strength: for reversed bending, or for a harder mate."""
    life_factor: Figure | None = None
    safety: Figure | None = None
    life: Figure | None = None


@dataclass(frozen=True)
class Service:
    design: PairDesign
    given: RatingInputs
    mesh: MeshRating
    member: Member

    @cached_property
    def strengths(self) -> Strengths:
        return Strengths(self.member.material, self.given.critical_service)

    @cached_property
    def cycles(self) -> Figure:
        hours = self.given.life or (self.given.pinion_cycles or 0) / self._per_hour(
            self.design.pinion
        )
        return Figure("N", hours * self._per_hour(self.member), "life * speed * contacts per turn")

    @cached_property
    def size_factor(self) -> Figure:
        gear, own = self.member.gear, self.member.factors.ks or self.given.ks
        if self.given.size_factor == "table":
            value = agma2001.size_factor_table(gear.module)
            return Figure("Ks", value, "Mott's table, by module", given=own)
        teeth = 1e9 if gear.is_ring else max(gear.virtual_tooth.teeth, lewis.FEWEST_TEETH)
        y = lewis.form_factor_table(teeth, math.radians(20), 1.0)
        value = agma2001.size_factor_shigley(self.design.contact_width, gear.module, y)
        return Figure("Ks", value, f"1.192 (b m √Y)^0.0535 in inches; Y = {y:.3f}", given=own)

    @property
    def rim_factor(self) -> Figure:
        backup, own = self.member.backup_ratio, self.member.factors.kb
        if not self.member.has_stated_rim:
            return Figure("KB", 1.0, "a solid gear", given=own)
        return Figure(
            "KB", agma2001.rim_factor(backup), f"the rim is {backup:.2f} tooth heights", given=own
        )

    @property
    def load_factor(self) -> float:
        return self.mesh.ko * self.mesh.kv * self.size_factor * self.mesh.kh

    def over_life(
        self, mode: str, stress: Figure, strength: Figure, factor: Figure, own: float | None
    ) -> tuple[Figure, Figure, Figure | None]:
        """The life factor (or the user's `own`), the safety factor, and the hours to one of 1."""
        curve, (name, symbol) = self.strengths.curves[mode], _NAMES[mode]
        needed = stress * self.mesh.kt * self.mesh.kr / (strength * factor)
        life_factor = Figure(symbol, curve(self.cycles), "life curve at N", given=own)
        origin = f"{strength.name} {factor.name} {symbol} / (KT KR * {name} stress)"
        safety = Figure(f"{name} safety", life_factor / needed, origin)
        hours = agma2001.cycles_to_failure(curve, needed) / self._per_hour(self.member)
        life = Figure(f"{name} life", hours, "to a safety factor of 1", TIME)
        return life_factor, safety, None if own or math.isinf(hours) else life

    def _per_hour(self, member: Member) -> float:
        turns = self.design.pair.pinion.teeth / abs(member.gear.teeth)
        return 60 * (self.design.given.load.speed or 0) * turns * member.factors.contacts_per_turn
