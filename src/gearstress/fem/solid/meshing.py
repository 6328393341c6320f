"""Two factorised gears in mesh: their contact and root stress, at any position, load and relief.

An `index` is 0 for the pinion and 1 for the gear.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from gearstress.fem.solid.contact import Contact, solve_contact
from gearstress.fem.solid.gaps import MeanGaps, edges_of, mean_gaps
from gearstress.fem.solid.influence import TEETH, Influence
from gearstress.fem.solid.lines import Lines, lines_at
from gearstress.fem.solid.pair import SolidPair
from gearstress.fem.surface import principal
from gearstress.geometry.curves import Array

_STEPS_PER_PITCH = 16
SLIGHT = 0.02
"""A load on a tip's corner counts as none under this share of the mean line load."""


@dataclass(frozen=True)
class Meshing:
    pair: SolidPair
    influences: Sequence[Influence]
    reach: tuple[float, float]
    kept: dict[float, Lines] = field(default_factory=dict)
    """The lines at the positions that are to be solved again."""

    @cached_property
    def _profiles(self) -> MeanGaps:
        return mean_gaps(self.pair, self.reach)

    def contact(self, roll: float, keep: bool = False) -> Contact:
        lines = self.kept.get(roll) or lines_at(self.pair, self.influences, self.reach, roll)
        if keep:
            self.kept[roll] = lines
        return solve_contact(self.pair, lines, self._profiles)

    def under(self, force: float, misalignment: float) -> "Meshing":
        """A copy under another load. The flanks are the same, so their gaps are reused."""
        other = replace(self, pair=replace(self.pair, force=force, misalignment=misalignment))
        vars(other)["_profiles"] = self._profiles
        return other

    def corner_phases(self) -> Array:
        """The positions at which an end of the path reaches an end of the face, or its middle."""
        path, skew = self.pair.gears[0].path, self.pair.gears[0].lead * self.pair.width / 2
        return self._in_one_pitch(np.add.outer([path.start, path.end], [-skew, 0, skew]))

    def phases(self) -> Array:
        path, count = self.pair.gears[0].path, math.ceil(_STEPS_PER_PITCH * self.pair.density)
        even = path.start + (np.arange(count) + 0.5) / count * path.pitch
        return self._in_one_pitch(np.append(even, self.corner_phases()))

    def _in_one_pitch(self, rolls: Array) -> Array:
        path = self.pair.gears[0].path
        return np.asarray(path.start + np.unique(((rolls - path.start) % path.pitch).round(9)))

    def corner_loads(self, contact: Contact) -> Array:
        """The greatest line load on each gear's tip, at the end of the path or beyond it."""
        path, place = self.pair.gears[0].path, contact.points.place
        beyond = place >= path.end - 1e-8, place <= path.start + 1e-8
        return np.array([contact.line_load[on].max(initial=0.0) for on in beyond])

    def relief_to_clear(self, phases: Sequence[float]) -> list[float | None]:
        """Each gear's tip relief, of its present length and shape, that unloads its corner there.

        None where more relief cannot, since an undercut ends the path.
        """
        pair = self.pair
        slight = SLIGHT * pair.force / pair.width

        def loads(amounts: Array) -> Array:
            first, second = (r._replace(tip=a) for r, a in zip(pair.reliefs, amounts, strict=True))
            relieved = replace(self, pair=replace(pair, reliefs=(first, second)))
            found = [self.corner_loads(relieved.contact(roll, keep=True)) for roll in phases]
            return np.asarray(np.max(found, axis=0) * is_tip)

        is_tip = np.array([edge.is_tip for edge in reversed(edges_of(pair))])
        amounts = np.array([relief.tip for relief in pair.reliefs])
        left, per_load = loads(amounts), np.full(2, 8 * sum(pair.compliances))
        for _ in range(12):  # the secant method, which comes from below
            if (left <= slight / 2).all():
                break
            step = per_load * left
            amounts, before = amounts + step, left
            drop = before - (left := loads(amounts))
            per_load = np.minimum(step / np.maximum(drop, 1e-30), 4 * per_load)
        is_clear = is_tip & (left <= slight)
        return [float(amounts[n]) if is_clear[n] else None for n in (0, 1)]


def heights(influence: Influence) -> Array:
    """The values of z at which root stress is sampled."""
    return influence.space.sweep.refined(8).breaks


def loads_around(
    index: int, influence: Influence, contact: Contact, number: int
) -> dict[int, Array]:
    """The load on each tooth, counted from that of pair `number`. The gear counts backwards."""
    points = contact.points
    return {
        (other - number) * (-1) ** index: contact.force[on]
        @ influence.load_shapes(points.rolls[index, on], points.z[on])
        for other, on in points.lines()
    }


def root_stress(index: int, influence: Influence, contact: Contact, z: Array) -> Array:
    """(pair of teeth, place, z): from each tooth's own load, and its neighbours'."""
    numbers = [number for number, _ in contact.points.lines()]
    loads, total = loads_around(index, influence, contact, 0), np.zeros(1)
    nothing, teeth = np.zeros(len(influence.compliance[0])), np.array(numbers) * (-1) ** index
    along_z = influence.space.along_z(z)
    for k in TEETH:
        # This tooth is the k-th neighbour of the one that carries the load.
        cases = np.array([loads.get(tooth - k, nothing) for tooth in teeth.tolist()])
        if cases.any():
            total = total + influence.fillet_stress(k, cases.T, along_z)
    return np.moveaxis(principal(total)[0], -1, 0).astype(np.float32)
