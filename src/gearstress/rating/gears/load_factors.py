"""The factors of an AGMA rating that both gears share."""

import math
from collections.abc import Iterator

from gearstress.cases.gear_pair.design import PairDesign, overload_factor
from gearstress.cases.gear_pair.rating_schema import RatingInputs
from gearstress.drivetrain.face_load import face_load_factor, skew_for
from gearstress.rating.findings import Figure, Found, of_part
from gearstress.rating.gears.finish import finish_of
from gearstress.records.gear_rating import MeshRating
from gearstress.units import FORCE, LENGTH, MICRONS, ROOT_STRESS, VELOCITY
from gearstress.validation import agma908, agma2001
from gearstress.validation.iso6336 import loads


def rate_mesh(
    design: PairDesign, given: RatingInputs, in_3d: float | None = None
) -> Found[MeshRating]:
    pair, speed = design.pair, design.speed
    b = Figure("b", design.contact_width, "the narrower face width", LENGTH)
    dw1 = Figure(
        "dw1",
        pair.from_smaller.operating_diameter,
        "operating diameter of the smaller gear",
        LENGTH,
    )
    mt = Figure("mt", pair.pinion.transverse_module, "module / cos(helix angle)", LENGTH)
    ft = Figure("Ft", design.operating_force, "torque / operating radius", FORCE)
    v = Figure(
        "v",
        math.pi * pair.operating_diameter * speed / 6e4,
        "π * operating diameter * speed",
        VELOCITY,
    )
    shocks = f"table: {given.power_source} source, {given.driven_machine} machine"
    ko = Figure("Ko", overload_factor(given), shocks, given=given.ko)
    kv, of_kv = _dynamic_factor(design, given, v)
    elastic = math.sqrt(design.contact_modulus / math.pi)
    shape = agma908.pitting_geometry(pair, design.helix_width)
    kh, of_kh = _face_load(design, given, kv, in_3d)
    ze = Figure("ZE", elastic, "1 / √(π Σ (1 - nu²) / E)", ROOT_STRESS, given.ze)
    i = Figure("I", shape, "AGMA 908, from the shape", given=given.i)
    reliable = agma2001.reliability_factor(given.reliability)
    kr = Figure("KR", reliable, f"table: reliability {given.reliability:g}", given=given.kr)
    kt = Figure("KT", 1.0, "oil under 120 °C", given=given.kt)
    return Found(
        MeshRating(
            operating_force=ft, pitch_line_velocity=v, ko=ko, kv=kv, kh=kh, ze=ze, i=i, kr=kr, kt=kt
        ),
        of_part(
            "mesh", b, dw1, mt, ft, v, ko, *of_kv, *of_kh, ze, i, kr, kt, *_scope(design, given)
        ),
    )


def _dynamic_factor(design: PairDesign, given: RatingInputs, velocity: float) -> Found[float]:
    """The coarser gear counts."""
    grade = max(finish_of(member, given).accuracy_grade for member in design.members)
    number = given.quality_number if given.quality_number == 17 - grade else None
    exponent = agma2001.dynamic_exponent(grade, number)
    quality = f"Qv {number}" if number else f"Av {max(grade, 6)}"
    origin = (
        f"(1 + √(196.85 v) / C)^B; {quality} gives B = {exponent:.4f}, C = 106 - 56 B; v in m/s"
    )
    kv = Figure("Kv", agma2001.dynamic_factor(exponent, velocity), origin, given=given.kv)
    limit = agma2001.greatest_velocity(exponent)
    warning = (
        f"The pitch line velocity of {velocity:.3g} m/s is over AGMA's limit of {limit:.3g} "
        f"for {quality}, so Kv is extrapolated. Use more accurate gears."
    )
    return Found(kv, (kv, warning if velocity > limit and not given.kv else None))


def _face_load(
    design: PairDesign, given: RatingInputs, kv: float, in_3d: float | None
) -> Found[float]:
    """AGMA's KH allows for the usual errors. A known misalignment or crowning comes on top."""
    skew = Figure("Misalignment", 1e3 * abs(design.mismatch), "across the face", MICRONS)
    crowning = 1e3 * sum(member.given.crowning or 0.0 for member in design.members)
    if not (skew or crowning or in_3d):
        return aligned_face_load(design, given)
    usual, working = aligned_face_load(design, given, "KH, aligned")
    if in_3d:
        value, origin = (
            in_3d,
            "the greater of that and the 3D contact's, as far as its pressure bears it out",
        )
    else:
        modulus = 2 / sum(1 / member.material.elastic_modulus for member in design.members)
        single = loads.single_stiffness(design.pair, modulus=modulus)
        stiffness = loads.mesh_stiffness(single, design.pair.contact_ratio)
        line_load = design.operating_force * kv / design.contact_width
        origin = "Ft Kv / b, over 0.85 of ISO's mesh stiffness"
        approach = Figure(
            "Approach", line_load / (loads.ACROSS_THE_FACE * stiffness), origin, MICRONS
        )
        allowed = 0.0 if given.kh else skew_for(approach, usual)
        value = face_load_factor(approach, allowed + skew, crowning)
        working = (*working, approach, skew)
        origin = "teeth as springs: the misalignment and any crowning, on top of the aligned KH"
    kh = Figure("KH", max(value, usual), origin, given=given.kh)
    warning = f"The given kh of {kh:g} is used, but this mesh's alignment alone gives {value:.3g}."
    return Found(kh, (*working, warning if value > 1.05 * kh else None, kh))


def aligned_face_load(design: PairDesign, given: RatingInputs, name: str = "KH") -> Found[float]:
    if given.kh:
        return Found(given.kh, (Figure(name, given.kh, "given"),))
    width, diameter = design.contact_width, design.pair.from_smaller.operating_diameter
    cpf = Figure("Cpf", agma2001.proportion_factor(width, diameter), "from b and b / dw1")
    cma = Figure(
        "Cma",
        agma2001.alignment_factor(given.enclosure, width),
        f"{given.enclosure} gearing, from b",
    )
    cmc, ce = (0.8 if is_set else 1.0 for is_set in (given.crowned, given.adjusted))
    cpm = 1.1 if given.offset_ratio >= 0.175 else 1.0
    origin = f"1 + Cmc (Cpf Cpm + Cma Ce); Cmc = {cmc:g}, Cpm = {cpm:g}, Ce = {ce:g}"
    kh = Figure(name, 1 + cmc * (cpf * cpm + cma * ce), origin)
    is_outside = width > 2 * diameter or width > 1020 or given.offset_ratio > 0.5
    warning = (
        "AGMA's KH holds only for a pinion between bearings, with a face of at most twice its "
        "diameter and 1020 mm. This one is outside that: give rating.kh."
    )
    return Found(kh, (warning if is_outside else None, cpf, cma, kh))


def _scope(design: PairDesign, given: RatingInputs) -> Iterator[str]:
    ratio = design.pair.contact_ratio
    if ratio > 2 or (ratio < 1 and not design.pair.pinion.helix_angle):
        yield (
            f"AGMA 2001 covers contact ratios from 1 to 2, and this is {ratio:.3f}. Its rating is "
            "only a guide here."
        )
    if (given.oil_temperature or 0) > 120 and not given.kt:
        yield (
            "Oil over 120 °C can soften steel, and the strengths do not allow for it. Give "
            "rating.kt."
        )
