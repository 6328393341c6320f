"""Bending and pitting of one gear by AGMA 2001."""

import math

from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gear_pair.member import Member
from gearstress.cases.units import (
    STRESS,
)
from gearstress.rating.findings import Figure
from gearstress.rating.gears.service import REVERSED_BENDING, Outcome, Service
from gearstress.rating.gears.strengths import Strengths
from gearstress.validation import agma2001


def bending(service: Service, j: float) -> Outcome:
    member, own = service.member, service.member.factors
    section = service.design.contact_width * member.gear.transverse_module * j
    force = service.mesh.operating_force * service.load_factor * service.rim_factor
    stress = Figure("Bending stress", force / section, "Ft Ko Kv Ks KH KB / (b mt J)", STRESS)
    origin = f"AGMA: {service.strengths.origin}"
    st = Figure("St", service.strengths.bending, origin, STRESS, member.material.bending_strength)
    if not st:
        return Outcome(stress)
    share, flanks = (REVERSED_BENDING, "both") if own.reversed_bending else (1.0, "one of")
    reversal = Figure("Reversal", share, f"{flanks} its flanks loaded", given=own.reversal_factor)
    over_life = service.over_life("bending", stress, st, reversal, own.yn)
    return Outcome(stress, None, st, reversal, *over_life)


def pitting(service: Service) -> Outcome:
    design, mesh, member = service.design, service.mesh, service.member
    area = design.pair.from_smaller.operating_diameter * design.contact_width
    pressure = mesh.ze * math.sqrt(mesh.operating_force * service.load_factor / (area * mesh.i))
    stress = Figure("Pitting stress", pressure, "ZE √(Ft Ko Kv Ks KH / (dw1 b I))", STRESS)
    origin = f"AGMA: {service.strengths.origin}"
    sc = Figure("Sc", service.strengths.contact, origin, STRESS, member.material.contact_strength)
    if not sc:
        return Outcome(stress)
    origin = "from the hardness and tooth ratios"
    ch = Figure("CH", _hardness_ratio_factor(design, member), origin, given=member.factors.ch)
    return Outcome(
        stress, None, sc, ch, *service.over_life("pitting", stress, sc, ch, member.factors.zn)
    )


def _hardness_ratio_factor(design: PairDesign, member: Member) -> float:
    """Only the larger gear gains, and only if both are through-hardened steel."""
    small, large = sorted(design.members, key=lambda one: abs(one.gear.teeth))
    hard, soft = small.material.hardness, large.material.hardness
    families = {Strengths(one.material).family for one in (small, large)}
    is_other = families & {None, "grey iron", *agma2001.SURFACE_HARDENED}
    if member is small or is_other or not (hard and soft):
        return 1.0
    return agma2001.hardness_ratio_factor(hard / soft, abs(large.gear.teeth / small.gear.teeth))
