"""A pair in 3D under every load that it meets. Contact does not scale with the load."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from gearstress.analysis.gear_pair.solid import SolidAnalysis
from gearstress.analysis.gear_pair.solid_pair import solid_pair
from gearstress.fem.convergence import Peak
from gearstress.fem.solid.cycle import solve_pair
from gearstress.model.findings import Note, warning
from gearstress.model.pair import LoadedPair
from gearstress.rating.gears.in_3d import SolidNumbers
from gearstress.records.gear_pair import RootStressMap

MOST_LEVELS = 5
"""The most levels of a duty that are solved on each flank."""


@dataclass(frozen=True)
class SolidLoads:
    by_scale: dict[float, list[SolidAnalysis]]
    """The solutions for each scale of the load. At 1, the first is the pair as it is given."""

    @property
    def shown(self) -> SolidAnalysis:
        return self.by_scale[1][0]

    def peak(self, index: int) -> Peak:
        return max((way.peak(index) for way in self.by_scale[1]), key=lambda peak: peak.value)

    def gear_record(self, index: int) -> RootStressMap:
        """One gear's stress map, with the tip corner of the worse of two helices."""
        records = [way.gear_record(index) for way in self.by_scale[1]]
        worst = max(records, key=lambda way: (way.relief_to_clear or 0, way.corner_load or 0))
        corner = {key: getattr(worst, key) for key in ("corner_load", "relief_to_clear")}
        return records[0].model_copy(update=corner)

    def contact_record(self) -> dict[str, object]:
        records = [way.contact_record() for way in self.by_scale[1]]
        worst = ("transmission_error", "peak_pressure", "face_load_factor")
        return records[0] | {key: max(way[key] for way in records) for key in worst}

    def numbers(self) -> dict[float, SolidNumbers]:
        return {
            scale: SolidNumbers.worst(way.numbers() for way in solved)
            for scale, solved in self.by_scale.items()
        }

    def helix_warning(self, index: int) -> Note | None:
        is_hidden = self.peak(index).value > 1.01 * self.shown.peak(index).value
        return warning("fe.other_helix", self.shown.design.members[index].id) if is_hidden else None


def solve_solid(design: LoadedPair) -> SolidLoads:
    loads = {scale: [*_ways(design, scale)] for scale in _scales(design)}
    pairs = {solid_pair(way): None for ways in loads.values() for way in ways}
    names = [member.name for member in design.members]
    assert design.in_3d
    cycles = dict(zip(pairs, solve_pair([*pairs], names, design.in_3d.refined_to), strict=True))
    by_scale = {
        scale: [SolidAnalysis(way, cycles[solid_pair(way)]) for way in ways]
        for scale, ways in loads.items()
    }
    return SolidLoads(by_scale)


def _scales(design: LoadedPair) -> Sequence[float]:
    scales = [1.0]
    for way in (1, -1):
        sizes = np.unique(design.spectrum.mean[way * design.spectrum.mean > 0]).tolist()
        ranks = np.linspace(0, len(sizes) - 1, min(len(sizes), MOST_LEVELS)).round()
        scales += [sizes[int(rank)] for rank in ranks]
    return scales


def _ways(design: LoadedPair, scale: float) -> Iterator[LoadedPair]:
    """Each way in which this load may lie. The model in reverse is also the other helix."""
    stated = design.misalignment + design.shaft_skew * (abs(scale) - 1)
    senses = [design.reverse != (scale < 0)]
    senses += [not senses[0]] if design.double_helical else []
    # The helix that is further from the drive winds up far less.
    ends = [design.driven_from, *(["bore"] if design.double_helical and stated else [])]
    skews = (stated, -stated) if scale < 0 else (stated,)  # it is given for one flank
    scaled = replace(design, tangential_force=design.tangential_force * abs(scale))
    for skew, end, sense in product(skews, ends, senses):
        yield replace(scaled, misalignment=skew, driven_end=end, reverse=sense)
