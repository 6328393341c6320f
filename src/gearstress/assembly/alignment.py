"""The misalignment of a mesh that follows from the slopes of its shafts."""

import cmath
import math
from dataclasses import replace

from gearstress.drivetrain.gear_forces import gear_load
from gearstress.drivetrain.planetary import MEMBERS
from gearstress.model.gearbox import LoadedGearbox, Mount, Stage
from gearstress.model.pair import LoadedPair
from gearstress.model.planetary import LoadedSet

_GREATEST = 2.0
"""In mm, as for the key. Long before that, one corner of a tooth has all the load."""


def aligned_by_shafts(loaded: LoadedGearbox, stage: Stage) -> Stage:
    """The shafts' part is added to any misalignment that the mesh has of its own."""
    if isinstance(stage.part, LoadedPair):
        return replace(stage, part=_pair(loaded, stage, stage.part))
    return replace(stage, part=_set(loaded, stage, stage.part))


def _pair(loaded: LoadedGearbox, stage: Stage, pair: LoadedPair) -> LoadedPair:
    pinion, gear = (loaded.box.gears[member.name].mount for member in pair.members)
    tilt = _slope(loaded, stage, pinion) - _slope(loaded, stage, gear)
    outward = loaded.layout.centres[gear.shaft] - loaded.layout.centres[pinion.shaft]
    angle = cmath.phase(-outward if pair.gear.gear.is_ring else outward)
    force = gear_load(0, stage.load, 1, angle, math.tan(pair.pair.operating_pressure_angle)).force
    # The flanks close up where the pinion has moved against the force on it.
    closing = -(tilt * force.conjugate()).real / abs(force)
    return _skewed(replace(pair, reverse=stage.load > 0) if pair.in_3d else pair, closing)


def _set(loaded: LoadedGearbox, stage: Stage, planetary: LoadedSet) -> LoadedSet:
    """The planets lie all round, so one of them meets the whole tilt of the sun or the ring."""
    slopes = dict.fromkeys(MEMBERS, 0j)
    slopes |= {m: _slope(loaded, stage, on) for m, on in loaded.box.sets[stage.link].mounts.items()}
    meshes = [replace(mesh, is_in_gearbox=True) for mesh in planetary.meshes]
    way = math.copysign(1, meshes[0].misalignment)
    for index, member in ((0, "sun"), (-1, "ring")):
        meshes[index] = _skewed(meshes[index], way * abs(slopes[member] - slopes["carrier"]))
    return replace(planetary, meshes=tuple(meshes))


def _slope(loaded: LoadedGearbox, stage: Stage, mount: Mount) -> complex:
    shaft = loaded.shafts.get(mount.shaft)
    statics = shaft and shaft.statics_in(stage.flow.level.name)
    return complex(statics.slope[statics.index(mount.position)]) if statics else 0j


def _skewed(pair: LoadedPair, slope: float) -> LoadedPair:
    total = round(pair.misalignment + slope * pair.contact_width, 7)
    total = max(-_GREATEST, min(total, _GREATEST))
    skew = total - pair.misalignment
    return replace(pair, misalignment=total, shaft_skew=skew, is_in_gearbox=True)
