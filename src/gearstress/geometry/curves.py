"""Exact plane curves, and the regions that they bound."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.int64]
Point = tuple[float, float]


@dataclass(frozen=True)
class Curve:
    """A smooth curve. `at` maps n parameters in [0, 1] to points of shape (2, n)."""

    name: str
    at: Callable[[Array], Array]

    def points(self, count: int) -> Array:
        return self.at(np.linspace(0.0, 1.0, count))

    def point(self, parameter: float) -> Point:
        x, y = self.at(np.array([parameter]))[:, 0]
        return float(x), float(y)

    def heading(self, parameter: float) -> tuple[float, float]:
        """The direction, anticlockwise from the x axis, and the radius of curvature."""
        before, here, after = (1, 1j) @ self.at(parameter + np.array([-1e-3, 0, 1e-3]))
        turn = abs(np.angle((after - here) / (here - before)))
        return float(np.angle(after - before)), float(abs(after - before) / max(2 * turn, 1e-12))

    def named(self, name: str) -> "Curve":
        return Curve(name, self.at)

    def reversed(self) -> "Curve":
        return Curve(self.name, lambda t: self.at(1.0 - t))

    def part(self, start: float, end: float) -> "Curve":
        return Curve(self.name, lambda t: self.at(start + (end - start) * t))

    def mirrored(self) -> "Curve":
        """The mirror image in the y axis."""
        return self._mapped(np.diag([-1.0, 1.0]))

    def shifted(self, along_x: float) -> "Curve":
        return Curve(self.name, lambda t: self.at(t) + np.array([[along_x], [0.0]]))

    def rotated(self, angle: float) -> "Curve":
        """Turned anticlockwise about the origin."""
        return self._mapped(rotation(angle))

    def _mapped(self, matrix: Array) -> "Curve":
        return Curve(self.name, lambda t: matrix @ self.at(t))


Loop = tuple[Curve, ...]
"""Curves joined end to start, the last to the first."""

Region = tuple[Loop, ...]
"""The outer loop, then the holes."""


@dataclass(frozen=True)
class Drawing:
    """Closed outlines in mm, each of shape (2, points)."""

    outlines: tuple[Array, ...]
    circles: tuple[float, ...] = ()
    """Diameters, about the origin."""


def rotation(angle: float) -> Array:
    cos, sin = np.cos(angle), np.sin(angle)
    return np.array([[cos, -sin], [sin, cos]])


def numbered(loop: Loop, angle: float, number: float) -> Loop:
    """A copy that is turned about the origin, with its number after each curve's name."""
    return tuple(curve.rotated(angle).named(f"{curve.name} {number}") for curve in loop)


def line(name: str, start: Point, end: Point) -> Curve:
    ends = np.array([start, end], dtype=float).T
    return Curve(name, lambda t: ends @ np.array([1.0 - t, t]))


def arc(name: str, centre: Point, radius: float, start: float, end: float) -> Curve:
    """A circular arc between two angles, measured anticlockwise from the x axis."""

    def at(t: Array) -> Array:
        angle = start + (end - start) * t
        return np.array([centre[0] + radius * np.cos(angle), centre[1] + radius * np.sin(angle)])

    return Curve(name, at)


def bezier(name: str, start: Point, corner: Point, end: Point, foot: float, head: float) -> Curve:
    """A cubic that rounds a corner. Its handles reach these shares of the way from each end."""
    first, middle, last = np.array([start, corner, end])
    points = np.array([first, first + foot * (middle - first), last + head * (middle - last), last])
    offsets = (points - first).T  # a rack's lie far from the origin

    def at(t: Array) -> Array:
        weights = np.array([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])
        return np.asarray(first[:, None] + offsets @ weights)

    return Curve(name, at)


def traced(loop: Loop, error: float) -> Array:
    """As `polyline`, with no chord further than `error` from its curve."""
    parts = []
    for curve in loop:
        # A chord's error is an eighth of the second difference, and falls as the square.
        bend = np.hypot(*np.diff(curve.points(33), 2)).max() / 8
        parts.append(curve.points(2 + math.ceil(32 * math.sqrt(bend / error)))[:, :-1])
    return np.hstack(parts)


def polyline(loop: Loop, points_per_curve: int = 24) -> Array:
    """Points along joined curves, each junction once and the very end left out."""
    return np.hstack([curve.points(points_per_curve + 1)[:, :-1] for curve in loop])
