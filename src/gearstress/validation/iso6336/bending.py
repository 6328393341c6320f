"""ISO 6336-3, method B: the stress in the tooth root, and the strength that goes with it."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from gearstress.geometry.profile import FilletPoint, Profile
from gearstress.geometry.ring_tooth import RingTooth
from gearstress.geometry.roots import root_between
from gearstress.validation import OutOfRange
from gearstress.validation.iso6336.materials import HARD_FLANKS, Behaviour

TEST_GEAR_NOTCH_FACTOR = 2.0
"""YST, which turns the test gears' nominal limit into a notch stress."""
MEAN_STRESS_SENSITIVITY = 0.4
ROUGHEST_ROOT = 40.0
_SLIP_LAYERS = {"brittle": 0.3124, "case": 0.003, "nitrided": 0.1005, "nitrocarburised": 0.1005}
_SLIP_BY_YIELD = (300, 400, 500, 600, 800, 1000), (0.0833, 0.0445, 0.0281, 0.0194, 0.0064, 0.0014)


@dataclass(frozen=True)
class RootFactors:
    yf: float
    """Form factor."""
    ys: float
    """Stress correction factor."""
    qs: float
    """Notch parameter."""


@lru_cache(maxsize=256)  # a sweep of loads or sizes asks for the same tooth
def root_factors(tooth: Profile, load_radius: float, edition: int = 2019) -> RootFactors:
    """Lengths in modules. With the load at the tip these are YFa and YSa."""
    if edition < 2019 and isinstance(tooth, RingTooth):
        critical = substitute_rack_point(tooth)
    else:
        critical = critical_point(tooth)
    load = tooth.load_line(load_radius)
    s_fn, h_fe = 2 * critical.half_thickness, load.crossing - critical.height
    if h_fe <= 0:
        raise OutOfRange("the load is too low on the tooth for beam theory")
    q_s = s_fn / (2 * critical.curvature_radius)
    if not 1 <= q_s < 8:
        raise OutOfRange(f"the notch parameter qs is {q_s:.3g}, outside 1 to 8")
    slenderness = s_fn / h_fe
    y_f = 6 * h_fe * math.cos(load.angle) / (s_fn**2 * math.cos(tooth.pressure_angle))
    y_s = (1.2 + 0.13 * slenderness) * q_s ** (1 / (1.21 + 2.3 / slenderness))
    return RootFactors(y_f, y_s, q_s)


def critical_point(tooth: Profile) -> FilletPoint:
    degrees = 60 if tooth.teeth < 0 else 30

    def misfit(t: float) -> float:
        return tooth.fillet_point(t).tangent_angle - math.radians(degrees)

    if misfit(0.0) < 0 or misfit(tooth.fillet_end) > 0:
        raise OutOfRange(f"the fillet has no {degrees}° tangent")
    return tooth.fillet_point(root_between(misfit, 0.0, tooth.fillet_end))


def substitute_rack_point(ring: RingTooth) -> FilletPoint:
    """Clause 6.2 of 2006 puts a rack with a larger tip radius in the place of a ring's cutter.

    The count of teeth keeps its sign in the radius of curvature, as in ISO/TR 6336-30. KISSsoft
    drops it there, which makes the fillet blunter than the cutter leaves it.
    """
    z, angle, depth = ring.teeth, ring.pressure_angle, ring.dedendum
    straight = max(depth - ring.tool_tip_radius, 0.0)
    radius = ring.tool_tip_radius + straight**1.95 / (3.156 * 1.036**ring.cutter_teeth)
    e = math.pi / 4 - depth * math.tan(angle) - (1 - math.sin(angle)) * radius / math.cos(angle)
    g, h = radius - depth + ring.shift, 2 / z * (math.pi / 2 - e) - math.pi / 6

    def misfit(theta: float) -> float:
        return float(2 * g / z * math.tan(theta) - h - theta)

    if misfit(0.0) * misfit(1.1) > 0:
        raise OutOfRange("its substitute rack has no 60° tangent")
    theta = root_between(misfit, 0.0, 1.1)
    cos, turn = math.cos(theta), math.pi / 6 - theta
    return FilletPoint(
        half_thickness=(z * math.sin(turn) + g / cos - radius) / 2,
        height=(z * math.cos(turn) + math.sqrt(3) * (g / cos - radius)) / 2,
        tangent_angle=math.pi / 3,
        curvature_radius=radius + 2 * g**2 / (cos * (z * cos**2 - 2 * g)),
    )


def load_sharing_factor(virtual_contact_ratio: float, overlap: float, edition: int) -> float:
    """f_epsilon, by which the 2019 edition multiplies YF."""
    if edition < 2019:
        return 1.0
    share, ratio = min(overlap, 1.0), max(virtual_contact_ratio, 1.0)
    return math.sqrt((1 - share) * (0.49 if ratio >= 2 else 1.0) + share / ratio)


def helix_factor(helix_angle: float, overlap: float, edition: int) -> float:
    """Y beta. The angle counts up to 30 degrees in its first term."""
    factor = 1 - min(overlap, 1.0) * min(math.degrees(helix_angle), 30) / 120
    return factor if edition < 2019 else factor / math.cos(helix_angle) ** 3


def is_rim_too_thin(rim: float, tooth_height: float, is_ring: bool) -> bool:
    return rim < (1.75 if is_ring else 0.5 * tooth_height)


def rim_factor(rim: float, tooth_height: float, is_ring: bool) -> float:
    """YB, clause 9. Lengths in modules."""
    if is_ring:
        return 1.15 * math.log(8.324 / rim) if rim < 3.5 else 1.0
    return 1.6 * math.log(2.242 * tooth_height / rim) if rim < 1.2 * tooth_height else 1.0


def deep_tooth_factor(virtual_contact_ratio: float, accuracy_grade: int) -> float:
    """YDT, clause 10. It is only for teeth with tip relief."""
    if accuracy_grade > 4 or virtual_contact_ratio <= 2.05:
        return 1.0
    return max(2.366 - 0.666 * virtual_contact_ratio, 0.7)


def notch_sensitivity_factor(behaviour: Behaviour, qs: float, yield_strength: float) -> float:
    """Y delta rel T for endurance, clause 13.3."""
    layer = _SLIP_LAYERS.get(behaviour) or float(np.interp(yield_strength, *_SLIP_BY_YIELD))
    return (1 + math.sqrt(layer * (1 + 2 * qs) / 5)) / (1 + math.sqrt(layer * 1.2))


def static_notch_sensitivity_factor(
    behaviour: Behaviour, ys: float, yield_strength: float
) -> float:
    """Y delta rel T for static stress, clause 13.3."""
    if behaviour in ("structural", "tempered"):
        share, reference = (0.93, 200) if behaviour == "structural" else (0.82, 300)
        support = share * (reference / yield_strength) ** 0.25
        return float((1 + support * (ys - 1)) / (1 + support))
    slope = {"case": 0.44, "malleable": 0.075, "brittle": 0.0}.get(behaviour, 0.2)
    return 1 + slope * (ys - TEST_GEAR_NOTCH_FACTOR)


def surface_factor(behaviour: Behaviour, roughness: float) -> float:
    """YR rel T, clause 14.3, from the fillet's Rz."""
    if behaviour == "structural":
        smooth, a, b, power = 1.07, 5.306, 4.203, 0.01
    elif behaviour in ("brittle", "nitrided", "nitrocarburised"):
        smooth, a, b, power = 1.025, 4.299, 3.259, 0.0058
    else:
        smooth, a, b, power = 1.12, 1.674, 0.529, 0.1
    return smooth if roughness < 1 else float(a - b * (roughness + 1) ** power)


def size_factor(behaviour: Behaviour, module: float) -> float:
    """YX, clause 15."""
    slope, least = (0.01, 0.8) if behaviour in HARD_FLANKS else (0.006, 0.85)
    if behaviour == "brittle":
        slope, least = 0.015, 0.7
    return max(1 - slope * max(module - 5, 0.0), least)


def as_pulsating(greatest: np.ndarray, least: np.ndarray) -> np.ndarray:
    """Annex B: the peak of the cycle from zero that does the same harm."""
    m = MEAN_STRESS_SENSITIVITY
    return np.asarray(greatest - least * (1 - m) / (1 + m))
