"""A shaft's results beside what is required of it."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from gearstress.cases.shaft.design import ShaftDesign
from gearstress.cases.shaft.loading import applied, pitch_diameter
from gearstress.cases.shaft.outline import label
from gearstress.cases.shaft.supports import FIT
from gearstress.drivetrain.bearings import SLOPE_LIMITS
from gearstress.rating.findings import Fault
from gearstress.rating.shafts.service import GREATEST_SAFETY, Service
from gearstress.rating.shafts.strength import FAR_FROM_MATTERING
from gearstress.records.common import Check
from gearstress.records.shaft import BearingResult, LoadResult, Place

GEAR_SLOPE_LIMIT = 0.0005
"""Radians, for an uncrowned gear."""
CRITICAL_SPEED_MARGIN = 1.25


def asme_check(design: ShaftDesign, places: Sequence[Place]) -> Iterator[Check]:
    by_code = [
        (p.asme.allowable_shear / p.asme.shear, p.name) for p in places if p.asme.allowable_shear
    ]
    if design.given.asme and by_code:
        value, name = min(by_code)
        yield Check(
            part=name, criterion="shear, ASME code", value=min(value, GREATEST_SAFETY), required=1
        )


def stiffness_checks(
    design: ShaftDesign,
    bearings: Sequence[BearingResult],
    loads: Sequence[LoadResult],
    critical_speed: float,
) -> Iterator[Check]:
    """The usual limits are advice; a limit that the case gives counts."""
    limits = [(s.given.slope_limit, SLOPE_LIMITS[s.bearing.type]) for s in design.supports]
    limits += [
        (item.slope_limit, GEAR_SLOPE_LIMIT * key.startswith("gears"))
        for key, item in applied(design.given).items()
    ]
    parts: list[BearingResult | LoadResult] = [*bearings, *loads]
    for part, (own, usual) in zip(parts, limits, strict=True):
        if 0 < (limit := own or usual) < FAR_FROM_MATTERING * part.slope:
            criterion = f"slope under {limit:g} rad"
            yield Check(
                part=part.name,
                criterion=criterion,
                value=limit / part.slope,
                required=1,
                advisory=not own,
            )
    twist = math.degrees(max(one.twist for one in design.statics))
    if allowed := design.given.twist_limit:
        value = min(allowed / max(twist, 1e-30), GREATEST_SAFETY)
        yield Check(part="shaft", criterion=f"twist under {allowed:g}°", value=value, required=1)
    factors = map(Service.of(design).greatest_factor, design.duties)
    forces = [-k * one.axial_force[:, 0] for k, one in zip(factors, design.statics, strict=True)]
    compression = np.max(forces, axis=0).clip(0)
    if compression.any():
        value = design.beam.buckling_factor(compression)
        if value < FAR_FROM_MATTERING:
            required = design.fatigue.required_yield_safety
            yield Check(
                part="shaft", criterion="buckling under thrust", value=value, required=required
            )
    if speed := max(duty.speed or 0.0 for duty in design.duties):
        value = critical_speed / speed
        if value < FAR_FROM_MATTERING:
            yield Check(
                part="shaft",
                criterion="critical over running speed",
                value=value,
                required=CRITICAL_SPEED_MARGIN,
            )


def faults(design: ShaftDesign) -> Iterator[Fault]:
    for support in design.supports:
        bearing = support.bearing
        seats = [
            design.shaft.section_at(support.position + side).diameter for side in (-1e-6, 1e-6)
        ]
        if bearing.bore and min(abs(bearing.bore - seat) for seat in seats) > FIT:
            yield Fault(
                support.name,
                "fits its seat",
                f"{bearing.designation} has a bore of {bearing.bore:g} mm, but its seat is "
                f"{support.seat:g} mm. Change one; or for a bearing on a sleeve, give its ratings "
                "in place of its designation.",
            )
    for a, b in pairwise(sorted(design.supports, key=lambda support: support.position)):
        if a.span[1] > b.span[0] + FIT:
            yield Fault(a.name, "clears the next bearing", f"it overlaps the {b.name}. Move one.")
    for number, gear in enumerate(design.given.gears, 1):
        # With no shift given, the root is taken as high as a shift of 0.5 leaves it.
        root = pitch_diameter(gear, f"gears.{number}") - 1.5 * (gear.module or 0.0)
        if root < design.shaft.section_at(gear.position).diameter and not gear.internal:
            yield Fault(
                label("gear", gear.name, gear.position),
                "fits its shaft",
                "the shaft is thicker than its root circle. Give the gear a section of its root "
                "diameter, or less.",
            )
    for joint in (one for one in design.joints if one.form == "press fit" and one.loads):
        for support in (
            s for s in design.supports if joint.span[0] + FIT < s.position < joint.span[1] - FIT
        ):
            yield Fault(
                joint.name, "clears the bearings", f"the {support.name} lies in it. Move one."
            )
    for seat in design.seats:
        if seat.bar.feature == "keyseat" and seat.share_of_wall >= 1:
            yield Fault(
                seat.name, "leaves a wall", "it cuts through the shaft's wall. Make it shallower."
            )


def unrated(design: ShaftDesign, bearings: Sequence[BearingResult]) -> Iterator[tuple[str, str]]:
    """Each part that lacks the data for its check, and what to give."""
    for bearing in bearings:
        rating = bearing.dynamic_rating
        if design.given.life and not rating:
            yield (
                bearing.name,
                f"{bearing.name}: none that is listed fits it. Choose one by its required rating, "
                "and give its dynamic_rating.",
            )
        elif rating and not bearing.static_rating and (bearing.static_load or 0) > rating / 2:
            yield (
                bearing.name,
                f"{bearing.name}: its load is over half its dynamic rating, where it may be "
                "dented. Give its static_rating.",
            )
    for seat in design.seats:
        if seat.is_beyond_fit and seat.share_of_wall < 1:
            yield (
                seat.name,
                f"{seat.name}: no fit covers a keyseat this large, or in so thin a wall. Use "
                'model = "3d", or give its kt_bending and kt_torsion.',
            )


def bare_hubs(design: ShaftDesign) -> dict[float, bool]:
    """Where torque enters or leaves with no joint given, and whether by a gear."""
    hubs: dict[float, bool] = {}
    for key, item in applied(design.given).items():
        x, is_gear = item.position, key.startswith("gears")
        drives = any(duty.loads[key].torque for duty in design.duties if key in duty.loads)
        given = design.given.sections[design.shaft.index_at(x)]
        is_joined = any(key in joint.loads for joint in design.joints)
        reach = design.shaft.section_at(x).diameter / 2
        is_pinned = any(seat.span[0] - reach <= x <= seat.span[1] + reach for seat in design.seats)
        own = given.kt_bending or given.kt_torsion or getattr(item, "integral", False)
        has_joint = is_joined or is_pinned or own
        if (drives or is_gear) and not has_joint:
            hubs[x] = hubs.get(x, False) or is_gear
    return dict(sorted(hubs.items()))


def not_checked(
    design: ShaftDesign, bearings: Sequence[BearingResult], checks: Sequence[Check]
) -> Iterator[str]:
    if hubs := bare_hubs(design):
        yield f"the hub joint at {' and '.join(f'{x:g}' for x in hubs)} mm, which is not given"
    yield "pins, the hubs around keyways, and fretting"
    if not design.fatigue.starts:
        yield "fatigue from starts and stops, which needs fatigue.starts"
    if not design.given.life:
        yield "bearing life, for want of a required life"
    if any(bearing.dynamic_rating and not bearing.static_rating for bearing in bearings):
        yield "the static load on bearings that have no static_rating"
    if sum(s.bearing.type == "taper" and s.takes_thrust for s in design.supports) == 1:
        yield "the thrust that a lone taper bearing induces"
    if any(check.advisory and not check.passed for check in checks):
        yield "the life that is lost to slopes over the usual limits"
    if design.duties[0].speed is None:
        yield "the critical speed, which needs the speed"
    yield ("" if design.given.own_weight else "own weight, ") + "unbalance and torsional vibration"
