"""What its shaft and keyway leave of a gear."""

from dataclasses import replace
from typing import Any, NamedTuple

from gearstress.cases.gear_pair.bodies import SMALLEST_BORE, THINNEST_RIM
from gearstress.cases.gear_pair.schema import GearInputs
from gearstress.cases.shaft.joints import PLAY, sections_under
from gearstress.cases.values import first
from gearstress.drivetrain.standard_sizes import hub_keyway_depth
from gearstress.model.findings import Note, fault, warning
from gearstress.model.gear import Member
from gearstress.model.joints import Key
from gearstress.model.modes import Mode
from gearstress.model.shaft import MountedShaft
from gearstress.rounding import down

_THINNEST_SEPARATE = 0.5
"""In tooth heights, where AGMA's KB ends. With no key, a thinner rim is the shaft itself."""


class GearSeat(NamedTuple):
    bore: float | None = None
    """Where the shaft decides it."""
    keyway_depth: float | None = None
    is_integral: bool = False
    notes: tuple[Note, ...] = ()

    def taken_by(self, member: Member) -> Member:
        if not self.bore:
            return member
        body = replace(member.body, held_radius=member.gear.in_modules(self.bore / 2))
        keyway = first(self.keyway_depth, member.keyway_depth)
        return replace(member, body=body, keyway_depth=keyway, has_stated_rim=True)


def seat_of(
    member: Member,
    keys: GearInputs,
    shaft: MountedShaft | None,
    position: float,
    integral: bool | None,
) -> GearSeat:
    if not shaft or member.gear.is_ring:
        return GearSeat()
    outline = shaft.shaft
    start, end = position - member.face_width / 2, position + member.face_width / 2
    middle, touched = outline.section_at(position), sections_under(outline, start, end)
    under = [middle, *(section.cylinder_at(x) for section in touched for x in (start, end))]
    keyseats = [joint.span for joint in shaft.joints if isinstance(joint, Key)]
    is_keyed = any(left < end and start < right for left, right in keyseats)
    is_joined = is_keyed or any(joint.span[0] < position < joint.span[1] for joint in shaft.joints)
    is_separate = is_joined or keys.bore or keys.rim_thickness or keys.keyway_depth
    is_thin = _room(member, keys) - middle.diameter < 2 * _THINNEST_SEPARATE * member.gear.height
    if not is_separate and first(integral, is_thin):
        bore = max(section.bore for section in under)
        material = shaft.material.name
        return _cut_on_shaft(member, keys, middle.diameter, bore, material, bool(integral))
    seat = max(section.diameter for section in under)
    doubts = {
        "seat.integral_no_effect": integral,
        "seat.on_thicker_section": seat > middle.diameter,
        "seat.off_the_end": start < -PLAY or end > outline.ends[1] + PLAY,
        "seat.bore_too_large": (keys.bore or 0.0) > seat + PLAY,
    }
    notes = [warning(code, member.id, seat=seat) for code, holds in doubts.items() if holds]
    bore, keyway = max(seat, keys.bore or 0.0), keys.keyway_depth
    largest = _largest_bore(member, keys)
    if is_keyed and keyway is None:
        keyway = hub_keyway_depth(bore)
    if bore + 2 * (keyway or 0.0) > largest:
        code = "seat.no_metal_by_keyway" if keyway else "seat.no_metal"
        notes.append(fault(code, member.id, Mode.FIT, seat=seat, keyway=keyway or 0.0))
    elif keys.bore and keys.bore < seat - PLAY:
        notes.append(fault("seat.bore_too_small", member.id, Mode.FIT, bore=keys.bore, seat=seat))
    bore = min(bore, largest)
    return GearSeat(bore, keyway and min(keyway, 0.999 * (largest - bore) / 2), False, tuple(notes))


def _cut_on_shaft(
    member: Member, keys: GearInputs, seat: float, bore: float, material: str, is_stated: bool
) -> GearSeat:
    room, largest, notes = _room(member, keys), _largest_bore(member, keys), []
    materials: dict[str, Any] = {"gear": member.material.name, "shaft": material}
    is_alike = material == member.material.name
    if seat > room + PLAY:
        notes.append(fault("seat.shaft_too_thick", member.id, Mode.FIT, room=room))
    elif bore > largest:
        notes.append(fault("seat.shaft_too_hollow", member.id, Mode.FIT))
    elif is_stated and not is_alike:
        notes.append(fault("seat.two_materials", member.id, Mode.FIT, **materials))
    if not is_stated:
        code = "seat.integral_assumed" if is_alike else "seat.integral_of_two_materials"
        notes.append(warning(code, member.id, **materials))
    is_hollow = bore > SMALLEST_BORE * room
    return GearSeat(min(bore, largest) if is_hollow else None, None, True, tuple(notes))


def _room(member: Member, keys: GearInputs) -> float:
    """The diameter within which the shaft must lie."""
    if keys.spokes:
        return keys.spokes.hub_diameter
    return member.gear.root_diameter - 2 * (keys.rim_thickness or 0.0)


def _largest_bore(member: Member, keys: GearInputs) -> float:
    return down(_room(member, keys) - 2 * THINNEST_RIM * member.gear.module - 1e-9, 8)
