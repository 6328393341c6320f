"""AGMA 908-B89: the geometry factors J (bending) and I (pitting), computed from the shape."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from gearstress.geometry.pair import Pair
from gearstress.geometry.profile import FilletPoint, Profile
from gearstress.geometry.roots import root_between
from gearstress.validation import OutOfRange

NotchConstants = Callable[[float], tuple[float, float, float]]


@dataclass(frozen=True)
class BendingGeometry:
    j: float
    stress_correction: float
    """Kf, which J includes."""


def notch_constants(angle: float) -> tuple[float, float, float]:
    """H, L and M of Dolan and Broghamer's Kf, as the standard fits them to the pressure angle."""
    return 0.331 - 0.436 * angle, 0.324 - 0.492 * angle, 0.261 + 0.545 * angle


@lru_cache(maxsize=256)  # a sweep of loads or sizes asks for the same tooth
def bending_geometry(
    tooth: Profile,
    load_radius: float,
    operating_pressure_angle: float,
    constants: NotchConstants = notch_constants,
    helical_factor: float = 1.0,
) -> BendingGeometry:
    """J and Kf of a spur tooth. Lengths are in modules."""
    if tooth.teeth < 0:
        raise OutOfRange("it defines no J for a ring")
    load = tooth.load_line(load_radius)
    critical = _parabola_contact(tooth, load.crossing)
    s_f, h_f = 2 * critical.half_thickness, load.crossing - critical.height
    rho_f = tooth.fillet_point(0.0).curvature_radius

    bending_less_thrust = 6 * h_f / (s_f**2 * helical_factor) - math.tan(load.angle) / s_f
    if h_f <= 0 or bending_less_thrust <= 0:
        raise OutOfRange("the load is too low on the tooth for beam theory")
    y = math.cos(operating_pressure_angle) / (math.cos(load.angle) * bending_less_thrust)
    constant, radius_power, height_power = constants(tooth.pressure_angle)
    k_f = constant + (s_f / rho_f) ** radius_power * (s_f / h_f) ** height_power
    return BendingGeometry(y / k_f, k_f)


def helical_bending_geometry(
    pair: Pair, face_width: float, load_height: float | None = None
) -> BendingGeometry:
    """J and Kf of the pair's pinion. `load_height` is above the reference circle, in modules."""
    gear, helix, normal = pair.pinion, pair.pinion.helix_angle, pair.pinion.pressure_angle
    tooth, mate = (g.spur_tooth(math.cos(helix) ** 3) for g in (gear, pair.gear))
    base_helix, transverse = gear.base_helix_angle, pair.operating_pressure_angle
    operating = math.asin(math.cos(base_helix) * math.sin(transverse))
    radius, c_h, k_psi = tooth.tip_radius, 1.0, 1.0
    if pair.overlap_ratio(face_width) > 1:
        w = math.degrees(math.atan(math.tan(helix) * math.sin(normal))) / 100
        c_h = 1 / (1 - math.sqrt(w * (1 - w)))
        k_psi = math.cos(math.atan(math.tan(base_helix) / math.cos(transverse))) * math.cos(helix)
    else:
        start = (tooth.base_radius + mate.base_radius) * math.tan(operating)
        start -= mate.roll_at(mate.tip_radius)
        radius = min(radius, tooth.radius_at(start + math.pi * math.cos(normal)))
    if load_height is not None:
        radius = tooth.reference_radius + load_height
    spur = bending_geometry(tooth, radius, operating, helical_factor=c_h)
    j = spur.j * k_psi * _overlap_factor(pair, face_width) / _load_sharing_ratio(pair, face_width)
    return BendingGeometry(j, spur.stress_correction)


def pitting_geometry(pair: Pair, face_width: float = 0.0) -> float:
    """I: at the smaller gear's lowest point of single contact, or for a full helix, mid-flank."""
    pair = pair.from_smaller
    roll = _mid_flank(pair) if pair.overlap_ratio(face_width) > 1 else pair.lowest_single_contact
    spur = math.cos(pair.operating_pressure_angle) * pair.curvature_radius(roll)
    helical = _overlap_factor(pair, face_width) ** 2 / _load_sharing_ratio(pair, face_width)
    return spur * helical / pair.operating_diameter


def _mid_flank(pair: Pair) -> float:
    diameter = pair.centre_distance + (pair.pinion.tip_diameter - pair.gear.tip_diameter) / 2
    return max(pair.pinion.roll_at(diameter), pair.start_of_contact)


def _overlap_factor(pair: Pair, face_width: float) -> float:
    """C psi, which bridges spur gears and full helical ones."""
    pair, overlap = pair.from_smaller, pair.overlap_ratio(face_width)
    if not 0 < overlap <= 1:
        return 1.0
    at_mid_flank = pair.curvature_radius(_mid_flank(pair))
    radii = at_mid_flank / pair.curvature_radius(pair.lowest_single_contact)
    normal_pitch = math.pi * pair.pinion.module * math.cos(pair.pinion.pressure_angle)
    path = pair.end_of_contact - pair.start_of_contact
    return math.sqrt(1 - overlap * (1 - radii * path / normal_pitch))


def _load_sharing_ratio(pair: Pair, face_width: float) -> float:
    """mN: the face width over the least total length of the lines of contact."""
    # The standard counts contact from tip circle to tip circle, undercut or not.
    path = pair.pinion.roll_at(pair.pinion.tip_diameter) - pair.reach_of_mate
    overlap, ratio = pair.overlap_ratio(face_width), path / pair.pinion.base_pitch
    if overlap <= 1:
        return 1.0
    n_r, n_a = ratio % 1, overlap % 1
    lost = n_a * n_r if n_a <= 1 - n_r else (1 - n_a) * (1 - n_r)
    return math.cos(pair.pinion.base_helix_angle) / (ratio - lost / overlap)


def bending_stress(operating_force: float, face_width: float, module: float, j: float) -> float:
    """MPa from N and mm. The force is taken on the operating circle; the module is transverse."""
    return operating_force / (face_width * module * j)


def _parabola_contact(tooth: Profile, apex: float) -> FilletPoint:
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
