"""DIN 743-2:2012: form factors, notch factors and the effects of size. Units: mm and MPa."""

import math
from typing import NamedTuple

from gearstress.geometry.notch import Loading, Notch
from gearstress.validation import OutOfRange, require_solid, require_within

# A, B, C, z
_CONSTANTS = {
    ("shoulder", "tension"): (0.62, 3.5, 0.0, 0),
    ("shoulder", "bending"): (0.62, 5.8, 0.2, 3),
    ("shoulder", "torsion"): (3.4, 19.0, 1.0, 2),
    ("groove", "tension"): (0.22, 1.37, 0.0, 0),
    ("groove", "bending"): (0.2, 2.75, 0.0, 0),
    ("groove", "torsion"): (0.7, 10.3, 0.0, 0),
}
_RING_GROOVE = {
    "tension": (0.9 * 1.27, 0.9 * 1.17, 2.9, 4.0),
    "bending": (0.9 * 1.14, 0.9 * 1.08, 2.9, 4.0),
    "torsion": (1.48, 0.45, 1.0, 2.5),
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
    require_solid(notch.bore)
    return form_factor(notch, loading)


def form_factor(notch: Notch, loading: Loading) -> float:
    """The standard uses it for tubes too."""
    if (notch.feature, loading) not in _CONSTANTS:
        raise OutOfRange(f"it has no formula for a {notch.feature}")
    r_t = require_within("r/t", notch.radius / notch.depth, 0.03, math.inf)
    diameters = require_within("d/D", notch.small_diameter / notch.large_diameter, 0, 0.98)
    r_d = notch.radius / notch.small_diameter
    a, b, c, z = _CONSTANTS[notch.feature, loading]
    alpha = 1 + 1 / math.sqrt(a * r_t + 2 * b * r_d * (1 + 2 * r_d) ** 2 + c * r_t**z * diameters)
    return require_within("the form factor", alpha, 1, 6)


def stress_gradient(notch: Notch, loading: Loading) -> float:
    """G', per mm: table 2."""
    base = 2.0 if notch.feature == "groove" else 2.3
    if loading == "torsion":
        return base / 2 / notch.radius
    is_shallow = notch.small_diameter / notch.large_diameter > 0.67
    phi = 1 / (4 * math.sqrt(notch.depth / notch.radius) + 2) if is_shallow else 0.0
    return base * (1 + phi) / notch.radius


def cross_hole(hole: float, diameter: float, loading: Loading) -> tuple[float, float, float]:
    """The form factor, G', and the gross section's modulus over that of the net one."""
    share, radius = hole / diameter, hole / 2
    if loading == "tension":
        return 3 - share, 2.3 / radius, 1 / (1 - 4 / math.pi * share)
    if loading == "bending":
        alpha = 3 + 1.4 * share - 2.8 * math.sqrt(share)
        return alpha, 2.3 / radius + 2 / diameter, 1 / (1 - 16 / (3 * math.pi) * share)
    alpha = 2.023 - 1.125 * math.sqrt(share)
    return alpha, 1.15 / radius + 2 / diameter, 1 / (1 - 8 / (3 * math.pi) * share)


def support_factor(gradient: float, yield_strength: float, is_hardened: bool) -> float:
    """n, by which a steep gradient makes a notch less harmful than its form factor."""
    exponent = 0.7 if is_hardened else 0.33 + yield_strength / 712
    return float(1 + math.sqrt(gradient) * 10**-exponent)


class Tested(NamedTuple):
    """A notch factor that was measured on a shaft of one size and roughness."""

    beta: float
    diameter: float
    roughness: float | None = None
    """Rz in microns; None where it has no bearing."""

    def at_size(self, diameter: float) -> float:
        """The notch factor at another diameter, converted by K3."""
        tested, wanted = (
            1 - math.log10(self.beta) * (1 - geometric_size_factor(d))
            for d in (self.diameter, diameter)
        )
        return max(self.beta * tested / wanted, 1.0)


def geometric_size_factor(diameter: float) -> float:
    """K2, in bending and torsion."""
    return 1 - 0.2 * math.log10(min(max(diameter, 7.5), 150) / 7.5) / math.log10(20)


def press_fit(ultimate: float, loading: Loading) -> Tested:
    beta = 2.7 * (ultimate / 1000) ** 0.43
    return Tested(0.65 * beta if loading == "torsion" else beta, 40)


def parallel_key(ultimate: float, count: int, loading: Loading) -> Tested:
    beta = 3.0 * (ultimate / 1000) ** 0.38
    beta = 0.56 * beta + 0.1 if loading == "torsion" else beta
    return Tested(beta * (1.15 if count == 2 else 1.0), 40)


def spline(form: str, ultimate: float, loading: Loading) -> Tested:
    """The notch factor on the minor diameter. It was measured up to 1200 MPa, without a hub."""
    shares = {"straight": (0.45, 1.0), "serrated": (0.65, 1.0), "involute": (0.49, 0.75)}[form]
    excess = math.exp(4.2e-7 * min(ultimate, 1600) ** 2) - 1
    return Tested(1 + shares[loading == "torsion"] * excess, 29)


def ring_groove(notch: Notch, yield_strength: float, loading: Loading) -> Tested:
    """A groove with a flat bottom."""
    grain = 10 ** -(0.514 + 0.00152 * yield_strength)
    a, b, grains, most = _RING_GROOVE[loading]
    beta = a + b * math.sqrt(notch.depth / (notch.radius + grains * grain))
    if (width := notch.width / notch.depth) < 1.4:
        beta *= 1.08 * width**-0.2
    return Tested(min(beta, most), 30, 20)
