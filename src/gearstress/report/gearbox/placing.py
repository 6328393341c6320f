"""Every gear of a gearbox in its place, turned so that its teeth mesh."""

import cmath
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gearstress.cases.gear_pair.member import Member
from gearstress.cases.gear_pair.schema import HANDS
from gearstress.cases.gearbox.design import GearboxDesign
from gearstress.cases.gearbox.parts import couplings, train_of
from gearstress.cases.planetary.assembly import planet_centres
from gearstress.geometry.body import windows
from gearstress.geometry.curves import polyline
from gearstress.geometry.gear_outline import circle, gear_outline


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
        """The outside first, as y + iz from the centre."""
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
    own, other = placed.member.gear.teeth, mate.gear.teeth
    outward = cmath.phase(centre - placed.centre)
    here, there = outward + math.pi * (other < 0), outward + math.pi * (own > 0)
    return there - (placed.turn - here) * own / other + math.pi / other


def placed_gears(design: GearboxDesign) -> list[PlacedGear]:
    layout, placed = design.layout, dict[str, PlacedGear]()
    for pair in design.pairs.values():
        for member, mate in sorted(
            (pair.members, pair.members[::-1]), key=lambda two: two[0].name not in placed
        ):
            given = design.parts.gears[member.name]
            centre = layout.centres[given.shaft]
            x = layout.offsets[given.shaft] + (given.position or 0.0)
            turn = _meshed(placed[mate.name], member, centre) if mate.name in placed else 0.0
            hand = HANDS[design.hands[given.name]]
            placed.setdefault(
                member.name,
                PlacedGear(member, given.shaft, x, centre, turn, hand, given.double_helical),
            )
    return [*placed.values(), *_planetaries(design)]


def _planetaries(design: GearboxDesign) -> Iterator[PlacedGear]:
    for one in design.given.planetaries:
        meshes, first = design.sets[one.name].meshes, next(iter(couplings(one).values()))
        axis = design.layout.centres[first.shaft]
        x = design.layout.offsets[first.shaft] + design.parts.position(first)
        sun = PlacedGear(
            meshes[0].pinion, first.shaft, x, axis, 0.0, HANDS[one.hand], one.double_helical
        )
        yield sun
        for angle in train_of(one).angles(one.planets):
            last = sun
            for mesh, centre in zip(meshes, planet_centres(meshes), strict=False):
                at = axis + centre * cmath.rect(1, angle)
                turn = _meshed(last, mesh.gear, at)
                last = PlacedGear(
                    mesh.gear, first.shaft, x, at, turn, -last.hand, one.double_helical
                )
                yield last
        ring = meshes[-1].gear
        yield PlacedGear(
            ring, first.shaft, x, axis, _meshed(last, ring, axis), last.hand, one.double_helical
        )
