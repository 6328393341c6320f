"""The nominal root stress of one gear by Lewis, AGMA and ISO, and the pair's Hertz pressure."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from gearstress.analysis.gear_pair.root_fe import helical_factors
from gearstress.model.findings import Note, warning
from gearstress.model.gear import Member
from gearstress.model.modes import Method
from gearstress.model.pair import LoadedPair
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
    warnings: tuple[Note | None, ...]


def by_handbooks(design: LoadedPair, member: Member) -> Handbooks:
    gear, force, width = member.gear, design.tangential_force, design.effective_face_width(member)
    if gear.free_root:
        return _none_applies(member)
    y, of_lewis = lewis_factors(member)
    agma, of_agma = _in_range(member, Method.AGMA_908, lambda: agma_geometry(design, member))
    iso, of_iso = _in_range(member, Method.ISO_6336, lambda: iso_factors(design, member))
    section = design.operating_force, design.contact_width, gear.transverse_module
    stresses = {
        "lewis": y.y and lewis.bending_stress(force, width, gear.module, y.y),
        "lewis_table": y.y_table and lewis.bending_stress(force, width, gear.module, y.y_table),
        "agma": agma908.bending_stress(*section, agma.j) if agma else None,
        "iso": force / (width * gear.module) * _product(iso) if iso else None,
    }
    j, kf = (agma.j, agma.stress_correction) if agma else (None, None)
    factors = y, records.AgmaBendingFactors(j=j, kf=kf), iso or records.IsoFactors()
    return Handbooks(*factors, stresses, (*of_lewis, of_agma, of_iso))


def _none_applies(member: Member) -> Handbooks:
    factors = records.LewisFactors(), records.AgmaBendingFactors(), records.IsoFactors()
    rated = "by_generated_root" if member.gear.generated else "by_fe_alone"
    stresses = dict.fromkeys(("lewis", "lewis_table", "agma", "iso"))
    return Handbooks(*factors, stresses, (warning("handbook.free_root", member.id, rated=rated),))


def _in_range(
    member: Member, method: Method, compute: Callable[[], _Value]
) -> tuple[_Value | None, Note | None]:
    """The method's value, or a warning where it does not apply."""
    try:
        return compute(), None
    except OutOfRange as error:
        reason = str(error)
    if method is Method.LEWIS_TABLE:  # it ends at the same teeth for every gear
        return None, warning("handbook.no_value", method=method, reason=reason)
    return None, warning("handbook.no_value_for_gear", member.id, method=method, reason=reason)


def pitch_point_pressure(design: LoadedPair) -> float:
    """The Hertz pressure, with the whole load on one line of contact across the face."""
    pair, gear = design.pair, design.pair.pinion
    radius = pair.curvature_radius(gear.roll_at(pair.operating_diameter))
    return hertz.line_contact_pressure(
        design.tangential_force / math.cos(gear.tooth.transverse_angle) / design.contact_width,
        radius / math.cos(gear.base_helix_angle),
        design.contact_modulus,
    )


def lewis_factors(member: Member) -> tuple[records.LewisFactors, tuple[Note | None, ...]]:
    gear = member.gear
    system = gear.teeth / math.cos(gear.helix_angle) ** 3, gear.pressure_angle, member.addendum
    y, no_fit = _in_range(member, Method.LEWIS, lambda: lewis.form_factor_fit(*system))
    if y is None:
        return records.LewisFactors(), (no_fit,)
    y_table, no_table = _in_range(
        member, Method.LEWIS_TABLE, lambda: lewis.form_factor_table(*system)
    )
    shifted = warning("gear.lewis_ignores_shift", member.id, method=Method.LEWIS)
    return records.LewisFactors(y=y, y_table=y_table), (shifted if gear.shift else None, no_table)


def agma_geometry(design: LoadedPair, member: Member) -> agma908.BendingGeometry:
    tooth, angle = member.gear.virtual_tooth, member.pair.operating_pressure_angle
    if not member.gear.helix_angle or member.gear.is_ring:
        return agma908.bending_geometry(tooth, member.load_radius, angle)
    height = member.load_radius - tooth.reference_radius if member.load_diameter else None
    return agma908.helical_bending_geometry(member.pair, design.helix_width, height)


def iso_factors(design: LoadedPair, member: Member) -> records.IsoFactors:
    gear, (sharing, helix), rim = member.gear, helical_factors(design), 1.0
    form = bending.root_factors(gear.virtual_tooth, member.load_radius, design.iso_edition)
    if gear.is_ring or member.body.rim_radius:
        sizes = member.rim, gear.height / gear.module, gear.is_ring
        if bending.is_rim_too_thin(*sizes):
            raise OutOfRange("the rim is too thin for it")
        rim = bending.rim_factor(*sizes)
    return records.IsoFactors(yf=form.yf * sharing, ys=form.ys, ybeta=helix, yb=rim, qs=form.qs)


def _product(factors: records.IsoFactors) -> float:
    return float(math.prod(value for key, value in factors if key != "qs"))
