"""Warnings about a gear pair that can run, but whose geometry invites trouble."""

import math
from collections.abc import Iterator
from dataclasses import replace

from gearstress.geometry.ring_interference import Wheel, tips_are_trimmed, wheel_of
from gearstress.geometry.ring_tooth import RingTooth
from gearstress.geometry.tooth import Tooth
from gearstress.model.findings import Note, warning
from gearstress.model.gear import Member
from gearstress.model.modes import Method
from gearstress.model.pair import GearPair, LoadedPair
from gearstress.rating.gears.running import DEEPEST_STRIKE, strike_cure
from gearstress.records.gear_pair import RootStressMap

THIN_TIP = 0.25
"""In modules; hardened tips thinner than this tend to chip."""
LOW_CONTACT_RATIO = 1.2
LOOSE = 0.3
"""Backlash, in modules."""
THIN_RIM = 1.2
"""In tooth heights: below this, AGMA 2001 applies its rim thickness factor."""
SLIGHT_STRIKE = 0.002
"""In modules: less than the errors of form of the best gears."""


def geometry_warnings(design: GearPair) -> Iterator[Note]:
    for member in design.members:
        yield from (*_tooth(member), *_interference(member), *_ring(member), *_body(design, member))
    if (backlash := design.pair.backlash) > LOOSE * design.pair.pinion.module:
        yield warning("mesh.loose", design.id, backlash=backlash)
    ratio = design.pair.contact_ratio + design.overlap_ratio
    if design.in_3d and design.pair.contact_ratio > 3:
        yield warning("mesh.few_teeth_in_3d", design.id, method=Method.FE)
    if 1 <= ratio < LOW_CONTACT_RATIO:
        yield warning("mesh.low_contact_ratio", design.id, ratio=ratio, usual=LOW_CONTACT_RATIO)
    elif ratio >= 2 and not design.overlap_ratio:
        yield warning("mesh.high_contact_ratio", design.id, ratio=ratio)


def corner_warning(design: LoadedPair, member: Member, solid: RootStressMap | None) -> Note | None:
    if not (solid and solid.corner_load):
        return None
    share = solid.corner_load * design.contact_width / design.tangential_force
    return warning(
        "gear.corner_contact" if solid.relief_to_clear else "gear.corner_contact_beyond_relief",
        member.id,
        method=Method.FE,
        severity=share,
        share=share,
        mate=(design.gear if member is design.pinion else design.pinion).id,
        relief=1e3 * (solid.relief_to_clear or 0.0),
        length=member.corrections.tip_relief_length,
    )


def _tooth(member: Member) -> Iterator[Note]:
    tooth = member.gear.tooth
    if isinstance(tooth, Tooth) and tooth.is_undercut:
        more = tooth.least_shift_without_undercut - tooth.shift + 5e-4
        cured = replace(tooth, shift=tooth.shift + more, tip_radius=tooth.tip_radius + more)
        code = "gear.undercut_beyond_shift" if cured.tip_thickness < 0.05 else "gear.undercut"
        yield warning(code, member.id, shift=member.gear.shift + more)
    if tooth.tip_thickness < THIN_TIP:
        yield warning("gear.thin_tip", member.id, thickness=tooth.tip_thickness, usual=THIN_TIP)


def _interference(member: Member) -> Iterator[Note]:
    pair, gear = member.pair, member.gear
    if SLIGHT_STRIKE < member.strike_depth / gear.module <= DEEPEST_STRIKE:
        yield warning("gear.grazed", member.id, depth=member.strike_depth, cure=strike_cure(member))
        return
    is_cut_away = gear.tooth.is_undercut or gear.protuberance or gear.free_root
    if is_cut_away and pair.reach_of_mate < pair.start_of_contact - 1e-6 * gear.module:
        yield warning("gear.tip_in_undercut", member.id)


def _ring(member: Member) -> Iterator[Note]:
    pair, tooth = member.pair, member.gear.tooth
    if not member.gear.is_ring:
        return
    ring, pinion = wheel_of(tooth), wheel_of(pair.gear.tooth)
    if ring.tip_radius < ring.base_radius:
        yield warning("ring.tips_inside_base", member.id, least=-member.gear.base_diameter)
    if tips_are_trimmed(pinion, ring, pair.operating_pressure_angle):
        yield warning("ring.trimming", member.id)
    if not isinstance(tooth, RingTooth):
        return
    cutter = tooth.cutter
    tool = Wheel(tooth.cutter_teeth, cutter.base_radius, cutter.tip_radius)
    reach = cutter.centre_distance * math.sin(cutter.pressure_angle)
    if tips_are_trimmed(tool, ring, cutter.pressure_angle):
        yield warning("ring.cutter_trims", member.id)
    elif -tooth.roll_at(tooth.tip_radius) < reach:
        yield warning("ring.cutter_rounds", member.id)


def _body(design: GearPair, member: Member) -> Iterator[Note]:
    is_on_bore = member.has_stated_rim and not (member.body.rim_radius or member.gear.is_rack)
    if (rim := member.backup_ratio) < THIN_RIM and member.gear.is_ring:
        yield warning("ring.thin_rim", member.id, rim=rim)
    elif rim < THIN_RIM and is_on_bore:
        yield warning("gear.thin_rim", member.id, rim=rim)
    if (width := design.effective_face_width(member)) < member.face_width:
        yield warning("gear.face_not_counted", member.id, share=width / member.face_width)
