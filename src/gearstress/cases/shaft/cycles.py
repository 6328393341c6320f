"""The stress cycles at one place on a shaft: within each duty, and between duties."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from gearstress.drivetrain.fatigue import Cycling, cycling


class Stresses(NamedTuple):
    """In one duty, with their signs and their notch factors."""

    axial: float = 0.0
    bending: complex = 0j
    shear: float = 0.0
    turns_per_hour: float = 0.0
    is_held: bool = True

    def opposes(self, other: "Stresses") -> bool:
        bends_back = (
            self.is_held and other.is_held and (self.bending * other.bending.conjugate()).real < 0
        )
        return bends_back or self.shear * other.shear < 0 or self.axial * other.axial < 0


class Change(NamedTuple):
    name: str
    """Of its cycles: reversals or starts."""
    stress: Cycling


def in_one_duty(one: Stresses, ripple: float, at_hole: bool) -> Cycling:
    """Bending reverses each turn; thrust and torque are steady, but for the ripple."""
    bending, axial, shear = abs(one.bending), abs(one.axial), abs(one.shear)
    normal = (0.0, axial + bending) if one.is_held else (bending, axial)
    return cycling(normal, (ripple * shear, shear), one.turns_per_hour, at_hole)


def worst_change(
    duties: Sequence[Stresses], ripple: float, at_hole: bool, starts_per_hour: float | None
) -> Change | None:
    """The widest swing from one duty to another.

    With the starts known, it counts once for each, and no load is one of the duties. Otherwise only
    a reversal counts, and as often as it could happen: once for each turn of the rarer duty.
    """
    sizes = (
        lambda s: s.axial,
        lambda s: s.shear,
        lambda s: s.bending.real,
        lambda s: s.bending.imag,
        lambda s: abs(s.bending),
    )
    extremes = dict.fromkeys(pick(duties, key=size) for size in sizes for pick in (min, max))
    changes = []
    for a, b in combinations([*extremes, Stresses()], 2):
        if starts_per_hour or a.opposes(b):
            rarer = min(filter(None, (a.turns_per_hour, b.turns_per_hour)), default=0.0)
            stress = cycling(*_swing(a, b, ripple), starts_per_hour or rarer, at_hole)
            changes.append(Change("reversals" if a.opposes(b) else "starts", stress))
    return max(changes, key=lambda one: one.stress.amplitude + one.stress.mean / 3, default=None)


def _swing(
    a: Stresses, b: Stresses, ripple: float
) -> tuple[tuple[float, float], tuple[float, float]]:
    """The amplitude and mean of the normal stress, and of the shear."""
    first, second = a.bending, b.bending
    if not (a.is_held and b.is_held):  # a turning shaft meets either moment from both sides
        first, second = abs(first), -abs(second)
    normal = (
        abs(a.axial - b.axial) + abs(first - second),
        abs(a.axial + b.axial) + abs(first + second),
    )
    high, low = (
        pick(one.shear + way * ripple * abs(one.shear) for one in (a, b))
        for pick, way in ((max, 1), (min, -1))
    )
    return (normal[0] / 2, normal[1] / 2), ((high - low) / 2, abs(high + low) / 2)
