"""Bending and pitting of one gear by AGMA 2001."""

import math

from gearstress.model.findings import Figure
from gearstress.model.gear import Member
from gearstress.model.modes import Mode
from gearstress.model.pair import LoadedPair
from gearstress.rating.gears.service import Proof, Service
from gearstress.rating.gears.strengths import Strengths
from gearstress.units import STRESS
from gearstress.validation import agma2001

_LIFE_FACTORS = {Mode.BENDING: "YN", Mode.PITTING: "ZN"}


def bending(service: Service, j: float) -> Proof:
    member, use = service.member, service.member.factors
    section = service.design.contact_width * member.gear.transverse_module * j
    force = service.mesh.operating_force * service.load_factor * service.rim_factor
    stress = Figure("Bending stress", force / section, "Ft Ko Kv Ks KH KB / (b mt J)", STRESS)
    origin = f"AGMA: {service.strengths.origin}"
    st = Figure("St", service.strengths.bending, origin, STRESS, member.material.bending_strength)
    if not st:
        return Proof(stress)
    return _over_life(service, Mode.BENDING, stress, st, service.reversal, use.yn)


def pitting(service: Service) -> Proof:
    design, mesh, member = service.design, service.mesh, service.member
    area = design.pair.from_smaller.operating_diameter * design.contact_width
    pressure = mesh.ze * math.sqrt(mesh.operating_force * service.load_factor / (area * mesh.i))
    stress = Figure("Pitting stress", pressure, "ZE √(Ft Ko Kv Ks KH / (dw1 b I))", STRESS)
    stress = service.flank_stress(stress, mesh.ko * mesh.kv * service.size_factor)
    origin = f"AGMA: {service.strengths.origin}"
    sc = Figure("Sc", service.strengths.contact, origin, STRESS, member.material.contact_strength)
    if not sc:
        return Proof(stress)
    origin = "from the hardness and tooth ratios"
    ch = Figure("CH", hardness_ratio_factor(design, member), origin, given=member.factors.ch)
    return _over_life(service, Mode.PITTING, stress, sc, ch, member.factors.zn)


def _over_life(
    service: Service,
    mode: Mode,
    stress: Figure,
    strength: Figure,
    factor: Figure,
    fixed: float | None,
) -> Proof:
    """The user's `fixed` life factor takes the place of the curve, and leaves no life."""
    curve, symbol = service.strengths.agma_curves[mode], _LIFE_FACTORS[mode]
    needed = stress * service.mesh.kt * service.mesh.kr / (strength * factor)
    life_factor = Figure(symbol, curve(service.cycles), "life curve at N", given=fixed)
    origin = f"{strength.name} {factor.name} {symbol} / (KT KR * {stress.name})"
    in_use = (lambda _: fixed) if fixed else curve
    safety, life = service.safety(mode.capitalize(), in_use, needed, origin)
    return Proof(stress, strength, factor, life_factor, safety, None if fixed else life)


def hardness_ratio_factor(design: LoadedPair, member: Member) -> float:
    """Only the larger gear gains, and only if both are through-hardened steel."""
    small, large = sorted(design.members, key=lambda gear: abs(gear.gear.teeth))
    hard, soft = small.material.hardness, large.material.hardness
    strengths = [Strengths(gear.material) for gear in (small, large)]
    is_other = any(gear.has_case or "steel" not in (gear.family or "") for gear in strengths)
    if member is small or is_other or not (hard and soft):
        return 1.0
    return agma2001.hardness_ratio_factor(hard / soft, abs(large.gear.teeth / small.gear.teeth))
