"""The surfaces of an assembled gearbox, each with its stress."""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import pyvista as pv

from gearstress.cases.gearbox.design import resolve
from gearstress.report.gearbox.document import worst_gears
from gearstress.report.gearbox.placing import PlacedGear, placed_gears
from gearstress.report.grids import sheet, skin
from gearstress.results.gearbox import GearboxResult


class Piece(NamedTuple):
    name: str
    surface: Any
    """With `von_mises` at its points, unless it has no stress."""
    peak: float | None = None


def pieces(result: GearboxResult, read: Callable[[str], Any], detail: int) -> Iterator[Piece]:
    """The shafts, bearings and gears. `read` gives a field's mesh. Bearings have no name."""
    design, gears = resolve(result.inputs).model, worst_gears(result)
    for shaft in result.shafts:
        centre, offset = design.layout.centres[shaft.name], design.layout.offsets[shaft.name]
        surface = skin(read(shaft.fields[0]), detail).translate((offset, centre.real, centre.imag))
        peaks = (place.peak.fe or 0.0 for place in shaft.notches)
        yield Piece(shaft.name, surface, max([float(surface["von_mises"].max()), *peaks]))
        for support in design.shafts[shaft.name].supports:
            seat = support.seat
            at = offset + support.position - 0.15 * seat, centre.real, centre.imag
            ring = pv.Disc(center=at, inner=seat / 2, outer=0.85 * seat, normal=(1, 0, 0), c_res=48)
            yield Piece("", ring.extrude((0.3 * seat, 0, 0), capping=True).triangulate())
    for gear in placed_gears(design):
        name = gear.member.name
        surface = pv.merge(_gear_surfaces(gear), merge_points=False).triangulate()
        peak = gears[name].root_stress.fe_von_mises if name in gears else None
        if peak is not None:
            surface["von_mises"] = np.full(surface.n_points, peak)
        yield Piece(name, surface, peak)


def viewpoint(result: GearboxResult) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """The direction of the eye, and which way is up. A long train lies across the picture."""
    y, z = np.array([(place.y, place.z) for place in result.layout]).T
    if np.ptp(z) >= 0.5 * np.ptp(y):
        return (0.8, 0.7, 0.42), (0, 1, 0)
    return (0.8, 0.42, 0.7), (0, 0, 1)


def _gear_surfaces(gear: PlacedGear) -> list[Any]:
    member, loops = gear.member, gear.loops()
    twist = gear.hand * 2 * math.tan(member.gear.helix_angle) / abs(member.gear.reference_diameter)

    def at(points: np.ndarray, offset: Any) -> np.ndarray:
        along = abs(offset) if gear.is_double else offset
        turned = points * np.exp(1j * twist * along) + gear.centre
        return np.stack(np.broadcast_arrays(gear.x + offset, turned.real, turned.imag), axis=-1)

    offsets = np.linspace(-0.5, 0.5, 7 if twist else 2) * member.face_width
    surfaces = [sheet(at(np.append(loop, loop[0]), offsets[:, None])) for loop in loops]
    points, starts = np.concatenate(loops), np.cumsum([0, *map(len, loops)])
    lines = np.concatenate([[b - a + 1, *range(a, b), a] for a, b in pairwise(starts)])
    for offset in offsets[[0, -1]]:
        surfaces.append(pv.PolyData(at(points, offset), lines=lines).triangulate_contours())
    return surfaces
