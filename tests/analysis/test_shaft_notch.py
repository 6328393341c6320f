import math

import pytest
from helpers import notch

from gearstress import run


@pytest.mark.parametrize(
    ("key", "loading", "nominal"),
    [
        ("axial_force", "tension", 100 / (math.pi * 100)),
        ("bending_moment", "bending", 100e3 / (math.pi * 20**3 / 32)),
        ("torque", "torsion", 100e3 / (math.pi * 20**3 / 16)),
    ],
)
def test_one_load_alone_peaks_at_kt_times_nominal(key, loading, nominal):
    result = run(notch(load={key: 100}))
    assert result.peak_stress.fe == pytest.approx(getattr(result.kt, loading).fe * nominal)


def test_fields_add_to_about_what_their_peaks_would():
    # The three peaks lie within a few degrees of each other on the fillet.
    result = run(notch(load={"axial_force": 5000, "bending_moment": 60, "torque": 80}))
    kt, nominal = result.kt, result.nominal_stress
    normal = kt.tension.fe_von_mises * nominal.tension + kt.bending.fe_von_mises * nominal.bending
    by_hand = math.hypot(normal, math.sqrt(3) * kt.torsion.fe * nominal.torsion)
    assert result.peak_stress.fe_von_mises == pytest.approx(by_hand, rel=0.03)


def test_reversing_the_loads_swaps_tension_and_compression():
    pulled, pushed = (
        run(notch(load={"axial_force": sign * 5000, "bending_moment": 60})).peak_stress
        for sign in (1, -1)
    )
    assert pushed.fe_compression == pytest.approx(-pulled.fe)
    assert pushed.fe_von_mises == pytest.approx(pulled.fe_von_mises)


def test_a_fit_out_of_range_is_null_with_a_warning():
    result = run(notch(radius=0.5))
    assert result.kt.torsion.peterson is None
    assert result.kt.torsion.fe > 1 and result.kt.bending.peterson > 1
    assert any("Peterson" in line and "torsion" in line for line in result.warnings)


def test_a_deep_groove_in_torsion_against_neuber():
    # Neuber's exact hyperbolic notch; a U of the same root radius is a few percent sharper.
    root = math.sqrt(10 / 2 + 1)
    expected = 3 * (1 + root) ** 2 / (4 * (1 + 2 * root))
    result = run(notch(feature="groove", large_diameter=100))
    assert result.kt.torsion.fe == pytest.approx(expected, rel=0.05)
