"""The one load spectrum: what a part carries, how fast it turns, and for how long."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from gearstress.geometry.curves import Array

Indices = NDArray[np.intp]
_SPEED_STEP = 1.5
"""The greatest speed of a band over its least."""


class Level(NamedTuple):
    """One row of a spectrum."""

    name: str = "load"
    share: float = 1.0
    """This level's share of the life."""
    mean: float = 1.0
    """Times the part's nominal load. A negative one acts the other way."""
    amplitude: float = 0.0
    """How far the torque swings about that mean in each turn, likewise."""
    speed: float | None = None
    """In rpm: 0 for a part that is held, and None where it is not known."""
    pattern: int = 0
    """Levels of one pattern differ only in size and speed."""

    @property
    def turns_per_hour(self) -> float:
        """The turns at this level for each hour of the whole life."""
        return 60 * self.share * abs(self.speed or 0.0)

    @property
    def ripple(self) -> float:
        return self.amplitude / abs(self.mean) if self.mean else 0.0


@dataclass(frozen=True, eq=False)
class Spectrum:
    """It has an array for each field of `Level`. An unknown speed is NaN."""

    name: NDArray[np.object_]
    share: Array
    mean: Array
    amplitude: Array
    speed: Array
    pattern: Indices
    life: float | None = None
    """In hours."""
    cycles: float | None = None
    """A number of turns, given in place of a life. The shares are then shares of these turns."""
    peak_scale: Array | float = 1.0
    """Multiplies a peak factor, where the levels' own loads are lighter than the nominal one."""

    @classmethod
    def of(
        cls, levels: Iterable[Level], life: float | None = None, cycles: float | None = None
    ) -> Self:
        names, *numbers, patterns = zip(*levels, strict=True)
        share, mean, amplitude, speed = np.array(numbers, dtype=float)
        columns = np.array(names, dtype=object), share, mean, amplitude, speed, np.array(patterns)
        return cls(*columns, life, cycles)

    def __len__(self) -> int:
        return len(self.share)

    @cached_property
    def levels(self) -> tuple[Level, ...]:
        """Row by row, for a spectrum of few levels."""
        speeds = [None if math.isnan(speed) else speed for speed in self.speed.tolist()]
        numbers = (column.tolist() for column in (self.name, self.share, self.mean, self.amplitude))
        return tuple(map(Level, *numbers, speeds, self.pattern.tolist()))

    @property
    def turns_per_hour(self) -> Array:
        return np.asarray(60 * self.share * np.abs(np.nan_to_num(self.speed)))

    @property
    def top_speed(self) -> float:
        return float(np.abs(np.nan_to_num(self.speed)).max())

    @property
    def reverses(self) -> bool:
        return self.happens(self.mean < 0) and self.happens(self.mean > 0)

    def happens(self, chosen: NDArray[np.bool_]) -> bool:
        """Whether the part meets these levels at all: held, or for at least one turn."""
        per_hour = self.turns_per_hour
        turns = self.cycles * self.share if self.cycles else per_hour * (self.life or 1e9)
        return bool(np.where(per_hour > 0, turns, 1.0)[chosen].sum() >= 1)

    @property
    def hours(self) -> Array:
        """At each level."""
        if self.life:
            return self.life * self.share
        turning = np.where(self.speed > 0, 60 * self.speed, np.inf)
        return np.asarray((self.cycles or 0.0) * self.share / turning)

    def peak_factors(self, peak: float | None) -> Array:
        """For each level, the factor that takes it to a peak of so many nominal loads.

        Under a light duty the peak is no less: the heaviest level of each pattern reaches it.
        """
        heaviest, size = np.zeros(2 * self.pattern.max() + 2), np.abs(self.mean)
        sides = 2 * self.pattern + (self.mean < 0)
        np.maximum.at(heaviest, sides, size)
        reference = np.maximum(size, np.minimum(heaviest[sides], 1.0))
        return np.asarray((peak or 0.0) * self.peak_scale / np.where(reference > 0, reference, 1.0))

    def geared(self, ratio: float) -> Self:
        """For a part that turns this many times as fast."""
        return replace(self, speed=self.speed * ratio)

    def bands(self, most: int, loads: int, speeds: int) -> Indices:
        """The band of each level. Up to `most` levels have one each.

        More are sorted into so many ranges of load, and at most so many of speed. A band never
        mixes patterns, the two senses of the load, or held levels with turning ones.
        """
        if len(self) <= most:
            return np.arange(len(self))
        key, speed = self.pattern * 3 + np.sign(self.mean).astype(int), np.nan_to_num(self.speed)
        size, limits = np.abs(self.mean), speed.max() / _SPEED_STEP ** np.arange(speeds)[:0:-1]
        key = key * (loads + 1) + np.ceil(size / (size.max() or 1.0) * loads).astype(int)
        key = key * (speeds + 1) + np.searchsorted([0.0, *limits], speed)
        return np.unique(key, return_inverse=True)[1]

    def merged(self, bands: Indices) -> Self:
        """A level for each band: all its turns, at its greatest load and its greatest speed."""
        order = np.lexsort((np.abs(self.mean), bands))
        heaviest = order[np.r_[np.flatnonzero(np.diff(bands[order])), -1]]
        speed = np.zeros(len(heaviest))
        np.maximum.at(speed, bands, np.nan_to_num(self.speed))
        slower = np.divide(self.speed, speed[bands], out=np.ones(len(self)), where=self.speed > 0)
        share = np.bincount(bands, self.share * (1.0 if self.cycles else slower)).astype(float)
        columns = ("name", "mean", "amplitude", "pattern")
        kept = {column: getattr(self, column)[heaviest] for column in columns}
        speed[np.isnan(self.speed[heaviest])] = np.nan
        return replace(self, share=share, speed=speed, **kept)
