"""The plots of a gear pair."""

import math

import numpy as np

from gearstress.cases.gear_pair.design import resolve
from gearstress.geometry import measuring
from gearstress.geometry.rolling import point_of_contact
from gearstress.model.pair import HANDS
from gearstress.records.gear_pair import GearResult
from gearstress.report.document import Figure, quantity, titled, with_unit
from gearstress.report.outlines import gear_loops
from gearstress.report.plots import COLOURS, draw_convergence, fill_loops, scaled
from gearstress.results.gear_pair import GearPairResult
from gearstress.units import LENGTH, STRESS, UnitSystem


def _parts(result: GearPairResult) -> tuple[tuple[str, GearResult], ...]:
    return tuple((titled(g.name, 40), g) for g in (result.pinion, result.gear))


def fillets(result: GearPairResult, figure: Figure, units: UnitSystem) -> None:
    for axes, (name, gear) in zip(figure.subplots(1, 2, sharey=True), _parts(result), strict=True):
        for label, side in (("loaded", gear.loaded_fillet), ("opposite", gear.opposite_fillet)):
            x, y = scaled(side.distance, LENGTH, units), scaled(side.stress, STRESS, units)
            (line,) = axes.plot(x, y, label=f"{label} fillet")
            top = np.abs(y).argmax()
            axes.plot(x[top], y[top], "o", color=line.get_color())
            text, offset = quantity(side.stress[top], STRESS, units), (0, -14 if y[top] > 0 else 8)
            axes.annotate(text, (x[top], y[top]), offset, textcoords="offset points", ha="center")
        axes.axhline(0, color="#888888", lw=0.6)
        axes.set(title=name, xlabel=with_unit("Distance along the surface", LENGTH, units))
    figure.axes[0].set_ylabel(with_unit("Stress along the surface", STRESS, units))
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside right center")


def cycle(result: GearPairResult, figure: Figure, units: UnitSystem) -> None:
    for axes, (name, gear) in zip(figure.subplots(1, 2, sharey=True), _parts(result), strict=True):
        curve = gear.cycle.curve
        for side, stress in (("loaded", curve.loaded), ("opposite", curve.opposite)):
            axes.plot(curve.roll_angle, scaled(stress, STRESS, units), label=f"{side} fillet")
        axes.axhline(0, color="#888888", lw=0.6)
        axes.set(title=name, xlabel="Roll angle, deg")
    figure.axes[0].set_ylabel(with_unit("Stress at the worst point", STRESS, units))
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside right center")


def convergence(result: GearPairResult, figure: Figure, _: UnitSystem) -> None:
    for axes, (name, gear) in zip(figure.subplots(1, 2), _parts(result), strict=True):
        draw_convergence(axes, name, gear.convergence, gear.root_stress.fe_error)


def helices(result: GearPairResult, figure: Figure, units: UnitSystem) -> None:
    """The pinion's teeth, unrolled from its reference cylinder."""
    design, scale, axes = resolve(result.inputs).model, LENGTH.shown(1, units), figure.subplots()
    gear, width = design.pair.pinion, design.pinion.face_width
    pitch, x = math.pi * gear.transverse_module, np.array([-0.5, 0.0, 0.5]) * width
    lead = np.abs(x) * math.tan(gear.helix_angle) * HANDS[result.inputs.hand]
    thickness = measuring.tooth_thickness(gear) / math.cos(gear.helix_angle)
    for start in pitch * np.arange(min(gear.teeth, max(5, round(width / pitch / 2)))):
        edges = (start + lead) * scale, (start + lead + thickness) * scale
        axes.fill_between(x * scale, *edges, fc=COLOURS[0] + "30", ec=COLOURS[0], lw=0.8)
    axes.set(aspect="equal", xlabel=with_unit("Along the axis", LENGTH, units))
    axes.set_ylabel(with_unit("Around", LENGTH, units))
    axes.grid(visible=False)


def pair(result: GearPairResult, figure: Figure, units: UnitSystem) -> None:
    design = resolve(result.inputs).model
    mesh, scale = design.pinion.pair, LENGTH.shown(1, units)
    roll = mesh.pinion.roll_at(result.pinion.load_diameter or 0.0)
    ends = mesh.start_of_contact, mesh.end_of_contact
    contact = np.array([point_of_contact(mesh, end) for end in ends])
    whole, close = figure.subplots(1, 2)
    for axes, points_per_curve in ((whole, 3), (close, 7)):
        loops = gear_loops(design, roll, points_per_curve)
        for (outside, *holes), member, colour in zip(loops, design.members, COLOURS, strict=False):
            depth = 0 if member.gear.is_ring else 1
            fill_loops(axes, [outside * scale], fc=colour + "30", ec=colour, lw=0.8, zorder=depth)
            for hole in holes:
                fill_loops(axes, [hole * scale], fc="white", ec=colour, lw=0.8, zorder=depth)
        axes.set(aspect="equal", xlabel=LENGTH.label(units))
        axes.grid(visible=False)
    close.plot(*contact.T * scale, color="black", lw=1, label="path of contact")
    close.plot(*np.array(point_of_contact(mesh, roll)) * scale, "ko", ms=4, label="load")
    pitch_point, reach = mesh.operating_diameter / 2 * scale, 4 * mesh.pinion.module * scale
    close.set(xlim=(pitch_point - reach, pitch_point + reach), ylim=(-reach, reach))
    close.legend(loc="center left", bbox_to_anchor=(1, 0.5))
