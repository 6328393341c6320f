"""DIN 743-2: form factors of shoulders and grooves, and the strength of large sections."""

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
# For the yield and the ultimate strength: the slope, and the diameters between which it holds.
_SIZE_EFFECTS = {
    "structural": ((0.26, 32, 300), (0.23, 100, 300)),
    "nitriding": ((0.23, 100, 300), (0.23, 100, 300)),
    "tempered": ((0.34, 16, 300), (0.26, 16, 300)),
    "deep case": ((0.26, 16, 300), (0.26, 16, 300)),
    "case": ((0.41, 16, 150), (0.41, 16, 150)),
}


def technological_size_factors(steel: str, diameter: float) -> tuple[float, float]:
    """K1 for the yield and the ultimate strength, at the diameter that is heat-treated."""
    at_yield, ultimate = (
        1 - slope * math.log10(min(max(diameter, least), most) / least)
        for slope, least, most in _SIZE_EFFECTS[steel]
    )
    return at_yield, ultimate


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
