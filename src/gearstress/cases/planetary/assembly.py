"""Whether a planetary set can be put together."""

import cmath
import math
from collections.abc import Sequence

from gearstress.cases.planetary.schema import MOST_PLANETS, PlanetaryGears
from gearstress.drivetrain.planetary import Epicyclic
from gearstress.errors import InputError
from gearstress.geometry.pair import shifts_for
from gearstress.model.pair import GearPair

_SHIFT_ROUNDING = 0.01


def check_ring_fit(case: PlanetaryGears, sun_mesh: GearPair) -> None:
    """A single planet's two meshes have one centre distance. No shift is chosen unasked."""
    distance, planet = sun_mesh.pair.centre_distance, sun_mesh.gear.gear
    teeth = case.ring.teeth
    total = shifts_for(planet, -teeth, distance) if teeth > planet.teeth else None
    usual = f"Without shift it would have {case.sun.teeth + 2 * planet.teeth} teeth"
    if total is None or abs(total) > 5:
        raise InputError(
            f"the ring cannot mesh with planets at {distance:.6g} mm. {usual}.", "ring.teeth"
        )
    needed = total - planet.shift
    if not case.centre_distance and abs(needed - (case.ring.shift or 0.0)) > _SHIFT_ROUNDING:
        raise InputError(
            f"the ring does not mesh with planets at {distance:.6g} mm. {usual}; as it is, "
            f"it needs a shift of {needed:.4f}. Give that, or give centre_distance.",
            "ring.shift",
        )


def planet_centres(meshes: Sequence[GearPair]) -> list[complex]:
    """The centre of one planet, or of one pair of them."""
    inner, *others = (abs(mesh.pair.centre_distance) for mesh in meshes)
    if len(others) == 1:
        return [complex(inner)]
    between, outer = others
    cos = (inner**2 + outer**2 - between**2) / (2 * inner * outer)
    if abs(cos) > 1 + 1e-9:
        raise InputError(
            f"the planets, at {inner:.5g} and {outer:.5g} mm from the axis, cannot be "
            f"{between:.5g} mm apart to mesh. Change their teeth or the ring's.",
            "outer_planet.teeth",
        )
    return [complex(inner), cmath.rect(outer, math.acos(max(-1.0, min(cos, 1.0))))]


def neighbour_clearance(train: Epicyclic, count: int, meshes: Sequence[GearPair]) -> float:
    """The least gap between the tips of planets that do not mesh."""
    if count == 1:
        return math.inf
    turn = cmath.rect(1, train.least_spacing(count))
    tips = (mesh.gear.gear.tip_diameter / 2 for mesh in meshes)
    circles = list(zip(planet_centres(meshes), tips, strict=False))
    return min(abs(a * turn - b) - r - s for a, r in circles for b, s in circles)


def check_assembly(case: PlanetaryGears, meshes: Sequence[GearPair]) -> None:
    train, centres = train_of(case), planet_centres(meshes)
    if case.outer_planet:
        members = *meshes[0].members, *meshes[2].members
        sun, inner, outer, ring = (abs(member.gear.tip_diameter) / 2 for member in members)
        if abs(centres[0]) + inner >= ring:
            raise InputError("the inner planets would strike the ring. Use fewer.", "planet.teeth")
        if abs(centres[1]) - outer <= sun:
            raise InputError(
                "the outer planets would strike the sun. Use fewer.", "outer_planet.teeth"
            )
    fitting = [n for n in range(1, MOST_PLANETS + 1) if neighbour_clearance(train, n, meshes) > 0]
    if case.planets not in fitting:
        overlap = -neighbour_clearance(train, case.planets, meshes)
        raise InputError(
            f"the tips of neighbouring planets would overlap by {overlap:.3g} mm. "
            f"Use at most {max(fitting)}, or smaller planets.",
            "planets",
        )
    if case.equal_spacing and train.places % case.planets:
        counts = " or ".join(str(n) for n in fitting if train.places % n == 0)
        raise InputError(
            f"{case.planets} cannot be assembled at equal spacing: the ring's teeth "
            f"{'less' if train.is_double else 'plus'} the sun's are {train.places}, which "
            f"{case.planets} does not divide. Use {counts}, or set equal_spacing = false.",
            "planets",
        )


def train_of(case: PlanetaryGears) -> Epicyclic:
    """Its teeth, as they set its speeds and torques."""
    return Epicyclic(case.sun.teeth, case.ring.teeth, case.outer_planet is not None)
