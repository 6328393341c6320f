"""ISO 6336-1: stiffness, and the factors on the nominal load. Line loads are in N/mm."""

import math
from typing import NamedTuple

from gearstress.geometry.gear import Gear
from gearstress.geometry.pair import Pair
from gearstress.validation.iso6336.materials import HARD_FLANKS, Behaviour

ACROSS_THE_FACE = 0.85
"""c gamma beta over c gamma alpha."""
END_OF_RESONANCE = 1.15
_STEEL = 206_000
_SHOCKS = ("uniform", "light shock", "moderate shock", "heavy shock")
_APPLICATION = ((1.0, 1.25, 1.5, 1.75), (1.1, 1.35, 1.6, 1.85), (1.25, 1.5, 1.75, 2.0))


def application_factor(power_source: str, driven_machine: str) -> float:
    """KA: table B.1 of ISO 6336-6:2006."""
    return _APPLICATION[_SHOCKS.index(power_source)][_SHOCKS.index(driven_machine)]


def theoretical_stiffness(pair: Pair) -> float:
    """c' th, clause 9.3.1.1. Far outside its range of shifts, the fit is held within bounds."""
    pair = pair.from_smaller
    (z1, x1), (z2, x2) = ((g.virtual_tooth.teeth, g.shift) for g in (pair.pinion, pair.gear))
    z2 = math.inf if z2 < 0 else z2
    flexibility = 0.04723 + (0.15551 - 0.11654 * x1) / z1 + (0.25791 - 0.24188 * x2) / z2
    flexibility += -0.00635 * x1 - 0.00193 * x2 + 0.00529 * x1**2 + 0.00182 * x2**2
    return 1 / min(max(flexibility, 0.04), 0.1)


def blank_factor(web_share: float, rim: float) -> float:
    """CR, clause 9.3.1.3. The web is over the face width, and the rim in modules."""
    return 1 + math.log(min(max(web_share, 0.2), 1.2)) / 5 * math.exp(-max(rim, 1.0) / 5)


def single_stiffness(
    pair: Pair, blank: float = 1.0, modulus: float = _STEEL, line_load: float = 100.0
) -> float:
    """c', clause 9.3.1. `modulus` is the harmonic mean of the two, and the load is KA Ft / b."""
    rack = 1 + 0.5 * (1.2 - (pair.pinion.dedendum + pair.gear.dedendum) / 2)
    rack *= 1 - 0.02 * (20 - math.degrees(pair.pinion.pressure_angle))
    of_steel = 0.8 * theoretical_stiffness(pair) * blank * rack * math.cos(pair.pinion.helix_angle)
    return float(of_steel * modulus / _STEEL * min(line_load / 100, 1.0) ** 0.25)


def mesh_stiffness(single: float, contact_ratio: float) -> float:
    """c gamma alpha, clause 9.3.2."""
    return single * (0.75 * contact_ratio + 0.25)


def equivalent_mass(gear: Gear, other_diameter: float, density: float) -> float:
    """m*, clause 6.4.8, in kg/mm. The rim reaches to `other_diameter`; density is in kg/m^3."""
    mean = (gear.tip_diameter + gear.root_diameter) / 2
    return math.pi / 8 * abs(mean**4 - other_diameter**4) / gear.base_diameter**2 * density / 1e9


def resonance_speed(teeth: int, stiffness: float, reduced_mass: float) -> float:
    """nE1, clause 6.4.2, in rpm."""
    return 30_000 / (math.pi * teeth) * math.sqrt(stiffness / reduced_mass)


def start_of_resonance(line_load: float) -> float:
    """NS, clause 6.4.2."""
    return 0.5 + 0.35 * math.sqrt(min(line_load / 100, 1.0))


def running_in_relief(contact_limit: float) -> float:
    """Cay, table 4."""
    return (contact_limit / 97 - 18.45) ** 2 / 18 + 1.5


_SOFTEST = 400.0
"""Sigma H lim. A softer steel is allowed no more running-in, or it would lose every error."""


def profile_running_in(
    behaviour: Behaviour, contact_limit: float, velocity: float, deviation: float
) -> float:
    """y alpha, clause 8.3.5."""
    if behaviour in HARD_FLANKS:
        return min(0.075 * deviation, 3.0)
    share = 0.275 if behaviour == "brittle" else 160 / max(contact_limit, _SOFTEST)
    return share * min(deviation, _most_run_in(velocity))


def helix_running_in(
    behaviour: Behaviour, contact_limit: float, velocity: float, misalignment: float
) -> float:
    """y beta, clause 7.5.2.1."""
    if behaviour in HARD_FLANKS:
        return min(0.15 * misalignment, 6.0)
    share = 0.55 if behaviour == "brittle" else 320 / max(contact_limit, _SOFTEST)
    return share * min(misalignment, _most_run_in(velocity))


def _most_run_in(velocity: float) -> float:
    return math.inf if velocity <= 5 else 80.0 if velocity <= 10 else 40.0


class Excitation(NamedTuple):
    """Bp, Bf and Bk of clause 6.4.3: deviations over the static deflection."""

    pitch: float
    form: float
    relief: float


def dynamic_factor(
    resonance_ratio: float, total_contact_ratio: float, line_load: float, by: Excitation
) -> float:
    """Kv by method B, clauses 6.4.3 to 6.4.6."""
    ratio = total_contact_ratio
    cv2, cv3, cv4, cv6 = 0.34, 0.23, 0.9, 0.47
    if ratio > 2:
        cv2, cv3 = 0.57 / (ratio - 0.3), 0.096 / (ratio - 1.56)
        cv4, cv6 = max(0.57 - 0.05 * ratio, 0.0) / (ratio - 1.44), 0.12 / (ratio - 1.74)
    if resonance_ratio <= start_of_resonance(line_load):
        return 1 + resonance_ratio * (0.32 * by.pitch + cv2 * by.form + cv3 * by.relief)
    resonant = 1 + 0.32 * by.pitch + cv2 * by.form + cv4 * by.relief
    cv7 = 0.875 + 0.125 * math.sin(math.pi * (min(max(ratio, 1.5), 2.5) - 2))
    above = max(0.47 * by.pitch + cv6 * by.form + cv7, 1.0)
    share = min(max((1.5 - resonance_ratio) / (1.5 - END_OF_RESONANCE), 0.0), 1.0)
    return above + share * (resonant - above)


def shaft_term(
    constant: float, span: float, offset: float, diameter: float, shaft_diameter: float
) -> float:
    """K' l s / d1^2 (d1 / dsh)^4 of clause 7.5.2.4."""
    return constant * span * offset / diameter**2 * (diameter / shaft_diameter) ** 4


def deflection(
    line_load: float, width_over_diameter: float, of_shaft: float, is_double: bool
) -> float:
    """fsh, clause 7.5.2.4. The width of a double helical pinion is that of one helix."""
    constant, power_share = (0.046, 1.5) if is_double else (0.023, 1.0)
    bending = abs(power_share + of_shaft - 0.3) + 0.3
    return line_load * constant * bending * width_over_diameter**2


def least_misalignment(line_load: float, helix_tolerance: float) -> float:
    """F beta x min, clause 7.5.2.3."""
    return max(0.005 * line_load, 0.5 * helix_tolerance)


def face_load_factor(line_load: float, stiffness: float, misalignment: float) -> float:
    """KH beta by method C, clause 7.5."""
    ratio = misalignment * stiffness / (2 * line_load)
    return 1 + ratio if ratio < 1 else 2 * math.sqrt(ratio)


def root_face_exponent(width_over_height: float) -> float:
    """NF, clause 7.6: KF beta is KH beta to this power."""
    slenderness = 1 / max(width_over_height, 3.0)
    return 1 / (1 + slenderness + slenderness**2)


def transverse_factor(
    total_contact_ratio: float, stiffness: float, deviation: float, line_load: float
) -> float:
    """KH alpha and KF alpha before their upper limits, clause 8.3.2."""
    ratio, gap = total_contact_ratio, 0.4 * stiffness * deviation / line_load
    if ratio <= 2:
        return max(ratio / 2 * (0.9 + gap), 1.0)
    return max(0.9 + gap * math.sqrt(2 * (ratio - 1) / ratio), 1.0)


def greatest_transverse_factors(
    contact_ratio: float, overlap: float, z_epsilon: float
) -> tuple[float, float]:
    """For the flank and the root, clauses 8.3.3 and 8.3.4: one pair of teeth has all the load."""
    total = contact_ratio + overlap
    flank, root = total / (contact_ratio * z_epsilon**2), total / (0.25 * contact_ratio + 0.75)
    return max(flank, 1.0), max(root, 1.0)
