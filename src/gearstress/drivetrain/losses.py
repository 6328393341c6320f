"""Rough power losses of a gear train, in kW."""

import math

from gearstress.geometry.gear import Gear
from gearstress.geometry.pair import Pair

BEARING_FRICTION = {"ball": 0.0015, "roller": 0.0011, "needle": 0.0025, "taper": 0.0018}


def mesh_loss_share(pair: Pair, friction: float) -> float:
    """Ohlendorf's loss factor times the coefficient of friction."""
    pinion = pair.pinion
    pitch_point = pinion.roll_at(pair.operating_diameter)
    approach, recess = (
        (end - pitch_point) / pinion.base_pitch
        for end in (pair.start_of_contact, pair.end_of_contact)
    )
    sliding = max(1 - pair.contact_ratio, -1.0) + approach**2 + recess**2
    teeth = 1 / pinion.teeth + 1 / pair.gear.teeth
    return friction * math.pi * teeth * sliding / math.cos(pinion.base_helix_angle)


def bearing_loss(kind: str, load: float, bore: float, speed: float) -> float:
    return BEARING_FRICTION[kind] * load * bore / 2 * abs(speed) * math.pi / 3e7


def churning_loss(
    gear: Gear, face_width: float, speed: float, viscosity: float, dip: float
) -> float:
    """The loss at a gear's sides and teeth, after ISO/TR 14179-1. Viscosity is in mm^2/s."""
    diameter = abs(gear.tip_diameter)
    roughness = max(7.93 - 4.648 / gear.transverse_module, 1.0)
    helix = max(gear.helix_angle, math.radians(10))
    sides, teeth = 1.474 * diameter, 7.37 * face_width * roughness / math.sqrt(math.tan(helix))
    return float(dip * viscosity * abs(speed) ** 3 * diameter**4.7 * (sides + teeth) / 2e25)
