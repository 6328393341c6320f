"""A gear pair in 3D through its whole mesh cycle. Units are as in `pair`."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from gearstress.fem.convergence import Peak, find_peak
from gearstress.fem.lapack import one_thread
from gearstress.fem.solid.contact import Contact
from gearstress.fem.solid.gear import SolidGear
from gearstress.fem.solid.influence import Influence, influence_of
from gearstress.fem.solid.lines import reach_of
from gearstress.fem.solid.meshing import SLIGHT, Meshing, heights, loads_around, root_stress
from gearstress.fem.solid.pair import SolidPair
from gearstress.fem.solid.swept import SweptSpace
from gearstress.geometry.curves import Array
from gearstress.machine import available_memory, side_by_side
from gearstress.progress import announce

_CLOSINGS = 8
_END_ZONE = 0.4
_TIGHT = 0.01


class Level(NamedTuple):
    """One level of refinement. The order below it gives its error."""

    order: int
    density: float = 1.0
    end_layers: tuple[float, ...] = (0.12, 0.36)
    unseen: float = 0.001
    """The error that both orders share."""

    def of(self, gear: SolidGear) -> SolidGear:
        return replace(gear, density=gear.density * self.density, end_layers=self.end_layers)

    def estimated(self, peak: Peak) -> Peak:
        """Against finer levels, the true error is a tenth to a half of the gap between orders."""
        return replace(peak, error=peak.error / 2 + self.unseen)


LEVELS = (
    Level(3, 1, (), 0.005),
    Level(3, unseen=0.004),
    Level(4, unseen=0.002),
    Level(4, 1.4),
    Level(4, 2.0),
)


class Corner(NamedTuple):
    """The contact on the corner of one gear's tip."""

    line_load: float
    relief_to_clear: float | None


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
    """The displacement at the peak, with its tooth as tooth 0, for a modulus of 1."""
    corner: Corner | None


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
        positions, numbers = np.array(self.rows).T
        return np.asarray(self.phases[positions] - numbers * self.pair.gears[0].path.pitch)

    @property
    def weights(self) -> Array:
        """Each position's share of the cycle."""
        steps = np.diff(self.phases, append=self.phases[0] + self.pair.gears[0].path.pitch)
        return np.asarray((steps + np.roll(steps, 1)) / (2 * steps.sum()))


class _Position(NamedTuple):
    contact: Contact
    stress: list[Array]
    """For each gear: (pair of teeth, place, z)."""


class _Solved(NamedTuple):
    meshing: Meshing
    positions: dict[float, _Position]
    peaks: list[Peak]


def solve_pair(
    pairs: Sequence[SolidPair], names: Sequence[str], tolerance: float
) -> list[PairCycle]:
    """The same two gears under each of some loads.

    Each gear is refined until its peaks meet the tolerance, or the memory runs out.
    """
    pair, levels, pending = pairs[0], [0, 0], [0, 1]
    models: dict[int, list[Influence]] = {}
    with one_thread():
        while pending:
            before = {index: models.pop(index, None) for index in pending}
            gears = " and ".join(names[index] for index in pending)
            announce(f"3D: {gears}, mesh {max(levels) + 1}")
            jobs = [(pair.gears[index], levels[index], before[index]) for index in pending]
            models |= zip(pending, side_by_side(lambda job: _model(*job), jobs), strict=True)
            del before, jobs
            announce("3D: contact through the cycle")
            density = pair.density * max(LEVELS[level].density for level in levels)
            coarse, fine = zip(models[0], models[1], strict=True)
            meshed = (replace(loaded, density=density) for loaded in pairs)
            solved = [_through_cycle(loaded, coarse, fine, levels, tolerance) for loaded in meshed]
            wanting = [n for n in (0, 1) if any(load.peaks[n].error > tolerance for load in solved)]
            pending = _refinable(pair, levels, wanting, tolerance)
            levels = [level + (index in pending) for index, level in enumerate(levels)]
        return [_cycle(*load) for load in solved]


def _through_cycle(
    pair: SolidPair,
    coarse: Sequence[Influence],
    fine: Sequence[Influence],
    levels: Sequence[int],
    tolerance: float,
) -> _Solved:
    meshing = Meshing(pair, fine, reach_of(pair, fine))
    positions = _closed_in(meshing, min(tolerance, 0.005) / 4)
    peaks = _peaks(positions, Meshing(pair, coarse, meshing.reach), fine)
    estimated = [LEVELS[n].estimated(peak) for n, peak in zip(levels, peaks, strict=True)]
    return _Solved(meshing, positions, estimated)


def _model(gear: SolidGear, level: int, before: list[Influence] | None) -> list[Influence]:
    """The gear's influence at the level's order, after that at the order below."""
    order, gear = LEVELS[level].order, LEVELS[level].of(gear)
    if before and before[1].gear == gear:
        coarse = replace(before[1], factors=None)
    else:
        coarse = influence_of(gear, gear.sweep(), order - 1, keep_factors=False)
    if before:
        before.clear()  # its factors are most of the memory
    return [coarse, influence_of(gear, coarse.space.sweep, order, keep_factors=True)]


def _refinable(
    pair: SolidPair, levels: Sequence[int], wanting: Sequence[int], tolerance: float
) -> list[int]:
    chosen, free = [], 0.7 * available_memory()
    # The finest levels take many minutes, so they are for those who ask.
    count = 3 if tolerance > _TIGHT else None
    for index in (index for index in wanting if levels[index] + 1 < len(LEVELS[:count])):
        level = LEVELS[levels[index] + 1]
        if (needed := level.of(pair.gears[index]).memory(level.order)) < free:
            chosen.append(index)
            free -= needed
    return chosen


def _position(meshing: Meshing, roll: float, sampled: Sequence[Influence]) -> _Position:
    contact = meshing.contact(roll)
    both = enumerate(zip(meshing.influences, sampled, strict=True))
    stress = [root_stress(n, solved, contact, heights(grid)) for n, (solved, grid) in both]
    return _Position(contact, stress)


def _closed_in(meshing: Meshing, tolerance: float) -> dict[float, _Position]:
    """The positions by phase, with more added wherever a peak stress or extreme lag may hide."""
    path, new = meshing.pair.gears[0].path, meshing.phases()
    solved: dict[float, _Position] = {}
    for _ in range(_CLOSINGS):
        solved |= {roll: _position(meshing, roll, meshing.influences) for roll in new.tolist()}
        solved = dict(sorted(solved.items()))
        phases, lag = np.array([*solved]), np.array([at.contact.lag for at in solved.values()])
        curves = [np.array([at.stress[n].max() for at in solved.values()]) for n in (0, 1)]
        slack = [tolerance * curve.max() for curve in curves] + [0.01 * np.ptp(lag)] * 2
        steps = np.diff(phases, append=phases[0] + path.pitch)
        hides = [
            _highest_between(curve, steps) > curve.max() + spare
            for curve, spare in zip([*curves, lag, -lag], slack, strict=True)
        ]
        middles = (phases + steps / 2)[np.any(hides, axis=0) & (steps > 1e-3)]
        if not len(new := path.start + (middles - path.start) % path.pitch):
            break
    return solved


def _highest_between(values: Array, steps: Array) -> Array:
    """How high a periodic curve may get in each step, going on from the step's higher end."""
    following = np.roll(values, -1)
    slopes = (following - values) / steps
    from_left = values + np.roll(slopes, 1) * steps
    from_right = following - np.roll(slopes, -1) * steps
    return np.where(values > following, from_left, from_right)


def _peaks(
    positions: dict[float, _Position], coarse: Meshing, fine: Sequence[Influence]
) -> list[Peak]:
    """The lower order is solved only where each gear's stress is greatest, inside and at an end."""
    rolls, crest = np.array([*positions]), set[float]()
    for index, influence in enumerate(fine):
        along = np.array([at.stress[index].max(axis=(0, 1)) for at in positions.values()])
        at_ends = abs(abs(heights(influence)) - coarse.pair.width / 2) < _END_ZONE
        for tops, count in ((along.max(axis=1), 3), (along[:, at_ends].max(axis=1), 2)):
            crest |= set(rolls[tops.argsort()[-count:]].tolist())
    chosen = sorted(crest)
    by_order = [_position(coarse, roll, fine) for roll in chosen], [positions[r] for r in chosen]
    return [
        find_peak([np.vstack([at.stress[index] for at in order]) for order in by_order])
        for index in (0, 1)
    ]


def _cycle(meshing: Meshing, positions: dict[float, _Position], peaks: list[Peak]) -> PairCycle:
    solved, phases = [*positions.values()], np.array([*positions])
    contacts = tuple(position.contact for position in solved)
    # Each row's position, its pair's number, and its rank in that position.
    rows = [
        (at, number, rank)
        for at, contact in enumerate(contacts)
        for rank, (number, _) in enumerate(contact.points.lines())
    ]
    rows.sort(key=lambda row: (-row[1], row[0]))
    gears = []
    for index, corner in enumerate(_corners(meshing, phases, contacts)):
        influence, z = meshing.influences[index], heights(meshing.influences[index])
        stress = np.array([solved[at].stress[index][rank] for at, _, rank in rows])
        row, place, height = map(int, np.unravel_index(stress.argmax(), stress.shape))
        at, number, _ = rows[row]
        moved = influence.displacement(loads_around(index, influence, contacts[at], number))
        where = peaks[index], row, z[height], influence.gear.fillet_places[place]
        gears.append(GearCycle(z, stress.max(axis=1), *where, influence.space, moved, corner))
    return PairCycle(meshing.pair, phases, contacts, tuple(row[:2] for row in rows), tuple(gears))


def _corners(meshing: Meshing, phases: Array, contacts: Sequence[Contact]) -> list[Corner | None]:
    loads = np.array([meshing.corner_loads(contact) for contact in contacts])
    is_struck = loads.max(axis=0) > SLIGHT * meshing.pair.force / meshing.pair.width
    if not is_struck.any():
        return [None, None]
    worst = np.union1d(meshing.corner_phases(), phases[loads.argmax(axis=0)])
    found = zip(loads.max(axis=0), meshing.relief_to_clear(worst.tolist()), is_struck, strict=True)
    return [Corner(float(load), relief) if struck else None for load, relief, struck in found]
