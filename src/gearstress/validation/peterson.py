"""Pilkey's fits to the charts in Peterson's Stress Concentration Factors."""

import math
import tomllib
from pathlib import Path

from gearstress.geometry.notch import Loading, Notch
from gearstress.validation import OutOfRange, require_solid, require_within

_FITS = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


def sharpness_range(feature: str, loading: Loading) -> tuple[float, float]:
    """The range of the notch's depth over its radius that the fits cover."""
    fits = _FITS[feature][loading]
    return fits[0]["range"][0], fits[-1]["range"][1]


def stress_concentration(notch: Notch, loading: Loading) -> float:
    """Peak principal stress (in torsion, shear) over the nominal stress on the small diameter."""
    require_solid(notch.bore)
    if notch.feature not in _FITS:
        raise OutOfRange(f"it has no chart of a {notch.feature}")
    fits = _FITS[notch.feature][loading]
    covered = sharpness_range(notch.feature, loading)
    sharpness = require_within("h/r", notch.depth / notch.radius, *covered)
    fit = next(fit for fit in fits if sharpness <= fit["range"][1])
    depth = 2 * notch.depth / notch.large_diameter
    kt = sum(
        (a + b * math.sqrt(sharpness) + c * sharpness) * depth**power
        for power, (a, b, c) in enumerate(fit["coefficients"])
    )
    if kt < 1:
        raise OutOfRange("the fit falls below 1")
    return kt
