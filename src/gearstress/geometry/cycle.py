"""How the load passes from tooth to tooth as a spur pair rolls."""

import math
from dataclasses import dataclass

import numpy as np

from gearstress.geometry.curves import Array

END_STIFFNESS = 2 / 3
"""A tooth pair's stiffness at the ends of contact, over that at the middle; a parabola between."""
_STEPS_PER_PITCH = 8

ToothLoads = tuple[tuple[int, float, float], ...]
"""For each loaded tooth: its number, the roll length at which it is touched, and its share."""


@dataclass(frozen=True)
class Path:
    """The path of contact, as roll lengths of one gear. They rise from its root to its tip."""

    start: float
    end: float
    pitch: float

    @property
    def reach(self) -> int:
        """How many teeth away from a loaded tooth another can be loaded too."""
        return max(math.floor((self.end - self.start) / self.pitch), 1)

    def rolls(self) -> Array:
        """Roll lengths of tooth 0 from before contact until after, on both sides of each jump."""
        steps = np.arange(-self.reach - 1, self.reach + 2) * self.pitch
        jumps = np.concatenate([self.start + steps, self.end + steps])
        first, last = self.start - 0.6 * self.pitch, self.end + 0.6 * self.pitch
        even = np.linspace(first, last, math.ceil(_STEPS_PER_PITCH * (last - first) / self.pitch))
        rolls = np.concatenate([even, jumps - 1e-7, jumps + 1e-7])
        return np.sort(rolls[(first <= rolls) & (rolls <= last)])

    def loads(self, roll: float) -> ToothLoads:
        """The loads with tooth 0 at `roll`. The pairs in contact share them by stiffness."""
        middle, half = (self.start + self.end) / 2, (self.end - self.start) / 2
        touched = [
            (number, at, 1 - (1 - END_STIFFNESS) * ((at - middle) / half) ** 2)
            for number in range(-self.reach - 1, self.reach + 2)
            if self.start <= (at := roll - number * self.pitch) <= self.end
        ]
        total = sum(stiffness for *_, stiffness in touched)
        return tuple((number, at, stiffness / total) for number, at, stiffness in touched)
