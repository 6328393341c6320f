"""The picture of an assembled gearbox."""

import math
from itertools import pairwise
from typing import Any

import numpy as np
import pyvista as pv

from gearstress.cases.gearbox.design import resolve
from gearstress.records.gearbox import GearboxResult
from gearstress.report.gearbox.placing import PlacedGear, placed_gears
from gearstress.report.stage import Stage, sheet

_METALS = ("#aeb8c4", "#d2bf95", "#a9bfae", "#c4aaa2")


def draw(stage: Stage, result: GearboxResult, _: str) -> None:
    design = resolve(result.inputs)
    grids = {}
    for shaft in result.shafts:
        centre = design.layout.centres[shaft.name]
        grids[shaft.name] = stage.read(shaft.fields[0]).translate(
            (design.layout.offsets[shaft.name], centre.real, centre.imag)
        )
    stage.widen(with_colour_bar=bool(grids))
    if grids:
        stage.colour_scale(max(1e-6, *(float(grid["von_mises"].max()) for grid in grids.values())))
    stage.titles(result.name[:80], "")
    stage.panel(0)
    for name, grid in grids.items():
        stage.field(grid, lit=True, detail=2)
        centre = design.layout.centres[name]
        for support in design.shafts[name].supports:
            middle = design.layout.offsets[name] + support.position - 0.15 * support.seat
            at, seat = (middle, centre.real, centre.imag), support.seat
            ring = pv.Disc(center=at, inner=seat / 2, outer=0.85 * seat, normal=(1, 0, 0), c_res=48)
            stage.solid(ring.extrude((0.3 * support.seat, 0, 0), capping=True), "#69727d")
    names = [*design.parts.shafts]
    for gear in placed_gears(design):
        shade = names.index(gear.shaft) + (gear.centre != design.layout.centres[gear.shaft])
        for surface in _gear_surfaces(gear):
            stage.solid(surface, _METALS[shade % len(_METALS)])
    centres = np.array(list(design.layout.centres.values()))
    if np.ptp(centres.imag) >= 0.5 * np.ptp(centres.real):
        stage.frame((0.85, 0.42, 0.75), (0, 1, 0))
    else:  # a long train lies across the picture
        stage.frame((0.85, 0.6, 0.6), (0, 0, 1))


def _gear_surfaces(gear: PlacedGear) -> list[Any]:
    member, loops = gear.member, gear.loops()
    twist = gear.hand * 2 * math.tan(member.gear.helix_angle) / abs(member.gear.reference_diameter)

    def at(points: np.ndarray, offset: Any) -> np.ndarray:
        turned = (
            points * np.exp(1j * twist * (abs(offset) if gear.is_double else offset)) + gear.centre
        )
        return np.stack(np.broadcast_arrays(gear.x + offset, turned.real, turned.imag), axis=-1)

    offsets = np.linspace(-0.5, 0.5, 7 if twist else 2) * member.face_width
    surfaces = [sheet(at(np.append(loop, loop[0]), offsets[:, None])) for loop in loops]
    points, starts = np.concatenate(loops), np.cumsum([0, *map(len, loops)])
    lines = np.concatenate(
        [[end - start + 1, *range(start, end), start] for start, end in pairwise(starts)]
    )
    for offset in offsets[[0, -1]]:
        surfaces.append(pv.PolyData(at(points, offset), lines=lines).triangulate_contours())
    return surfaces
