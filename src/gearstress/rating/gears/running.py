"""Whether a pair can be assembled, and will run."""

from collections.abc import Iterator

from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gear_pair.member import Member
from gearstress.geometry.ring_interference import tips_collide, wheel_of
from gearstress.rating.findings import Fault
from gearstress.rounding import up

DEEPEST_STRIKE = 0.025
"""In modules: half the usual backlash. Ordinary full-depth ring pairs reach 0.005 to 0.02."""
_SHIFT_ROUNDING, _DISTANCE_ROUNDING = 0.001, 0.004
"""The overlap that comes of shifts to three decimals (in modules), and centres to 0.01 mm."""


def faults(design: PairDesign) -> Iterator[Fault]:
    pair = design.pair
    if (ratio := pair.contact_ratio + design.overlap_ratio) < 1:
        yield Fault(
            design.both,
            "contact ratio",
            f"the contact ratio is {ratio:.3f}, under 1: the pair cannot run smoothly, and its "
            "impacts are not in these stresses. Use more or longer teeth, or closer centres.",
            ratio,
        )
    if pair.backlash < -_SHIFT_ROUNDING * pair.pinion.module - _DISTANCE_ROUNDING:
        yield Fault(
            design.both,
            "backlash to assemble",
            f"the teeth overlap by {-pair.backlash:.2g} mm, so there is no backlash to assemble "
            f"with. Give one gear a thinning of over {up(-1.2 * pair.backlash, 2):g} mm.",
        )
    for member in design.members:
        yield from _interference(member)


def strike_remedy(member: Member) -> str:
    if member.gear.free_root:
        return "Lower its free_root, or optimise that afresh for this mate."
    return (
        "Shorten the mate's tip, raise this gear's shift, or cut it with a smaller tool_tip_radius."
        if not member.pair.gear.is_ring
        else "Shorten the ring's teeth, by its addendum or tip_diameter."
    )


def _interference(member: Member) -> Iterator[Fault]:
    pair, gear = member.pair, member.gear
    if pair.root_clearance < -1e-9 * gear.module:
        yield Fault(
            member.name,
            "root clears the mate's tip",
            f"interference: the mate's tip runs {-pair.root_clearance / gear.module:.3f} modules "
            "into the root, so the pair cannot be assembled. Shorten the mate's tip.",
        )
    elif member.strike_depth > DEEPEST_STRIKE * gear.module:
        yield Fault(
            member.name,
            "fillet clears the mate's tip",
            "interference: the mate's tip reaches below the involute, and strikes the fillet "
            f"{member.strike_depth:.2g} mm deep, so the pair cannot run. {strike_remedy(member)}",
        )
    if gear.is_ring and tips_collide(
        wheel_of(pair.gear.tooth),
        wheel_of(gear.tooth),
        -pair.centre_distance / gear.module,
        pair.operating_pressure_angle,
    ):
        yield Fault(
            member.name,
            "tips clear the pinion's",
            "tip interference: its tips and the pinion's collide as they leave the mesh, so the "
            "pair cannot run. Use a greater difference in teeth, shorter tips or more shift.",
        )
