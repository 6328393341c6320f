"""Warnings about a gear pair's geometry."""

from collections.abc import Iterator

from gearstress.cases.gear_pair.design import Member, PairDesign

THIN_TIP = 0.25
"""In modules; hardened tips thinner than this tend to chip."""
LOW_CONTACT_RATIO = 1.2
THIN_RIM = 1.2
"""In tooth heights: below this, AGMA 2001 applies its rim thickness factor."""


def geometry_warnings(design: PairDesign) -> Iterator[str]:
    for member in design.members:
        for warning in (*_tooth(member), *_interference(member), *_body(design, member)):
            yield f"{member.name}: {warning}"
    ratio = design.pinion.pair.contact_ratio
    if ratio < 1:
        yield (
            f"The contact ratio is {ratio:.3f}, under 1: the pair cannot run smoothly, and its "
            "impacts are not in these stresses. Use more teeth or a larger addendum."
        )
    elif ratio < LOW_CONTACT_RATIO:
        yield f"The contact ratio is low: {ratio:.3f}, under the usual {LOW_CONTACT_RATIO}."
    elif ratio >= 2:
        yield (
            f"The contact ratio is {ratio:.3f}, so no tooth is ever alone in contact. FE and AGMA "
            "put the whole load on one tooth, one base pitch from the start of contact."
        )


def _tooth(member: Member) -> Iterator[str]:
    gear, tooth = member.gear, member.gear.tooth
    if tooth.is_undercut:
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
            "into the root, so the pair cannot be assembled. Reduce the mate's tip_diameter."
        )
    if pair.reach_of_mate < pair.start_of_contact - 1e-6 * gear.module:
        effect = "in the undercut" if gear.tooth.is_undercut else "where it can strike the fillet"
        yield (
            f"interference: the mate's tip reaches below the involute, {effect}. The contact ratio "
            "counts involute contact only. Raise this gear's shift or shorten the mate's tip."
        )


def _body(design: PairDesign, member: Member) -> Iterator[str]:
    gear = member.gear
    rim = (gear.root_diameter - member.bore) / (gear.tip_diameter - gear.root_diameter)
    if rim < THIN_RIM and getattr(design.given, member.name).bore:
        yield (
            f"the rim is only {rim:.2f} tooth heights thick. FE holds the bore rigidly, as a solid "
            "shaft would; a keyway, a loose fit or a press fit can raise the stress."
        )
    if (width := design.effective_face_width(member)) < member.face_width:
        yield (
            f"only {width / member.face_width:.0%} of the face width is counted: the mate's width "
            "and one module on each side."
        )
