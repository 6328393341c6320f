"""A sketch of a shaft, with its diagrams under it."""

import numpy as np

from gearstress.cases.shaft.design import resolve
from gearstress.report.document import Axes, Figure, with_unit
from gearstress.report.outlines import shapes
from gearstress.report.plots import COLOURS, scaled
from gearstress.results.shaft import ShaftResult
from gearstress.units import FORCE, LENGTH, MOMENT, SLOPE, UnitSystem

FILLS = {
    "metal": "#dfe5ec",
    "mate": "#f3dccf",
    "cut": "white",
    "bearing": COLOURS[0],
    "load": COLOURS[1],
}
_PANELS = {"shear": FORCE, "moment": MOMENT, "torque": MOMENT, "deflection": LENGTH, "slope": SLOPE}


def diagrams(result: ShaftResult, figure: Figure, units: UnitSystem) -> None:
    figure.set_size_inches(8.5, 9.2)
    top, *panels = figure.subplots(6, sharex=True, height_ratios=[2.1, 1, 1, 1, 1, 1])
    data, scale = result.diagrams, LENGTH.shown(1, units)
    _sketch(top, result, scale)
    x = np.array(data.x) * scale
    for axes, (name, dimension) in zip(panels, _PANELS.items(), strict=True):
        values = scaled(getattr(data, name), dimension, units)
        total = values if name == "torque" else np.hypot(*values)
        axes.fill_between(x, total, color="#00000012", lw=0)
        axes.plot(x, total, color="black", lw=1.3, label="resultant")
        for plane, curve in zip("yz", () if name == "torque" else values, strict=False):
            axes.plot(x, curve, lw=1, label=f"{plane} plane")
        if name == "deflection":
            axes.plot(x, np.array(data.fe_deflection) * scale, "--", color=COLOURS[2], label="FE")
        axes.axvline(result.weakest.position * scale, color="#c0262d", lw=0.7, ls=":")
        axes.set_ylabel(with_unit(name.capitalize(), dimension, units))
    panels[-1].set_xlabel(with_unit("Position", LENGTH, units))
    figure.legend(*panels[3].get_legend_handles_labels(), loc="outside lower center", ncols=4)


def _sketch(axes: Axes, result: ShaftResult, scale: float) -> None:
    outlines = shapes(resolve(result.inputs).model)
    for role, (loop, *_) in outlines:
        axes.fill(*loop * scale, fc=FILLS[role], ec="#1b1f24", lw=0.7)
    x, y = np.hstack([shape.loops[0] for shape in outlines]) * scale
    size = max(0.4 * np.abs(y).max(), np.ptp(x) / 30)
    place = result.weakest.position * scale, -result.weakest.diameter / 2 * scale
    style = {"arrowstyle": "-", "color": "#c0262d"}
    below = place[0], y.min() - 0.6 * size
    axes.annotate("weakest", place, below, color="#c0262d", ha="center", arrowprops=style)
    axes.update_datalim([(0, y.min() - 0.8 * size)])
    axes.set_aspect("equal", adjustable="datalim")
    axes.axis("off")
