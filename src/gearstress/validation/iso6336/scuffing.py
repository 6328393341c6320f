"""ISO/TS 6336-20, once ISO/TR 13989-1: scuffing by flash temperature, for steel and mineral oil.

Temperatures are in °C. A place on the path of contact is Gamma, which is 0 at the pitch point.
"""

import math

import numpy as np

from gearstress.geometry.curves import Array
from gearstress.geometry.pair import Pair
from gearstress.validation.iso6336.pitting import pitch_point_radius

RUN_IN = 0.6
"""What running-in leaves of Ra."""
SUPPLY_FACTORS = {"dip": 1.0, "spray": 1.2, "submerged": 0.2}
"""XS, the factor for the way in which the oil is supplied."""
_THERMAL_CONTACT = 435.0
"""BM of martensitic steel."""
# Usual mineral gear oils, with a viscosity index near 95: mm^2/s at 40 and at 100 °C.
_USUAL_OILS = (10, 32, 68, 150, 220, 320, 460, 1500), (2.6, 5.3, 8.6, 14.6, 18.8, 24, 30.4, 64)


def usual_viscosity_100(viscosity_40: float) -> float:
    return float(np.exp(np.interp(math.log(viscosity_40), *np.log(_USUAL_OILS))))


def dynamic_viscosity(viscosity_40: float, viscosity_100: float, temperature: float) -> float:
    """The viscosity in mPa s, on the line of ASTM D341, for an oil of 890 kg/m^3 at 15 °C."""
    cool, hot = (math.log(math.log(nu + 0.7)) for nu in (viscosity_40, viscosity_100))
    share = math.log((temperature + 273.15) / 313.15) / math.log(373.15 / 313.15)
    kinematic = math.exp(math.exp(cool + share * (hot - cool))) - 0.7
    return kinematic * (0.89 - 0.0007 * (temperature - 15))


def lubricant_factor(viscosity: float) -> float:
    """XL, from mPa s."""
    return float(viscosity**-0.05)


def friction(pair: Pair, line_load: float, velocity: float, oil: float, mean_ra: float) -> float:
    """The mean coefficient by method C, for flanks that are run in. `oil` is XL."""
    rolling = 2 * min(velocity, 50.0) * math.sin(pair.operating_pressure_angle)
    severity = max(line_load, 150.0) / (rolling * pitch_point_radius(pair))
    return float(0.06 * severity**0.2 * oil * (RUN_IN * mean_ra) ** 0.25)


def places(pair: Pair) -> Array:
    """Evenly from the start of contact to its end."""
    return _gamma(pair, np.linspace(pair.start_of_contact, pair.end_of_contact, 401))


def load_sharing(pair: Pair, gamma: Array, overlap: float, accuracy_grade: int) -> Array:
    """X Gamma, clause 9, for teeth without relief."""
    from_end = np.minimum(gamma - gamma[0], gamma[-1] - gamma)
    buttressed = max(0.2 * math.sin(pair.pinion.base_helix_angle), 1e-9)
    buttress = 1 + 0.3 * min(overlap, 1.0) * np.maximum(1 - from_end / buttressed, 0.0)
    if overlap and pair.contact_ratio + overlap > 2:
        return np.asarray(buttress / max(pair.contact_ratio, 1.0))
    double = max(float(_gamma(pair, np.array(pair.lowest_single_contact))) - gamma[0], 1e-9)
    shared = (max(accuracy_grade, 7) - 2) / 15 + from_end / double / 3
    # The first sample beyond each end of single contact counts as alone too.
    is_alone = from_end >= double - (gamma[1] - gamma[0])
    return np.asarray(buttress * np.where(is_alone, 1.0, shared))


def approach_factor(gamma: Array, missing_relief: float, pinion_drives: bool) -> Array:
    """XJ, clause 8. `missing_relief` is what the driven tip lacks of the optimal relief."""
    approach = np.maximum(-gamma if pinion_drives else gamma, 0.0)
    return np.asarray(1 + max(missing_relief, 0.0) / 50 * (approach / np.ptp(gamma)) ** 3)


def flash_temperature(
    pair: Pair, gamma: Array, line_load: Array, velocity: float, contact_modulus: float
) -> Array:
    """Blok's, annex A, for a friction and an XJ of 1. The modulus is 1 / Σ (1 - nu²) / E."""
    gear, angle = pair.pinion, pair.operating_pressure_angle
    ratio = pair.gear.teeth / gear.teeth
    angles = math.sin(angle) * math.cos(gear.pressure_angle) * math.cos(gear.helix_angle)
    x_angle = 1.22 * angles**0.25 / (math.cos(angle) * math.cos(gear.tooth.transverse_angle)) ** 0.5
    pinion, wheel = np.maximum(1 + gamma, 1e-3), np.maximum(1 - gamma / ratio, 1e-3)
    x_geometry = 0.51 * x_angle * abs(ratio + 1) ** 0.5 * np.abs(pinion**0.5 - wheel**0.5)
    x_geometry /= (pinion * wheel * abs(ratio)) ** 0.25
    x_material = 1e3 * (2 * contact_modulus) ** 0.25 / _THERMAL_CONTACT
    size = math.sqrt(velocity) / abs(pair.centre_distance) ** 0.25
    return np.asarray(x_material * x_geometry * line_load**0.75 * size)


def bulk_temperature(oil: float, mean_flash: float, supply: str, meshes: int) -> float:
    return oil + 0.47 * SUPPLY_FACTORS[supply] * (1 + meshes) / 2 * mean_flash


def scuffing_temperature(fzg_stage: float, oil: float, is_nitrided: bool) -> float:
    """The limit, from the load stage that fails in the FZG test A/8.3/90. `oil` is XL."""
    return 80 + (0.85 + 1.4 * (1.5 if is_nitrided else 1.0)) * oil * fzg_stage**2


def _gamma(pair: Pair, roll: Array) -> Array:
    return roll / pair.pinion.roll_at(pair.operating_diameter) - 1
