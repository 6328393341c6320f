"""The picture of a notched shaft: cut away in 3D, and its section close up."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pyvista as pv

from gearstress.geometry.curves import Array
from gearstress.geometry.notch import section_modulus
from gearstress.records.shaft_notch import FIELD_NOMINAL_STRESS
from gearstress.report.document import percent, quantity
from gearstress.report.grids import cut_away
from gearstress.report.revolved import section_close_up
from gearstress.report.shaft_notch.solid_scene import draw_solid
from gearstress.report.stage import INK, Stage
from gearstress.results.shaft_notch import ShaftNotchResult
from gearstress.units import FORCE, MOMENT, STRESS

_X, _Y, _Z = np.eye(3)


def draw(stage: Stage, result: ShaftNotchResult, field: str) -> None:
    inputs, units = result.inputs, stage.units
    diameter = inputs.small_diameter or inputs.diameter or 0.0
    diameter -= 2 * (inputs.depth or 0.0) if inputs.feature == "undercut" else 0.0
    if field == "combined" and result.peak_stress and inputs.load:
        peak, error = result.peak_stress.peak, result.peak_stress.fe_error
        von_mises = result.peak_stress.fe_von_mises
        title, lines = "All loads together", []
        loads = {str(name): size for name, size in inputs.load.greatest.items()}
    else:
        kt = getattr(result.kt, field)
        peak, error = kt.peak, kt.fe_error
        von_mises = (
            kt.fe_von_mises * FIELD_NOMINAL_STRESS * math.sqrt(3 if field == "torsion" else 1)
        )
        title = f"{field.capitalize()}, nominal {quantity(FIELD_NOMINAL_STRESS, STRESS, units)}"
        lines = [f"Kt {kt.fe:.3f} ({'shear' if field == 'torsion' else 'principal'})"]
        modulus = section_modulus(field, diameter, inputs.bore)  # type: ignore[arg-type]
        loads = {field: FIELD_NOMINAL_STRESS * modulus / (1 if field == "tension" else 1e3)}
    lines += [f"von Mises {quantity(von_mises, STRESS, units)}", f"error ±{percent(error)}"]

    stage.colour_scale(max(von_mises, float(stage.grid["von_mises"].max())))
    if inputs.model == "3d":
        stage.titles(title, "The peak, and the mesh")
        reach = min(6 * (inputs.radius or diameter), inputs.hole_diameter or diameter, diameter / 3)
        draw_solid(stage, peak, reach, lines)
        return
    stage.titles(title, "The notch in section, and its mesh")
    # Turn the shaft so that the peak is on top.
    is_underneath = math.cos(math.radians(peak.angle)) < 0
    grid = stage.grid.rotate_x(180) if is_underneath else stage.grid
    if is_underneath:
        loads["bending"] = -loads.get("bending", 0.0)
    place = np.array([peak.x, peak.diameter / 2, 0.0])
    _overview(stage, grid, place, loads, f" Peak {quantity(von_mises, STRESS, units)} ")
    reach = min(1.8 * (inputs.radius or 0), (inputs.large_diameter or 0) / 3)
    is_under_right_wall = inputs.feature.endswith("groove") and inputs.width and peak.x > 0
    section_close_up(stage, grid, place, reach, lines, -1 if is_under_right_wall else 1)


def _overview(stage: Stage, grid: Any, peak: Array, loads: Mapping[str, float], text: str) -> None:
    stage.panel(0)
    stage.outline(stage.field(cut_away(grid), lit=True))
    left, right, _, radius, *_ = grid.bounds
    at_end = grid.points[np.isclose(grid.points[:, 0], right)]
    end_radius = float(at_end[:, 1].max())
    _draw_loads(stage, right * _X, end_radius, loads)
    stage.callout(peak, np.array([peak[0] + radius, 1.35 * radius, 0]), text)
    left, right = left - 0.5 * radius, right + 3.6 * end_radius
    half_height = max(0.32 * (right - left), 1.75 * radius)
    stage.look((left + right) / 2 * _X, half_height, (0.5, 0.42, 1))


def _draw_loads(stage: Stage, end: Array, radius: float, loads: Mapping[str, float]) -> None:
    """Beyond the right end face."""
    if force := loads.get("tension"):
        tip = end + (3.3 if force > 0 else 0.1) * radius * _X
        stage.arrow(tip, math.copysign(1, force) * _X, 3.2 * radius)
        stage.label(end + radius * (2.9 * _X + 0.5 * _Y), quantity(force, FORCE, stage.units))
    if moment := loads.get("bending"):
        _turning_arrow(
            stage, end + 0.5 * radius * _X, 1.3 * radius * _X, -1.3 * radius * _Y, 0.9, moment
        )
        stage.label(
            end + radius * (1.9 * _X + 1.55 * _Y), "M " + quantity(abs(moment), MOMENT, stage.units)
        )
    if torque := loads.get("torsion"):
        _turning_arrow(
            stage, end + 0.4 * radius * _X, 1.3 * radius * _Z, -1.3 * radius * _Y, 1.9, torque
        )
        stage.label(end - 1.9 * radius * _Y, "T " + quantity(abs(torque), MOMENT, stage.units))


def _turning_arrow(
    stage: Stage, centre: Array, middle: Array, onward: Array, half_sweep: float, sign: float
) -> None:
    angles = np.linspace(-half_sweep, half_sweep, 40)[:, None] * math.copysign(1, sign)
    points = centre + np.cos(angles) * middle + np.sin(angles) * onward
    size = float(np.linalg.norm(middle))
    tube = pv.lines_from_points(points).tube(radius=0.022 * size)
    onward = points[-1] - points[-2]
    head = pv.Cone(
        center=points[-1], direction=onward, height=0.3 * size, radius=0.09 * size, resolution=24
    )
    stage.plotter.add_mesh(tube + head, color=INK, lighting=False)
