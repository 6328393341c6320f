"""Line loads on a flank, spread over strips that the mesh can resolve.

FE then gives the tooth's compliance under a strip of known shape, whatever the mesh. What a real,
narrower Hertz strip adds follows from the half-plane, so no compliance is counted twice.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearstress.fem.solid.gear import SolidGear
from gearstress.fem.space import Space
from gearstress.geometry.curves import Array, rotation

HALF_WIDTH = 0.22
_NARROWEST = 0.1
_STATIONS = 13
_SAMPLES = 24
_ACROSS = (np.arange(_SAMPLES) + 0.5) / _SAMPLES * 2 - 1
_BUMP = (1 - _ACROSS**2) / np.sum(1 - _ACROSS**2)


@dataclass(frozen=True)
class Patches:
    """A strip at each of some roll lengths. A load between two is shared between them."""

    gear: SolidGear

    @cached_property
    def rolls(self) -> Array:
        """The stations on the path of contact, with room for the narrowest strip at each end."""
        tooth, path = self.gear.tooth, self.gear.path
        room = min(_NARROWEST / self._flank_length, 0.3)
        squares = np.interp((room, 1 - room), (0, 1), (tooth.form_radius**2, tooth.tip_radius**2))
        lowest, highest = (tooth.roll_at(math.sqrt(square)) for square in squares)
        start, end = np.clip([path.start, path.end], lowest, highest)
        return np.linspace(min(start, end - 0.05), end, _STATIONS)

    def shares(self, rolls: Array) -> Array:
        """(load, station). Beyond the stations, in a straight line from the last two."""
        where = (rolls - self.rolls[0]) / (self.rolls[1] - self.rolls[0])
        below, shares = np.clip(where.astype(int), 0, _STATIONS - 2), np.eye(_STATIONS)
        return np.asarray(shares[below] + (where - below)[:, None] * np.diff(shares, axis=0)[below])

    def directions(self, number: int) -> Array:
        """(station, component): the force for a unit transverse force on tooth `number`."""
        tooth = self.gear.tooth
        angle = self.rolls / tooth.base_radius - tooth.base_half_angle
        turn = rotation(2 * math.pi * number / tooth.teeth)
        across = turn @ -np.array([np.cos(angle), np.sin(angle)])
        return np.column_stack([*across, np.full(_STATIONS, -self.gear.lead)])

    def nodal(self, space: Space, number: int) -> Array:
        """(station, plane node, component)."""
        half = self._half_widths / self._flank_length
        parameters = self._places[:, None] + half[:, None] * _ACROSS
        nodes, shapes = space.point_shapes(f"right_flank {number}", parameters.ravel())
        forces = np.zeros((_STATIONS, space.dofs.N))
        stations = np.repeat(np.arange(_STATIONS), _SAMPLES)[:, None]
        np.add.at(forces, (stations, nodes), shapes * np.tile(_BUMP, _STATIONS)[:, None])
        return forces[..., None] * self.directions(number)[:, None]

    @cached_property
    def half_plane(self) -> Array:
        """For each two strips, the mean of -ln(distance): their compliance on a half-plane."""
        places = self._places[:, None] * self._flank_length + self._half_widths[:, None] * _ACROSS
        gap, half_cells = np.subtract.outer(places, places), self._half_widths / _SAMPLES
        first, second = half_cells[:, None, None, None], half_cells[:, None]
        both, between = first + second, first - second

        def twice_integrated(x: Array) -> Array:
            return np.asarray(x**2 * (1.5 - np.log(np.maximum(np.abs(x), 1e-30))) / 2)

        outer, inner = (
            twice_integrated(gap + by) + twice_integrated(gap - by) for by in (both, between)
        )
        kernel = (outer - inner) / (both**2 - between**2)
        return np.asarray(np.einsum("a,iajb,b->ij", _BUMP, kernel, _BUMP))

    @cached_property
    def _half_widths(self) -> Array:
        """Strips narrow at the flank's ends."""
        to_ends = np.minimum(self._places, 1 - self._places) * self._flank_length
        return np.clip(to_ends, 1e-3, HALF_WIDTH)

    @cached_property
    def _places(self) -> Array:
        tooth = self.gear.tooth
        return np.clip([tooth.flank_parameter(tooth.radius_at(roll)) for roll in self.rolls], 0, 1)

    @cached_property
    def _flank_length(self) -> float:
        return float(np.hypot(*np.diff(self.gear.tooth.flank().points(40))).sum())
