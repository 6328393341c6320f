"""The factors of an AGMA rating that both gears share."""

import math
from collections.abc import Iterator

from gearstress.drivetrain.face_load import face_load_factor, skew_for
from gearstress.model.findings import Figure, Found, Note, of_part, warning
from gearstress.model.modes import Method
from gearstress.model.pair import LoadedPair, MeshRules
from gearstress.records.gear_rating import MeshRating
from gearstress.units import FORCE, LENGTH, MICRONS, ROOT_STRESS, VELOCITY, surface_speed
from gearstress.validation import agma908, agma2001
from gearstress.validation.iso6336 import loads

HOT_OIL = 120.0
"""In °C: above this, AGMA's KT is over 1."""


def rate_mesh(
    design: LoadedPair, rules: MeshRules, in_3d: float | None = None
) -> Found[MeshRating]:
    pair, speed = design.pair, design.speed
    b = Figure("b", design.contact_width, "the narrower face width", LENGTH)
    diameter = pair.from_smaller.operating_diameter
    dw1 = Figure("dw1", diameter, "operating diameter of the smaller gear", LENGTH)
    mt = Figure("mt", pair.pinion.transverse_module, "module / cos(helix angle)", LENGTH)
    ft = Figure("Ft", design.operating_force, "torque / operating radius", FORCE)
    velocity = surface_speed(pair.operating_diameter, speed)
    v = Figure("v", velocity, "π * operating diameter * speed", VELOCITY)
    shocks = f"table: {rules.power_source} source, {rules.driven_machine} machine"
    ko = Figure("Ko", rules.overload_factor, shocks, given=rules.ko)
    kv, of_kv = _dynamic_factor(design, rules, v)
    elastic = math.sqrt(design.contact_modulus / math.pi)
    shape = agma908.pitting_geometry(pair, design.helix_width)
    kh, of_kh = _face_load(design, rules, kv, in_3d)
    ze = Figure("ZE", elastic, "1 / √(π Σ (1 - nu²) / E)", ROOT_STRESS, rules.ze)
    i = Figure("I", shape, "AGMA 908, from the shape", given=rules.i)
    reliable = agma2001.reliability_factor(rules.reliability)
    kr = Figure("KR", reliable, f"table: reliability {rules.reliability:g}", given=rules.kr)
    kt = Figure("KT", 1.0, "oil under 120 °C", given=rules.kt)
    record = MeshRating(
        operating_force=ft, pitch_line_velocity=v, ko=ko, kv=kv, kh=kh, ze=ze, i=i, kr=kr, kt=kt
    )
    working = b, dw1, mt, ft, v, ko, *of_kv, *of_kh, ze, i, kr, kt
    return Found(record, of_part("mesh", *working, *_scope(design, rules)))


def _dynamic_factor(design: LoadedPair, rules: MeshRules, velocity: float) -> Found[float]:
    """AGMA's Kv, for the accuracy of the coarser gear."""
    grade = max(member.finish.accuracy_grade for member in design.members)
    number = rules.quality_number if rules.quality_number == 17 - grade else None
    exponent = agma2001.dynamic_exponent(grade, number)
    quality = f"Qv {number}" if number else f"Av {max(grade, 6)}"
    origin = f"(1 + √(196.85 v) / C)^B; {quality} gives B = {exponent:.4f}"
    origin += ", C = 106 - 56 B; v in m/s"
    kv = Figure("Kv", agma2001.dynamic_factor(exponent, velocity), origin, given=rules.kv)
    limit = agma2001.greatest_velocity(exponent)
    figures = {"velocity": float(velocity), "limit": limit, "quality": quality}
    fast = warning("mesh.too_fast", design.id, method=Method.AGMA, severity=velocity, **figures)
    return Found(kv, (kv, fast if velocity > limit and not rules.kv else None))


def _face_load(
    design: LoadedPair, rules: MeshRules, kv: float, in_3d: float | None
) -> Found[float]:
    """AGMA's KH allows for the usual errors. A known misalignment or crowning comes on top."""
    skew = Figure("Misalignment", 1e3 * abs(design.mismatch), "across the face", MICRONS)
    crowning = 1e3 * sum(member.corrections.crowning for member in design.members)
    if not (skew or crowning or in_3d):
        return aligned_face_load(design, rules)
    usual, working = aligned_face_load(design, rules, "KH, aligned")
    if in_3d:
        value = in_3d
        origin = "the greater of that and the 3D contact's, as far as its pressure bears it out"
    else:
        modulus = 2 / sum(1 / member.material.elastic_modulus for member in design.members)
        single = loads.single_stiffness(design.pair, modulus=modulus)
        stiffness = loads.mesh_stiffness(single, design.pair.contact_ratio)
        line_load = design.operating_force * kv / design.contact_width
        origin = "Ft Kv / b, over 0.85 of ISO's mesh stiffness"
        value = line_load / (loads.ACROSS_THE_FACE * stiffness)
        approach = Figure("Approach", value, origin, MICRONS)
        allowed = 0.0 if rules.kh else skew_for(approach, usual)
        value = face_load_factor(approach, allowed + skew, crowning)
        working = (*working, approach, skew)
        origin = "teeth as springs: the misalignment and any crowning, on top of the aligned KH"
    kh = Figure("KH", max(value, usual), origin, given=rules.kh)
    figures = {"used": float(kh), "found": value}
    low = warning("mesh.kh_too_low", design.id, method=Method.AGMA, severity=value, **figures)
    return Found(kh, (*working, low if value > 1.05 * kh else None, kh))


def aligned_face_load(design: LoadedPair, rules: MeshRules, name: str = "KH") -> Found[float]:
    if rules.kh:
        return Found(rules.kh, (Figure(name, rules.kh, "given"),))
    width, diameter = design.contact_width, design.pair.from_smaller.operating_diameter
    cpf = Figure("Cpf", agma2001.proportion_factor(width, diameter), "from b and b / dw1")
    value = agma2001.alignment_factor(rules.enclosure, width)
    cma = Figure("Cma", value, f"{rules.enclosure} gearing, from b")
    cmc, ce = (0.8 if is_set else 1.0 for is_set in (rules.crowned, rules.adjusted))
    cpm = 1.1 if rules.offset_ratio >= 0.175 else 1.0
    origin = f"1 + Cmc (Cpf Cpm + Cma Ce); Cmc = {cmc:g}, Cpm = {cpm:g}, Ce = {ce:g}"
    kh = Figure(name, 1 + cmc * (cpf * cpm + cma * ce), origin)
    is_outside = width > 2 * diameter or width > agma2001.WIDEST_FACE or rules.offset_ratio > 0.5
    outside = warning("mesh.outside_kh", design.id, method=Method.AGMA, widest=agma2001.WIDEST_FACE)
    return Found(kh, (outside if is_outside else None, cpf, cma, kh))


def _scope(design: LoadedPair, rules: MeshRules) -> Iterator[Note]:
    ratio = design.pair.contact_ratio
    if ratio > 2 or (ratio < 1 and not design.pair.pinion.helix_angle):
        yield warning("mesh.outside_agma", design.id, method=Method.AGMA, ratio=ratio)
    if (rules.oil_temperature or 0) > HOT_OIL and not rules.kt:
        yield warning("mesh.hot_oil", limit=HOT_OIL)
