"""AGMA 908-B89: the geometry factors J (bending) and I (pitting), computed from the shape."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from gearstress.geometry.pair import Pair
from gearstress.geometry.roots import root_between
from gearstress.geometry.tooth import FilletPoint, Tooth
from gearstress.validation import OutOfRange

NotchConstants = Callable[[float], tuple[float, float, float]]


@dataclass(frozen=True)
class BendingGeometry:
    j: float
    stress_correction: float
    """Kf, which J includes."""


def notch_constants(pressure_angle: float) -> tuple[float, float, float]:
    """H, L and M of Dolan and Broghamer's stress correction factor, as the standard fits them."""
    return (
        0.331 - 0.436 * pressure_angle,
        0.324 - 0.492 * pressure_angle,
        0.261 + 0.545 * pressure_angle,
    )


def bending_geometry(
    tooth: Tooth,
    load_radius: float,
    operating_pressure_angle: float,
    constants: NotchConstants = notch_constants,
) -> BendingGeometry:
    """Lengths in modules."""
    load = tooth.load_line(load_radius)
    critical = _parabola_contact(tooth, load.crossing)
    s_f, h_f = 2 * critical.half_thickness, load.crossing - critical.height
    rho_f = tooth.fillet_point(0.0).curvature_radius

    bending_less_thrust = 6 * h_f / s_f**2 - math.tan(load.angle) / s_f
    if h_f <= 0 or bending_less_thrust <= 0:
        raise OutOfRange("the load is too low on the tooth for beam theory")
    y = math.cos(operating_pressure_angle) / (math.cos(load.angle) * bending_less_thrust)
    constant, radius_power, height_power = constants(tooth.pressure_angle)
    k_f = constant + (s_f / rho_f) ** radius_power * (s_f / h_f) ** height_power
    return BendingGeometry(y / k_f, k_f)


def pitting_geometry(pair: Pair) -> float:
    """I, at the lowest point of single tooth contact on the smaller gear."""
    if pair.pinion.teeth > pair.gear.teeth:
        pair = pair.swapped
    radius = pair.curvature_radius(pair.lowest_single_contact)
    return math.cos(pair.operating_pressure_angle) * radius / pair.operating_diameter


def bending_stress(operating_force: float, face_width: float, module: float, j: float) -> float:
    """MPa from N and mm. The tangential force is taken on the operating circle."""
    return operating_force / (face_width * module * j)


def _parabola_contact(tooth: Tooth, apex: float) -> FilletPoint:
    """Where Lewis's parabola of equal strength touches the fillet."""

    def misfit(t: float) -> float:
        point = tooth.fillet_point(t)
        sin, cos = math.sin(point.tangent_angle), math.cos(point.tangent_angle)
        return 2 * (apex - point.height) * sin - point.half_thickness * cos

    # As in the standard's iteration, the trochoid may be followed a little past the involute.
    if misfit(0.0) > 0:
        for t in np.linspace(0.0, 1.5, 16)[1:].tolist():
            if misfit(t) <= 0:
                return tooth.fillet_point(root_between(misfit, t - 0.1, t))
    raise OutOfRange("its parabola touches the fillet nowhere")
