"""A shaft's slopes, twist, buckling and whirling, beside their limits."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gearstress.drivetrain.bearings import SLOPE_LIMITS
from gearstress.model.bearing import Support
from gearstress.model.findings import Checked, Note, Said, capped_safety, not_checked, ruled_out
from gearstress.model.modes import Mode, PartKind
from gearstress.model.shaft import Attachment, LoadedShaft
from gearstress.rating.shafts.service import Service

GEAR_SLOPE_LIMIT = 0.0005
"""Radians, for an uncrowned gear."""
CRITICAL_SPEED_MARGIN = 1.25


def rate(design: LoadedShaft, critical_speed: float) -> Iterator[Said]:
    slopes, shaft = [*_slopes(design)], design.id
    yield from slopes
    if not any(check.part.kind is PartKind.LOAD for check in slopes):
        yield ruled_out("shaft.nothing_to_tilt", shaft, Mode.SLOPE)
    if any(check.advisory and check.value < 1 for check in slopes):
        yield not_checked("shaft.steep_slopes", shaft)
    twist = math.degrees(max(statics.twist for statics in design.statics))
    if limit := design.twist_limit:
        value = capped_safety(limit, twist)
        yield Checked("twist", shaft, Mode.TWIST, value, figures={"limit": limit})
    elif not twist:
        yield ruled_out("shaft.no_torque", shaft, Mode.TWIST)
    yield _buckling(design)
    if speed := design.spectrum.top_speed:
        value = critical_speed / speed
        yield Checked("whirl", shaft, Mode.WHIRL, value, CRITICAL_SPEED_MARGIN).unless_far()
        weighed = {attachment.position for attachment in design.attachments if attachment.mass}
        if any(gear.teeth and gear.position not in weighed for gear in design.attachments):
            yield not_checked("shaft.massless_gears", shaft)
    elif design.spectrum.levels[0].speed is None:
        yield not_checked("shaft.no_speed", shaft, Mode.WHIRL)
    else:
        yield ruled_out("shaft.at_rest", shaft, Mode.WHIRL)


def greatest_slope(design: LoadedShaft, position: float) -> float:
    return float(max(abs(statics.slope[statics.index(position)]) for statics in design.statics))


def _slopes(design: LoadedShaft) -> Iterator[Checked]:
    """The usual limits are advice; a limit that the case gives counts."""
    usual: list[tuple[Support | Attachment, float]] = [
        *((support, SLOPE_LIMITS[support.bearing.type]) for support in design.supports),
        *((item, GEAR_SLOPE_LIMIT if item.teeth else 0.0) for item in design.attachments),
    ]
    for part, usual_limit in usual:
        if limit := part.slope_limit or usual_limit:
            value = capped_safety(limit, greatest_slope(design, part.position))
            check = Checked("slope", part.id, Mode.SLOPE, value, figures={"limit": limit})
            yield replace(check, advisory=not part.slope_limit).unless_far()


def _buckling(design: LoadedShaft) -> Checked | Note:
    levels = zip(Service.of(design).greatest_factors, design.statics, strict=True)
    at_levels = [-factor * statics.axial_force[:, 0] for factor, statics in levels]
    compression = np.max(at_levels, axis=0)
    if not (compression > 0).any():
        return ruled_out("shaft.no_compression", design.id, Mode.BUCKLING)
    value = design.beam.buckling_factor(compression.clip(0))
    required = design.rules.required_yield_safety
    return Checked("buckling", design.id, Mode.BUCKLING, value, required).unless_far()
