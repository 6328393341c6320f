"""Plots that every kind of result shares, and their house style."""

import io
import warnings
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from gearstress.geometry.curves import Array
from gearstress.records.common import ConvergenceStep
from gearstress.report.document import Axes, Figure
from gearstress.report.tables import xml_text
from gearstress.units import Dimension, UnitSystem

COLOURS = ("#1f5fa8", "#d1561f", "#2f8f5b", "#8a4fa8", "#a8891f", "#1f9aa8", "#a81f55", "#666666")
CONVERGENCE = "The peak as the order of the elements rises."


def as_svg(draw: Callable[[Figure, UnitSystem], None], units: UnitSystem) -> bytes:
    import matplotlib as mpl
    import matplotlib.figure
    from matplotlib.backends.backend_svg import FigureCanvasSVG

    style = {
        "font.size": 9,
        "axes.titlesize": 10,
        "axes.grid": True,
        "grid.color": "#e6e6e6",
        "axes.axisbelow": True,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.formatter.useoffset": False,
        "axes.prop_cycle": mpl.cycler(color=COLOURS),  # type: ignore[attr-defined]
        "legend.frameon": False,
        "svg.hashsalt": "gearstress",
        "text.parse_math": False,  # a user's $ is a dollar
    }
    with mpl.rc_context(style), warnings.catch_warnings():  # type: ignore[arg-type]
        warnings.filterwarnings("ignore", "Glyph")  # of a name that the font cannot show
        figure = mpl.figure.Figure(figsize=(8.5, 3.1), dpi=72, layout="constrained")
        draw(figure, units)
        # Laid out here, the figure is drawn once. `savefig` would rehearse it first.
        FigureCanvasSVG(figure)
        if engine := figure.get_layout_engine():
            engine.execute(figure)
        figure.set_layout_engine(None)
        buffer = io.StringIO()
        figure.savefig(buffer, format="svg", metadata={"Date": None, "Creator": None, "Type": None})
    return xml_text(buffer.getvalue()).encode()


def scaled(values: ArrayLike, dimension: Dimension, units: UnitSystem) -> Array:
    """Stored values in the units that are shown."""
    stored: Array = np.asarray(values, dtype=float)
    return stored * dimension.shown(1, units)


def fill_loops(axes: Axes, loops: Sequence[Array], **style: Any) -> None:
    """Fill loops as one shape. `Axes.fill` is slow to find the limits of a gear's many corners."""
    from matplotlib.collections import PathCollection
    from matplotlib.path import Path

    paths = (Path(np.hstack([loop, loop[:, :1]]).T, closed=True) for loop in loops)
    axes.add_collection(PathCollection([Path.make_compound_path(*paths)], **style))
    axes.autoscale_view()


def draw_convergence(
    axes: Axes, title: str, steps: Sequence[ConvergenceStep], error: float
) -> None:
    final, band = steps[-1].peak, 100 * error
    axes.axhspan(-band, band, color=COLOURS[0], alpha=0.13, lw=0, label="estimated error")
    for mesh in sorted({step.mesh for step in steps}):
        of_mesh = [step for step in steps if step.mesh == mesh]
        points = [(step.unknowns, 100 * (step.peak / final - 1)) for step in of_mesh]
        axes.plot(*zip(*points, strict=True), "o-", label=f"mesh {mesh}")
        for step, point in zip(of_mesh, points, strict=True):
            text = f"order {step.order}"
            axes.annotate(text, point, (0, 6), textcoords="offset points", ha="center", size=8)
    axes.margins(x=0.18, y=0.2)
    axes.locator_params(axis="x", nbins=4)
    axes.set(title=title, xlabel="Unknowns", ylabel="Peak less its final value, %")
    axes.legend(fontsize=8)
