"""Tipton, Sorem and Rolovic, J. Mech. Des. 118 (1996) 321: fits to FE results for shoulders."""

import math

from gearstress.geometry.notch import Loading, Notch
from gearstress.validation import OutOfRange, require_solid, require_within

# a, b, e1, e2, n0, n2, n4, m2, m4. The torsion row rests on one transcription, of unnamed origin.
_FITS = {
    "tension": (0.493, 0.48, -2.43, -0.48, 3.43, -3.41, 0.0232, -8.85, -0.078),
    "bending": (0.632, 0.377, -4.4, -0.5, -0.14, -0.363, 0.503, -2.39, 3.368),
    "torsion": (0.78, 0.2, -10.0, -0.46, 0.002, -0.125, 0.123, -2.75, 2.55),
}


def stress_concentration(notch: Notch, loading: Loading) -> float:
    """Peak principal stress (in torsion, shear) over the nominal stress on the small diameter."""
    if notch.feature != "shoulder":
        raise OutOfRange("it covers shoulders only")
    require_solid(notch.bore)
    radius = require_within("r/d", notch.radius / notch.small_diameter, 0.002, 0.3)
    q = require_within("D/d", notch.large_diameter / notch.small_diameter, 1.01, 6)
    a, b, e1, e2, n0, n2, n4, m2, m4 = _FITS[loading]
    step = (n0 + n2 * q**2 + n4 * q**4) / (1 + m2 * q**2 + m4 * q**4)
    if step < 0:
        raise OutOfRange(f"the fit has no real value at D/d = {q:.4g}")
    return float(a + b * q**e1 + radius**e2 * math.sqrt(step))
