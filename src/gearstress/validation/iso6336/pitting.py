"""ISO 6336-2, method B: the contact stress, and the strength that goes with it."""

import math

from gearstress.geometry.pair import Pair

THINNEST_OIL, THICKEST_OIL = 32.0, 500.0
"""Viscosities in mm^2/s at 40 °C: the first of table 3, and the last that counts."""


def zone_factor(pair: Pair) -> float:
    """ZH, clause 6.1."""
    gear, angle = pair.pinion, pair.operating_pressure_angle
    root = math.sqrt(2 * math.cos(gear.base_helix_angle) / math.tan(angle))
    return root / math.cos(gear.tooth.transverse_angle)


def contact_ratio_factor(contact_ratio: float, overlap: float) -> float:
    """Z epsilon, clause 8. It ends at a contact ratio of 2.5."""
    share, ratio = min(overlap, 1.0), min(contact_ratio, 2.5)
    return math.sqrt((4 - ratio) / 3 * (1 - share) + share / ratio)


def helix_factor(helix_angle: float) -> float:
    """Z beta, clause 9, as corrected in 2008."""
    return 1 / math.sqrt(math.cos(helix_angle))


def nominal_stress(pair: Pair, line_load: float, factors: float) -> float:
    """Sigma H0, clause 5.3. `factors` is ZH ZE Z epsilon Z beta."""
    curvature = 1 / pair.pinion.reference_diameter + 1 / pair.gear.reference_diameter
    return factors * math.sqrt(line_load * curvature)


def pitch_point_radius(pair: Pair) -> float:
    """Rho red: the relative radius of curvature at the pitch point."""
    return pair.curvature_radius(pair.pinion.roll_at(pair.operating_diameter))


def single_contact_factor(pair: Pair, overlap: float, modification: float = 1.0) -> float:
    """ZB of the pair's pinion, or ZD if that is the wheel; clause 6.2. The last is fZCa of 2019."""
    if pair.pinion.is_ring:
        return 1.0
    radius = max(pair.curvature_radius(pair.lowest_single_contact), 1e-3 * pair.pinion.module)
    spur = max(math.sqrt(pitch_point_radius(pair) / radius), 1.0)
    return spur + min(overlap, 1.0) * (math.sqrt(modification) - spur)


def lubricant_factor(softer_limit: float, viscosity_40: float) -> float:
    """ZL, clause 12.3."""
    c = _film_constant(softer_limit)
    return c + 4 * (1 - c) / (1.2 + 134 / min(viscosity_40, THICKEST_OIL)) ** 2


def velocity_factor(softer_limit: float, velocity: float) -> float:
    """Zv, clause 12.3."""
    c = _film_constant(softer_limit) + 0.02
    return c + 2 * (1 - c) * math.sqrt(velocity / (0.8 * velocity + 32))


def roughness_factor(softer_limit: float, mean_roughness: float, radius: float) -> float:
    """ZR, clause 12.3, from Rz and rho red. Its figure ends at an Rz10 of 1 um."""
    power = 0.32 - 0.0002 * min(max(softer_limit, 850), 1200)
    return float((3 / max(mean_roughness * (10 / radius) ** (1 / 3), 1.0)) ** power)


def _film_constant(softer_limit: float) -> float:
    return min(max(softer_limit, 850), 1200) / 4375 + 0.6357


def equivalent_roughness(
    hard: float, soft: float, radius: float, viscosity_40: float, velocity: float
) -> float:
    """RzH, clause 13.2.1."""
    film = max(viscosity_40 * velocity / 1500, 1e-9)
    return float(hard * (10 / radius / film) ** 0.33 * (hard / soft) ** 0.66)


def work_hardening_factor(brinell: float, roughness: float) -> float:
    """ZW of a soft gear on a surface-hardened one, clause 13.2.1. Under 1, wear sets the life."""
    smooth = 1.2 - (min(max(brinell, 130), 470) - 130) / 1700
    return float(smooth * (3 / min(max(roughness, 3), 16)) ** 0.15)
