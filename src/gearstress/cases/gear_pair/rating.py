"""The rating of one gear: AGMA bending and pitting, and bending by FE."""

import math
from dataclasses import dataclass

from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gear_pair.member import Member
from gearstress.cases.gear_pair.result import GearRating, MeshRating
from gearstress.cases.gear_pair.root_fe import RootFe
from gearstress.cases.gear_pair.schema import RatingInputs
from gearstress.cases.gear_pair.strengths import Strengths
from gearstress.cases.result import Check, Warnings
from gearstress.cases.units import STRESS, TIME
from gearstress.cases.working import Working
from gearstress.validation import agma2001, iso6336_strength, lewis

REVERSED_BENDING = 0.7
CRITERIA = {"bending": "bending, AGMA", "pitting": "pitting, AGMA", "fe": "bending, FE"}


@dataclass(frozen=True)
class GearRater:
    design: PairDesign
    given: RatingInputs
    mesh: MeshRating
    member: Member
    work: Working
    warnings: Warnings

    def rate(
        self,
        j: float | None,
        fe: RootFe | None,
        other_flank: RootFe | None,
        in_3d: float | None = None,
    ) -> GearRating:
        work, own, mesh = self.work, self.member.factors, self.mesh
        cycles = work.add("N", self._cycles, "life * speed * contacts per turn")
        ks, kb = self._size_factor(), self._rim_factor()
        load_factor = mesh.ko * mesh.kv * ks * mesh.kh
        values = {"cycles": cycles, "ks": ks, "kb": kb, **self._pitting(load_factor)}
        if j or own.j:
            values |= self._bending(load_factor * kb, j or 0.0)
        if fe:
            # FE holds a bore or a ring's outside rigidly, but models a rim on a web or spokes.
            rim = 1.0 if self.member.body.rim_radius else kb
            stress = fe.peak * load_factor * rim
            origin = "FE root stress * Ko Kv Ks KH" + ("" if self.member.body.rim_radius else " KB")
            if in_3d:  # which has the face load in it already
                stress, origin = (
                    max(stress, in_3d * load_factor * rim / mesh.kh),
                    f"{origin}, or if more, the 3D stress without KH",
                )
            stress = work.add("FE bending stress", stress, origin, STRESS)
            values |= self._by_fe(stress, fe, other_flank, has_j=bool(j or own.j))
        rating = GearRating(**values)
        self._warn(rating)
        return rating

    @property
    def _strengths(self) -> Strengths:
        return Strengths(self.member.material, self.given.critical_service)

    @property
    def _cycles_per_hour(self) -> float:
        turns = self.design.pair.pinion.teeth / abs(self.member.gear.teeth)
        return (
            60 * (self.design.given.load.speed or 0) * turns * self.member.factors.contacts_per_turn
        )

    @property
    def _cycles(self) -> float:
        per_hour = (
            60 * (self.design.given.load.speed or 0) * self.design.pinion.factors.contacts_per_turn
        )
        hours = self.given.life or (self.given.pinion_cycles or 0) / per_hour
        return hours * self._cycles_per_hour

    def _size_factor(self) -> float:
        gear, given = self.member.gear, self.member.factors.ks or self.given.ks
        if self.given.size_factor == "table":
            value = agma2001.size_factor_table(gear.module)
            return self.work.add("Ks", value, "Mott's table, by module", given=given)
        teeth = 1e9 if gear.is_ring else max(gear.virtual_tooth.teeth, lewis.FEWEST_TEETH)
        y = lewis.form_factor_table(teeth, math.radians(20), 1.0)
        value = agma2001.size_factor_shigley(self.design.contact_width, gear.module, y)
        return self.work.add(
            "Ks", value, f"1.192 (b m √Y)^0.0535 in inches; Y = {y:.3f}", given=given
        )

    def _rim_factor(self) -> float:
        member, gear = self.member, self.member.gear
        is_stated = gear.is_ring or member.given.bore or member.given.rim_thickness
        backup = member.backup_ratio
        value = agma2001.rim_factor(backup) if is_stated else 1.0
        if backup < 0.5 and is_stated and not member.factors.kb:
            self.warnings.add(
                f"{member.name}: AGMA's KB ends at a rim of 0.5 tooth heights, and is extrapolated."
            )
        origin = f"the rim is {backup:.2f} tooth heights" if is_stated else "a solid gear"
        return self.work.add("KB", value, origin, given=member.factors.kb)

    def _bending(self, factor: float, j: float) -> dict[str, float | None]:
        work, own, mesh, gear = self.work, self.member.factors, self.mesh, self.member.gear
        j = work.add("J", j, "AGMA 908, from the shape", given=own.j)
        stress = (
            mesh.operating_force * factor / (self.design.contact_width * gear.transverse_module * j)
        )
        work.add("Bending stress", stress, "Ft Ko Kv Ks KH KB / (b mt J)", STRESS)
        values: dict[str, float | None] = {"j": j, "bending_stress": stress}
        strength, given = self._strengths.bending, self.member.material.bending_strength
        if not (strength or given):
            return values
        strength = work.add("St", strength, f"AGMA: {self._strengths.origin}", STRESS, given)
        reversal, origin = (REVERSED_BENDING, "both") if own.reversed_bending else (1.0, "one of")
        reversal = work.add(
            "Reversal", reversal, f"{origin} its flanks loaded", given=own.reversal_factor
        )
        needed = stress * mesh.kt * mesh.kr / (strength * reversal)
        yn, safety, life = self._over_life("bending", "YN", own.yn, needed, "St Reversal YN")
        return values | {
            "bending_strength": strength,
            "reversal_factor": reversal,
            "yn": yn,
            "bending_safety": safety,
            "bending_life": life,
        }

    def _pitting(self, factor: float) -> dict[str, float | None]:
        work, own, mesh = self.work, self.member.factors, self.mesh
        area = self.design.pair.from_smaller.operating_diameter * self.design.contact_width
        stress = mesh.ze * math.sqrt(mesh.operating_force * factor / (area * mesh.i))
        work.add("Pitting stress", stress, "ZE √(Ft Ko Kv Ks KH / (dw1 b I))", STRESS)
        strength, given = self._strengths.contact, self.member.material.contact_strength
        if not (strength or given):
            return {"contact_stress": stress}
        strength = work.add("Sc", strength, f"AGMA: {self._strengths.origin}", STRESS, given)
        ch = work.add(
            "CH", self._hardness_ratio_factor(), "from the hardness and tooth ratios", given=own.ch
        )
        needed = stress * mesh.kt * mesh.kr / (strength * ch)
        zn, safety, life = self._over_life("pitting", "ZN", own.zn, needed, "Sc CH ZN")
        return {
            "contact_stress": stress,
            "contact_strength": strength,
            "ch": ch,
            "zn": zn,
            "pitting_safety": safety,
            "pitting_life": life,
        }

    def _hardness_ratio_factor(self) -> float:
        """Only the larger gear gains, and only if both are through-hardened steel."""
        small, large = sorted(self.design.members, key=lambda member: abs(member.gear.teeth))
        hard, soft = small.material.hardness, large.material.hardness
        families = {Strengths(member.material).family for member in (small, large)}
        if (
            self.member is small
            or not (hard and soft)
            or families & {None, "grey iron", *agma2001.SURFACE_HARDENED}
        ):
            return 1.0
        return agma2001.hardness_ratio_factor(hard / soft, abs(large.gear.teeth / small.gear.teeth))

    def _by_fe(
        self, stress: float, fe: RootFe, other_flank: RootFe | None, has_j: bool
    ) -> dict[str, float | None]:
        work, member = self.work, self.member
        limit, given = self._strengths.iso, member.material.iso_bending_limit
        if limit or given:
            origin = f"ISO 6336-5: {self._strengths.origin}"
            limit = work.add("Sigma F lim", limit, origin, STRESS, given)
            strength, origin = limit * iso6336_strength.TEST_GEAR_NOTCH_FACTOR, "2 Sigma F lim"
        elif member.material.bending_strength and not has_j:
            strength, origin = member.material.bending_strength, "for want of J, the given St"
        else:
            return {"fe_stress": stress}
        work.add("Sigma FE", strength, origin, STRESS)
        mean, origin = 1.0, "one of its flanks loaded"
        if member.factors.reversed_bending or member.body.rim_radius:
            greatest, least = fe.extremes(other_flank)
            mean = min(
                1.0, fe.cycle.loaded.max() / iso6336_strength.as_pulsating(greatest, least).max()
            )
            origin = "the FE stress range, with a mean stress sensitivity of 0.4"
        mean = work.add("YM", mean, origin, given=member.factors.reversal_factor)
        needed = stress * self.mesh.kt * self.mesh.kr / (strength * mean)
        _, safety, life = self._over_life("fe", "YNT", None, needed, "Sigma FE YM YNT")
        return {"fe_stress": stress, "fe_strength": strength, "fe_safety": safety, "fe_life": life}

    def _over_life(
        self, mode: str, symbol: str, given: float | None, needed: float, strength: str
    ) -> tuple[float, float, float | None]:
        """The life factor, the safety factor, and the hours to a safety factor of 1."""
        curve, name = (
            self._strengths.curves[mode],
            "FE bending" if mode == "fe" else mode.capitalize(),
        )
        factor = self.work.add(symbol, curve(self._cycles), "life curve at N", given=given)
        origin = f"{strength} / (KT KR * {name} stress)"
        safety = self.work.add(f"{name} safety", factor / needed, origin)
        hours = agma2001.cycles_to_failure(curve, needed) / self._cycles_per_hour
        if given or math.isinf(hours):
            return factor, safety, None
        return factor, safety, self.work.add(f"{name} life", hours, "to a safety factor of 1", TIME)

    def _warn(self, rating: GearRating) -> None:
        lines = []
        if self._cycles > agma2001.MOST_CYCLES:
            lines.append(
                f"its {self._cycles:.2g} cycles are beyond the end of the life curves, 1e10."
            )
        lines += self._strengths.warnings()
        if not is_fully_rated(self.member, rating):
            lines.append(f"it is not fully rated. {self._strengths.what_to_give}")
        self.warnings.add(*(f"{self.member.name}: {line}" for line in lines))


def is_fully_rated(member: Member, rating: GearRating) -> bool:
    """FE stands in for AGMA's bending only where AGMA has no J, or on the user's own strength."""
    by_fe = rating.fe_safety and (not rating.j or member.material.iso_bending_limit)
    return bool(rating.pitting_safety and (rating.bending_safety or by_fe))


def required_safety(given: RatingInputs, mode: str) -> float:
    return given.required_pitting_safety if mode == "pitting" else given.required_bending_safety


def checks_of(name: str, rating: GearRating, given: RatingInputs) -> list[Check]:
    return [
        Check(part=name, criterion=criterion, value=value, required=required_safety(given, mode))
        for mode, criterion in CRITERIA.items()
        if (value := getattr(rating, f"{mode}_safety"))
    ]
