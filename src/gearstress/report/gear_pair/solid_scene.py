"""A gear's 3D stress field, and the animation of a pair's mesh cycle."""

import math
from typing import Any

import numpy as np

from gearstress.cases.gear_pair.design import resolve
from gearstress.geometry.curves import Array, polyline
from gearstress.geometry.gear_outline import gear_outline
from gearstress.model.pair import HANDS, axial_sense
from gearstress.records.gear_pair import ContactGrid, GearResult
from gearstress.report.document import percent, titled
from gearstress.report.gear_pair.solid_plots import contact_rolls
from gearstress.report.grids import sheet
from gearstress.report.stage import Stage
from gearstress.results.gear_pair import GearPairResult

_TOWARDS = np.array([0.62, 0.72, 0.42])
_UP = (0, 1, 0)


def draw_field(stage: Stage, gear: GearResult) -> None:
    assert gear.solid and gear.root_stress.fe_3d
    stress, height = gear.root_stress.fe_3d, gear.whole_depth
    peak = np.array(gear.solid.grid.peak)
    stage.colour_scale(1.1 * stress)
    title = f"{titled(gear.name, 30)} in 3D, at its worst position"
    stage.titles(title, "The loaded fillet and its mesh")
    error = f"error ±{percent(gear.root_stress.fe_3d_error or 0)}"
    stage.panel(0)
    surface = stage.field(stage.grid, lit=True, detail=2)
    outline = stage.outline(surface)
    middle, width = np.array([0, peak[1], 0]), stage.grid.bounds[5] - stage.grid.bounds[4]
    reach = max(0.42 * width, 2.6 * height)
    label = middle + reach * np.array([-0.3, 0.7, -0.3])
    # Along the line of sight, so that no tooth hides it; but not in a window, which can be turned.
    nearer = _TOWARDS * stage.grid.length / 2 * stage.plotter.off_screen
    stage.callout(peak + nearer, label + nearer, f"principal {stage.stress(stress)}", error)
    stage.look(middle, reach, _TOWARDS)
    stage.panel(1)
    stage.element_edges(stage.field(surface, lit=True), _TOWARDS * height / 150)
    stage.lines(outline)
    stage.callout(peak, peak + height * np.array([0.5, 1.0, -0.4]), "peak")
    stage.look(peak, 1.2 * height, (0.45, 0.85, 0.27))


def animate(stage: Stage, result: GearPairResult, grid: ContactGrid) -> None:
    """The pinion is drawn at rest, while the lines of contact move across its teeth."""
    case = result.inputs
    gear, solid = resolve(case).model.pair.pinion, result.pinion.solid
    assert solid
    sense, tooth, module = axial_sense(case.reverse), gear.tooth, gear.module
    twist = 2 * math.tan(gear.helix_angle) / gear.reference_diameter * HANDS[case.hand]
    z, contact_z = sense * np.array(solid.grid.positions), sense * np.array(grid.positions)

    def placed(points: Any, at: Array, number: int = 0) -> Array:
        turned = points * np.exp(1j * (twist * at + 2 * math.pi * number / gear.teeth))
        return np.stack(np.broadcast_arrays(turned.real, turned.imag, at), axis=-1)

    stage.widen(with_colour_bar=True)
    stage.colour_scale(result.pinion.root_stress.fe_3d or 1.0, "Root stress")
    stage.titles("The mesh cycle on the pinion: line load as a fence, and the fillet's peak stress")
    stage.panel(0)
    outline = [c for c in gear_outline(tooth, max(map(abs, grid.teeth)) + 1) if c.name != "body"]
    section = (1, 1j) @ polyline(tuple(outline), 8) * module
    body = sheet(placed(section[:, None], z))
    stage.solid(body, "#c3cad3")
    stage.outline(body)
    fillet = (1, 1j) @ tooth.fillet().points(8) * module + 0.03 * module * (1 + 1j)
    loads, rolls = np.array(grid.line_load), contact_rolls(result, grid)
    stage.frame((0.6, 0.75, 0.55), _UP)
    for step in np.flatnonzero(np.diff(grid.phases, append=np.inf) > 1e-3).tolist():
        with stage.frame_of_animation():
            for row in np.flatnonzero(np.array(grid.steps) == step).tolist():
                number, strip = grid.teeth[row], sheet(placed(fillet[:, None], z, grid.teeth[row]))
                stress = np.array(solid.grid.stress[row])[z.argsort()]
                stage.painted(strip, np.interp(strip.points[:, 2], np.sort(z), stress))
                if (on := loads[row] > 0).sum() > 1:
                    angle = 2 * rolls[row, on] / gear.base_diameter - tooth.base_half_angle
                    heights = np.outer((0, 1), loads[row, on] / loads.max() * 1.2 * module)
                    fence = 1j * gear.base_diameter / 2 + rolls[row, on] + heights
                    surface = sheet(placed(fence * np.exp(1j * angle), contact_z[on], number))
                    stage.ink(surface, opacity=0.8)
