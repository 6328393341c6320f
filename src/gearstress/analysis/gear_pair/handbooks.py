"""The nominal root stress of one gear by Lewis, AGMA and ISO, and the pair's Hertz pressure."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from gearstress.analysis.gear_pair.root_fe import helical_factors
from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gear_pair.member import Member
from gearstress.records import gear_pair as records
from gearstress.validation import OutOfRange, agma908, hertz, lewis
from gearstress.validation.iso6336 import bending

_Value = TypeVar("_Value")


@dataclass(frozen=True)
class Handbooks:
    lewis: records.LewisFactors
    agma: records.AgmaBendingFactors
    iso: records.IsoFactors
    stresses: dict[str, float | None]
    warnings: tuple[str | None, ...]


def by_handbooks(design: PairDesign, member: Member) -> Handbooks:
    gear, force, width = member.gear, design.tangential_force, design.effective_face_width(member)
    if gear.free_root:
        return _none_applies(member)
    y, of_lewis = lewis_factors(member)
    agma, of_agma = _in_range(f"{member.name}: AGMA 908", lambda: agma_geometry(design, member))
    iso, of_iso = _in_range(f"{member.name}: ISO 6336", lambda: iso_factors(design, member))
    section = design.operating_force, design.contact_width, gear.transverse_module
    stresses = {
        "lewis": y.y and lewis.bending_stress(force, width, gear.module, y.y),
        "lewis_table": y.y_table and lewis.bending_stress(force, width, gear.module, y.y_table),
        "agma": agma908.bending_stress(*section, agma.j) if agma else None,
        "iso": force / (width * gear.module) * _product(iso) if iso else None,
    }
    by_agma = records.AgmaBendingFactors(
        **{"j": agma.j, "kf": agma.stress_correction} if agma else {}
    )
    return Handbooks(
        y, by_agma, iso or records.IsoFactors(), stresses, (*of_lewis, of_agma, of_iso)
    )


def _none_applies(member: Member) -> Handbooks:
    factors = records.LewisFactors(), records.AgmaBendingFactors(), records.IsoFactors()
    rated = (
        "by their checks of a generated root, scaled by FE"
        if member.gear.generated
        else "by FE alone"
    )
    warning = (
        f"{member.name}: each of Lewis, AGMA 908 and ISO 6336 gives no value: they do not apply "
        f"to a free-form root. Its bending is rated {rated}."
    )
    return Handbooks(*factors, dict.fromkeys(("lewis", "lewis_table", "agma", "iso")), (warning,))


def _in_range(what: str, method: Callable[[], _Value]) -> tuple[_Value | None, str | None]:
    """The method's value, or a warning where it does not apply."""
    try:
        return method(), None
    except OutOfRange as reason:
        return None, f"{what} gives no value: {reason}."


def pitch_point_pressure(design: PairDesign) -> float:
    """With the whole load on one line of contact across the face."""
    pair, gear = design.pair, design.pair.pinion
    radius = pair.curvature_radius(gear.roll_at(pair.operating_diameter))
    return hertz.line_contact_pressure(
        design.tangential_force / math.cos(gear.tooth.transverse_angle) / design.contact_width,
        radius / math.cos(gear.base_helix_angle),
        design.contact_modulus,
    )


def lewis_factors(member: Member) -> tuple[records.LewisFactors, tuple[str | None, ...]]:
    gear = member.gear
    system = gear.teeth / math.cos(gear.helix_angle) ** 3, gear.pressure_angle, member.addendum
    y, no_fit = _in_range(f"{member.name}: Lewis", lambda: lewis.form_factor_fit(*system))
    if y is None:
        return records.LewisFactors(), (no_fit,)
    y_table, no_table = _in_range("The Lewis table", lambda: lewis.form_factor_table(*system))
    shifted = f"{member.name}: Lewis takes no account of the profile shift." if gear.shift else None
    return records.LewisFactors(y=y, y_table=y_table), (shifted, no_table)


def agma_geometry(design: PairDesign, member: Member) -> agma908.BendingGeometry:
    tooth, angle = member.gear.virtual_tooth, member.pair.operating_pressure_angle
    if not member.gear.helix_angle or member.gear.is_ring:
        return agma908.bending_geometry(tooth, member.load_radius, angle)
    height = member.load_radius - tooth.reference_radius if member.given.load_diameter else None
    return agma908.helical_bending_geometry(member.pair, design.helix_width, height)


def iso_factors(design: PairDesign, member: Member) -> records.IsoFactors:
    gear, (sharing, helix), rim = member.gear, helical_factors(design), 1.0
    form = bending.root_factors(gear.virtual_tooth, member.load_radius, design.given.iso_edition)
    if gear.is_ring or member.body.rim_radius:
        sizes = member.rim, gear.height / gear.module, gear.is_ring
        if bending.is_rim_too_thin(*sizes):
            raise OutOfRange("the rim is too thin for it")
        rim = bending.rim_factor(*sizes)
    return records.IsoFactors(yf=form.yf * sharing, ys=form.ys, ybeta=helix, yb=rim, qs=form.qs)


def _product(factors: records.IsoFactors) -> float:
    return float(math.prod(value for key, value in factors if key != "qs"))
