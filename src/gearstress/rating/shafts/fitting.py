"""Whether bearings, gears and hubs go on a shaft."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from gearstress.drivetrain.bearings import Bearing
from gearstress.drivetrain.standard_sizes import hub_keyway_depth
from gearstress.geometry.notch import LOADINGS
from gearstress.model.bearing import FIT, Support
from gearstress.model.findings import (
    Note,
    as_warning,
    fault,
    not_checked,
    ruled_out,
    unrated,
    warning,
)
from gearstress.model.joints import InterferenceFit, Key
from gearstress.model.modes import Mode, PartKind
from gearstress.model.parts import PartId
from gearstress.model.shaft import Attachment, LoadedShaft
from gearstress.rating.shafts import din743
from gearstress.rating.shafts.service import Service
from gearstress.rating.shafts.site import Site
from gearstress.records.shaft import Concentration


def rate(design: LoadedShaft, bearings: Sequence[Bearing]) -> Iterator[Note]:
    """Notes on what fits the shaft and what does not. `bearings` has each support's bearing."""
    hubs = bare_hubs(design)
    yield from (_bare_seat(design, x) for x, is_gear in hubs.items() if is_gear)
    if hubs:
        yield not_checked("shaft.bare_hubs", design.id, Mode.JOINT, positions=tuple(hubs))
    else:
        yield ruled_out("shaft.all_joined", design.id, Mode.JOINT)
    for support, bearing in zip(design.supports, bearings, strict=True):
        yield from _bearing_seat(design, support, bearing)
    for a, b in pairwise(sorted(design.supports, key=lambda support: support.position)):
        if a.span[1] > b.span[0] + FIT:
            yield fault("bearing.overlap", a.id, Mode.FIT, other=b.id)
    yield from (*_misfits(design), ruled_out("shaft.all_fits", design.id, Mode.FIT))
    for gear in design.attachments:
        if gear.teeth and not (gear.teeth.internal or gear.face_width):
            yield from _gear_of_unknown_width(design, gear)


def bare_hubs(design: LoadedShaft) -> dict[float, bool]:
    """Where torque enters or leaves with no joint given, and whether by a gear."""
    hubs: dict[float, bool] = {}
    for index, item in enumerate(design.attachments):
        x, reach = item.position, design.shaft.section_at(item.position).diameter / 2
        drives = any(loads[index].torque for loads in design.loads if index in loads)
        is_pinned = any(seat.span[0] - reach <= x <= seat.span[1] + reach for seat in design.seats)
        has_kt = any(design.section_kt[design.shaft.index_at(x)][0])
        has_joint = design.joints_of(item) or is_pinned or has_kt or item.is_integral
        if (drives or item.teeth) and not has_joint:
            hubs[x] = hubs.get(x, False) or bool(item.teeth)
    return dict(sorted(hubs.items()))


def _bearing_seat(design: LoadedShaft, support: Support, rated: Bearing) -> Iterator[Note]:
    shaft, bearing, (start, end) = design.shaft, support.bearing, support.span
    seats = [shaft.section_at(support.position + side).diameter for side in (-1e-6, 1e-6)]
    if not rated.bore:
        yield not_checked("bearing.unknown_size", support.id, Mode.FIT)
    elif min(abs(rated.bore - seat) for seat in seats) > FIT:
        sizes = {"designation": rated.designation, "bore": rated.bore, "seat": support.seat}
        yield fault("bearing.wrong_bore", support.id, Mode.FIT, **sizes)
    else:
        yield ruled_out("bearing.fits", support.id, Mode.FIT)
    is_off = start < -FIT or end > shaft.ends[1] + FIT
    under = (s for s in shaft.sections if s.start < end - FIT and start + FIT < s.end)
    is_stepped = any(section.diameter > bearing.bore + FIT for section in under)
    is_cut = any(cut.form == "groove" and start < cut.position < end for cut in shaft.cuts)
    has_right_bore = abs(bearing.bore - support.seat) <= FIT
    if bearing.width and has_right_bore and (is_off or is_stepped or is_cut):
        yield warning("bearing.off_its_seat", support.id, width=end - start)
        yield not_checked("bearing.seat", support.id, Mode.FIT)


def _root_diameter(gear: Attachment) -> float:
    """A gear's root diameter. Its profile shift is not given, so a generous 0.5 is assumed."""
    return gear.teeth.pitch_diameter - 1.5 * gear.module if gear.teeth else math.inf


def _gear_of_unknown_width(design: LoadedShaft, gear: Attachment) -> Iterator[Note]:
    """The misfits that a gear of unknown width has, however narrow it may be."""
    yield not_checked("shaft.gear_widths", design.id, Mode.FIT)
    joints, seat = design.joints_of(gear), design.shaft.section_at(gear.position).diameter
    keyway = hub_keyway_depth(seat) if any(isinstance(joint, Key) for joint in joints) else 0.0
    if seat <= _root_diameter(gear) < seat + 2 * keyway:
        yield fault("seat.no_metal_by_keyway", gear.id, Mode.FIT, seat=seat, keyway=keyway)
    for support in design.supports if joints else ():
        if support.span[0] + FIT < gear.position < support.span[1] - FIT:
            yield fault("gearbox.gear_on_bearing", gear.id, Mode.FIT, position=support.position)


def _misfits(design: LoadedShaft) -> Iterator[Note]:
    for gear in design.attachments:
        is_ring = gear.teeth and gear.teeth.internal
        if _root_diameter(gear) < design.shaft.section_at(gear.position).diameter and not is_ring:
            yield fault("shaft.thicker_than_gear", gear.id, Mode.FIT)
    for joint in design.joints:
        for support in design.supports if isinstance(joint, InterferenceFit) else ():
            if design.hubs[joint] and joint.span[0] + FIT < support.position < joint.span[1] - FIT:
                yield fault("joint.on_a_bearing", joint.id, Mode.FIT, other=support.id)
    for seat in design.seats:
        if seat.bar.feature == "keyseat" and seat.share_of_wall >= 1:
            yield fault("place.through_the_wall", seat.id, Mode.FIT)


def _bare_seat(design: LoadedShaft, x: float) -> Note:
    """With no joint, a gear's seat is plain. It is not passed if a press fit would break it."""
    seat = PartId.placed(PartKind.LOAD, "gear seat", x)
    if not design.material.is_wrought_steel:
        return warning("shaft.bare_seat", seat)
    section, plain = design.shaft.section_at(x), dict.fromkeys(LOADINGS, Concentration(used=1))
    loads, senses = [s.at(x) for s in design.statics], [s.sense_at(x) for s in design.statics]
    site = Site(seat, "press fit", x, section.diameter, section.bore, None, loads, senses, plain)
    safety = din743.rate(Service.of(design), site).value.fatigue_safety
    note = unrated("shaft.bare_seat_if_pressed", seat, Mode.JOINT, safety=safety)
    return note if safety < 1 else as_warning(note)
