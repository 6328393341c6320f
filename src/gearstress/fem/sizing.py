"""Where the nodes go along the boundary: fine where it bends sharply, growing with distance."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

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
    """By the curve's name."""
    spots: tuple[tuple[Point, float], ...] = ()
    """Places that need a given element size."""
    growth: float = 0.7
    """Gain in element size per unit of distance."""


def divide(curves: Sequence[Curve], sizing: Sizing, scale: float) -> list[Array]:
    """For each curve, the parameters of its element ends. `scale` shrinks every element alike."""
    sources = [_own_sizes(curve, sizing.resolution(curve.name)) for curve in curves]
    sources += [np.array([[x], [y], [size]]) for (x, y), size in sizing.spots]
    x, y, size = np.hstack(sources)

    places = x + 1j * y

    def breaks(curve: Curve, own: Array) -> Array:
        # Only sources that could undercut the curve's own sizes need looking at.
        samples = own[0] + 1j * own[1]
        middle = samples[len(samples) // 2]
        clearance = np.abs(places - middle) - 1.2 * np.abs(samples - middle).max()
        near = size + sizing.growth * clearance <= own[2].max()
        near_places, near_sizes = places[near], size[near]

        def size_at(points: Array) -> Array:
            distance = np.abs((points[0] + 1j * points[1])[:, None] - near_places)
            return np.asarray((near_sizes + sizing.growth * distance).min(axis=1))

        return _equidistribute(curve, size_at, sizing.resolution(curve.name).length, scale)

    return [breaks(curve, own) for curve, own in zip(curves, sources, strict=False)]


def _own_sizes(curve: Curve, resolution: Resolution) -> Array:
    """Rows x, y and size along the curve."""
    points = curve.at(_SAMPLES)
    steps = np.diff(points)
    step_lengths = np.hypot(*steps)
    # The full second difference also sees uneven speed, which distorts an element as bending does.
    bend = np.hypot(*np.diff(steps)) + 1e-300
    with np.errstate(over="ignore"):
        by_turn = resolution.turn * step_lengths[:-1] * step_lengths[1:] / bend
    sizes = np.minimum(by_turn, min(resolution.length, step_lengths.sum()))
    return np.vstack([points, np.concatenate([sizes[:1], sizes, sizes[-1:]])])


def _equidistribute(
    curve: Curve, size_at: Callable[[Array], Array], longest: float, scale: float
) -> Array:
    t = _SAMPLES
    while True:
        points = curve.at(t)
        sizes = np.minimum(size_at(points), longest)
        elements = np.hypot(*np.diff(points)) * (1 / sizes[:-1] + 1 / sizes[1:]) / 2
        unresolved = elements > 0.8
        if not unresolved.any():
            break
        t = np.sort(np.concatenate([t, (t[:-1] + t[1:])[unresolved] / 2]))
    total = np.concatenate([[0.0], np.cumsum(elements)])
    count = max(1, math.ceil(total[-1] / scale - 0.25))
    return np.asarray(np.interp(np.linspace(0.0, total[-1], count + 1), total, t))
