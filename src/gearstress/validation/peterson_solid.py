"""Pilkey's fits to Peterson's charts of keyseats and cross holes, on the gross section."""

import numpy as np

from gearstress.geometry.bar import Bar
from gearstress.geometry.notch import Loading
from gearstress.validation import OutOfRange, require_solid, require_within

KEYSEAT_RADII = (0.005, 0.04)
"""The range of r/D in bending. Torsion's goes on to 0.07."""
HOLE_EDGE = 2 / 3**0.5
"""In torsion a hole's edge is in tension of twice its shear: this much more by von Mises."""
# Powers of d/D, and its limit. Torsion's chart is of principal stress, which is twice the shear.
_CROSS_HOLE = {
    "tension": ((3.0, 0.427, 11.357), 0.7),
    "bending": ((3.0, -6.25, 41.0, -45.0), 0.4),
    "torsion": ((4.0 / 2, -6.055 / 2, 32.764 / 2, -38.33 / 2), 0.4),
}


def stress_concentration(bar: Bar, loading: Loading) -> float:
    shape = bar.normalised()
    require_solid(bar.bore)
    if bar.feature == "cross hole":
        return cross_hole_concentration(2 * shape.radius, loading)
    if abs(shape.width / 0.25 - 1) > 0.2 or abs(shape.depth / 0.125 - 1) > 0.2:
        raise OutOfRange("it covers keyseats of about D/4 by D/8 only")
    return keyseat_concentration(shape.radius, loading)


def allowances(shape: Bar) -> dict[Loading, float]:
    """Factors on the fits, for a von Mises stress in a bar of unit diameter.

    A keyseat's are bounds on 3D solutions: of tension, which takes the chart of bending, and of
    seats that are wider or deeper than the chart's.
    """
    if shape.feature == "cross hole":
        return {"torsion": HOLE_EDGE}
    size = 1 + 1.5 * (max(shape.width - 0.3, 0) + max(shape.depth - 0.2, 0))
    return {"tension": 1.4 * size, "bending": size, "torsion": size}


def cross_hole_concentration(relative_diameter: float, loading: Loading) -> float:
    powers, limit = _CROSS_HOLE[loading]
    return float(np.polyval(powers[::-1], require_within("d/D", relative_diameter, 0, limit)))


def keyseat_concentration(relative_radius: float, loading: Loading) -> float:
    """An end-milled keyseat of width D/4 and depth D/8, with no key in it."""
    if loading == "tension":
        raise OutOfRange("it has no chart of a keyseat in tension")
    is_bending = loading == "bending"
    u = 0.1 / require_within("r/D", relative_radius, 0.005, 0.04 if is_bending else 0.07)
    return 1.426 + 0.1643 * u - 0.0019 * u**2 if is_bending else 1.953 + 0.1434 * u - 0.0021 * u**2
