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
from gearstress.report.stage import Stage, X, Y, Z
from gearstress.results.shaft_notch import ShaftNotchResult
from gearstress.units import FORCE, MOMENT


def draw(stage: Stage, result: ShaftNotchResult, field: str) -> None:
    inputs = result.inputs
    diameter = inputs.small_diameter or inputs.diameter or 0.0
    diameter -= 2 * (inputs.depth or 0.0) if inputs.feature == "undercut" else 0.0
    if field == "combined" and result.peak_stress and inputs.load:
        peak, error = result.peak_stress.peak, result.peak_stress.fe_error
        von_mises = result.peak_stress.fe_von_mises
        title, lines = "All loads together", []
        loads = {str(name): size for name, size in inputs.load.greatest.items()}
    else:
        kt, is_shear = getattr(result.kt, field), field == "torsion"
        peak, error = kt.peak, kt.fe_error
        von_mises = kt.fe_von_mises * FIELD_NOMINAL_STRESS * math.sqrt(3 if is_shear else 1)
        title = f"{field.capitalize()}, nominal {stage.stress(FIELD_NOMINAL_STRESS)}"
        lines = [f"Kt {kt.fe:.3f} ({'shear' if is_shear else 'principal'})"]
        modulus = section_modulus(field, diameter, inputs.bore)  # type: ignore[arg-type]
        loads = {field: FIELD_NOMINAL_STRESS * modulus / (1 if field == "tension" else 1e3)}
    stress = f"von Mises {stage.stress(von_mises)}"
    lines += [stress, f"error ±{percent(error)}"]

    stage.colour_scale(max(von_mises, float(stage.grid["von_mises"].max())))
    if inputs.model == "3d":
        stage.titles(title, "The peak, and the mesh")
        reach = min(6 * (inputs.radius or diameter), inputs.hole_diameter or diameter, diameter / 3)
        draw_solid(stage, peak, reach, stress, lines)
        return
    stage.titles(title, "The notch in section, and its mesh")
    # Turn the shaft so that the peak is on top.
    is_underneath = math.cos(math.radians(peak.angle)) < 0
    grid = stage.grid.rotate_x(180) if is_underneath else stage.grid
    if is_underneath:
        loads["bending"] = -loads.get("bending", 0.0)
    place = np.array([peak.x, peak.diameter / 2, 0.0])
    _overview(stage, grid, place, loads, f"Peak {stage.stress(von_mises)}")
    reach = min(1.8 * (inputs.radius or 0), (inputs.large_diameter or 0) / 3)
    has_two_walls = inputs.feature in ("groove", "flat groove") and inputs.width
    section_close_up(stage, grid, place, reach, lines, -1 if has_two_walls and peak.x > 0 else 1)


def _overview(stage: Stage, grid: Any, peak: Array, loads: Mapping[str, float], text: str) -> None:
    stage.panel(0)
    stage.outline(stage.field(cut_away(grid), lit=True))
    left, right, _, radius, *_ = grid.bounds
    at_end = grid.points[np.isclose(grid.points[:, 0], right)]
    end_radius = float(at_end[:, 1].max())
    _draw_loads(stage, right * X, end_radius, loads)
    stage.callout(peak, np.array([peak[0] + radius, 1.35 * radius, 0]), text)
    left, right = left - 0.5 * radius, right + 3.6 * end_radius
    half_height = max(0.32 * (right - left), 1.75 * radius)
    stage.look((left + right) / 2 * X, half_height, (0.5, 0.42, 1))


def _draw_loads(stage: Stage, end: Array, radius: float, loads: Mapping[str, float]) -> None:
    """Draw the loads as arrows beyond the right end face."""
    units, arm = stage.units, 1.3 * radius
    if force := loads.get("tension"):
        tip = end + (3.3 if force > 0 else 0.1) * radius * X
        stage.arrow(tip, math.copysign(1, force) * X, 3.2 * radius)
        stage.label(end + radius * (2.9 * X + 0.5 * Y), quantity(force, FORCE, units))
    if moment := loads.get("bending"):
        _turning_arrow(stage, end + 0.5 * radius * X, arm * X, -arm * Y, 0.9, moment)
        text = "M " + quantity(abs(moment), MOMENT, units)
        stage.label(end + radius * (1.9 * X + 1.55 * Y), text)
    if torque := loads.get("torsion"):
        _turning_arrow(stage, end + 0.4 * radius * X, arm * Z, -arm * Y, 1.9, torque)
        stage.label(end - 1.9 * radius * Y, "T " + quantity(abs(torque), MOMENT, units))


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
    stage.ink(tube + head)
