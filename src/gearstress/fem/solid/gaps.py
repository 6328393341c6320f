"""The true gap between two teeth in a transverse section, on and beyond the path of contact.

A place in the mesh is the pinion's roll length at which the involutes, if long enough, would touch.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gearstress.fem.solid.pair import SolidPair
from gearstress.geometry.curves import Array

_STEP = 0.02
_HALF_WIDTHS = np.geomspace(1 / 16, 6, 22)
"""The half-widths that are tried, as multiples of Hertz's for the mean load."""
_OFF_CENTRE = np.linspace(-1, 1, 7)
_CHEBYSHEV = np.cos((np.arange(4) + 0.5) * np.pi / 4)


class Edge(NamedTuple):
    """The end of an involute at which the path of contact ends: a tip, or an undercut."""

    gear: int
    roll: float
    is_tip: bool


def edges_of(pair: SolidPair) -> list[Edge]:
    """The edge at the start of the path of contact, and the edge at its end."""
    edges = []
    for index in (1, 0):
        gear, mate = pair.gears[index], pair.gears[1 - index]
        is_tip = gear.path.end > gear.tooth.roll_at(gear.tooth.tip_radius) - 1e-5
        tip, undercut = Edge(index, gear.path.end, True), Edge(1 - index, mate.path.start, False)
        edges.append(tip if is_tip else undercut)
    return edges


def true_gap(pair: SolidPair, index: int, places: Array, rolls: Array) -> tuple[Array, Array]:
    """The gap from one gear's involute at `rolls` to the mate's, and the mate's roll there.

    The line of action is the real axis. A ring's negative radii need no special case.
    """
    tooth, mate = pair.gears[index].tooth, pair.gears[1 - index].tooth
    touching = pair.rolls_of(index, places)
    point = (rolls + 1j * tooth.base_radius) * np.exp(1j * (rolls - touching) / tooth.base_radius)
    seen = pair.line_of_action + 1j * (tooth.base_radius + mate.base_radius) - point
    tangent = np.sign(mate.teeth) * np.sqrt(np.maximum(abs(seen) ** 2 - mate.base_radius**2, 0))
    turn = np.angle(seen / (tangent + 1j * mate.base_radius))
    on_mate = pair.line_of_action - touching + mate.base_radius * turn
    past_its_tip = np.maximum(on_mate - mate.roll_at(mate.tip_radius), 0)
    return tangent - on_mate + past_its_tip, on_mate


def nearest_points(pair: SolidPair, places: Array) -> tuple[Array, Array]:
    """The gap of unmodified teeth, and where it is least: the roll length on each gear."""
    path, gaps = pair.gears[0].path, np.zeros(len(places))
    rolls = np.array([places, pair.line_of_action - places])
    for edge, beyond in zip(edges_of(pair), (places < path.start, places > path.end), strict=True):
        rolls[edge.gear, beyond] = edge.roll
        gaps[beyond], rolls[1 - edge.gear, beyond] = true_gap(
            pair, edge.gear, places[beyond], rolls[edge.gear, beyond]
        )
    return gaps, rolls


def centres_of_pressure(pair: SolidPair, places: Array) -> Array:
    """The roll length on each gear. An edge that cuts the strip of contact off pushes it inwards.

    This is the closed form for a parabola, under the half of the load that is usual there.
    """
    path, rolls = pair.gears[0].path, nearest_points(pair, places)[1]
    is_late = places > (path.start + path.end) / 2
    for edge, on in zip(edges_of(pair), (~is_late, is_late), strict=True):
        gear, radius = edge.gear, pair.curvature_radius(rolls[0, on])
        hertz, inside = pair.hertz_half_width(radius, 0.5), _depth(pair, edge, rolls[gear, on])
        slope = true_gap(pair, gear, places[on], _roll(pair, edge, inside + 1e-5))[0]
        slope = (slope - true_gap(pair, gear, places[on], rolls[gear, on])[0]) / 1e-5
        vertex = np.minimum(inside - slope * radius, hertz)
        half = (vertex + np.sqrt(vertex**2 + 3 * hertz**2)) / 3
        centre = np.maximum(inside, half - half * (half - vertex) / (3 * half - 2 * vertex))
        rolls[gear, on] = _roll(pair, edge, centre)
        rolls[1 - gear, on] = true_gap(pair, gear, places[on], rolls[gear, on])[1]
    return rolls


def _depth(pair: SolidPair, edge: Edge, rolls: Array) -> Array:
    """The length of flank from the edge."""
    base = pair.gears[edge.gear].tooth.base_radius
    return np.asarray((rolls**2 - edge.roll**2) / (2 * base) * (-1 if edge.is_tip else 1))


def _roll(pair: SolidPair, edge: Edge, depths: Array) -> Array:
    """The roll length at these lengths of flank from the edge: the reverse of `_depth`."""
    base = pair.gears[edge.gear].tooth.base_radius
    squared = edge.roll**2 + 2 * base * depths * (-1 if edge.is_tip else 1)
    return np.asarray(np.sign(base) * np.sqrt(np.maximum(squared, 0)))


def places_within(pair: SolidPair, gap: float) -> tuple[float, float]:
    """The first and the last at which the teeth are no further apart."""
    path = pair.gears[0].path
    steps = np.linspace(0, path.pitch, 201)[1:]
    first, last = (
        places[np.append(nearest_points(pair, places)[0][:-1] > gap, True).argmax()]
        for places in (path.start - steps, path.end + steps)
    )
    return float(first), float(last)


@dataclass(frozen=True)
class MeanGaps:
    """The gap, averaged over a strip of contact of each half-width b, where that mean is least.

    Two half-planes under a line load q then approach by the least, over b, of that mean plus
    (2 q / pi E) ln(2 / b). This holds for any convex gap, cut off by an edge or not, if the mean
    has the weights of a flat punch's pressure (Mhaskar and Saff, 1985). Of a parabola it is Hertz.
    """

    places: Array
    half_widths: Array
    means: Array
    """(place, half-width)."""

    def at(self, places: Array) -> Array:
        where = np.interp(places, self.places, np.arange(len(self.places)))
        below = np.minimum(where.astype(int), len(self.places) - 2)
        share = (where - below)[:, None]
        return np.asarray((1 - share) * self.means[below] + share * self.means[below + 1])


def mean_gaps(pair: SolidPair, reach: tuple[float, float]) -> MeanGaps:
    path = pair.gears[0].path
    middle = (path.start + path.end) / 2
    hertz = float(pair.hertz_half_width(pair.curvature_radius(np.array(middle))))
    half_widths = min(hertz, 0.1) * _HALF_WIDTHS
    # Each half is counted from its end of the path, which is then one of the places.
    first, before = (np.array([reach[0], middle - _STEP]) - path.start) / _STEP
    after, last = (np.array([middle, reach[1] + _STEP]) - path.end) / _STEP
    halves = [
        path.start + _STEP * np.arange(math.floor(first), before + 1),
        path.end + _STEP * np.arange(math.floor(after) + 1, last),
    ]
    means = [
        _from_edge(pair, edge, places, half_widths)
        for edge, places in zip(edges_of(pair), halves, strict=True)
    ]
    return MeanGaps(np.concatenate(halves), half_widths, np.vstack(means))


def _from_edge(pair: SolidPair, edge: Edge, places: Array, half_widths: Array) -> Array:
    gear, mate = edge.gear, 1 - edge.gear

    def gap(depths: Array) -> Array:
        """The gap at lengths along the flank from the edge, whose first axis is the place."""
        rolls = _roll(pair, edge, depths)
        bare, on_mate = true_gap(pair, gear, places.reshape(-1, *[1] * (depths.ndim - 1)), rolls)
        for index, at in ((gear, rolls), (mate, on_mate)):
            bare += pair.reliefs[index].up_the_profile(pair.gears[index], at)
        return bare

    depths = _depth(pair, edge, nearest_points(pair, places)[1][gear])
    for span in (0.5, 0.025):  # relief moves the first touch
        tried = np.maximum(depths[:, None] + span * np.linspace(-1, 1, 41), 0)
        depths = np.take_along_axis(tried, gap(tried).argmin(axis=1)[:, None], 1)[:, 0]
    widths = half_widths[:, None]
    centres = np.maximum(depths[:, None, None] + widths * _OFF_CENTRE, widths)
    means = gap(centres[..., None] + widths[..., None] * _CHEBYSHEV).mean(axis=-1)
    return np.asarray(means.min(axis=-1))
