"""Loaded tooth contact: the load along every line, at one position. Units are as in `pair`."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from gearstress.errors import SolveError
from gearstress.fem.solid.gaps import MeanGaps
from gearstress.fem.solid.lines import Lines, Points
from gearstress.fem.solid.pair import SolidPair
from gearstress.geometry.curves import Array

MOST_ITERATIONS = 200
_UNDAMPED = 12


@dataclass(frozen=True)
class Contact:
    points: Points
    force: Array
    pressure: Array
    """Hertz's, for the line load. A sharp corner has no finite pressure of its own."""
    approach: float
    """How far the teeth close after they first touch."""
    lag: float
    """How far the pair lags behind exact, rigid gears."""

    @property
    def line_load(self) -> Array:
        return self.force / self.points.width


def solve_contact(pair: SolidPair, lines: Lines, profiles: MeanGaps) -> Contact:
    """FE does not resolve the real strip of contact, whose width follows from the load.

    Each width makes the problem linear. Choosing them afresh for each load is Newton's method.
    """
    points, softness = lines.points, sum(pair.compliances)
    gaps = profiles.at(points.place) + pair.gaps_across(points.z)[:, None]
    local = softness * np.log(2 / profiles.half_widths) - lines.strips[:, None]
    local = 2 / math.pi * pair.secant * np.maximum(local, lines.least_local)
    line_load, every = np.full(len(gaps), pair.force / points.width.sum()), np.arange(len(gaps))
    touches, flexibility, taken_back = line_load > 0, lines.flexibility, 0.0
    for iteration in range(MOST_ITERATIONS):
        chosen = every, (gaps + local * line_load[:, None]).argmin(axis=1)
        if -local[chosen].min() > taken_back:
            taken_back = -local[chosen].min()
            flexibility = _at_least(lines.flexibility, points.width, taken_back / 0.7)
        matrix = flexibility + np.diag(local[chosen] / points.width)
        forces, lag = _press(matrix, gaps[chosen], pair.force, touches)
        found, touches = forces / points.width, forces > 0
        yielding = gaps + local * found[:, None]
        excess = np.minimum(yielding[chosen], lag - flexibility @ forces) - yielding.min(axis=1)
        if excess.max() <= 1e-3 * softness * found.max():
            radius = pair.curvature_radius(points.rolls[0]) * pair.secant
            pressure = np.sqrt(found / (math.pi * radius * softness))
            return Contact(points, forces, pressure, lag - gaps[:, 0].min(), lag)
        line_load = found if iteration < _UNDAMPED else 0.7 * line_load + 0.3 * found
    raise SolveError(
        "The tooth contact did not converge. Check the load and the flank modifications, "
        "or raise mesh_density."
    )


def _at_least(flexibility: Array, widths: Array, least: float) -> Array:
    """A contact wider than FE's strips yields less, but not under loads that ripple along z."""
    scale = np.sqrt(np.outer(widths, widths))
    values, vectors = np.linalg.eigh(flexibility * scale)
    return np.asarray(flexibility + (vectors * np.maximum(least - values, 0)) @ vectors.T / scale)


def _press(flexibility: Array, gaps: Array, total: float, guess: Any = True) -> tuple[Array, float]:
    """Forces with no tension and no penetration that add up to `total`, and the approach.

    From a `guess` of which points touch, all that pull are let go and all that penetrate are
    added. If that goes round in a circle, one point changes at a time (Murty's rule), which ends.
    """
    openings, touches = gaps - gaps.min(), np.broadcast_to(guess, gaps.shape).copy()
    tried, is_circling = set(), False
    for _ in range(50 * len(gaps)):
        on, forces = np.flatnonzero(touches), np.zeros(len(gaps))
        sides = np.column_stack([np.ones(len(on)), openings[on]])
        per_approach, per_gap = np.linalg.solve(flexibility[on][:, on], sides).T
        approach = (total + per_gap.sum()) / per_approach.sum()
        forces[on] = approach * per_approach - per_gap
        penetrates = flexibility @ forces + openings < approach * (1 - 1e-11)
        if not len(wrong := np.flatnonzero(np.where(touches, forces < 0, penetrates))):
            return forces, float(approach + gaps.min())
        is_circling = is_circling or touches.tobytes() in tried
        tried.add(touches.tobytes())
        touches[wrong[-1:] if is_circling else wrong] ^= True
    raise SolveError("The tooth contact did not converge. Raise mesh_density.")
