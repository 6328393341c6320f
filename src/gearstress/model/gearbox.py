"""A gearbox: its parts and how they are joined; and the same with the power flowing."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from gearstress.drivetrain.power_flow import Flow
from gearstress.model.findings import Note
from gearstress.model.gear import Member
from gearstress.model.pair import GearPair, LoadedPair
from gearstress.model.planetary import LoadedSet, PlanetarySet
from gearstress.model.shaft import Attachment, LoadedShaft, MountedShaft
from gearstress.model.spectrum import Level, Spectrum
from gearstress.units import power_at


class Mount(NamedTuple):
    """Where something sits on a shaft."""

    shaft: str
    position: float
    is_stated: bool
    joint: str | None = None


@dataclass(frozen=True)
class Axis:
    """A shaft's place in the train. One with no sections only carries torque."""

    name: str
    key: str
    """The key by which an input error names it."""
    part: MountedShaft | None
    loads: tuple[Attachment, ...]
    """The loads that act on it from outside the gearbox."""

    @property
    def length(self) -> float:
        return self.part.shaft.ends[1] if self.part else 0.0


@dataclass(frozen=True)
class MountedGear:
    member: Member
    mount: Mount
    hand: str
    mass: float | None
    is_integral: bool


@dataclass(frozen=True)
class Mesh:
    key: str
    pair: GearPair
    order: tuple[str, ...]
    """The names of its gears, as `angle` runs from one to the other."""
    angle: float | None
    """In degrees."""


@dataclass(frozen=True)
class MountedSet:
    key: str
    gears: PlanetarySet
    mounts: Mapping[str, Mount]
    """The mount of each member, by name. A member with no mount is held."""


class Clutch(NamedTuple):
    """A clutch between two shafts. With no second shaft, it is a brake."""

    key: str
    first: Mount
    second: Mount | None


class TakeOff(NamedTuple):
    name: str
    mount: Mount
    torque: float | None
    power: float | None
    levels: tuple[str, ...]
    """The levels in which it works. Empty means all."""


class Oil(NamedTuple):
    friction: float
    viscosity: float | None
    dip: float


@dataclass(frozen=True)
class Gearbox:
    """Each mapping is by name. Meshes, sets and clutches are its links."""

    input: Mount
    output: Mount
    spectrum: Spectrum
    """A level for each speed: the input's torque in N m, and its speed, both about +x."""
    links: Mapping[str, Mapping[str, float]]
    """The weight of each shaft in each link, as `solve_flow` takes them."""
    engaged: tuple[tuple[str, frozenset[str]], ...]
    """For each level: the key by which an input error names it, and the links that work in it."""
    axes: Mapping[str, Axis]
    gears: Mapping[str, MountedGear]
    meshes: Mapping[str, Mesh]
    sets: Mapping[str, MountedSet]
    clutches: Mapping[str, Clutch]
    take_offs: tuple[TakeOff, ...]
    oil: Oil
    notes: tuple[Note, ...]
    """Notes on its inputs, and on the seats of its gears."""
    nominal_torque: float = 0.0
    """The input's nominal torque, which a peak factor multiplies; 0 if it is not known."""

    def in_level(self, name: str, level: Level) -> str:
        """The name of a part in one of several speeds."""
        return f"{name}, in {level.name}" if len(self.spectrum) > 1 else name


@dataclass(frozen=True)
class PowerFlow:
    """At one level of the spectrum. Speeds are in rpm and torques in N m, both about +x."""

    level: Level
    flow: Flow
    taken: tuple[tuple[TakeOff, float], ...] = ()
    """Each take-off that works, with its torque."""
    peak_scale: float = 1.0
    """Multiplies any peak factor, so that the heaviest like level reaches the nominal peak."""

    @property
    def power(self) -> float:
        return abs(power_at(self.level.mean, self.level.speed or 0.0))

    def speed(self, shaft: str) -> float:
        return (self.level.speed or 0.0) * self.flow.speeds.get(shaft, 0.0)

    def load(self, link: str) -> float:
        """The torque that a link applies, per unit of its weights."""
        return self.level.mean * self.flow.loads.get(link, 0.0)


@dataclass(frozen=True)
class Stage:
    """A mesh or a planetary set at one level."""

    link: str
    name: str
    flow: PowerFlow
    part: LoadedPair | LoadedSet

    @property
    def load(self) -> float:
        return self.flow.load(self.link)

    @property
    def pairs(self) -> tuple[LoadedPair, ...]:
        return (self.part,) if isinstance(self.part, LoadedPair) else self.part.meshes


@dataclass(frozen=True)
class Layout:
    centres: dict[str, complex]
    offsets: dict[str, float]
    """The axial position of each shaft's left end."""
    groups: dict[str, str]
    """Shafts of one group have known offsets from each other; between groups they are assumed."""


@dataclass(frozen=True)
class LoadedGearbox:
    box: Gearbox
    layout: Layout
    flows: tuple[PowerFlow, ...]
    stages: tuple[Stage, ...]
    """Only the stages that carry load."""
    shafts: Mapping[str, LoadedShaft]
    """Only the shafts that have sections and a load."""
    whirling: tuple[LoadedSet, ...] = ()
    """Each set at each level in which its carrier turns with no torque."""
