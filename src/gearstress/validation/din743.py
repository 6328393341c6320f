"""DIN 743-2: form factors of shoulders and grooves."""

import math

from gearstress.geometry.notch import Loading, Notch
from gearstress.validation import OutOfRange
from gearstress.validation.ranges import require_solid, require_within

# A, B, C, z
_CONSTANTS = {
    ("shoulder", "tension"): (0.62, 3.5, 0.0, 0),
    ("shoulder", "bending"): (0.62, 5.8, 0.2, 3),
    ("shoulder", "torsion"): (3.4, 19.0, 1.0, 2),
    ("groove", "tension"): (0.22, 1.37, 0.0, 0),
    ("groove", "bending"): (0.2, 2.75, 0.0, 0),
    ("groove", "torsion"): (0.7, 10.3, 0.0, 0),
}


def stress_concentration(notch: Notch, loading: Loading) -> float:
    """Peak principal stress (in torsion, shear) over the nominal stress on the small diameter."""
    require_solid(notch)
    if (notch.feature, loading) not in _CONSTANTS:
        raise OutOfRange(f"it has no formula for a {notch.feature}")
    r_t = require_within("r/t", notch.radius / notch.depth, 0.03, math.inf)
    diameters = require_within("d/D", notch.small_diameter / notch.large_diameter, 0, 0.98)
    r_d = notch.radius / notch.small_diameter
    a, b, c, z = _CONSTANTS[notch.feature, loading]
    alpha = 1 + 1 / math.sqrt(a * r_t + 2 * b * r_d * (1 + 2 * r_d) ** 2 + c * r_t**z * diameters)
    return require_within("the form factor", alpha, 1, 6)
