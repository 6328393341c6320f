"""Warnings about a gear pair's geometry."""

import math
from collections.abc import Iterator

from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gear_pair.member import Member
from gearstress.cases.gear_pair.root_fe import RootFe
from gearstress.geometry.ring_interference import Wheel, tips_are_trimmed, tips_collide
from gearstress.geometry.ring_tooth import RingTooth
from gearstress.geometry.tooth import Tooth

THIN_TIP = 0.25
"""In modules; hardened tips thinner than this tend to chip."""
LOW_CONTACT_RATIO = 1.2
LOOSE = 0.3
"""Backlash, in modules."""
THIN_RIM = 1.2
"""In tooth heights: below this, AGMA 2001 applies its rim thickness factor."""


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
    modified = (m.given.crowning or m.given.tip_relief for m in design.members)
    if design.given.model == "2d" and (design.given.misalignment or any(modified)):
        yield 'Misalignment, crowning and tip relief count only with model = "3d".'
    ratio = design.pair.contact_ratio + design.overlap_ratio
    if ratio < 1:
        yield (
            f"The contact ratio is {ratio:.3f}, under 1: the pair cannot run smoothly, and its "
            "impacts are not in these stresses. Use more teeth or a larger addendum."
        )
    elif ratio < LOW_CONTACT_RATIO:
        yield f"The contact ratio is low: {ratio:.3f}, under the usual {LOW_CONTACT_RATIO}."
    elif ratio >= 2 and not design.overlap_ratio:
        yield (
            f"The contact ratio is {ratio:.3f}, so no tooth is ever alone in contact. FE gives the "
            "worst of the mesh cycle, which needs accurate teeth; AGMA loads one tooth alone."
        )


def _tooth(member: Member) -> Iterator[str]:
    gear, tooth = member.gear, member.gear.tooth
    if isinstance(tooth, Tooth) and tooth.is_undercut:
        cure = gear.shift + tooth.least_shift_without_undercut - tooth.shift
        yield (
            "the tooth is undercut, and is analysed as cut. "
            f"A shift of {cure + 5e-4:.3f} or more avoids the undercut."
        )
    if tooth.tip_thickness < THIN_TIP:
        yield (
            f"thin tip: {tooth.tip_thickness:.3f} modules, where {THIN_TIP} is the usual least. "
            "Reduce the shift or the tip_diameter."
        )


def _interference(member: Member) -> Iterator[str]:
    pair, gear = member.pair, member.gear
    if pair.root_clearance < -1e-9 * gear.module:
        yield (
            f"interference: the mate's tip runs {-pair.root_clearance / gear.module:.3f} modules "
            "into the root, so the pair cannot be assembled. Shorten the mate's tip."
        )
    if pair.reach_of_mate < pair.start_of_contact - 1e-6 * gear.module:
        is_relieved = gear.tooth.is_undercut or gear.protuberance
        effect = "in the undercut" if is_relieved else "where it can strike the fillet"
        yield (
            f"interference: the mate's tip reaches below the involute, {effect}. The contact ratio "
            "counts involute contact only. Raise this gear's shift or shorten the mate's tip."
        )


def _ring(member: Member) -> Iterator[str]:
    pair, tooth = member.pair, member.gear.tooth
    if not isinstance(tooth, RingTooth):
        return
    ring, pinion = (
        Wheel(abs(t.teeth), abs(t.base_radius), abs(t.tip_radius)) for t in (tooth, pair.gear.tooth)
    )
    angle, cutter = pair.operating_pressure_angle, tooth.cutter
    if ring.tip_radius < ring.base_radius:
        least = -member.gear.base_diameter
        yield (
            f"its tips lie inside its base circle, where no involute is. "
            f"Use a tip_diameter over {least:.6g} mm."
        )
    if tips_collide(pinion, ring, -pair.centre_distance / member.gear.module, angle):
        yield (
            "tip interference: its tips and the pinion's collide as they leave the mesh, so the "
            "pair cannot run. Use a greater difference in teeth, shorter tips or more shift."
        )
    elif tips_are_trimmed(pinion, ring, angle):
        yield "trimming interference: the pinion cannot go in radially, only from the side."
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


def rim_warnings(fe: RootFe) -> Iterator[str]:
    if fe.member.body.spokes and fe.cycle.opposite.min() < -2 * fe.peak:
        yield (
            f"{fe.member.name}: the rim bends between the spokes, to {fe.cycle.opposite.min():.4g} "
            "MPa. Fillets away from the load may then govern, and are not rated. Thicken the rim."
        )


def _body(design: PairDesign, member: Member) -> Iterator[str]:
    gear = member.gear
    rim = member.rim * gear.module / gear.height
    if rim < THIN_RIM and gear.is_ring:
        yield (
            f"the rim is only {rim:.2f} tooth heights thick. FE holds its outside rigidly; "
            "a ring that is free to bend has more stress."
        )
    elif rim < THIN_RIM and member.given.bore and not member.body.rim_radius:
        yield (
            f"the rim is only {rim:.2f} tooth heights thick. FE holds the bore rigidly, as a solid "
            "shaft would; a keyway, a loose fit or a press fit can raise the stress."
        )
    if (width := design.effective_face_width(member)) < member.face_width:
        yield (
            f"only {width / member.face_width:.0%} of the face width is counted: the mate's width "
            "and one module on each side."
        )
