"""The factors of an AGMA rating that both gears share."""

import math

from gearstress.cases import units
from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gear_pair.handbooks import contact_modulus
from gearstress.cases.gear_pair.result import Contact, MeshRating
from gearstress.cases.gear_pair.schema import RatingInputs
from gearstress.cases.result import Warnings
from gearstress.cases.working import Working
from gearstress.drivetrain.face_load import face_load_factor, skew_for
from gearstress.validation import agma908, agma2001, iso6336

_REFERENCE_MODULUS = 206_000
_ACROSS_THE_FACE = 0.85
"""ISO 6336-1: the stiffness that shares the load along the face, over the mesh stiffness."""


def rate_mesh(
    design: PairDesign,
    given: RatingInputs,
    work: Working,
    warnings: Warnings,
    contact: Contact | None = None,
) -> MeshRating:
    pair, speed = design.pair, design.given.load.speed or 0.0
    diameter = pair.from_smaller.operating_diameter
    work.add("b", design.contact_width, "the narrower face width", units.LENGTH)
    work.add("dw1", diameter, "operating diameter of the smaller gear", units.LENGTH)
    work.add("mt", pair.pinion.transverse_module, "module / cos(helix angle)", units.LENGTH)
    force = work.add("Ft", design.operating_force, "torque / operating radius", units.FORCE)
    velocity = math.pi * pair.operating_diameter * speed / 6e4
    work.add("v", velocity, "π * operating diameter * speed", units.VELOCITY)

    origin = f"table: {given.power_source} source, {given.driven_machine} machine"
    ko = work.add("Ko", overload_factor(given), "given" if given.ko else origin)
    exponent = agma2001.dynamic_exponent(given.accuracy_grade, given.quality_number)
    quality = f"Qv {given.quality_number}" if given.quality_number else f"Av {given.accuracy_grade}"
    origin = (
        f"(1 + √(196.85 v) / C)^B; {quality} gives B = {exponent:.4f}, C = 106 - 56 B; v in m/s"
    )
    kv = work.add("Kv", agma2001.dynamic_factor(exponent, velocity), origin, given=given.kv)
    if not given.kv and velocity > (limit := agma2001.greatest_velocity(exponent)):
        warnings.add(
            f"The pitch line velocity of {velocity:.3g} m/s is over AGMA's limit of {limit:.3g} "
            f"for {quality}, so Kv is extrapolated. Use more accurate gears."
        )
    ze = math.sqrt(contact_modulus(design) / math.pi)
    origin = "1 / √(π Σ (1 - nu²) / E)"
    i = agma908.pitting_geometry(pair, design.contact_width)
    in_3d = None
    if contact and contact.face_load_factor and contact.peak_pressure:
        # The line load peaks at the very edge, where the pressure is less than AGMA's formula says.
        nominal = ze**2 * force / (diameter * design.contact_width * i)
        in_3d = min(contact.face_load_factor, contact.peak_pressure**2 / nominal)
    kh = _face_load(design, given, kv, in_3d, work, warnings)
    kr = agma2001.reliability_factor(given.reliability)
    _check_scope(design, warnings)
    return MeshRating(
        operating_force=force,
        pitch_line_velocity=velocity,
        ko=ko,
        kv=kv,
        kh=kh,
        ze=work.add("ZE", ze, origin, units.ROOT_STRESS, given.ze),
        i=work.add("I", i, "AGMA 908, from the shape", given=given.i),
        kr=work.add("KR", kr, f"table: reliability {given.reliability:g}", given=given.kr),
        kt=work.add("KT", 1.0, "oil under 120 °C", given=given.kt),
    )


def overload_factor(given: RatingInputs) -> float:
    return given.ko or agma2001.overload_factor(given.power_source, given.driven_machine)


def _face_load(
    design: PairDesign,
    given: RatingInputs,
    kv: float,
    in_3d: float | None,
    work: Working,
    warnings: Warnings,
) -> float:
    """AGMA's KH allows for the usual errors. A known misalignment or crowning comes on top."""
    skew = 1e3 * abs(design.given.misalignment or 0.0)
    crowning = 1e3 * sum(member.given.crowning or 0.0 for member in design.members)
    if not (skew or crowning or in_3d):
        return load_distribution(design, given, work, warnings)
    usual = load_distribution(design, given, work, warnings, "KH, aligned")
    if in_3d:
        kh, origin = in_3d, "the greater of that and the face load factor in 3D"
    else:
        modulus = 2 / sum(1 / member.material.elastic_modulus for member in design.members)
        stiffness = max(iso6336.mesh_stiffness(design.pair), 5.0) * modulus / _REFERENCE_MODULUS
        approach = (
            design.operating_force * kv / design.contact_width / (_ACROSS_THE_FACE * stiffness)
        )
        work.add(
            "Approach", approach, "Ft Kv / b, over 0.85 of ISO's mesh stiffness", units.MICRONS
        )
        work.add("Misalignment", skew, "across the face", units.MICRONS)
        allowed = 0.0 if given.kh else skew_for(approach, usual)
        kh = face_load_factor(approach, allowed + skew, crowning)
        origin = "teeth as springs: the misalignment and any crowning, on top of the aligned KH"
    if given.kh and kh > 1.05 * given.kh:
        warnings.add(
            f"The given kh of {given.kh:g} is used, but this mesh's alignment alone gives {kh:.3g}."
        )
    return work.add("KH", max(kh, usual), origin, given=given.kh)


def load_distribution(
    design: PairDesign, given: RatingInputs, work: Working, warnings: Warnings, name: str = "KH"
) -> float:
    if given.kh:
        return work.add(name, given.kh, "given")
    width, diameter = design.contact_width, design.pair.from_smaller.operating_diameter
    if width > 2 * diameter or width > 1020 or given.offset_ratio > 0.5:
        warnings.add(
            "AGMA's KH holds only for a pinion between bearings, with a face of at most twice its "
            "diameter and 1020 mm. This one is outside that: give rating.kh."
        )
    cpf = work.add("Cpf", agma2001.proportion_factor(width, diameter), "from b and b / dw1")
    cma = work.add(
        "Cma",
        agma2001.alignment_factor(given.enclosure, width),
        f"{given.enclosure} gearing, from b",
    )
    cmc, ce = (0.8 if is_set else 1.0 for is_set in (given.crowned, given.adjusted))
    cpm = 1.1 if given.offset_ratio >= 0.175 else 1.0
    origin = f"1 + Cmc (Cpf Cpm + Cma Ce); Cmc = {cmc:g}, Cpm = {cpm:g}, Ce = {ce:g}"
    return work.add(name, 1 + cmc * (cpf * cpm + cma * ce), origin)


def _check_scope(design: PairDesign, warnings: Warnings) -> None:
    ratio = design.pair.contact_ratio
    if ratio > 2 or (ratio < 1 and not design.pair.pinion.helix_angle):
        warnings.add(
            f"AGMA 2001 covers contact ratios from 1 to 2, and this is {ratio:.3f}. "
            "Its rating is only a guide here."
        )
