"""The fits against independent FE values.

The bands are the fits' own scatter about those values, rounded outwards: they catch a slip in a
coefficient, and claim no accuracy.
"""

from dataclasses import replace

import pytest

from gearstress.geometry.bar import Bar
from gearstress.geometry.notch import LOADINGS, Notch
from gearstress.selfcheck.checks import reference_rows
from gearstress.validation import OutOfRange, din743, peterson, peterson_solid, tipton

FEATURES = ("shoulder", "groove")


def fe_over(fit, feature, loading):
    for row in reference_rows("fe_notch"):
        if row["feature"] == feature and not float(row.get("bore") or 0):
            shape = Notch(feature, *(float(row[key]) for key in "Ddr"))
            try:
                yield float(row[loading]) / fit.stress_concentration(shape, loading)
            except OutOfRange:
                continue


@pytest.mark.parametrize(
    ("fit", "feature", "loading", "least", "greatest"),
    [
        (peterson, "shoulder", "tension", 1.055, 1.275),
        (peterson, "shoulder", "bending", 0.975, 1.145),
        (peterson, "shoulder", "torsion", 0.975, 1.005),
        (tipton, "shoulder", "tension", 1.015, 1.045),
        (tipton, "shoulder", "bending", 0.985, 1.015),
        (tipton, "shoulder", "torsion", 0.976, 1.024),
        *((peterson, "groove", loading, 0.94, 1.13) for loading in LOADINGS),
        *((din743, f, loading, 0.96, 1.24) for f in FEATURES for loading in LOADINGS),
    ],
)
def test_scatter_about_fe(fit, feature, loading, least, greatest):
    ratios = list(fe_over(fit, feature, loading))
    assert least <= min(ratios) <= max(ratios) <= greatest


def test_peterson_against_shigley_example_7_1():
    # Read there by eye from an older edition of the charts, hence 5 %.
    shoulder = Notch("shoulder", 1.65, 1.1, 0.11)
    assert peterson.stress_concentration(shoulder, "bending") == pytest.approx(1.68, rel=0.05)
    assert peterson.stress_concentration(shoulder, "torsion") == pytest.approx(1.42, rel=0.05)


@pytest.mark.parametrize("fit", [peterson, tipton, din743])
@pytest.mark.parametrize(
    "shape", [Notch("shoulder", 30, 20, 0.01), Notch("shoulder", 30, 20, 2, 5)]
)
def test_no_fit_is_extrapolated(fit, shape):
    with pytest.raises(OutOfRange):
        fit.stress_concentration(shape, "bending")


@pytest.mark.parametrize("changes", [{"bore": 10}, {"width": 16}, {"depth": 8}, {"radius": 0.1}])
def test_the_keyseat_chart_serves_its_own_shape_alone(changes):
    """Shigley (section 7-7) reads 2.14 and 2.62 off Peterson's charts; a reading is good to 2 %."""
    keyseat = Bar("keyseat", 40, 0.832, width=10, depth=5, length=40)
    fitted = [peterson_solid.stress_concentration(keyseat, name) for name in ("bending", "torsion")]
    assert fitted == pytest.approx([2.14, 2.62], rel=0.02)
    with pytest.raises(OutOfRange):
        peterson_solid.stress_concentration(replace(keyseat, **changes), "bending")
