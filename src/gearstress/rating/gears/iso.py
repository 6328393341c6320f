"""Bending and pitting of one gear by ISO 6336."""

import math
from typing import NamedTuple

from gearstress.model.findings import Figure, Found, Said, not_checked, of_part, warning
from gearstress.model.modes import Method, Mode
from gearstress.model.pair import MeshRules
from gearstress.rating.gears.agma import hardness_ratio_factor
from gearstress.rating.gears.iso_loads import pitch_line_velocity
from gearstress.rating.gears.service import Service
from gearstress.rating.gears.strengths import Strengths
from gearstress.records.gear_pair import IsoFactors
from gearstress.records.gear_rating import IsoRating
from gearstress.units import STRESS
from gearstress.validation.iso6336 import bending, life, pitting
from gearstress.validation.iso6336.life import Knees, Woehler

_Figures = dict[str, Figure | None]
"""Figures by their keys in the record, in the order of the working."""
_WEAKEST_NOTCH = IsoFactors(qs=1.0, ys=1.5)
"""For a root outside the range of the form factors: a blunt notch has the least support."""
_YIELD_STRENGTHS = 300.0, 1000.0
"""The ends of the table of slip layers. With no yield strength, the worse counts."""


class Curves(NamedTuple):
    """Strength against cycles, without reversal and derating."""

    root: Woehler | None
    flank: Woehler | None


def curves_of(strengths: Strengths, rules: MeshRules, rating: IsoRating) -> Curves:
    def curve(knees: Knees, static: float | None, endurance: float | None) -> Woehler | None:
        return Woehler(knees, static, endurance) if static and endurance else None

    root_knees, flank_knees = _knees(strengths, rules)
    root = curve(root_knees, rating.static_bending_strength, rating.bending_endurance)
    flank = curve(flank_knees, rating.static_contact_strength, rating.contact_endurance)
    return Curves(root, flank)


def rate(service: Service, form: IsoFactors) -> Found[IsoRating]:
    (root, of_root), (flank, of_flank) = _bending(service, form), _pitting(service)
    working = *of_root, *root.values(), *flank.values(), *of_flank
    part = f"{service.member.name}, by ISO 6336"
    return Found(IsoRating(**root, **flank), of_part(part, *working))


def root_load_factor(service: Service) -> float:
    iso = service.iso
    return iso.ka * iso.kv * iso.kf_beta * iso.kf_alpha


def _knees(strengths: Strengths, rules: MeshRules) -> tuple[Knees, Knees]:
    root = life.root_knees(strengths.behaviour("root"))
    return root, life.flank_knees(strengths.behaviour("flank"), rules.iso.limited_pitting)


def _peak_ratio(service: Service) -> float:
    """The greatest load, over that with KA."""
    return max((service.rules.peak_factor or 0.0) / service.iso.ka, 1.0)


def _bending(service: Service, form: IsoFactors) -> Found[_Figures]:
    stress, working = _root_stress(service, form)
    limit, origin = service.strengths.iso_limit("root")
    figures: _Figures = {"bending_stress": stress}
    if not limit:
        return Found(figures, working)
    rz, roughest = service.member.finish.root_rz, bending.ROUGHEST_ROOT
    if rz > roughest and service.strengths.family:
        code, gear = "gear.root_too_rough", service.member.id
        working += (warning(code, gear, method=Method.ISO, roughness=rz, limit=roughest),)
    factors, static_notch = _root_factors(service, form if form.qs else _WEAKEST_NOTCH)
    knees = _knees(service.strengths, service.rules)[0]
    notched = limit * bending.TEST_GEAR_NOTCH_FACTOR
    endurance = notched * math.prod(factors.values())
    curve = Woehler(knees, notched * knees[0][1] * static_notch, endurance)
    ym = Figure("YM", service.reversal, service.reversal.origin)
    share = ym / service.iso_derating
    figures |= {"bending_limit": Figure("Sigma F lim", limit, origin, STRESS), **factors, "ym": ym}
    figures["ynt"] = Figure("YNT", life.life_factor(knees, service.cycles), "life curve at N")
    origin = "2 Sigma F lim Yδ rel T YR rel T YX"
    figures["bending_endurance"] = Figure("Root endurance", curve.endurance, origin, STRESS)
    value, origin = curve.static, f"2 Sigma F lim * {knees[0][1]:g} * {static_notch:.3f}"
    figures["static_bending_strength"] = Figure("Root static strength", value, origin, STRESS)
    origin = "between those two at N, * YM / (KR KT)"
    figures["bending_strength"] = Figure("Sigma FG", curve(service.cycles) * share, origin, STRESS)
    if stress:
        safety, hours = service.safety("Bending", curve, stress / share, "Sigma FG / Sigma F")
        value = curve.static / (stress * _peak_ratio(service) * service.iso_derating)
        figures |= {"bending_safety": safety, "bending_life": hours}
        origin = "at the greatest load"
        figures["static_bending_safety"] = Figure("Static bending safety", value, origin)
    return Found(figures, working)


def _root_stress(service: Service, form: IsoFactors) -> tuple[Figure | None, tuple[Said, ...]]:
    design, member, yb = service.design, service.member, service.iso_rim_factor
    if not (form.yf and form.ys and form.ybeta):
        return None, (yb,)
    deep = 1.0
    if all(gear.corrections.tip_relief for gear in design.members):
        grade = max(gear.finish.accuracy_grade for gear in design.members)
        deep = bending.deep_tooth_factor(design.pair.virtual_contact_ratio, grade)
    ydt = Figure("YDT", deep, "under 1 only for accurate, deep teeth with tip relief")
    unit = design.tangential_force / (design.effective_face_width(member) * member.gear.module)
    value = unit * form.yf * form.ys * form.ybeta * yb * ydt
    nominal = Figure("Sigma F0", value, "Ft YF YS Yβ YB YDT / (b mn)", STRESS)
    value = nominal * root_load_factor(service)
    stress = Figure("Sigma F", value, "Sigma F0 KA Kv KFβ KF alpha", STRESS)
    return stress, (yb, ydt, nominal)


def _root_factors(service: Service, form: IsoFactors) -> tuple[dict[str, Figure], float]:
    """The factors on the endurance limit, and the notch's on the static strength."""
    behaviour, member = service.strengths.behaviour("root"), service.member
    rz, qs, ys = member.finish.root_rz, form.qs or 1.0, form.ys or 1.0
    notch = surface = static = 1.0
    if behaviour:
        known = member.material.yield_strength
        yields = (known,) if known else _YIELD_STRENGTHS
        notch = min(bending.notch_sensitivity_factor(behaviour, qs, sy) for sy in yields)
        static = min(bending.static_notch_sensitivity_factor(behaviour, ys, sy) for sy in yields)
        surface = bending.surface_factor(behaviour, rz)
    size = bending.size_factor(behaviour or "structural", member.gear.module)
    return {
        "y_delta": Figure("Yδ rel T", notch, f"notch support at qs = {qs:.3g}"),
        "yr": Figure("YR rel T", surface, f"an Rz of {rz:.3g} µm"),
        "yx": Figure("YX", size, "from the module"),
    }, static


def _pitting(service: Service) -> Found[_Figures]:
    design, member, iso = service.design, service.member, service.iso
    fzca = service.rules.iso.fzca if design.iso_edition >= 2019 else None
    value = pitting.single_contact_factor(member.pair, design.overlap_ratio, fzca or 1.0)
    symbol = "ZB" if member.gear is design.pair.from_smaller.pinion else "ZD"
    zb = Figure(symbol, value, "at its lowest point of single contact")
    load_factor = iso.ka * iso.kv * iso.kh_beta * iso.kh_alpha
    value = zb * iso.nominal_contact_stress * math.sqrt(load_factor)
    stress = Figure("Sigma H", value, f"{symbol} Sigma H0 √(KA Kv KHβ KH alpha)", STRESS)
    stress = service.flank_stress(stress, iso.ka * iso.kv)
    limit, origin = service.strengths.iso_limit("flank")
    figures: _Figures = {"zb": zb, "contact_stress": stress}
    if not limit:
        return Found(figures)
    zw, of_wear = _work_hardening(service)
    knees, film = _knees(service.strengths, service.rules)[1], iso.zl * iso.zv * iso.zr
    film = film if service.strengths.family else min(film, 1.0)
    curve, derating = Woehler(knees, limit * knees[0][1], limit * film * zw), service.iso_derating
    safety, hours = service.safety("Pitting", curve, stress * derating, "Sigma HG / Sigma H")
    static = curve.static / (stress * math.sqrt(_peak_ratio(service)) * derating)
    figures["contact_limit"] = Figure("Sigma H lim", limit, origin, STRESS)
    figures["zw"] = Figure("ZW", zw, "work hardening by a harder mate")
    figures["znt"] = Figure("ZNT", life.life_factor(knees, service.cycles), "life curve at N")
    origin = "Sigma H lim ZL Zv ZR ZW; ZX is 1"
    figures["contact_endurance"] = Figure("Flank endurance", curve.endurance, origin, STRESS)
    value, origin = curve.static, f"Sigma H lim * {knees[0][1]:g}"
    figures["static_contact_strength"] = Figure("Flank static strength", value, origin, STRESS)
    value, origin = curve(service.cycles) / derating, "between those two at N, / (KR KT)"
    figures["contact_strength"] = Figure("Sigma HG", value, origin, STRESS)
    at_peak = Figure("Static pitting safety", static, "at the greatest load")
    figures |= {"pitting_safety": safety, "pitting_life": hours, "static_pitting_safety": at_peak}
    return Found(figures, of_wear)


def _work_hardening(service: Service) -> Found[float]:
    design, member, soft = service.design, service.member, service.strengths
    mate = design.gear if member is design.pinion else design.pinion
    if soft.has_case or "steel" not in (soft.family or "") or not soft.surface:
        return Found(1.0)
    if not Strengths(mate.material).has_case:
        return Found(hardness_ratio_factor(design, member))
    roughness = pitting.equivalent_roughness(
        mate.finish.flank_rz,
        member.finish.flank_rz,
        pitting.pitch_point_radius(design.pair),
        service.rules.viscosity_40 or pitting.THINNEST_OIL,
        pitch_line_velocity(design),
    )
    factor = pitting.work_hardening_factor(soft.surface, roughness)
    wear = not_checked("gear.worn_by_mate", member.id, Mode.WEAR, mate=mate.id)
    return Found(max(factor, 1.0), (wear,) if factor < 1 else ())
