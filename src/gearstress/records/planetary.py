"""The figures of a planetary set."""

from gearstress.records.common import Record
from gearstress.records.gear_pair import RootStress


class CentralMember(Record):
    speed: float | None
    torque: float
    """From outside the set. Both are positive in the sense of the driving member."""
    root_stress: RootStress | None = None


class PlanetPin(Record):
    """Of the most loaded planet, with its bearings."""

    force: float
    moment: float | None = None
    stress: float | None = None
    yield_safety: float | None = None
    fatigue_safety: float | None = None
    bearing_load: float | None = None
    required_rating: float | None = None
    bearing_life: float | None = None


class Planet(Record):
    speed: float | None
    """Relative to the carrier."""
    root_stress: RootStress
    """In the worse of its two meshes."""
    stress_range: float
    pin: PlanetPin | None = None
