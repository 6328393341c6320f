"""The fits against independent FE values.

The bands are the fits' own scatter about those values, rounded outwards: they catch a slip in a
coefficient, and claim no accuracy.
"""

import pytest

from gearstress.geometry.notch import LOADINGS, Notch
from gearstress.selfcheck.checks import reference_rows
from gearstress.validation import OutOfRange, din743, peterson, tipton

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
