"""Where the nodes go along the boundary: fine where it bends sharply, growing with distance."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from gearstress.geometry.curves import Array, Curve, Point

_SAMPLES = np.linspace(0.0, 1.0, 17)


@dataclass(frozen=True)
class Resolution:
    """The most that one element's edge may measure, and turn through (radians)."""

    length: float = math.inf
    turn: float = 0.7


@dataclass(frozen=True)
class Sizing:
    resolution: Callable[[str], Resolution]
    """Gives the resolution of a curve from its name."""
    spots: tuple[tuple[Point, float], ...] = ()
    """Places that need a given element size."""
    growth: float = 0.7
    """Gain in element size per unit of distance."""
    mirror: bool = False
    """If the region is symmetric about the y axis, size the left half as the right."""


def divide(curves: Sequence[Curve], sizing: Sizing, scale: float) -> list[Array]:
    """For each curve, the parameters of its element ends. `scale` shrinks every element alike."""
    sources = [_sizes_along(curve, sizing.resolution(curve.name)) for curve in curves]
    spots = np.array([(*place, size) for place, size in sizing.spots]).reshape(-1, 3)
    x, y, size = np.hstack([*sources, spots.T])
    places = x + 1j * y

    def breaks(curve: Curve, source: Array) -> Array:
        # Only sources that could undercut the curve's own sizes need looking at.
        samples = source[0] + 1j * source[1]
        middle = samples[len(samples) // 2]
        clearance = np.abs(places - middle) - 1.2 * np.abs(samples - middle).max()
        near = size + sizing.growth * clearance <= source[2].max()
        near_places, near_sizes = places[near], size[near]
        longest = sizing.resolution(curve.name).length

        def size_at(points: Any) -> Array:
            distance = np.abs(points[:, None] - near_places)
            return np.asarray((near_sizes + sizing.growth * distance).min(axis=1, initial=longest))

        return _equidistribute(curve, samples, size_at, scale)

    return [breaks(curve, source) for curve, source in zip(curves, sources, strict=False)]


def _sizes_along(curve: Curve, resolution: Resolution) -> Array:
    """Rows x, y and size along the curve."""
    points = curve.at(_SAMPLES)
    steps = points[:, 1:] - points[:, :-1]
    step_lengths = np.hypot(*steps)
    # The full second difference also sees uneven speed, which distorts an element as bending does.
    bend = np.hypot(*(steps[:, 1:] - steps[:, :-1])) + 1e-300
    with np.errstate(over="ignore"):
        by_turn = resolution.turn * step_lengths[:-1] * step_lengths[1:] / bend
    sizes = np.minimum(by_turn, min(resolution.length, step_lengths.sum()))
    return np.vstack([points, np.concatenate([sizes[:1], sizes, sizes[-1:]])])


def _equidistribute(
    curve: Curve, points: Any, size_at: Callable[[Any], Array], scale: float
) -> Array:
    """`points` are the curve's first samples, as complex numbers."""
    t = _SAMPLES
    while True:
        density = 0.5 / size_at(points)
        elements = np.abs(points[1:] - points[:-1]) * (density[:-1] + density[1:])
        unresolved = elements > 0.8
        if not unresolved.any():
            break
        t = np.sort(np.concatenate([t, (t[:-1] + t[1:])[unresolved] / 2]))
        points = np.array([1, 1j]) @ curve.at(t)
    total = np.concatenate([[0.0], np.cumsum(elements)])
    count = max(1, math.ceil(total[-1] / scale - 0.25))
    return np.asarray(np.interp(np.arange(count + 1) / count * total[-1], total, t))
