"""A sketch of a shaft, with its diagrams under it."""

import numpy as np

from gearstress.cases.shaft.loading import applied
from gearstress.cases.shaft.outline import hub_spans, shaft_of, span_of
from gearstress.cases.units import FORCE, LENGTH, MOMENT, SLOPE, UnitSystem
from gearstress.geometry.curves import polyline
from gearstress.records.shaft import ShaftResult
from gearstress.report.document import Axes, Figure, with_unit
from gearstress.report.plots import COLOURS

_PANELS = {"shear": FORCE, "moment": MOMENT, "torque": MOMENT, "deflection": LENGTH, "slope": SLOPE}


def diagrams(result: ShaftResult, figure: Figure, units: UnitSystem) -> None:
    figure.set_size_inches(8.5, 9.2)
    top, *panels = figure.subplots(6, sharex=True, height_ratios=[2.1, 1, 1, 1, 1, 1])
    data, scale = result.diagrams, LENGTH.shown(1, units)
    _sketch(top, result, scale)
    x = np.array(data.x) * scale
    for axes, (name, dimension) in zip(panels, _PANELS.items(), strict=True):
        values = np.array(getattr(data, name)) * dimension.shown(1, units)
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
    shaft, inputs = shaft_of(result.inputs)[0], result.inputs
    x, y = polyline(shaft.outline(), 8) * scale
    for side in (1, -1):
        axes.fill(x, side * y, fc="#dfe5ec", ec="#1b1f24", lw=0.8)

    def radius(position: float) -> float:
        return shaft.section_at(position).diameter / 2 * scale

    for keyseat in inputs.keyseats:
        ends = np.array(span_of(keyseat)) * scale
        top = radius(keyseat.position)
        axes.fill_between(ends, 0.75 * top, top, fc="white", ec="#1b1f24", lw=0.7)
    for start, end in hub_spans(inputs):
        ends, top = np.array([start, end]) * scale, radius((start + end) / 2)
        for surface in (top, -top):
            axes.fill_between(
                ends, surface, 1.25 * surface, fc="none", ec="#1b1f24", lw=0.6, hatch="////"
            )
    for bearing in inputs.bearings:
        axes.plot(
            bearing.position * scale, -radius(bearing.position), marker=6, ms=13, color=COLOURS[0]
        )
    size = max(y.max(), np.ptp(x) / 30)
    for position in {item.position for item in applied(inputs).values()}:
        tip = position * scale, radius(position)
        arrow = {"arrowstyle": "-|>", "color": COLOURS[1]}
        axes.annotate("", tip, (tip[0], y.max() + size), arrowprops=arrow)
    place = result.weakest.position * scale, -result.weakest.diameter / 2 * scale
    style = {"arrowstyle": "-", "color": "#c0262d"}
    below = place[0], -y.max() - 1.1 * size
    axes.annotate("weakest", place, below, color="#c0262d", ha="center", arrowprops=style)
    axes.update_datalim([(0, -y.max() - 1.3 * size), (0, y.max() + 1.1 * size)])
    axes.set_aspect("equal", adjustable="datalim")
    axes.axis("off")
