"""The dimensions of quantities, and the conversions that more than one stage needs."""

import math
from dataclasses import dataclass
from typing import Literal

UnitSystem = Literal["si", "us"]

INCH = 25.4
"""In mm."""
_KW_PER_NM_RPM = math.pi / 3e4
_POUND_FORCE = 4.4482216152605


@dataclass(frozen=True)
class Dimension:
    name: str
    unit: str
    """Of a bare number in a case, and of every stored result."""
    example: str
    us_unit: str = ""
    us_size: float = 1.0

    def shown(self, value: float, system: UnitSystem) -> float:
        return value / self.us_size if system == "us" else value

    def label(self, system: UnitSystem) -> str:
        return self.us_unit if system == "us" and self.us_unit else self.unit


NUMBER = Dimension("plain number", "", "0.25")
LENGTH = Dimension("length", "mm", '"1.5 in"', "in", INCH)
ANGLE = Dimension("angle", "deg", '"0.35 rad"')
FORCE = Dimension("force", "N", '"200 lbf"', "lbf", _POUND_FORCE)
MOMENT = Dimension("torque or moment", "N m", '"50 lbf ft"', "lbf in", _POUND_FORCE * INCH / 1e3)
STRESS = Dimension("stress", "MPa", '"206 GPa"', "psi", _POUND_FORCE / INCH**2)
POWER = Dimension("power", "kW", '"4 hp"', "hp", 550 * 12 * _POUND_FORCE * INCH / 1e6)
SPEED = Dimension("speed of rotation", "rpm", '"150 rad/s"')
PITCH = Dimension("number of teeth per length", "1/in", "10")
TIME = Dimension("time", "h", '"5 years"')
VELOCITY = Dimension("velocity", "m/s", "5", "ft/min", 0.00508)
LINE_LOAD = Dimension("force per length", "N/mm", '"600 lbf/in"', "lbf/in", _POUND_FORCE / INCH)
DENSITY = Dimension("density", "kg/m^3", '"7.85 g/cm^3"')
MASS = Dimension("mass", "kg", '"12 pound"', "lb", 0.45359237)
ROOT_STRESS = Dimension(
    "root of a stress", "\u221aMPa", "190", "\u221apsi", math.sqrt(STRESS.us_size)
)
SLOPE = Dimension("slope", "rad", '"0.05 deg"')
VISCOSITY = Dimension("kinematic viscosity", "mm^2/s", '"68 cSt"')
TEMPERATURE = Dimension("temperature", "\u00b0C", '"176 F"')
STIFFNESS = Dimension(
    "mesh stiffness", "N/(mm \u00b5m)", "14", "lbf/in\u00b2", STRESS.us_size / 1e3
)
MICRONS = Dimension("small length", "\u00b5m", "10", "\u00b5in", INCH / 1e3)
BY_UNIT = {value.unit: value for value in tuple(vars().values()) if isinstance(value, Dimension)}


def torque_at(power: float, speed: float) -> float:
    """N m, from kW and rpm."""
    return power / (_KW_PER_NM_RPM * speed)


def power_at(torque: float, speed: float) -> float:
    """kW, from N m and rpm."""
    return torque * speed * _KW_PER_NM_RPM


def surface_speed(diameter: float, speed: float) -> float:
    """m/s, from mm and rpm."""
    return math.pi * diameter * speed / 6e4


def module_of_pitch(diametral_pitch: float) -> float:
    """mm, from teeth per inch of diameter."""
    return INCH / diametral_pitch
