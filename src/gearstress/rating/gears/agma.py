"""Bending and pitting of one gear by AGMA 2001."""

import math

from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gear_pair.member import Member
from gearstress.rating.findings import Figure
from gearstress.rating.gears.service import Outcome, Service
from gearstress.rating.gears.strengths import Strengths
from gearstress.units import STRESS
from gearstress.validation import agma2001

_LIFE_FACTORS = {"bending": "YN", "pitting": "ZN"}


def bending(service: Service, j: float) -> Outcome:
    member, own = service.member, service.member.factors
    section = service.design.contact_width * member.gear.transverse_module * j
    force = service.mesh.operating_force * service.load_factor * service.rim_factor
    stress = Figure("Bending stress", force / section, "Ft Ko Kv Ks KH KB / (b mt J)", STRESS)
    origin = f"AGMA: {service.strengths.origin}"
    st = Figure("St", service.strengths.bending, origin, STRESS, member.material.bending_strength)
    if not st:
        return Outcome(stress)
    return _over_life(service, "bending", stress, st, service.reversal, own.yn)


def pitting(service: Service) -> Outcome:
    design, mesh, member = service.design, service.mesh, service.member
    area = design.pair.from_smaller.operating_diameter * design.contact_width
    pressure = mesh.ze * math.sqrt(mesh.operating_force * service.load_factor / (area * mesh.i))
    stress = Figure("Pitting stress", pressure, "ZE √(Ft Ko Kv Ks KH / (dw1 b I))", STRESS)
    stress = service.flank_stress(stress, mesh.ko * mesh.kv * service.size_factor)
    origin = f"AGMA: {service.strengths.origin}"
    sc = Figure("Sc", service.strengths.contact, origin, STRESS, member.material.contact_strength)
    if not sc:
        return Outcome(stress)
    origin = "from the hardness and tooth ratios"
    ch = Figure("CH", hardness_ratio_factor(design, member), origin, given=member.factors.ch)
    return _over_life(service, "pitting", stress, sc, ch, member.factors.zn)


def _over_life(
    service: Service, mode: str, stress: Figure, strength: Figure, factor: Figure, own: float | None
) -> Outcome:
    """The user's `own` life factor takes the place of the curve, and leaves no life."""
    curve, symbol = service.strengths.agma_curves[mode], _LIFE_FACTORS[mode]
    needed = stress * service.mesh.kt * service.mesh.kr / (strength * factor)
    life_factor = Figure(symbol, curve(service.cycles), "life curve at N", given=own)
    origin = f"{strength.name} {factor.name} {symbol} / (KT KR * {stress.name})"
    safety, life = service.safety(
        mode.capitalize(), (lambda _: own) if own else curve, needed, origin
    )
    return Outcome(stress, None, strength, factor, life_factor, safety, None if own else life)


def hardness_ratio_factor(design: PairDesign, member: Member) -> float:
    """Only the larger gear gains, and only if both are through-hardened steel."""
    small, large = sorted(design.members, key=lambda one: abs(one.gear.teeth))
    hard, soft = small.material.hardness, large.material.hardness
    strengths = [Strengths(one.material) for one in (small, large)]
    is_other = any(one.has_case or "steel" not in (one.family or "") for one in strengths)
    if member is small or is_other or not (hard and soft):
        return 1.0
    return agma2001.hardness_ratio_factor(hard / soft, abs(large.gear.teeth / small.gear.teeth))
