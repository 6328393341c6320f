"""Pilkey's fits to the charts in Peterson's Stress Concentration Factors."""

import math
from typing import NamedTuple

from gearstress.geometry.notch import Loading, Notch
from gearstress.validation import OutOfRange
from gearstress.validation.ranges import require_solid, require_within


class _Fit(NamedTuple):
    """Kt is a cubic in 2h/D. Each coefficient is a + b sqrt(h/r) + c h/r, h being the depth."""

    least: float
    greatest: float
    """The range of h/r."""
    coefficients: tuple[tuple[float, float, float], ...]


_FITS = {
    ("shoulder", "tension"): (
        _Fit(
            0.1,
            2.0,
            (
                (0.926, 1.157, -0.099),
                (0.012, -3.036, 0.961),
                (-0.302, 3.977, -1.744),
                (0.365, -2.098, 0.878),
            ),
        ),
        _Fit(
            2.0,
            20.0,
            (
                (1.2, 0.86, -0.022),
                (-1.805, -0.346, -0.038),
                (2.198, -0.486, 0.165),
                (-0.593, -0.028, -0.106),
            ),
        ),
    ),
    ("shoulder", "bending"): (
        _Fit(
            0.1,
            2.0,
            (
                (0.947, 1.206, -0.131),
                (0.022, -3.405, 0.915),
                (0.869, 1.777, -0.555),
                (-0.81, 0.422, -0.26),
            ),
        ),
        _Fit(
            2.0,
            20.0,
            (
                (1.232, 0.832, -0.008),
                (-3.813, 0.968, -0.26),
                (7.423, -4.868, 0.869),
                (-3.839, 3.07, -0.6),
            ),
        ),
    ),
    ("shoulder", "torsion"): (
        _Fit(
            0.25,
            4.0,
            (
                (0.905, 0.783, -0.075),
                (-0.437, -1.969, 0.553),
                (1.557, 1.073, -0.578),
                (-1.061, 0.171, 0.086),
            ),
        ),
    ),
    ("groove", "tension"): (
        _Fit(
            0.1,
            2.0,
            (
                (0.89, 2.208, -0.094),
                (-0.923, -6.678, 1.638),
                (2.893, 6.448, -2.516),
                (-1.912, -1.944, 0.963),
            ),
        ),
        _Fit(
            2.0,
            50.0,
            (
                (1.037, 1.967, 0.002),
                (-2.679, -2.98, -0.053),
                (3.09, 2.124, 0.165),
                (-0.424, -1.153, -0.106),
            ),
        ),
    ),
    ("groove", "bending"): (
        _Fit(
            0.25,
            2.0,
            (
                (0.594, 2.958, -0.52),
                (0.422, -10.545, 2.692),
                (0.501, 14.375, -4.486),
                (-0.613, -6.573, 2.177),
            ),
        ),
        _Fit(
            2.0,
            50.0,
            (
                (0.965, 1.926, 0.0),
                (-2.773, -4.414, -0.017),
                (4.785, 4.681, 0.096),
                (-1.995, -2.241, -0.074),
            ),
        ),
    ),
    ("groove", "torsion"): (
        _Fit(
            0.25,
            2.0,
            (
                (0.966, 1.056, -0.022),
                (-0.192, -4.037, 0.674),
                (0.808, 5.321, -1.231),
                (-0.567, -2.364, 0.566),
            ),
        ),
        _Fit(
            2.0,
            50.0,
            (
                (1.089, 0.924, 0.018),
                (-1.504, -2.141, -0.047),
                (2.486, 2.289, 0.091),
                (-1.056, -1.104, -0.059),
            ),
        ),
    ),
}


def stress_concentration(notch: Notch, loading: Loading) -> float:
    """Peak principal stress (in torsion, shear) over the nominal stress on the small diameter."""
    require_solid(notch)
    fits = _FITS[notch.feature, loading]
    sharpness = require_within("h/r", notch.depth / notch.radius, fits[0].least, fits[-1].greatest)
    fit = next(fit for fit in fits if sharpness <= fit.greatest)
    depth = 2 * notch.depth / notch.large_diameter
    kt = sum(
        (a + b * math.sqrt(sharpness) + c * sharpness) * depth**power
        for power, (a, b, c) in enumerate(fit.coefficients)
    )
    if kt < 1:
        raise OutOfRange("the fit falls below 1")
    return kt
