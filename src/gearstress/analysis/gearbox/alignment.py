"""The misalignment of a mesh that follows from the slopes of its shafts."""

import cmath
import math
from dataclasses import replace
from typing import Any

from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gearbox.design import GearboxDesign
from gearstress.cases.gearbox.parts import couplings
from gearstress.cases.gearbox.stages import Stage
from gearstress.cases.planetary.design import PlanetaryDesign
from gearstress.drivetrain.gear_forces import gear_load

_GREATEST = 2.0
"""In mm, as for the key. Long before that, one corner of a tooth has all the load."""


def aligned_by_shafts(design: GearboxDesign, stage: Stage) -> Stage:
    """The shafts' part is added to any misalignment that the mesh has of its own."""
    if isinstance(stage.design, PairDesign):
        return replace(stage, design=_pair(design, stage, stage.design))
    return replace(stage, design=_set(design, stage, stage.design))


def _pair(design: GearboxDesign, stage: Stage, pair: PairDesign) -> PairDesign:
    pinion, gear = (design.parts.gears[member.name] for member in pair.members)
    slopes = [_slope(design, stage, one.shaft, one.position or 0.0) for one in (pinion, gear)]
    outward = design.layout.centres[gear.shaft] - design.layout.centres[pinion.shaft]
    angle = cmath.phase(-outward if gear.internal else outward)
    force = gear_load(0, stage.load, 1, angle, math.tan(pair.pair.operating_pressure_angle)).force
    # The flanks close up where the pinion has moved against the force on it.
    closing = -((slopes[0] - slopes[1]) * force.conjugate()).real / abs(force)
    sense = {"reverse": stage.load > 0} if pair.given.model == "3d" else {}
    return _skewed(pair, closing, **sense)


def _set(design: GearboxDesign, stage: Stage, planetary: PlanetaryDesign) -> PlanetaryDesign:
    """The planets lie all round, so one of them meets the whole tilt of the sun or the ring."""
    one = next(one for one in design.given.planetaries if one.name == stage.link)
    slopes = dict.fromkeys(("sun", "ring", "carrier"), 0j) | {
        member: _slope(design, stage, on.shaft, design.parts.position(on))
        for member, on in couplings(one).items()
    }
    meshes, way = list(planetary.meshes), math.copysign(1, one.misalignment or 0.0)
    for index, member in ((0, "sun"), (-1, "ring")):
        meshes[index] = _skewed(meshes[index], way * abs(slopes[member] - slopes["carrier"]))
    return replace(planetary, meshes=tuple(meshes))


def _slope(design: GearboxDesign, stage: Stage, shaft: str, position: float) -> complex:
    statics = (
        design.shafts[shaft].statics_in(stage.load_case.name) if shaft in design.shafts else None
    )
    return complex(statics.slope[statics.index(position)]) if statics else 0j


def _skewed(pair: PairDesign, slope: float, **more: Any) -> PairDesign:
    total = round((pair.given.misalignment or 0.0) + slope * pair.contact_width, 7)
    if total or pair.given.misalignment:
        more["misalignment"] = max(-_GREATEST, min(total, _GREATEST))
    of_shafts = more.get("misalignment", 0.0) - (pair.given.misalignment or 0.0)
    return replace(pair, given=pair.given.model_copy(update=more), shaft_skew=of_shafts)
