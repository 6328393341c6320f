"""Gears of POM and PA66, by VDI 2736."""

from collections.abc import Iterator
from functools import partial

from gearstress.cases.gear_pair.rating_schema import RatingInputs
from gearstress.rating.findings import Figure, Finding, Found, of_part
from gearstress.rating.gears.service import Service
from gearstress.rating.gears.strengths import Strengths
from gearstress.records.gear_rating import PlasticRating
from gearstress.units import STRESS
from gearstress.validation import OutOfRange, vdi2736
from gearstress.validation.iso6336 import bending
from gearstress.validation.iso6336.spectrum import LifeCurve


def curves_of(strengths: Strengths, given: RatingInputs) -> dict[str, LifeCurve]:
    """Empty where the guideline gives no strength."""
    plastic, temperature = strengths.plastic, given.temperature
    if not plastic or temperature is None or temperature > vdi2736.HOTTEST[plastic]:
        return {}
    curves: dict[str, LifeCurve] = {"bending": partial(vdi2736.root_strength, plastic, temperature)}
    if plastic == "pa66":
        curves["pitting"] = partial(vdi2736.pa66_flank_strength, temperature)
    return curves


def load_factor(service: Service) -> float:
    """Soft teeth even out their errors, so the guideline takes KA alone, and what the user sets."""
    own, iso = service.given.iso, service.iso
    keys = ("kv", "kf_beta", "kf_alpha")
    factor = iso.ka
    for key in (key for key in keys if own and getattr(own, key)):
        factor *= getattr(iso, key)
    is_skewed = service.design.mismatch or (own and own.kh_beta)
    return factor * iso.kf_beta if is_skewed and not (own and own.kf_beta) else factor


def rate(service: Service, over_generated: float = 1.0) -> Found[PlasticRating | None]:
    curves, cycles = curves_of(service.strengths, service.given), service.cycles
    if not (curves and service.design.speed):
        return Found(None)
    at = f"VDI 2736 at {service.given.temperature:g} °C and N"
    value = curves["bending"](cycles) * service.reversal / service.iso_derating
    strength = Figure("Sigma FG", value, f"2 Sigma F lim N * reversal / KR; {at}", STRESS)
    stress = _root_stress(service, over_generated)
    value = service.iso.nominal_contact_stress * load_factor(service) ** 0.5
    pressure = Figure("Sigma H", value, "Sigma H0 √KA", STRESS)
    pressure = service.flank_stress(pressure, service.iso.ka)
    figures = {"bending_stress": stress, "bending_strength": strength, "contact_stress": pressure}
    if stress:
        figures["bending_safety"] = Figure(
            "Bending safety", strength / stress, "Sigma FG / Sigma F"
        )
    if "pitting" in curves:
        limit = Figure("Sigma HG", curves["pitting"](cycles) / service.iso_derating, at, STRESS)
        figures["contact_strength"] = limit
        figures["pitting_safety"] = Figure("Pitting safety", limit / pressure, "Sigma HG / Sigma H")
    part = f"{service.member.name}, by VDI 2736"
    return Found(PlasticRating(**figures), of_part(part, *figures.values(), *_scope(service)))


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
    unit = (
        over_generated
        * design.tangential_force
        / (design.effective_face_width(member) * gear.module)
    )
    value = (
        unit * form.yf * form.ys * shared * helix * service.iso_rim_factor * load_factor(service)
    )
    origin = (
        f"Ft KA YFa YSa Yε Yβ YB / (b mn); YFa = {form.yf:.3f}, YSa = {form.ys:.3f}, Yε = "
        f"{shared:.3f}"
    )
    return Figure("Sigma F", value, origin, STRESS)


def _scope(service: Service) -> Iterator[Finding]:
    if service.cycles > vdi2736.MOST_CYCLES:
        yield (
            f"{service.member.name}: VDI 2736's strengths end at 1e8 cycles, and are extrapolated "
            f"to {service.cycles:.2g}."
        )
