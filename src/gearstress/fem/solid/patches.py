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
        return np.linspace(self.gear.path.start, self.gear.path.end, _STATIONS)

    def shares(self, rolls: Array) -> Array:
        """(load, station)."""
        return np.array([np.interp(rolls, self.rolls, unit) for unit in np.eye(_STATIONS)]).T

    def directions(self, number: int) -> Array:
        """(station, component): the force for a unit transverse force on tooth `number`."""
        tooth = self.gear.tooth
        angle = self.rolls / tooth.base_radius - tooth.base_half_angle
        across = rotation(2 * math.pi * number / tooth.teeth) @ -np.array(
            [np.cos(angle), np.sin(angle)]
        )
        return np.column_stack([*across, np.full(_STATIONS, -self.gear.lead)])

    def nodal(self, space: Space, number: int) -> Array:
        """(station, plane node, component)."""
        parameters, weights = self.samples
        nodes, shapes = space.point_shapes(f"right_flank {number}", parameters.ravel())
        forces = np.zeros((_STATIONS, space.dofs.N))
        stations = np.repeat(np.arange(_STATIONS), _SAMPLES)[:, None]
        np.add.at(forces, (stations, nodes), shapes * weights.reshape(-1, 1))
        return forces[..., None] * self.directions(number)[:, None]

    @cached_property
    def samples(self) -> tuple[Array, Array]:
        """Flank parameters and weights (station, sample). Strips narrow at the flank's ends."""
        half = np.minimum(
            HALF_WIDTH / self._flank_length, np.minimum(self._places, 1 - self._places)
        )
        return self._places[:, None] + half[:, None] * _ACROSS, np.tile(_BUMP, (_STATIONS, 1))

    @cached_property
    def half_plane(self) -> Array:
        """For each two strips, the mean of -ln(distance): their mutual compliance on a half-plane.

        A narrowed strip counts as a full one, which is about all that the mesh resolves of it.
        """
        places = self._places[:, None] * self._flank_length + HALF_WIDTH * _ACROSS
        cell, gap = 2 * HALF_WIDTH / _SAMPLES, np.subtract.outer(places, places)

        def twice_integrated(x: Array) -> Array:
            return np.asarray(x**2 * (1.5 - np.log(np.maximum(np.abs(x), 1e-30))) / 2)

        kernel = (
            twice_integrated(gap + cell) - 2 * twice_integrated(gap) + twice_integrated(gap - cell)
        )
        return np.asarray(np.einsum("a,iajb,b->ij", _BUMP, kernel / cell**2, _BUMP))

    @cached_property
    def _places(self) -> Array:
        tooth = self.gear.tooth
        return np.clip([tooth.flank_parameter(tooth.radius_at(roll)) for roll in self.rolls], 0, 1)

    @cached_property
    def _flank_length(self) -> float:
        return float(np.hypot(*np.diff(self.gear.tooth.flank().points(40))).sum())
