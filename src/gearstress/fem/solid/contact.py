"""Loaded tooth contact: the load along every line of contact, at one position of the mesh.

Lengths are in modules, stress is in MPa, and so forces are in MPa times modules squared. Forces and
approaches are along the transverse line of action.
"""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from gearstress.errors import SolveError
from gearstress.fem.dissection import Indices
from gearstress.fem.solid.gear import NEIGHBOURS, SolidGear
from gearstress.fem.solid.influence import Influence
from gearstress.geometry.curves import Array

MOST_ITERATIONS = 1000
"""Tens as a rule, but hundreds where a Hertz strip is as wide as the elements under it."""
_SLICES = 48


class Relief(NamedTuple):
    """What is taken off one gear's flank."""

    crowning: float = 0.0
    """At the ends of its face, as a parabola."""
    tip: float = 0.0
    tip_length: float = 1.0
    """Of roll, over which the tip relief grows in a straight line."""


@dataclass(frozen=True)
class SolidPair:
    gears: tuple[SolidGear, SolidGear]
    moduli: tuple[float, float]
    reliefs: tuple[Relief, Relief]
    line_of_action: float
    force: float
    misalignment: float
    """By how much the flanks are closer at +z than at -z, across the contact."""

    @property
    def slices(self) -> Array:
        """The ends of the slices into which each line of contact is cut."""
        pinion = self.gears[0]
        count = 2 * math.ceil(max(_SLICES, 2 * pinion.contact_width) * pinion.density / 2)
        return np.linspace(-0.5, 0.5, count + 1) * pinion.contact_width

    def rolls_of(self, index: int, pinion_rolls: Array) -> Array:
        return self.line_of_action - pinion_rolls if index else pinion_rolls


@dataclass(frozen=True)
class Contact:
    """One value for each point of contact."""

    pair: Indices
    """Tooth n of the pinion touches tooth -n of the gear."""
    slice: Indices
    roll: Array
    z: Array
    width: Array
    force: Array
    pressure: Array
    approach: float
    """Beyond first touch."""
    lag: float
    """Behind exact, rigid gears."""


def solve_contact(pair: SolidPair, influences: tuple[Influence, Influence], roll: float) -> Contact:
    """With the pinion's tooth 0 touched at `roll` at mid-face."""
    numbers, slices, rolls, z, widths = _points(pair, roll)
    if not len(z):
        raise SolveError("At one position no teeth touch: 3D contact needs a contact ratio of 1.")
    # What FE resolves: the gaps, and how each point yields to a force at each other.
    flexibility, strips, softness = np.zeros((len(z), len(z))), np.zeros(len(z)), 0.0
    gaps = -pair.misalignment * z / pair.gears[0].contact_width
    for index, (influence, modulus) in enumerate(zip(influences, pair.moduli, strict=True)):
        gear, own = influence.gear, pair.rolls_of(index, rolls)
        flexibility += _flexibility(influence, numbers * (-1) ** index, own, z) / modulus
        shares, compliance = influence.patches.shares(own), (1 - gear.poisson_ratio**2) / modulus
        strip = np.einsum("ps,st,pt->p", shares, influence.patches.half_plane, shares)
        flexibility += compliance * _unresolved(influence, numbers, z, widths, float(strip.mean()))
        strips += compliance * strip
        softness += compliance
        gaps += _relief(gear, pair.reliefs[index], own, z)

    # What it does not: the real Hertz strip, whose width follows from the load. So iterate.
    secant = math.hypot(1, pair.gears[0].lead)  # of the base helix angle
    radius = np.maximum(rolls * (pair.line_of_action - rolls) / pair.line_of_action, 1e-3) * secant
    line_load = np.full(len(z), pair.force / widths.sum())
    for _ in range(MOST_ITERATIONS):
        touching = np.maximum(line_load, 1e-4 * line_load.max())
        half_width = np.sqrt(4 * touching * radius * softness / math.pi)
        local = np.maximum(softness * (np.log(2 / half_width) + 0.5) - strips, 0.05 * softness)
        matrix = flexibility + np.diag(2 / math.pi * local * secant / widths)
        forces, lag = _press(matrix, gaps, pair.force, line_load > 0)
        change, line_load = np.abs(forces / widths - line_load).max(), forces / widths
        if change <= 1e-6 * line_load.max():
            pressure = np.sqrt(line_load / (math.pi * radius * softness))
            approach = lag - gaps.min()
            return Contact(numbers, slices, rolls, z, widths, forces, pressure, approach, lag)
    raise SolveError(
        "The tooth contact did not converge. Check the load and the flank modifications, "
        "or raise mesh_density."
    )


def _points(pair: SolidPair, roll: float) -> tuple[Indices, Indices, Array, Array, Array]:
    """A slice that runs off the path of contact counts with the part that is on it."""
    pinion, ends = pair.gears[0], pair.slices
    path, lead = pinion.path, pinion.lead
    reach = math.ceil((path.end - path.start + abs(lead) * pinion.contact_width) / path.pitch) + 1
    numbers = np.arange(-reach, reach + 1)
    middle = roll - numbers[:, None] * path.pitch
    if lead:
        low, high = np.sort([(middle - path.end) / lead, (middle - path.start) / lead], axis=0)
    else:
        high = np.where((path.start <= middle) & (middle <= path.end), np.inf, -np.inf)
        low = -high
    left, right = np.maximum(ends[:-1], low), np.minimum(ends[1:], high)
    lines, slices = np.nonzero(right > left + 1e-4 * (ends[1] - ends[0]))
    left, right = left[lines, slices], right[lines, slices]
    z = (left + right) / 2
    return numbers[lines], slices, middle[lines, 0] - lead * z, z, right - left


def _flexibility(influence: Influence, teeth: Indices, rolls: Array, z: Array) -> Array:
    """Teeth further apart than the model reaches move together as its furthest do."""
    shapes = influence.load_shapes(rolls, z)
    apart = np.clip(teeth[:, None] - teeth, -NEIGHBOURS, NEIGHBOURS)
    matrix = np.zeros((len(z), len(z)))
    for k in np.unique(apart).tolist():
        rows = np.flatnonzero((apart == k).any(axis=1))
        matrix[rows] += (apart[rows] == k) * (shapes[rows] @ influence.compliance[k] @ shapes.T)
    return (matrix + matrix.T) / 2


def _unresolved(
    influence: Influence, teeth: Indices, z: Array, widths: Array, strip: float
) -> Array:
    """The half-space's answer to what of a load varies too fast along z for the layers to see.

    That is nothing on a long line of contact, and nearly all on a short one at a corner.
    """
    space = influence.space
    shapes = space.along_z(z)[0]
    seen = (teeth[:, None] == teeth) * (shapes @ np.linalg.solve(space.line_mass, shapes.T))
    wavenumber = 1.5 * math.pi * space.order / np.diff(space.sweep.breaks).max()
    depth = max(strip + math.log(2 / wavenumber) - np.euler_gamma, 0.0)
    # Midpoints can see slightly more than all of a load, which must not count as negative.
    values, vectors = np.linalg.eigh(np.eye(len(z)) - seen * np.sqrt(np.outer(widths, widths)))
    vectors = vectors / np.sqrt(widths)[:, None]
    return np.asarray(2 / math.pi * depth * (vectors * np.maximum(values, 0)) @ vectors.T)


def _relief(gear: SolidGear, relief: Relief, rolls: Array, z: Array) -> Array:
    below_tip = gear.tooth.roll_at(gear.tooth.tip_radius) - rolls
    at_tip = relief.tip * np.maximum(1 - below_tip / relief.tip_length, 0.0)
    return np.asarray(relief.crowning * (2 * z / gear.face_width) ** 2 + at_tip)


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
