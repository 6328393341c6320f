"""A stepped shaft as a Timoshenko beam on rigid, pinned bearings. Units: mm, N, MPa, kg."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from gearstress.geometry.curves import Array
from gearstress.geometry.point_load import PointLoad
from gearstress.geometry.shaft import Shaft

Complex = NDArray[np.complex128]
_INTERVALS = 120


class Internal(NamedTuple):
    """Magnitudes at one section."""

    axial_force: float
    moment: float
    torque: float


class Sense(NamedTuple):
    """Which way each of the `Internal` loads acts: a unit number, or 0."""

    axial_force: float
    moment: complex
    torque: float


@dataclass(frozen=True)
class Statics:
    """Internal loads have shape (interval, 2): just inside each end of every interval of `x`."""

    x: Array
    loads: tuple[PointLoad, ...]
    reactions: tuple[PointLoad, ...]
    shear: Complex
    moment: Complex
    axial_force: Array
    torque: Array
    deflection: Complex
    slope: Complex
    """The slope of the section, which shear does not tilt."""
    twist: float
    """The angle between the two sections that turn furthest apart, in radians."""

    def index(self, position: float) -> int:
        return _nearest_node(self.x, position)

    def at(self, position: float) -> Internal:
        """The greater of the two sides, where a load makes them differ."""
        return Internal(*(float(abs(load)) for load in self._greater_side(position)))

    def sense_at(self, position: float) -> Sense:
        return Sense._make(load and load / abs(load) for load in self._greater_side(position))

    def _greater_side(self, position: float) -> list[Any]:
        node = self.index(position)
        sides = slice(max(2 * node - 1, 0), 2 * node + 1)
        loads = self.axial_force, self.moment, self.torque
        return [max(values.ravel()[sides].tolist(), key=abs) for values in loads]


class Beam:
    def __init__(
        self,
        shaft: Shaft,
        bearings: Sequence[float],
        stations: Iterable[float],
        modulus: float,
        poisson_ratio: float,
    ) -> None:
        even = np.linspace(*shaft.ends, _INTERVALS + 1)
        steps = [x for section in shaft.sections for x in section.stations()]
        self.x: Array = np.unique(np.round([*even, *steps, *bearings, *stations], 9))
        self._bearings = [_nearest_node(self.x, position) for position in bearings]
        self._lengths = np.diff(self.x)
        sections = [shaft.section_at(middle) for middle in self.x[:-1] + self._lengths / 2]
        _, _, outer, inner, _ = np.array(sections).T
        self._area = np.pi * (outer**2 - inner**2) / 4
        self._bending = modulus * np.pi * (outer**4 - inner**4) / 64
        # Cowper's shear coefficient for a tube.
        m, nu = (inner / outer) ** 2, poisson_ratio
        cowper = 6 * (1 + nu) * (1 + m) ** 2 / ((7 + 6 * nu) * (1 + m) ** 2 + (20 + 12 * nu) * m)
        self._shearing = cowper * self._area * modulus / (2 * (1 + nu))
        self._twisting = self._bending / (1 + nu)

    def solve(self, loads: Sequence[PointLoad], thrust_bearing: int) -> Statics:
        nodal = np.zeros((4, len(self.x), 1), dtype=complex)
        for load in loads:
            nodal[:, _nearest_node(self.x, load.position), 0] += load[1:]
        force, couple, thrust, torque = nodal
        reactions, shear, moment, slope, deflection = self._supported(force, couple)
        held = -float(_tidy(thrust.real.sum(), np.abs(thrust).sum()))
        thrust[self._bearings[thrust_bearing]] += held

        span = float(np.ptp(self.x))
        size = np.abs(force).sum() + np.abs(couple).sum() / span
        reactions, shear = _tidy(reactions, size), _tidy(shear, size)
        axial_force, carried = (
            _tidy(load.real.cumsum(axis=0)[:-1], np.abs(load).sum()) for load in (-thrust, torque)
        )
        turned = np.cumsum(np.r_[0, carried[:, 0] * self._lengths / self._twisting])
        at_bearings = tuple(
            PointLoad(float(x), complex(reactions[n, 0]), thrust=held * (n == thrust_bearing))
            for n, x in enumerate(self.x[self._bearings])
        )
        return Statics(
            self.x,
            tuple(loads),
            at_bearings,
            shear.repeat(2, axis=1),
            _tidy(np.hstack([moment, moment + shear * self._lengths[:, None]]), size * span),
            axial_force.repeat(2, axis=1),
            carried.repeat(2, axis=1),
            _tidy(deflection[:, 0], np.abs(deflection).max()),
            _tidy(slope[:, 0], np.abs(slope).max()),
            float(np.ptp(turned)),
        )

    def buckling_factor(self, compression: Array) -> float:
        """The factor on the compression in each interval at which Euler's column buckles."""
        weights = np.sqrt(np.convolve(compression * self._lengths, (0.5, 0.5)))
        unit = np.eye(len(self.x))
        flexibility = self._supported(0 * unit, unit)[3] * np.outer(weights, weights)
        return float(1 / np.linalg.eigvalsh(flexibility)[-1])

    def critical_speed(self, density: float, masses: Iterable[tuple[float, float]]) -> float:
        """The first critical speed in bending (rpm), with no gyroscopics. Density is in kg/m^3."""
        lumps = np.convolve(density * 1e-9 * self._area * self._lengths, (0.5, 0.5))
        for position, mass in masses:
            lumps[_nearest_node(self.x, position)] += mass
        unit = np.eye(len(self.x))
        flexibility = self._supported(unit, 0 * unit)[-1] * np.sqrt(np.outer(lumps, lumps))
        return 30 / math.pi / math.sqrt(np.linalg.eigvalsh(flexibility)[-1] / 1e3)

    def _integrated(self, force: Any, couple: Any) -> tuple[Any, Any, Any, Any]:
        """Shear, moment at each interval's start, slope and deflection: exact, from a level end."""
        h, bending = self._lengths[:, None], self._bending[:, None]

        def running(steps: Any) -> Any:
            return np.vstack([0 * steps[:1], steps.cumsum(axis=0)])

        shear = force.cumsum(axis=0)[:-1]
        moment = (running(shear * h) - couple.cumsum(axis=0))[:-1]
        slope = running((moment + shear * h / 2) * h / bending)
        rise = slope[:-1] + (moment / 2 + shear * h / 6) * h / bending
        return shear, moment, slope, running((rise - shear / self._shearing[:, None]) * h)

    def _supported(self, force: Any, couple: Any) -> tuple[Any, Any, Any, Any, Any]:
        """Reactions that balance the loads, and a tilt that leaves the bearings in line."""
        nodes, x = self._bearings, self.x[:, None]
        unit = np.eye(len(x))[:, nodes]
        rigid = np.hstack([np.ones_like(x), x])
        scale = self._bending.mean() / float(np.ptp(self.x)) ** 3
        flexibility = scale * self._integrated(unit, 0 * unit)[-1][nodes]
        matrix = np.block([[flexibility, rigid[nodes]], [rigid[nodes].T, np.zeros((2, 2))]])
        sums = [force.sum(axis=0), (force * x + couple).sum(axis=0)]
        unsupported = scale * self._integrated(force, couple)[-1][nodes]
        solved = np.linalg.solve(matrix, -np.vstack([unsupported, *sums]))
        reactions, motion = solved[:-2], solved[-2:] / scale
        shear, moment, slope, deflection = self._integrated(force + unit @ reactions, couple)
        return reactions, shear, moment, slope + motion[1], deflection + rigid @ motion


def _tidy(values: Any, size: float) -> Any:
    """Set rounding noise to 0, so that an unloaded place is seen to be so."""
    if np.iscomplexobj(values):
        return _tidy(values.real, size) + 1j * _tidy(values.imag, size)
    return np.where(np.abs(values) > 1e-11 * size, values, 0.0)


def _nearest_node(x: Array, position: float) -> int:
    return int(np.abs(x - position).argmin())
