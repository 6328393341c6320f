"""The plots of a shaft notch."""

import numpy as np

from gearstress.report.document import Figure, with_unit
from gearstress.report.plots import draw_convergence, scaled
from gearstress.results.shaft_notch import ShaftNotchResult
from gearstress.units import LENGTH, UnitSystem


def fillet(result: ShaftNotchResult, figure: Figure, units: UnitSystem) -> None:
    axes = figure.subplots()
    for loading, kt in result.kt:
        assert kt.fillet
        x, y = scaled(kt.fillet.distance, LENGTH, units), np.array(kt.fillet.stress)
        (line,) = axes.plot(x, y, label=f"{loading}, Kt {kt.fe:.3f}")
        axes.plot(x[y.argmax()], y.max(), "o", color=line.get_color())
    axes.axhline(1, color="#888888", lw=0.8, ls="--", label="nominal")
    axes.set(
        xlabel=with_unit("Distance along the surface from the foot of the fillet", LENGTH, units),
        ylabel="Principal or shear stress over nominal",
    )
    figure.legend(loc="outside right center")


def convergence(result: ShaftNotchResult, figure: Figure, _: UnitSystem) -> None:
    for axes, (loading, kt) in zip(figure.subplots(1, 3), result.kt, strict=True):
        draw_convergence(axes, loading.capitalize(), kt.convergence, kt.fe_error)
