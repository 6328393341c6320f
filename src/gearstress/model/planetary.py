"""A planetary set: by itself, and under a load."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from gearstress.drivetrain.planetary import MEMBERS, Epicyclic
from gearstress.model.bearing import Support
from gearstress.model.findings import Note
from gearstress.model.material import Material
from gearstress.model.pair import GearPair, LoadedPair
from gearstress.model.parts import PartId
from gearstress.model.shaft import FatigueRules
from gearstress.model.spectrum import Spectrum


@dataclass(frozen=True)
class Pin:
    diameter: float
    bore: float
    span: float | None
    is_overhung: bool
    material: Material
    rules: FatigueRules

    def span_under(self, face_width: float) -> float:
        return self.span or 1.3 * face_width


class PlanetBearings(NamedTuple):
    """The bearings in each planet."""

    support: Support
    count_each: int
    spacing: float | None

    def spacing_in(self, face_width: float) -> float:
        return self.spacing or 0.5 * face_width


@dataclass(frozen=True)
class PlanetarySet:
    id: PartId
    train: Epicyclic
    planets: int
    load_sharing: float
    meshes: tuple[GearPair, ...]
    """From the sun outwards."""
    centres: tuple[complex, ...]
    """The centre of one planet, or the centres of one pair of planets."""
    neighbour_clearance: float
    pin: Pin | None
    bearings: PlanetBearings | None
    shock: float
    peak_factor: float
    """`shock` and `peak_factor` multiply the load on the pins."""
    notes: tuple[Note, ...] = ()
    """Notes on its inputs."""


@dataclass(frozen=True)
class LoadedSet:
    gears: PlanetarySet
    held: str
    driving: str
    speed: float | None
    """The driving member's nominal speed, relative to the held member."""
    speeds: Mapping[str, float]
    """Each member's speed relative to the held one. The driving member is taken at 1 rpm if it is
    at rest, or its speed is not known."""
    torques: Mapping[str, float]
    """In N m."""
    spectrum: Spectrum
    meshes: tuple[LoadedPair, ...]
    reverses: bool
    """Whether its torque reverses, in this spectrum or in another of its gearbox's speeds."""
    frame_speed: float = 0.0
    """The carrier's true speed, where no member is at rest and the set is seen from the carrier."""

    @property
    def driven(self) -> str:
        return next(name for name in MEMBERS if name not in (self.held, self.driving))
