"""The picture of a bar that was solved in 3D."""

import math

import numpy as np

from gearstress.records.shaft_notch import NotchPeak
from gearstress.report.stage import Stage


def draw_solid(
    stage: Stage, peak: NotchPeak, reach: float, von_mises: str, lines: list[str]
) -> None:
    angle = math.radians(peak.angle)
    spot = np.array([peak.x, *(peak.diameter / 2 * np.array([math.cos(angle), math.sin(angle)]))])
    up, side = math.copysign(1, spot[1]), math.copysign(1, spot[2] or 1)
    towards = np.array([0.3 if peak.x < 0 else -0.3, up, -0.35 * side])
    radius = stage.grid.bounds[3]
    stage.panel(0)
    stage.outline(stage.field(stage.grid, lit=True, detail=2))
    stage.callout(spot, spot + radius * np.array([0.9, 0.6 * up, 1.1 * side]), von_mises)
    stage.frame(tuple(towards), (0, 0, side), aspect=1.45)
    stage.panel(1)
    surface = stage.field(stage.grid, lit=True, detail=2)
    stage.element_edges(surface, towards * reach / 150)
    stage.outline(surface)
    stage.callout(spot, spot + reach * np.array([0, 0.3 * up, 0.6 * side]), *lines)
    stage.look(spot, reach, towards, (0, 0, side))
