"""The plots of a gear pair."""

import math
from typing import TYPE_CHECKING

import numpy as np

from gearstress.cases.gear_pair.design import resolve
from gearstress.cases.gear_pair.result import GearPairResult, GearResult
from gearstress.cases.units import LENGTH, STRESS, UnitSystem
from gearstress.geometry.rolling import outlines_in_mesh, point_of_contact
from gearstress.report.document import quantity, with_unit
from gearstress.report.plots import COLOURS, draw_convergence

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def _parts(result: GearPairResult) -> tuple[tuple[str, GearResult], ...]:
    return ("Pinion", result.pinion), ("Gear", result.gear)


def fillets(result: GearPairResult, figure: "Figure", units: UnitSystem) -> None:
    length, stress = LENGTH.shown(1, units), STRESS.shown(1, units)
    for axes, (name, gear) in zip(figure.subplots(1, 2, sharey=True), _parts(result), strict=True):
        for label, side in (("loaded", gear.loaded_fillet), ("opposite", gear.opposite_fillet)):
            x, y = np.array(side.distance) * length, np.array(side.stress) * stress
            (line,) = axes.plot(x, y, label=f"{label} fillet")
            top = np.abs(y).argmax()
            axes.plot(x[top], y[top], "o", color=line.get_color())
            axes.annotate(
                quantity(side.stress[top], STRESS, units),
                (x[top], y[top]),
                (0, -14 if y[top] > 0 else 8),
                textcoords="offset points",
                ha="center",
            )
        axes.axhline(0, color="#888888", lw=0.6)
        axes.set(title=name, xlabel=with_unit("Distance along the surface", LENGTH, units))
    figure.axes[0].set_ylabel(with_unit("Stress along the surface", STRESS, units))
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside right center")


def convergence(result: GearPairResult, figure: "Figure", _: UnitSystem) -> None:
    for axes, (name, gear) in zip(figure.subplots(1, 2), _parts(result), strict=True):
        draw_convergence(axes, name, gear.convergence, gear.root_stress.fe_error)


def pair(result: GearPairResult, figure: "Figure", units: UnitSystem) -> None:
    design = resolve(result.inputs)
    mesh, scale = design.pinion.pair, LENGTH.shown(1, units)
    roll = mesh.pinion.roll_at(result.pinion.load_diameter)
    outlines = outlines_in_mesh(mesh, roll)
    contact = np.array(
        [point_of_contact(mesh, r) for r in (mesh.start_of_contact, mesh.end_of_contact)]
    )
    whole, close = figure.subplots(1, 2)
    for axes in (whole, close):
        for outline, member, centre, colour in zip(
            outlines, design.members, (0.0, mesh.centre_distance), COLOURS, strict=False
        ):
            axes.fill(*outline * scale, facecolor=colour + "30", edgecolor=colour, lw=0.8)
            bore = centre + member.bore / 2 * np.exp(1j * np.linspace(0, 2 * math.pi, 90))
            axes.fill(bore.real * scale, bore.imag * scale, fc="white", ec=colour, lw=0.8)
        axes.set(aspect="equal", xlabel=LENGTH.label(units))
        axes.grid(visible=False)
    close.plot(*contact.T * scale, color="black", lw=1, label="path of contact")
    close.plot(*np.array(point_of_contact(mesh, roll)) * scale, "ko", ms=4, label="load")
    pitch_point, reach = mesh.operating_diameter / 2 * scale, 4 * mesh.pinion.module * scale
    close.set(xlim=(pitch_point - reach, pitch_point + reach), ylim=(-reach, reach))
    close.legend(loc="center left", bbox_to_anchor=(1, 0.5))
