"""Speeds, torques and assembly of a planetary set."""

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass

MEMBERS = ("sun", "ring", "carrier")


@dataclass(frozen=True)
class Epicyclic:
    sun_teeth: int
    ring_teeth: int
    is_double: bool = False

    @property
    def weights(self) -> dict[str, float]:
        """Willis: speeds times these add up to nothing, and the torques are in their proportion."""
        sun, ring = self.sun_teeth, -self.ring_teeth if self.is_double else self.ring_teeth
        return {"sun": sun, "ring": ring, "carrier": -sun - ring}

    def speeds(self, known: Mapping[str, float]) -> dict[str, float]:
        """The speeds of all three members, from those of two."""
        (third,), weights = set(MEMBERS) - set(known), self.weights
        balance = sum(weights[member] * speed for member, speed in known.items())
        return {**known, third: -balance / weights[third]}

    def torques(self, member: str, torque: float) -> dict[str, float]:
        """All the torques that act on the set from outside, without losses."""
        return {name: torque * w / self.weights[member] for name, w in self.weights.items()}

    @property
    def places(self) -> int:
        """A planet can go in at this many evenly spaced angles."""
        return abs(int(self.weights["carrier"]))

    def angles(self, planets: int) -> list[float]:
        """The angles of the planets, spaced as evenly as they can be."""
        return [2 * math.pi * (n * self.places // planets) / self.places for n in range(planets)]

    def imbalance(self, planets: int) -> float:
        """The side load on the sun, over the force of one mesh."""
        return round(abs(sum(cmath.rect(1, angle) for angle in self.angles(planets))), 9)

    def least_spacing(self, planets: int) -> float:
        """The smallest angle between neighbours, when they are spaced as evenly as they can be."""
        return self.places // planets * 2 * math.pi / self.places


def usual_load_sharing(planets: int) -> float:
    """The load on the worst planet over the mean: a rule of thumb, rising with their number."""
    return 1.0 if planets == 1 else max(1.1, 1 + 0.25 * math.sqrt(max(planets - 3, 0)))
