"""The picture of a loaded tooth."""

import math

import numpy as np

from gearstress.records.gear_pair import GearResult
from gearstress.report.document import percent, quantity, titled
from gearstress.report.gear_pair import solid_scene
from gearstress.report.gear_pair.document import fillet_peak
from gearstress.report.stage import Stage, Z
from gearstress.results.gear_pair import GearPairResult
from gearstress.units import FORCE


def draw(stage: Stage, result: GearPairResult, field: str) -> None:
    if field in result.views and result.contact.grid:
        solid_scene.animate(stage, result, result.contact.grid)
    elif field in result.fields[2:]:
        solid_scene.draw_field(stage, (result.pinion, result.gear)[result.fields.index(field) - 2])
    else:
        _draw_section(stage, result, ("pinion", "gear")[result.fields.index(field)])


def _draw_section(stage: Stage, result: GearPairResult, role: str) -> None:
    gear: GearResult = getattr(result, role)
    stress, height = gear.root_stress, gear.whole_depth
    lift = Z * height / 50
    peak = np.array([gear.peak.x, gear.peak.y, 0.0]) + 2 * lift

    # The scale ends at the higher of the two fillets, which leaves the load's own peak off it.
    stage.colour_scale(fillet_peak(stress))
    teeth = getattr(result.inputs, role).teeth
    title = f"{titled(gear.name, 40)}, {teeth} teeth" if teeth else "Rack"
    virtual = f" ({gear.virtual_teeth:.1f} virtual)" if teeth and result.inputs.helix_angle else ""
    stage.titles(title.replace("_", " ") + virtual, "The loaded fillet and its mesh")

    stage.panel(0)
    surface = stage.field(stage.grid)
    outline = stage.outline(surface, lift)
    angle = math.radians(gear.load_point.angle)
    direction = -np.array([math.cos(angle), math.sin(angle), 0.0])
    load = np.array([gear.load_point.x, gear.load_point.y, 0.0]) + 2 * lift
    stage.arrow(load, direction, 0.5 * height)
    force = quantity(gear.load_point.force, FORCE, stage.units)
    stage.label(load - 0.5 * height * direction + (0, 0.11 * height, 0), force)
    principal = f"principal {stage.stress(stress.fe)}"
    stage.callout(peak, peak + np.array([0.3, -0.6, 0]) * height, f"Peak {principal}")
    centre = np.array([0.0, gear.load_point.root_y + 0.3 * height, 0.0])
    stage.scale_bar(centre + np.array([-1.35, 0.8, 0.1]) * height, 0.55 * height)
    stage.look(centre, height, Z)

    stage.panel(1)
    stage.element_edges(stage.field(surface), lift)
    stage.lines(outline)
    reach = 0.3 * height
    lines = f"von Mises {stage.stress(stress.fe_von_mises)}", f"error ±{percent(stress.fe_error)}"
    stage.callout(peak, peak + np.array([0.38, 0.6, 0]) * reach, principal, *lines)
    stage.look(peak, reach, Z)
