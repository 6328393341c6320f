"""The picture of a whole shaft, and of its most stressed notch in section."""

import numpy as np
import pyvista as pv

from gearstress.cases.shaft.outline import shaft_of
from gearstress.fem.field import SECTORS
from gearstress.report.document import percent, quantity, titled
from gearstress.report.revolved import section_close_up
from gearstress.report.stage import Stage
from gearstress.results.shaft import ShaftResult
from gearstress.units import STRESS

_X, _Y, _Z = np.eye(3)


def draw(stage: Stage, result: ShaftResult, _: str) -> None:
    shaft, units = shaft_of(result.inputs)[0], stage.units
    drawn = [p for p in result.notches if p.peak.x is not None and p.duty == result.diagrams.duty]
    place = max(drawn, key=lambda place: place.peak.fe or 0.0, default=result.plain)
    peak, stress = place.peak, place.peak.fe or place.peak.nominal
    stage.colour_scale(max(stress, float(stage.grid["von_mises"].max()), 1e-6))
    stage.titles("The shaft, with its worst notch on top", titled(place.name, 36))
    angle = peak.angle
    if angle is None:
        _, y, z = stage.grid.points[stage.grid["von_mises"].argmax()]
        angle = float(np.degrees(np.arctan2(z, y)))
    step = 360 / SECTORS
    grid = stage.grid.rotate_x(-step * round(angle / step))
    spot = np.array(
        [place.position if peak.x is None else peak.x, (peak.diameter or place.diameter) / 2, 0]
    )

    stage.panel(0)
    stage.outline(stage.field(grid, lit=True, detail=2))
    length, radius = shaft.ends[1], grid.bounds[3]
    size = max(0.05 * length, 0.5 * radius)
    for bearing in result.inputs.bearings:
        foot = bearing.position * _X - (shaft.section_at(bearing.position).diameter + size) / 2 * _Y
        cone = pv.Cone(center=foot, direction=_Y, height=size, radius=0.45 * size, resolution=24)
        stage.plotter.add_mesh(cone, color="#8b95a1", ambient=0.4)
    for position in {item.position for item in (*result.inputs.gears, *result.inputs.loads)}:
        stage.arrow(position * _X + shaft.section_at(position).diameter / 2 * _Y, -_Y, 2.2 * size)
    text = f"von Mises {quantity(stress, STRESS, units)}"
    stage.callout(spot, np.array([(spot[0] + length / 2) / 2, radius + 3.2 * size, 0]), f" {text} ")
    stage.look(
        length / 2 * _X + size / 2 * _Y, max(0.36 * length, radius + 3.8 * size), (0.25, 0.35, 1)
    )

    lines = [text, f"error ±{percent(peak.fe_error)}"] if peak.fe_error else [text]
    reach = (
        min(2 * place.radius, place.diameter / 2) if drawn and place.radius else place.diameter / 2
    )
    section_close_up(stage, grid, spot, reach, lines, 1 if spot[0] > place.position else -1)
