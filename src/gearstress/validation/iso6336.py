"""ISO 6336-3, method B: the nominal root stress."""

import math
from dataclasses import dataclass

from gearstress.geometry.roots import root_between
from gearstress.geometry.tooth import FilletPoint, Tooth
from gearstress.validation import OutOfRange

_TANGENT_ANGLE = math.radians(30)


@dataclass(frozen=True)
class RootFactors:
    yf: float
    """Form factor."""
    ys: float
    """Stress correction factor."""


def root_factors(tooth: Tooth, load_radius: float) -> RootFactors:
    """Lengths in modules. With the load at the tip these are YFa and YSa."""
    load, critical = tooth.load_line(load_radius), critical_point(tooth)
    s_fn, h_fe = 2 * critical.half_thickness, load.crossing - critical.height
    if h_fe <= 0:
        raise OutOfRange("the load is too low on the tooth for beam theory")
    q_s = s_fn / (2 * critical.curvature_radius)
    if not 1 <= q_s < 8:
        raise OutOfRange(f"the notch parameter qs is {q_s:.3g}, outside 1 to 8")
    slenderness = s_fn / h_fe
    return RootFactors(
        yf=6 * h_fe * math.cos(load.angle) / (s_fn**2 * math.cos(tooth.pressure_angle)),
        ys=(1.2 + 0.13 * slenderness) * q_s ** (1 / (1.21 + 2.3 / slenderness)),
    )


def critical_point(tooth: Tooth) -> FilletPoint:
    def misfit(t: float) -> float:
        return tooth.fillet_point(t).tangent_angle - _TANGENT_ANGLE

    if misfit(0.0) < 0 or misfit(tooth.fillet_end) > 0:
        raise OutOfRange("the fillet has no 30° tangent")
    return tooth.fillet_point(root_between(misfit, 0.0, tooth.fillet_end))


def load_sharing_factor(contact_ratio: float) -> float:
    """f_epsilon, by which the 2019 edition multiplies YF."""
    return 0.7 if contact_ratio >= 2 else 1.0


def root_stress(force: float, face_width: float, module: float, factors: RootFactors) -> float:
    """MPa from N and mm. The tangential force is taken on the reference circle."""
    return force / (face_width * module) * factors.yf * factors.ys
