"""Whether a pair can be assembled, and will run."""

from collections.abc import Iterator

from gearstress.geometry.ring_interference import tips_collide, wheel_of
from gearstress.model.findings import Note, Weight, fault, not_checked, ruled_out
from gearstress.model.gear import Member
from gearstress.model.modes import Mode
from gearstress.model.pair import GearPair

DEEPEST_STRIKE = 0.025
"""In modules: half the usual backlash. Ordinary full-depth ring pairs reach 0.005 to 0.02."""
_SHIFT_ROUNDING, _DISTANCE_ROUNDING = 0.001, 0.004
"""The overlap that comes of shifts to three decimals (in modules), and centres to 0.01 mm."""


def running(design: GearPair) -> Iterator[Note]:
    """For each way in which it may fail to run: a fault, or why it does not."""
    pair = design.pair
    if (ratio := pair.contact_ratio + design.overlap_ratio) < 1:
        yield fault("mesh.contact_ratio", design.id, Mode.CONTACT_RATIO, achieved=ratio)
    else:
        yield ruled_out("mesh.always_in_contact", design.id, Mode.CONTACT_RATIO)
    if pair.backlash < -_SHIFT_ROUNDING * pair.pinion.module - _DISTANCE_ROUNDING:
        sizes = {"overlap": -pair.backlash, "thinning": -1.2 * pair.backlash}
        yield fault("mesh.overlap", design.id, Mode.BACKLASH, **sizes)
    if pair.backlash < 0.005 * pair.pinion.module:
        yield not_checked("mesh.backlash", design.id, Mode.BACKLASH)
    else:
        yield ruled_out("mesh.has_backlash", design.id, Mode.BACKLASH)
    for member in design.members:
        faults = [*_interference(member)]
        yield from faults or [ruled_out("gear.clears", member.id, Mode.INTERFERENCE)]


def can_run(design: GearPair) -> bool:
    return all(note.weight is not Weight.FAULT for note in running(design))


def strike_cure(member: Member) -> str:
    """The code of what keeps the mate's tip out of this gear's fillet."""
    if member.gear.free_root:
        return "lower_the_free_root"
    return "shorten_the_ring" if member.pair.gear.is_ring else "shorten_the_mate"


def _interference(member: Member) -> Iterator[Note]:
    pair, gear, place = member.pair, member.gear, (member.id, Mode.INTERFERENCE)
    if pair.root_clearance < -1e-9 * gear.module:
        yield fault("gear.root_struck", *place, modules=-pair.root_clearance / gear.module)
    elif (depth := member.strike_depth) > DEEPEST_STRIKE * gear.module:
        yield fault("gear.fillet_struck", *place, depth=depth, cure=strike_cure(member))
    if gear.is_ring:
        pinion, ring = wheel_of(pair.gear.tooth), wheel_of(gear.tooth)
        distance = -pair.centre_distance / gear.module
        if tips_collide(pinion, ring, distance, pair.operating_pressure_angle):
            yield fault("ring.tips_collide", *place)
