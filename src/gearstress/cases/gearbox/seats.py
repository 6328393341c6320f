"""What its shaft and keyway leave of a gear."""

from dataclasses import dataclass, field

from gearstress.cases.gear_pair.bodies import THINNEST_RIM
from gearstress.cases.gear_pair.member import Member
from gearstress.cases.gearbox.parts import Parts
from gearstress.cases.result import Fault
from gearstress.cases.shaft.outline import keyseat_span, shaft_of
from gearstress.drivetrain.keys import hub_keyway_depth
from gearstress.errors import under_key
from gearstress.rounding import down

_THINNEST_SEPARATE = 0.5
"""In tooth heights, where AGMA's KB ends. With no key, a thinner rim is the shaft itself."""


@dataclass(frozen=True)
class GearSeat:
    keys: dict[str, float] = field(default_factory=dict)
    """For the gear's table."""
    is_integral: bool = False
    fault: Fault | None = None
    warning: str = ""


def seat_of(
    member: Member, parts: Parts, shaft_name: str, position: float, integral: bool | None
) -> GearSeat:
    shaft, gear, given = parts.shafts[shaft_name], member.gear, member.given
    if not shaft.sections or gear.is_ring:
        return GearSeat()
    with under_key(parts.keys["shafts", shaft_name]):
        seat = shaft_of(shaft)[0].section_at(position).diameter
    start, end = position - member.face_width / 2, position + member.face_width / 2
    is_keyed = any(a < end and start < b for a, b in map(keyseat_span, shaft.keyseats))
    room = gear.root_diameter - 2 * (given.rim_thickness or 0.0)
    room = given.spokes.hub_diameter if given.spokes else room
    is_separate = is_keyed or given.bore or given.rim_thickness or given.keyway_depth
    is_thin = room - seat < 2 * _THINNEST_SEPARATE * gear.height

    def fault(reason: str) -> Fault:
        return Fault(member.name, "fits its shaft", reason)

    if not is_separate and (is_thin if integral is None else integral):
        thick = (
            f"its shaft is thicker than its root circle. Give that section at most {down(room):g} "
            "mm."
        )
        assumed = (
            f"{member.name}: its shaft leaves it no rim, so it is taken as cut on the shaft. The "
            "two "
            "are then of one material: check that, and set integral = true."
        )
        return GearSeat(
            {}, True, fault(thick) if seat > room + 0.01 else None, "" if integral else assumed
        )
    bore, largest = max(seat, given.bore or 0.0), down(room - 2 * THINNEST_RIM * gear.module, 8)
    keyway = (
        hub_keyway_depth(bore) if is_keyed and given.keyway_depth is None else given.keyway_depth
    )
    keys = {"bore": min(bore, largest)}
    if keyway:
        keys["keyway_depth"] = min(keyway, 0.999 * (largest - keys["bore"]) / 2)
    if bore + 2 * (keyway or 0.0) > largest:
        cut = f"its shaft of {seat:g} mm" + (f" and a keyway {keyway:g} mm deep" if keyway else "")
        return GearSeat(
            keys,
            fault=fault(
                f"no metal is left under it by {cut}. Use a larger gear or a thinner seat, or cut "
                "the teeth on the shaft."
            ),
        )
    if given.bore and given.bore < seat - 0.05:
        return GearSeat(
            keys,
            fault=fault(
                f"its bore of {given.bore:g} mm is smaller than its shaft of {seat:g} mm. Leave "
                "the bore out."
            ),
        )
    ignored = f"{member.name}: integral has no effect, since it has a bore, a rim or a keyseat."
    return GearSeat(keys, warning=ignored if integral else "")
