"""The points that may touch at one position of the mesh, and how they yield. Units: see `pair`."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from gearstress.errors import SolveError
from gearstress.fem.solid.gaps import centres_of_pressure, places_within
from gearstress.fem.solid.gear import NEIGHBOURS
from gearstress.fem.solid.influence import Influence
from gearstress.fem.solid.pair import SolidPair
from gearstress.geometry.curves import Array, Indices

_AT_ENDS = np.array([0.2, 0.5, 1.5])
"""Where the slices at each end of the face are cut further, in slices from the end."""


@dataclass(frozen=True)
class Points:
    pair: Indices
    """Tooth n of the pinion touches tooth -n of the gear."""
    slice: Indices
    place: Array
    """The place in the mesh, as `gaps` defines it."""
    rolls: Array
    """(gear, point): where each is touched."""
    z: Array
    width: Array

    def lines(self) -> list[tuple[int, Any]]:
        """Each pair's number, and the slice of its points."""
        numbers, starts = np.unique(self.pair, return_index=True)
        return [*zip(numbers.tolist(), map(slice, starts, [*starts[1:], None]), strict=True)]


@dataclass(frozen=True)
class Lines:
    """No relief changes these, and the load hardly does."""

    points: Points
    flexibility: Array
    """What FE resolves: how each point yields to a force at each other."""
    strips: Array
    """The share of that which is the half-planes' under FE's wide strips, as in `Patches`."""
    least_local: float
    """The least local compliance: a wider contact may take back this much and stay definite."""


def reach_of(pair: SolidPair, influences: Sequence[Influence]) -> tuple[float, float]:
    """The first and the last place that can touch: no gap closes by more than one pair yields."""
    z = (pair.slices[:-1] + pair.slices[1:]) / 2
    compliance = float(np.mean(pair.body_flexibility(z))) + 4 * sum(pair.compliances) / pair.width
    for influence, modulus in zip(influences, pair.moduli, strict=True):
        tip = np.full(len(z), influence.gear.path.end)
        even = influence.load_shapes(tip, z).mean(axis=0)
        compliance += float(even @ influence.compliance[0] @ even) / modulus
    reliefs = sum(relief.tip + relief.profile_crowning for relief in pair.reliefs)
    return places_within(pair, pair.force * compliance + np.ptp(pair.gaps_across(z)) + reliefs)


def lines_at(
    pair: SolidPair, influences: Sequence[Influence], reach: tuple[float, float], roll: float
) -> Lines:
    """The lines of contact when the pinion's tooth 0 is at the place `roll` at mid-face."""
    points = _points(pair, reach, roll)
    flexibility, strips, depths = pair.body_flexibility(points.z), np.zeros(len(points.z)), 0.0
    for index, (influence, compliance) in enumerate(zip(influences, pair.compliances, strict=True)):
        flexibility += _flexibility(influence, points, index) / pair.moduli[index]
        shares = influence.patches.shares(points.rolls[index])
        strips += compliance * ((shares @ influence.patches.half_plane) * shares).sum(axis=1)
        depth = compliance * _unresolved_depth(influence)
        for _, on in points.lines():
            flexibility[on, on] += depth * _unresolved(influence, points.z[on], points.width[on])
        depths += depth
    return Lines(points, flexibility, strips, 0.05 * sum(pair.compliances) - 0.7 * depths)


def _points(pair: SolidPair, reach: tuple[float, float], roll: float) -> Points:
    """A slice across an end of the path is cut there, since the gap then starts to grow."""
    path, lead, ends = pair.gears[0].path, pair.gears[0].lead, pair.slices
    count = math.ceil((reach[1] - reach[0] + abs(lead) * pair.width) / path.pitch) + 1
    at_ends = ends[-1] - (ends[1] - ends[0]) * _AT_ENDS
    lines = []
    for number in range(-count, count + 1):
        middle = roll - number * path.pitch
        crossings = [(middle - end) / lead for end in (path.start, path.end)] if lead else []
        breaks = np.sort([*ends, *at_ends, *-at_ends, *np.clip(crossings, ends[0], ends[-1])])
        z, widths = (breaks[:-1] + breaks[1:]) / 2, np.diff(breaks)
        places = middle - lead * z
        kept = (widths > 1e-4 * (ends[1] - ends[0])) & (reach[0] <= places) & (places <= reach[1])
        lines.append(np.array([0 * z + number, places, z, widths])[:, kept])
    numbers, places, z, widths = np.hstack(lines)
    if not len(z):
        raise SolveError("At one position no teeth touch: 3D contact needs a contact ratio of 1.")
    slices = np.searchsorted(ends, z) - 1
    return Points(numbers.astype(int), slices, places, centres_of_pressure(pair, places), z, widths)


def _flexibility(influence: Influence, points: Points, index: int) -> Array:
    """Teeth further apart than the model reaches move together as its furthest do."""
    shapes = influence.load_shapes(points.rolls[index], points.z)
    lines = [(number, on, sparse.csr_array(shapes[on])) for number, on in points.lines()]
    matrix = np.empty((len(shapes), len(shapes)))
    for moved, rows, left in lines:
        for loaded, columns, _ in lines:
            apart = min(max((moved - loaded) * (-1) ** index, -NEIGHBOURS), NEIGHBOURS)
            matrix[rows, columns] = left @ influence.compliance[apart] @ shapes[columns].T
    return (matrix + matrix.T) / 2


def _unresolved_depth(influence: Influence) -> float:
    """As `Lines.strips`, for a load that varies along z just too fast for the layers to see."""
    space = influence.space
    wavenumber = 1.5 * math.pi * space.order / np.diff(space.sweep.breaks).max()
    strip = influence.patches.half_plane.diagonal().min()
    return float(max(strip + math.log(2 / wavenumber) - np.euler_gamma, 0.0))


def _unresolved(influence: Influence, z: Array, widths: Array) -> Array:
    """The half-space's answer, for a unit of that depth, to what the layers do not see of a load.

    That is nothing on a long line of contact, and nearly all on a short one at a corner.
    """
    space, root = influence.space, np.sqrt(widths)[:, None]
    shapes = space.along_z(z)[0] * root
    seen = shapes @ np.linalg.solve(space.line_mass, shapes.T)
    # Midpoints can see slightly more than all of a load, which must not count as negative.
    values, vectors = np.linalg.eigh(np.eye(len(z)) - seen)
    return np.asarray(2 / math.pi * (vectors / root * np.maximum(values, 0)) @ (vectors / root).T)
