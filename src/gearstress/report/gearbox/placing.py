"""Every gear of a gearbox in its place, turned so that its teeth mesh."""

import cmath
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gearstress.geometry.body import windows
from gearstress.geometry.curves import polyline
from gearstress.geometry.gear_outline import circle, gear_outline
from gearstress.model.gear import Member
from gearstress.model.gearbox import LoadedGearbox
from gearstress.model.pair import HANDS


class PlacedGear(NamedTuple):
    member: Member
    shaft: str
    x: float
    centre: complex
    turn: float
    """The direction of one tooth."""
    hand: int
    is_double: bool

    def loops(self, points_per_curve: int = 3) -> list[np.ndarray]:
        """The outside and then the holes, as y + iz from the centre."""
        gear, body = self.member.gear, self.member.body
        loops = [
            polyline(gear_outline(gear.tooth), points_per_curve),
            polyline(circle("", body.held_radius), 72),
        ]
        if body.spokes and body.rim_radius:
            loops += [polyline(window, 8) for window in windows(body.spokes, body.rim_radius)]
        turn = cmath.rect(gear.module, self.turn - math.copysign(math.pi / 2, gear.teeth))
        return [(x + 1j * y) * turn for x, y in (loops[::-1] if gear.is_ring else loops)]


def _meshed(placed: PlacedGear, mate: Member, centre: complex) -> float:
    """The turn that puts a space of the mate where the placed gear has a tooth."""
    teeth, other = placed.member.gear.teeth, mate.gear.teeth
    outward = cmath.phase(centre - placed.centre)
    here, there = outward + math.pi * (other < 0), outward + math.pi * (teeth > 0)
    return there - (placed.turn - here) * teeth / other + math.pi / other


def placed_gears(design: LoadedGearbox) -> list[PlacedGear]:
    layout, placed = design.layout, dict[str, PlacedGear]()
    for pair in (mesh.pair for mesh in design.box.meshes.values()):
        for member, mate in (pair.members, pair.members[::-1]):
            if member.name in placed:
                continue
            mounted = design.box.gears[member.name]
            shaft, hand = mounted.mount.shaft, HANDS[mounted.hand]
            x, centre = layout.offsets[shaft] + mounted.mount.position, layout.centres[shaft]
            turn = _meshed(placed[mate.name], member, centre) if mate.name in placed else 0.0
            placed[member.name] = PlacedGear(
                member, shaft, x, centre, turn, hand, pair.double_helical
            )
    return [*placed.values(), *_planetaries(design)]


def _planetaries(design: LoadedGearbox) -> Iterator[PlacedGear]:
    for mounted in design.box.sets.values():
        gears, (shaft, position, *_) = mounted.gears, next(iter(mounted.mounts.values()))
        first, ring = gears.meshes[0], gears.meshes[-1].gear
        x, axis = design.layout.offsets[shaft] + position, design.layout.centres[shaft]
        sun = PlacedGear(first.pinion, shaft, x, axis, 0.0, HANDS[first.hand], first.double_helical)
        yield sun
        for angle in gears.train.angles(gears.planets):
            last = sun
            for mesh, centre in zip(gears.meshes, gears.centres, strict=False):
                at = axis + centre * cmath.rect(1, angle)
                turn = _meshed(last, mesh.gear, at)
                last = sun._replace(member=mesh.gear, centre=at, turn=turn, hand=-last.hand)
                yield last
        yield sun._replace(member=ring, turn=_meshed(last, ring, axis), hand=last.hand)
