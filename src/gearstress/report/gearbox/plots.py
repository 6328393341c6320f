"""The scale drawing of a gearbox."""

import numpy as np

from gearstress.cases.gearbox.design import resolve
from gearstress.geometry.curves import polyline
from gearstress.model.gearbox import LoadedGearbox
from gearstress.report.document import Axes, Figure
from gearstress.report.gearbox.placing import PlacedGear, placed_gears
from gearstress.report.plots import COLOURS, fill_loops
from gearstress.results.gearbox import GearboxResult
from gearstress.units import LENGTH, UnitSystem


def layout(result: GearboxResult, figure: Figure, units: UnitSystem) -> None:
    from matplotlib.patches import Patch

    design, scale = resolve(result.inputs).model, LENGTH.shown(1, units)
    gears = placed_gears(design)
    colours = {name: COLOURS[index % len(COLOURS)] for index, name in enumerate(design.box.axes)}
    figure.set_size_inches(8.5, 5.2)
    end, side = figure.subplots(1, 2)
    _end_view(end, gears, colours, scale)
    _side_view(side, design, gears, colours, scale)
    for axes, (across, up) in ((end, ("z", "y")), (side, ("x", "Along the centres"))):
        axes.set(xlabel=f"{across}, {LENGTH.label(units)}", ylabel=f"{up}, {LENGTH.label(units)}")
        axes.autoscale()
        axes.set_aspect("equal", adjustable="datalim")
        axes.grid(visible=False)
    keys = [Patch(fc=colour + "40", ec=colour, label=name[:30]) for name, colour in colours.items()]
    figure.legend(handles=keys, loc="outside lower center", ncols=4)


def _end_view(axes: Axes, gears: list[PlacedGear], colours: dict[str, str], scale: float) -> None:
    for gear in gears:
        loops = []
        for index, loop in enumerate(gear.loops()):
            is_anticlockwise = np.sum((loop.conj() * np.roll(loop, -1)).imag) > 0
            points = (loop[:: 1 if is_anticlockwise == (index == 0) else -1] + gear.centre) * scale
            loops.append(np.array([points.imag, points.real]))
        fill_loops(axes, loops, fc=colours[gear.shaft] + "28", ec=colours[gear.shaft], lw=0.5)


def _side_view(
    axes: Axes,
    design: LoadedGearbox,
    gears: list[PlacedGear],
    colours: dict[str, str],
    scale: float,
) -> None:
    from matplotlib.patches import Rectangle

    heights = _unfolded(design)

    def box(x: float, y: float, width: float, height: float, **style: object) -> None:
        corner = (x - width / 2) * scale, (y - height / 2) * scale
        axes.add_patch(Rectangle(corner, width * scale, height * scale, lw=0.7, **style))  # type: ignore[arg-type]

    drawn = set()
    for gear in gears:
        member, colour = gear.member, colours[gear.shaft]
        if member.name in drawn:
            continue
        drawn.add(member.name)
        y = heights[gear.shaft] + abs(gear.centre - design.layout.centres[gear.shaft])
        diameter = abs(member.gear.reference_diameter)
        style, rim = {"fc": colour + "28", "ec": colour}, (member.held_diameter - diameter) / 2
        if member.gear.is_ring:
            for way in (1, -1):
                box(gear.x, y + way * (diameter + rim) / 2, member.face_width, rim, **style)
        else:
            box(gear.x, y, member.face_width, diameter, **style)
        top = (y + (0.53 if member.gear.is_ring else 0.36) * diameter) * scale
        teeth = str(abs(member.gear.teeth))
        axes.text(gear.x * scale, top, teeth, ha="center", va="center", size=7, color=colour)
    for name, shaft in design.shafts.items():
        x, radius = polyline(shaft.shaft.outline(), 3)
        start, y = design.layout.offsets[name], heights[name]
        for way in (1, -1):
            half = (x + start) * scale, (y + way * radius) * scale
            axes.fill(*half, fc="#dfe5ec", ec=colours[name], lw=0.7, zorder=3)
            for support in shaft.supports:
                size = 0.45 * support.seat
                middle = start + support.position, y + way * (support.seat + size) / 2
                box(*middle, size, size, fc="white", ec="#444444", hatch="xxx", zorder=3)


def _unfolded(design: LoadedGearbox) -> dict[str, float]:
    """Each shaft lies below the one that it was placed from, at its true distance."""
    centres, links = design.layout.centres, design.box.links.values()
    heights: dict[str, float] = {}
    for name, centre in centres.items():
        twin = next((other for other in heights if abs(centres[other] - centre) < 0.01), None)
        linked = (o for o in heights if any(name in link and o in link for link in links))
        mate = twin or next(linked, None)
        heights[name] = heights[mate] - abs(centre - centres[mate]) if mate else 0.0
    return heights
