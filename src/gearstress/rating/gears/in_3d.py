"""What a rating takes from the 3D contact."""

import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from gearstress.model.pair import LoadedPair
from gearstress.validation import agma908


class SolidNumbers(NamedTuple):
    """The results of the 3D contact under one load."""

    pinion_stress: float
    gear_stress: float
    face_load: float
    pressure: float
    """The greatest between the two points of single contact, where the standards rate pitting."""

    @staticmethod
    def worst(some: Iterable["SolidNumbers"]) -> "SolidNumbers":
        return SolidNumbers(*map(max, zip(*some, strict=True)))

    def scaled(self, factor: float) -> "SolidNumbers":
        stresses = self.pinion_stress * factor, self.gear_stress * factor
        return SolidNumbers(*stresses, self.face_load, self.pressure * math.sqrt(factor))


BySize = Mapping[float, SolidNumbers]
"""The 3D results by the factor on the nominal load, which is negative on the other flank."""


def at_scale(solved: BySize, scale: float) -> SolidNumbers | None:
    """The 3D results at this scale: the worse of the two nearest solved loads, scaled to it."""
    if not solved:
        return None
    below = max(size for size in solved if size <= scale)
    above = min(size for size in solved if size >= scale)
    return SolidNumbers.worst(solved[size].scaled(scale / size) for size in (below, above))


def face_load_in_3d(design: LoadedPair, by_line_load: float, peak_pressure: float) -> float:
    """The line load peaks at the very edge, where the pressure is less than AGMA's formula says."""
    area = design.pair.from_smaller.operating_diameter * design.contact_width
    shape = agma908.pitting_geometry(design.pair, design.helix_width)
    even = design.contact_modulus / math.pi * design.operating_force / (area * shape)
    return min(by_line_load, peak_pressure**2 / even)
