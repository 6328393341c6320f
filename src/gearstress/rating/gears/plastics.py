"""Gears of POM and PA66, by VDI 2736."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Literal

from gearstress.model.findings import Figure, Found, Note, not_checked, of_part, warning
from gearstress.model.modes import Method, Mode
from gearstress.model.pair import MeshRules
from gearstress.rating.gears.service import Service
from gearstress.rating.gears.strengths import Strengths
from gearstress.records.gear_rating import PlasticRating
from gearstress.units import STRESS
from gearstress.validation import OutOfRange, vdi2736
from gearstress.validation.iso6336 import bending
from gearstress.validation.iso6336.spectrum import LifeCurve


def curves_of(strengths: Strengths, rules: MeshRules) -> dict[Mode, LifeCurve]:
    """The life curve for each mode. There are none where the guideline gives no strength."""
    plastic, temperature = strengths.plastic, rules.temperature
    if not plastic or temperature is None or temperature > vdi2736.HOTTEST[plastic]:
        return {}
    root_strength = partial(vdi2736.root_strength, plastic, temperature)
    curves: dict[Mode, LifeCurve] = {Mode.BENDING: root_strength}
    if plastic == "pa66":
        curves[Mode.PITTING] = partial(vdi2736.pa66_flank_strength, temperature)
    return curves


def load_factor(service: Service, place: Literal["kf", "kh"] = "kf") -> float:
    """Soft teeth even out their errors, so the guideline takes KA alone, and what the user sets.

    `place` starts the names of the root's factors, or of the flank's.
    """
    fixed, iso = service.rules.iso, service.iso
    keys = {key for key in ("kv", f"{place}_beta", f"{place}_alpha") if getattr(fixed, key)}
    if service.design.mismatch or fixed.kh_beta:
        keys.add(f"{place}_beta")
    return iso.ka * math.prod(float(getattr(iso, key)) for key in sorted(keys))


def rate(service: Service, over_generated: float = 1.0) -> Found[PlasticRating | None]:
    curves, cycles = curves_of(service.strengths, service.rules), service.cycles
    if not (curves and service.design.speed):
        return Found(None)
    at = f"VDI 2736 at {service.rules.temperature:g} °C and N"
    value = curves[Mode.BENDING](cycles) * service.reversal / service.iso_derating
    strength = Figure("Sigma FG", value, f"2 Sigma F lim N * reversal / KR; {at}", STRESS)
    stress = _root_stress(service, over_generated)
    value = service.iso.nominal_contact_stress * load_factor(service, "kh") ** 0.5
    pressure = Figure("Sigma H", value, "Sigma H0 √KA", STRESS)
    pressure = service.flank_stress(pressure, service.iso.ka)
    figures = {"bending_stress": stress, "bending_strength": strength, "contact_stress": pressure}
    if stress:
        safety = Figure("Bending safety", strength / stress, "Sigma FG / Sigma F")
        figures["bending_safety"] = safety
    if Mode.PITTING in curves:
        limit = Figure("Sigma HG", curves[Mode.PITTING](cycles) / service.iso_derating, at, STRESS)
        figures["contact_strength"] = limit
        figures["pitting_safety"] = Figure("Pitting safety", limit / pressure, "Sigma HG / Sigma H")
    part = f"{service.member.name}, by VDI 2736"
    working = of_part(part, *figures.values(), *_scope(service, Mode.PITTING in curves))
    return Found(PlasticRating(**figures), working)


def _root_stress(service: Service, over_generated: float) -> Figure | None:
    design, member, gear = service.design, service.member, service.member.gear.generated
    if gear is None:
        return None
    try:
        form = bending.root_factors(gear.virtual_tooth, gear.virtual_tooth.tip_radius)
    except OutOfRange:
        return None
    shared = vdi2736.contact_ratio_factor(design.pair.contact_ratio)
    helix = bending.helix_factor(gear.helix_angle, design.overlap_ratio, 2006)
    width, yb = design.effective_face_width(member), service.iso_rim_factor
    unit = over_generated * design.tangential_force / (width * gear.module)
    value = unit * form.yf * form.ys * shared * helix * yb * load_factor(service)
    factors = f"YFa = {form.yf:.3f}, YSa = {form.ys:.3f}, Yε = {shared:.3f}"
    origin = f"Ft KA YFa YSa Yε Yβ YB / (b mn); {factors}"
    return Figure("Sigma F", value, origin, STRESS)


def _scope(service: Service, has_flank_strength: bool) -> Iterator[Note]:
    gear, cycles, method = service.member.id, float(service.cycles), Method.VDI_2736
    if cycles > vdi2736.MOST_CYCLES:
        yield warning("plastic.beyond_curves", gear, method=method, severity=cycles, cycles=cycles)
    if cycles < vdi2736.FEWEST_CYCLES:
        yield warning("plastic.few_cycles", gear, method=method, severity=-cycles, cycles=cycles)
    if (service.rules.temperature or 0.0) < vdi2736.COOLEST:
        yield warning("plastic.cold", gear, method=method, least=vdi2736.COOLEST)
    if not (has_flank_strength or service.member.material.contact_strength):
        yield not_checked("plastic.flanks", gear, Mode.PITTING)
