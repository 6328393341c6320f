"""What its shaft and keyway leave of a gear."""

from dataclasses import dataclass, field, replace

from gearstress.cases.gear_pair.bodies import SMALLEST_BORE, THINNEST_RIM
from gearstress.cases.gear_pair.member import Member
from gearstress.cases.gearbox.parts import Parts
from gearstress.cases.material import default_material
from gearstress.cases.shaft.outline import hub_spans, shaft_of, span_of
from gearstress.drivetrain.standard_sizes import hub_keyway_depth
from gearstress.errors import under_key
from gearstress.rounding import down

_PLAY = 0.05
"""In mm."""
_THINNEST_SEPARATE = 0.5
"""In tooth heights, where AGMA's KB ends. With no key, a thinner rim is the shaft itself."""


@dataclass(frozen=True)
class GearSeat:
    keys: dict[str, float] = field(default_factory=dict)
    """For the gear's table."""
    is_integral: bool = False
    misfit: str = ""
    """Why it does not go on its shaft."""
    warnings: tuple[str, ...] = ()


def seat_of(
    member: Member, parts: Parts, shaft_name: str, position: float, integral: bool | None
) -> GearSeat:
    shaft, given = parts.shafts[shaft_name], member.given
    if not shaft.sections or member.gear.is_ring:
        return GearSeat()
    with under_key(parts.keys["shafts", shaft_name]):
        outline = shaft_of(shaft)[0]
    start, end = position - member.face_width / 2, position + member.face_width / 2
    touched = (s for s in outline.sections if s.start < end - _PLAY and start + _PLAY < s.end)
    under = [section.cylinder_at(x) for section in touched for x in (start, end)]
    own = outline.section_at(position)
    is_keyed = any(a < end and start < b for a, b in map(span_of, shaft.keyseats))
    is_joined = is_keyed or any(a < position < b for a, b in hub_spans(shaft))
    is_separate = is_joined or given.bore or given.rim_thickness or given.keyway_depth
    is_thin = _room(member) - own.diameter < 2 * _THINNEST_SEPARATE * member.gear.height
    if not is_separate and (is_thin if integral is None else integral):
        material = shaft.material or parts.case.material or default_material()
        bore = max(section.bore for section in (own, *under))
        return _cut_on_shaft(member, own.diameter, bore, material.name, bool(integral))
    seat = max(section.diameter for section in (own, *under))
    doubts = {
        "integral has no effect, since it has a bore, a rim or a joint.": integral,
        (
            f"its face runs onto a section of {seat:g} mm, which is taken as its bore. Check its "
            "position."
        ): seat > own.diameter,
        "its face runs off the end of its shaft. Check its position, which is its middle.": start
        < -_PLAY
        or end > outline.ends[1] + _PLAY,
        (
            "its bore is larger than its shaft, so it needs a hub or a bush between, which is "
            "not checked."
        ): (given.bore or 0.0) > seat + _PLAY,
    }
    warnings = tuple(f"{member.name}: {line}" for line, holds in doubts.items() if holds)
    return replace(_on_shaft(member, seat, is_keyed), warnings=warnings)


def _cut_on_shaft(
    member: Member, seat: float, bore: float, material: str, is_stated: bool
) -> GearSeat:
    name, room, is_alike = member.name, _room(member), material == member.material.name
    keys = {"bore": min(bore, _largest_bore(member))} if bore > SMALLEST_BORE * room else {}
    misfit = ""
    if seat > room + _PLAY:
        misfit = (
            f"its shaft is thicker than its root circle. Give that section at most {down(room):g} "
            "mm."
        )
    elif bore > _largest_bore(member):
        misfit = "the shaft's bore leaves no metal under it. Make the bore smaller."
    elif is_stated and not is_alike:
        misfit = (
            f"it is cut on its shaft, so it cannot be {member.material.name} while the shaft is "
            f"{material}. Give both one material."
        )
    assumed = f"{name}: its shaft leaves it no rim, so it is taken as cut on the shaft. "
    if is_alike:
        assumed += "If it is, set integral = true."
    else:
        assumed += (
            f"Yet it is rated as {member.material.name}, and the shaft as {material}: give both "
            "the one that they are made of."
        )
    return GearSeat(keys, True, misfit, () if is_stated else (assumed,))


def _on_shaft(member: Member, seat: float, is_keyed: bool) -> GearSeat:
    given, largest = member.given, _largest_bore(member)
    bore, keyway = max(seat, given.bore or 0.0), given.keyway_depth
    if is_keyed and keyway is None:
        keyway = hub_keyway_depth(bore)
    keys, misfit = {"bore": min(bore, largest)}, ""
    if keyway:
        keys["keyway_depth"] = min(keyway, 0.999 * (largest - keys["bore"]) / 2)
    if bore + 2 * (keyway or 0.0) > largest:
        cut = f"its shaft of {seat:g} mm" + (f" and a keyway {keyway:g} mm deep" if keyway else "")
        misfit = (
            f"no metal is left under it by {cut}. Use a larger gear or a thinner seat, or cut the "
            "teeth on the shaft."
        )
    elif given.bore and given.bore < seat - _PLAY:
        misfit = (
            f"its bore of {given.bore:g} mm is smaller than its shaft of {seat:g} mm. Leave the "
            "bore out."
        )
    return GearSeat(keys, misfit=misfit)


def _room(member: Member) -> float:
    """The diameter within which the shaft must lie."""
    given = member.given
    if given.spokes:
        return given.spokes.hub_diameter
    return member.gear.root_diameter - 2 * (given.rim_thickness or 0.0)


def _largest_bore(member: Member) -> float:
    return down(_room(member) - 2 * THINNEST_RIM * member.gear.module - 1e-9, 8)
