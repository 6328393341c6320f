"""The picture of a whole shaft, and of its most stressed notch in section."""

import numpy as np
import pyvista as pv

from gearstress.cases.shaft.outline import shaft_of
from gearstress.fem.field import SECTORS
from gearstress.report.document import percent, titled
from gearstress.report.revolved import section_close_up
from gearstress.report.stage import Stage, X, Y
from gearstress.results.shaft import ShaftResult


def draw(stage: Stage, result: ShaftResult, _: str) -> None:
    shaft = shaft_of(result.inputs)[0]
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
    x = place.position if peak.x is None else peak.x
    spot = np.array([x, (peak.diameter or place.diameter) / 2, 0])

    stage.panel(0)
    stage.outline(stage.field(grid, lit=True, detail=2))
    length, radius = shaft.ends[1], grid.bounds[3]
    size = max(0.05 * length, 0.5 * radius)
    for bearing in result.inputs.bearings:
        foot = bearing.position * X - (shaft.section_at(bearing.position).diameter + size) / 2 * Y
        cone = pv.Cone(center=foot, direction=Y, height=size, radius=0.45 * size, resolution=24)
        stage.plotter.add_mesh(cone, color="#8b95a1", ambient=0.4)
    for position in {item.position for item in (*result.inputs.gears, *result.inputs.loads)}:
        stage.arrow(position * X + shaft.section_at(position).diameter / 2 * Y, -Y, 2.2 * size)
    text = f"von Mises {stage.stress(stress)}"
    stage.callout(spot, np.array([(x + length / 2) / 2, radius + 3.2 * size, 0]), text)
    half_height = max(0.36 * length, radius + 3.8 * size)
    stage.look(length / 2 * X + size / 2 * Y, half_height, (0.25, 0.35, 1))

    lines = [text, f"error ±{percent(peak.fe_error)}"] if peak.fe_error else [text]
    reach = place.diameter / 2
    reach = min(2 * place.radius, reach) if drawn and place.radius else reach
    section_close_up(stage, grid, spot, reach, lines, 1 if x > place.position else -1)
