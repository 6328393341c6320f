"""ISO 6336-3, method B: the nominal root stress."""

import math
from dataclasses import dataclass

from gearstress.geometry.pair import Pair
from gearstress.geometry.profile import FilletPoint, Profile
from gearstress.geometry.roots import root_between
from gearstress.validation import OutOfRange


@dataclass(frozen=True)
class RootFactors:
    yf: float
    """Form factor."""
    ys: float
    """Stress correction factor."""


def root_factors(tooth: Profile, load_radius: float) -> RootFactors:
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


def critical_point(tooth: Profile) -> FilletPoint:
    degrees = 60 if tooth.teeth < 0 else 30

    def misfit(t: float) -> float:
        return tooth.fillet_point(t).tangent_angle - math.radians(degrees)

    if misfit(0.0) < 0 or misfit(tooth.fillet_end) > 0:
        raise OutOfRange(f"the fillet has no {degrees}° tangent")
    return tooth.fillet_point(root_between(misfit, 0.0, tooth.fillet_end))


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


def rim_factor(rim: float, tooth_height: float, is_ring: bool) -> float:
    """YB. Lengths in modules."""
    if rim < (1.75 if is_ring else 0.5 * tooth_height):
        raise OutOfRange("the rim is too thin for it")
    if is_ring:
        return 1.15 * math.log(8.324 / rim) if rim < 3.5 else 1.0
    return 1.6 * math.log(2.242 * tooth_height / rim) if rim < 1.2 * tooth_height else 1.0


def mesh_stiffness(pair: Pair) -> float:
    """c gamma alpha of ISO 6336-1, in N/(mm um), for solid steel gears."""
    pair = pair.from_smaller
    (z1, x1), (z2, x2) = ((g.virtual_tooth.teeth, g.shift) for g in (pair.pinion, pair.gear))
    z2 = math.inf if z2 < 0 else z2
    flexibility = 0.04723 + (0.15551 - 0.11654 * x1) / z1 + (0.25791 - 0.24188 * x2) / z2
    flexibility += -0.00635 * x1 - 0.00193 * x2 + 0.00529 * x1**2 + 0.00182 * x2**2
    rack = 1 + 0.5 * (1.2 - (pair.pinion.dedendum + pair.gear.dedendum) / 2)
    rack *= 1 - 0.02 * (20 - math.degrees(pair.pinion.pressure_angle))
    single = 0.8 / flexibility * rack * math.cos(pair.pinion.helix_angle)
    return single * (0.75 * pair.contact_ratio + 0.25)
