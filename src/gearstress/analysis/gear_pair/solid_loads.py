"""A pair in 3D under every load that it meets. Contact does not scale with the load."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from gearstress.analysis.gear_pair.solid import SolidAnalysis
from gearstress.cases.gear_pair.design import PairDesign, solid_tolerance
from gearstress.cases.gear_pair.solid_pair import solid_pair
from gearstress.cases.schema import refined_to
from gearstress.fem.convergence import Peak
from gearstress.fem.solid.cycle import solve_pair
from gearstress.rating.gears.in_3d import SolidNumbers
from gearstress.records.gear_pair import RootStressMap

MOST_LEVELS = 5
"""Of a duty, on each flank."""


@dataclass(frozen=True)
class SolidLoads:
    by_scale: dict[float, list[SolidAnalysis]]
    """At 1, the first is the pair as it is given."""

    @property
    def shown(self) -> SolidAnalysis:
        return self.by_scale[1][0]

    def peak(self, index: int) -> Peak:
        return max((one.peak(index) for one in self.by_scale[1]), key=lambda peak: peak.value)

    def gear_record(self, index: int) -> RootStressMap:
        """With the worse corner of two helices."""
        records = [one.gear_record(index) for one in self.by_scale[1]]
        worst = max(records, key=lambda one: (one.relief_to_clear or 0, one.corner_load or 0))
        corner = {key: getattr(worst, key) for key in ("corner_load", "relief_to_clear")}
        return records[0].model_copy(update=corner)

    def contact_record(self) -> dict[str, object]:
        records = [one.contact_record() for one in self.by_scale[1]]
        worst = ("transmission_error", "peak_pressure", "face_load_factor")
        return records[0] | {key: max(one[key] for one in records) for key in worst}

    def numbers(self) -> dict[float, SolidNumbers]:
        return {
            scale: SolidNumbers.worst(one.numbers() for one in solved)
            for scale, solved in self.by_scale.items()
        }

    def warnings(self) -> Iterator[str]:
        for index, member in enumerate(self.shown.design.members):
            if self.peak(index).value > 1.01 * self.shown.peak(index).value:
                yield f"{member.name}: its 3D peak lies in the other helix, which is not drawn."


def solve_solid(design: PairDesign) -> SolidLoads:
    loads = {scale: [*_ways(design, scale)] for scale in _scales(design)}
    pairs = {solid_pair(one): None for ways in loads.values() for one in ways}
    names = [member.name for member in design.members]
    tolerance = refined_to(solid_tolerance(design.given), design.given.mesh_density)
    cycles = dict(zip(pairs, solve_pair([*pairs], names, tolerance), strict=True))
    return SolidLoads(
        {
            scale: [SolidAnalysis(one, cycles[solid_pair(one)]) for one in ways]
            for scale, ways in loads.items()
        }
    )


def _scales(design: PairDesign) -> Sequence[float]:
    scales = [1.0]
    for way in (1, -1):
        own = sorted({level.scale for level in design.given.duty if way * level.scale > 0})
        ranks = np.linspace(0, len(own) - 1, min(len(own), MOST_LEVELS)).round()
        scales += [own[int(rank)] for rank in ranks]
    return scales


def _ways(design: PairDesign, scale: float) -> Iterator[PairDesign]:
    """In which this load may lie on the teeth. The model in reverse is also the other helix."""
    given, force = design.given, design.tangential_force * abs(scale)
    stated = (given.misalignment or 0.0) + design.shaft_skew * (abs(scale) - 1)
    senses = [bool(given.reverse) != (scale < 0)]
    senses += [not senses[0]] if given.double_helical else []
    # The helix that is further from the drive winds up far less.
    ends = [design.driven_from, *(["bore"] if given.double_helical and stated else [])]
    for skew in (stated, -stated) if scale < 0 else (stated,):  # it is given for one flank
        for end in ends:
            for sense in senses:
                keys = {"misalignment": skew, "driven_from": end, "reverse": sense}
                yield replace(design, given=given.model_copy(update=keys), tangential_force=force)
