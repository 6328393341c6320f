"""A bearing in its place, and what it carries."""

from dataclasses import dataclass

from gearstress.drivetrain.bearings import RATING_LIFE, Bearing, Forces
from gearstress.model.parts import PartId
from gearstress.model.spectrum import Spectrum

FIT = 0.03
"""In mm, between a bearing's bore and its seat."""


@dataclass(frozen=True)
class BearingRules:
    application_factor: float
    reliability: float
    weibull: tuple[float, float, float, bool] | None
    """The parameters for `weibull_life`. If there are none, ISO 281's a1 is used."""


@dataclass(frozen=True)
class Support:
    id: PartId
    bearing: Bearing
    rules: BearingRules
    position: float = 0.0
    seat: float = 0.0
    """The shaft's diameter there."""
    takes_thrust: bool = False
    slope_limit: float | None = None
    rating_life: float = RATING_LIFE
    life_factor: float = 1.0
    choices: tuple[Bearing, ...] = ()
    """The bearings from which one is picked, if `bearing` has no load rating."""
    carried_by: str | None = None
    """The shaft that it sits in, if not the housing."""

    @property
    def span(self) -> tuple[float, float]:
        """A point, where the bearing's width is not known."""
        return self.position - self.bearing.width / 2, self.position + self.bearing.width / 2


@dataclass(frozen=True, eq=False)
class LoadedBearing:
    support: Support
    spectrum: Spectrum
    """The speeds in it are those of one ring relative to the other."""
    running: Forces
    """At each level, with the application factor."""
    greatest: Forces
    """The forces with any peak load included."""
