"""What joins a hub to a shaft, and the seats that are cut for it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from gearstress.geometry.bar import Bar
from gearstress.geometry.notch import Loading
from gearstress.model.material import Material
from gearstress.model.parts import PartId

_DEEPEST_FITTED = 0.7
"""A keyseat's depth as a share of the wall. Up to here, the fitted Kt in torsion lies above that of
3D solutions of tubes."""


class OwnKt(NamedTuple):
    """The stress concentration that the user sets."""

    bending: float | None = None
    torsion: float | None = None

    def of(self, loading: Loading) -> float | None:
        return {"bending": self.bending, "torsion": self.torsion}.get(loading)


@dataclass(frozen=True)
class Joint:
    id: PartId
    position: float
    length: float
    diameter: float
    bore: float
    own_kt: OwnKt

    @property
    def span(self) -> tuple[float, float]:
        return self.position - self.length / 2, self.position + self.length / 2

    def gap_to(self, position: float) -> float:
        return max(abs(self.position - position) - self.length / 2, 0.0)


@dataclass(frozen=True)
class Key(Joint):
    bar: Bar
    count: int
    height: float
    strength: float
    hub_material: Material | None


@dataclass(frozen=True)
class InterferenceFit(Joint):
    interference: tuple[float, float] | None
    """The least and the greatest."""
    hub_diameter: float | None
    hub_material: Material | None
    friction: float
    roughness: float
    required_slip_safety: float


@dataclass(frozen=True)
class Spline(Joint):
    minor_diameter: float
    form: str


@dataclass(frozen=True)
class Seat:
    """A keyseat or a cross hole. Each is taken alone, outside the model of the whole shaft."""

    id: PartId
    span: tuple[float, float]
    bar: Bar
    own_kt: OwnKt
    is_3d: bool

    @property
    def share_of_wall(self) -> float:
        """The share of the wall that a keyseat cuts away. A solid shaft's wall is its radius."""
        return 2 * self.bar.depth / (self.bar.diameter - self.bar.bore)

    @property
    def is_beyond_fit(self) -> bool:
        if self.bar.feature != "keyseat" or self.is_3d or all(self.own_kt):
            return False
        return self.share_of_wall > _DEEPEST_FITTED or self.bar.width > self.bar.diameter / 2


def joints_under(
    joints: Sequence[Joint], position: float, name: str | None, reach: float
) -> list[Joint]:
    """For a hub: the joint that it names, or else the nearest in reach. A key may lie in a fit."""
    named = [joint for joint in joints if joint.id.name == name]
    nearest = min((joint.gap_to(position) for joint in named or joints), default=0.0)
    if not named and nearest > reach:
        return []
    at_gap = [joint for joint in joints if joint.gap_to(position) == nearest]
    return [joint for joint in at_gap if joint in named or not named or not nearest]
