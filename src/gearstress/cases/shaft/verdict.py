"""A shaft's results beside what is required of it."""

from collections.abc import Iterator, Sequence

from gearstress.cases.result import Check
from gearstress.cases.shaft.design import ShaftDesign
from gearstress.cases.shaft.loading import applied
from gearstress.cases.shaft.result import BearingResult, LoadResult, Place
from gearstress.drivetrain.bearings import SLOPE_LIMITS

GEAR_SLOPE_LIMIT = 0.0005
"""Radians, for an uncrowned gear."""
CRITICAL_SPEED_MARGIN = 1.25
_FAR_FROM_MATTERING = 10


def strength_checks(design: ShaftDesign, places: Sequence[Place]) -> Iterator[Check]:
    """Fatigue at every loaded place; yield and the ASME code at their worst."""
    given = design.fatigue
    rated = [(place.name, place.fatigue) for place in places if place.fatigue]
    least = min((one.safety for _, one in rated), default=0.0)
    for name, one in rated:
        if one.safety <= max(least, _FAR_FROM_MATTERING * given.required_safety):
            criterion = (
                "ASME ellipse" if given.criterion == "asme ellipse" else given.criterion.title()
            )
            yield Check(
                part=name,
                criterion=f"fatigue, {criterion}",
                value=one.safety,
                required=given.required_safety,
            )
    for name, one in sorted(rated, key=lambda pair: pair[1].yield_safety)[:1]:
        yield Check(
            part=name,
            criterion="yield",
            value=one.yield_safety,
            required=given.required_yield_safety,
        )
    by_code = [
        (p.asme.allowable_shear / p.asme.shear, p.name) for p in places if p.asme.allowable_shear
    ]
    if design.given.asme and by_code:
        value, name = min(by_code)
        yield Check(part=name, criterion="shear, ASME code", value=min(value, 1000), required=1)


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
        if 0 < (limit := own or usual) < _FAR_FROM_MATTERING * part.slope:
            criterion = f"slope under {limit:g} rad"
            yield Check(
                part=part.name,
                criterion=criterion,
                value=limit / part.slope,
                required=1,
                advisory=not own,
            )
    if speed := max(duty.speed or 0.0 for duty in design.duties):
        value = critical_speed / speed
        if value < _FAR_FROM_MATTERING:
            yield Check(
                part="shaft",
                criterion="critical over running speed",
                value=value,
                required=CRITICAL_SPEED_MARGIN,
            )
