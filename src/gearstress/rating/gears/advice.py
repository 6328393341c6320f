"""Warnings about a gear pair that can run, but whose geometry invites trouble."""

import math
from collections.abc import Iterator
from dataclasses import replace

from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gear_pair.member import Member
from gearstress.geometry.ring_interference import Wheel, tips_are_trimmed, wheel_of
from gearstress.geometry.ring_tooth import RingTooth
from gearstress.geometry.tooth import Tooth
from gearstress.rating.gears.running import DEEPEST_STRIKE, strike_remedy
from gearstress.records.gear_pair import RootStressMap
from gearstress.rounding import up

THIN_TIP = 0.25
"""In modules; hardened tips thinner than this tend to chip."""
LOW_CONTACT_RATIO = 1.2
LOOSE = 0.3
"""Backlash, in modules."""
THIN_RIM = 1.2
"""In tooth heights: below this, AGMA 2001 applies its rim thickness factor."""
SLIGHT_STRIKE = 0.002
"""In modules: less than the errors of form of the best gears."""


def geometry_warnings(design: PairDesign) -> Iterator[str]:
    for member in design.members:
        for warning in (
            *_tooth(member),
            *_interference(member),
            *_ring(member),
            *_body(design, member),
        ):
            yield f"{member.name}: {warning}"
    if (backlash := design.pair.backlash) > LOOSE * design.pair.pinion.module:
        yield f"The backlash is large: {backlash:.3g} mm. Check the centre_distance and shifts."
    ratio = design.pair.contact_ratio + design.overlap_ratio
    if design.given.model == "3d" and design.pair.contact_ratio > 3:
        yield "The 3D model has five teeth, which is few for this contact ratio."
    if 1 <= ratio < LOW_CONTACT_RATIO:
        yield f"The contact ratio is low: {ratio:.3f}, under the usual {LOW_CONTACT_RATIO}."
    elif ratio >= 2 and not design.overlap_ratio:
        yield (
            f"The contact ratio is {ratio:.3f}, so no tooth is ever alone in contact. FE gives the "
            "worst of the mesh cycle, which needs accurate teeth; AGMA loads one tooth alone."
        )


def corner_warning(design: PairDesign, member: Member, solid: RootStressMap | None) -> str | None:
    if not (solid and solid.corner_load):
        return None
    share = solid.corner_load * design.contact_width / design.tangential_force
    length = f"a tip_relief_length of {member.tip_relief_length:.3g} mm"
    remedy = f"No tip_relief over {length} clears it: lengthen that, or avoid any undercut."
    if solid.relief_to_clear:
        remedy = (
            f"A tip_relief of {1e3 * solid.relief_to_clear:g} µm, over {length}, clears it at "
            "this load. Relief raises the root stress, so run again with it."
        )
    mate = design.gear if member is design.pinion else design.pinion
    return (
        f"{member.name}: corner contact: its tip bears {share:.0%} of the mean line load. A sharp "
        f"corner presses harder than Hertz says, and may scuff or pit {mate.name}. {remedy}"
    )


def _tooth(member: Member) -> Iterator[str]:
    gear, tooth = member.gear, member.gear.tooth
    if isinstance(tooth, Tooth) and tooth.is_undercut:
        more = tooth.least_shift_without_undercut - tooth.shift + 5e-4
        cured = replace(tooth, shift=tooth.shift + more, tip_radius=tooth.tip_radius + more)
        cure = f"A shift of {gear.shift + more:.3f} or more avoids the undercut."
        if cured.tip_thickness < 0.05:
            cure = "Use more teeth: a shift that avoids the undercut would leave it pointed."
        yield f"the tooth is undercut, and is analysed as cut. {cure}"
    if tooth.tip_thickness < THIN_TIP:
        yield (
            f"thin tip: {tooth.tip_thickness:.3f} modules, where {THIN_TIP} is the usual least. "
            "Reduce the shift or the tip_diameter."
        )


def _interference(member: Member) -> Iterator[str]:
    pair, gear = member.pair, member.gear
    if SLIGHT_STRIKE < member.strike_depth / gear.module <= DEEPEST_STRIKE:
        yield (
            "interference: the mate's tip reaches below the involute, and grazes the fillet "
            f"by {member.strike_depth:.2g} mm, which a tip chamfer clears. {strike_remedy(member)}"
        )
    elif (gear.tooth.is_undercut or gear.protuberance or gear.free_root) and (
        pair.reach_of_mate < pair.start_of_contact - 1e-6 * gear.module
    ):
        yield (
            "interference: the mate's tip reaches below the involute, in the undercut. The contact "
            "ratio counts involute contact only. Raise this gear's shift or shorten the mate's tip."
        )


def _ring(member: Member) -> Iterator[str]:
    pair, tooth = member.pair, member.gear.tooth
    if not member.gear.is_ring:
        return
    ring, pinion = wheel_of(tooth), wheel_of(pair.gear.tooth)
    if ring.tip_radius < ring.base_radius:
        least = -member.gear.base_diameter
        yield (
            f"its tips lie inside its base circle, where no involute is. "
            f"Use a tip_diameter over {up(least):g} mm."
        )
    if tips_are_trimmed(pinion, ring, pair.operating_pressure_angle):
        yield "trimming interference: the pinion cannot go in radially, only from the side."
    if not isinstance(tooth, RingTooth):
        return
    cutter = tooth.cutter
    tool = Wheel(tooth.cutter_teeth, cutter.base_radius, cutter.tip_radius)
    if tips_are_trimmed(tool, ring, cutter.pressure_angle):
        yield (
            "the cutter trims its tips as it feeds in; they are analysed whole. "
            "Use fewer cutter_teeth."
        )
    elif -tooth.roll_at(tooth.tip_radius) < cutter.centre_distance * math.sin(
        cutter.pressure_angle
    ):
        yield (
            "the cutter's root rounds its tips off; they are analysed whole. "
            "Use more cutter_teeth, or a larger tip_diameter."
        )


def _body(design: PairDesign, member: Member) -> Iterator[str]:
    gear = member.gear
    rim = member.backup_ratio
    if rim < THIN_RIM and gear.is_ring:
        yield (
            f"the rim is only {rim:.2f} tooth heights thick. FE holds its outside rigidly; "
            "a ring that is free to bend has more stress."
        )
    elif rim < THIN_RIM and member.given.bore and not member.body.rim_radius:
        yield (
            f"the rim is only {rim:.2f} tooth heights thick. FE holds the bore rigidly, and a "
            "rating adds KB for the thin rim. A loose fit or a press fit can raise the stress more."
        )
    if (width := design.effective_face_width(member)) < member.face_width:
        yield (
            f"only {width / member.face_width:.0%} of the face width is counted: the mate's width "
            "and one module on each side."
        )
