"""A gear pair in 3D through its whole mesh cycle. Units are as in `contact`."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from gearstress.fem.convergence import Peak, find_peak
from gearstress.fem.lapack import one_thread
from gearstress.fem.solid.contact import Contact, SolidPair, solve_contact
from gearstress.fem.solid.faces import principal
from gearstress.fem.solid.gear import ORDERS
from gearstress.fem.solid.influence import FILLET_PLACES, TEETH, Influence, influence_of
from gearstress.fem.solid.swept import SweptSpace
from gearstress.geometry.curves import Array
from gearstress.machine import side_by_side
from gearstress.progress import announce

_STEPS_PER_PITCH = 20
_CLEARANCE = 0.45
"""Nearer to a contact than this, the stress is the contact's own."""


@dataclass(frozen=True)
class GearCycle:
    """A row is one pair of teeth at one position."""

    z: Array
    stress: Array
    """(row, z): the greatest principal stress along the fillet."""
    peak: Peak
    row: int
    peak_z: float
    peak_place: float
    space: SweptSpace
    displacement: Array
    """At the peak, with its tooth as tooth 0, for a modulus of 1."""


@dataclass(frozen=True)
class PairCycle:
    pair: SolidPair
    phases: Array
    """The pinion's roll length on tooth 0 at mid-face, over one pitch."""
    contacts: tuple[Contact, ...]
    rows: tuple[tuple[int, int], ...]
    """Position and tooth pair, in the order of rising roll length."""
    gears: tuple[GearCycle, ...]

    @property
    def rolls(self) -> Array:
        return np.array(
            [self.phases[at] - number * self.pair.gears[0].path.pitch for at, number in self.rows]
        )

    @property
    def weights(self) -> Array:
        """Each position's share of the cycle."""
        steps = np.diff(self.phases, append=self.phases[0] + self.pair.gears[0].path.pitch)
        return np.asarray((steps + np.roll(steps, 1)) / (2 * steps.sum()))


def solve_pair(pair: SolidPair, names: Sequence[str]) -> PairCycle:
    sweeps, phases = [gear.sweep() for gear in pair.gears], _phases(pair)
    stresses: list[list[Array]] = [[], []]

    def influence_at(order: int, index: int) -> Influence:
        return influence_of(pair.gears[index], sweeps[index], order, order == ORDERS[-1])

    for order in ORDERS:
        unknowns = sum(math.prod(SweptSpace(sweep, order).shape) for sweep in sweeps)
        announce(f"3D: {' and '.join(names)}, order {order}, {unknowns:,} unknowns")
        with one_thread():
            influences = side_by_side(partial(influence_at, order), (0, 1))
            announce(f"3D: contact at {len(phases)} positions")
            both = influences[0], influences[1]
            contacts = tuple(solve_contact(pair, both, roll) for roll in phases.tolist())
            rows = _rows(contacts)
            for index, influence in enumerate(both):
                stresses[index].append(_root_stress(pair, index, influence, contacts, rows))
    gears = []
    for index, influence in enumerate(both):
        peak, z = find_peak(stresses[index]), _heights(influence)
        place, height, row = map(int, np.unravel_index(peak.index, stresses[index][-1].shape))
        at, number = rows[row]
        way = (-1) ** index  # the gear counts its teeth the other way
        loads = {k: _load(pair, index, influence, contacts[at], number + k * way) for k in TEETH}
        stress, moved = stresses[index][-1].max(axis=0).T, influence.displacement(loads)
        where = row, z[height], FILLET_PLACES[place]
        gears.append(GearCycle(z, stress, peak, *where, influence.space, moved))
    return PairCycle(pair, phases, contacts, rows, tuple(gears))


def _phases(pair: SolidPair) -> Array:
    """Even steps, and both sides of each moment at which a line of contact turns a corner."""
    pinion = pair.gears[0]
    path, skew = pinion.path, pinion.lead * pinion.contact_width / 2
    corners = np.add.outer([0.0, path.end - path.start], [-skew, skew]).ravel()
    count = math.ceil(_STEPS_PER_PITCH * pinion.density)
    even = (np.arange(count) + 0.5) / count * path.pitch
    offsets = np.concatenate([even, corners - 1e-6, corners + 1e-6]) % path.pitch
    return np.asarray(path.start + np.unique(offsets.round(9)))


def _rows(contacts: Sequence[Contact]) -> tuple[tuple[int, int], ...]:
    numbers = np.concatenate([contact.pair for contact in contacts])
    every = [
        (at, n) for n in range(numbers.max(), numbers.min() - 1, -1) for at in range(len(contacts))
    ]
    return tuple((at, n) for at, n in every if n in contacts[at].pair)


def _heights(influence: Influence) -> Array:
    breaks = influence.space.sweep.breaks
    eighths = np.arange(0, len(breaks) - 0.99, 1 / 8)
    return np.asarray(np.interp(eighths, np.arange(len(breaks)), breaks))


def _load(
    pair: SolidPair, index: int, influence: Influence, contact: Contact, number: int
) -> Array:
    on = contact.pair == number
    shapes = influence.load_shapes(pair.rolls_of(index, contact.roll[on]), contact.z[on])
    return np.asarray(contact.force[on] @ shapes)


def _root_stress(
    pair: SolidPair,
    index: int,
    influence: Influence,
    contacts: Sequence[Contact],
    rows: Sequence[tuple[int, int]],
) -> Array:
    """(place, z, row): from each tooth's own load, and its neighbours'."""
    loads = {(at, n): _load(pair, index, influence, contacts[at], n) for at, n in rows}
    nothing, z, total = np.zeros(len(influence.compliance[0])), _heights(influence), np.zeros(1)
    for k in TEETH:
        # This tooth is the k-th neighbour of the one that carries the load.
        cases = np.array([loads.get((at, n - k * (-1) ** index), nothing) for at, n in rows])
        total = total + influence.fillet_stress(k, cases.T, z)
    stress, fillet = principal(total)[0], influence.gear.tooth.fillet().at(FILLET_PLACES)
    for row, (at, number) in enumerate(rows):
        stress[..., row] *= clear_of_contact(
            pair, index, contacts[at], number, fillet[..., None], z
        )
    return stress


def clear_of_contact(
    pair: SolidPair, index: int, contact: Contact, number: int, points: Array, z: Array
) -> Any:
    """Whether points of a tooth's section are far enough from its load to show root stress."""
    on, tooth = (contact.pair == number) & (contact.force > 0), pair.gears[index].tooth
    radii = np.hypot(pair.rolls_of(index, contact.roll[on]), tooth.base_radius)
    x, y = tooth.flank().at(np.clip([tooth.flank_parameter(radius) for radius in radii], 0, 1))
    in_section = (points[0, ..., None] - x) ** 2 + (points[1, ..., None] - y) ** 2
    squared = in_section + (z[:, None] - contact.z[on]) ** 2
    return (squared > _CLEARANCE**2).all(axis=-1)
