"""The misalignment of a mesh that follows from the slopes of its two shafts."""

import cmath
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gearbox.design import GearboxDesign
from gearstress.cases.gearbox.stages import Stage
from gearstress.drivetrain.beam import Statics
from gearstress.drivetrain.gear_forces import gear_load
from gearstress.errors import SolveError

_GREATEST = 2.0
"""In mm, as for the key."""


def aligned_by_shafts(
    design: GearboxDesign, stage: Stage, pair: PairDesign, statics: Mapping[str, Sequence[Statics]]
) -> PairDesign:
    """The shafts' part is added to any misalignment that the mesh has of its own."""
    pinion, gear = (design.parts.gears[member.name] for member in pair.members)
    slopes = []
    for one in (pinion, gear):
        duties = design.shafts[one.shaft].duties if one.shaft in design.shafts else ()
        solved = (
            s
            for d, s in zip(duties, statics.get(one.shaft, ()), strict=True)
            if d.name == stage.load_case.name
        )
        slopes.append(sum(s.slope[s.index(one.position or 0.0)] for s in solved))
    outward = (design.layout.centres[gear.shaft] - design.layout.centres[pinion.shaft]) * (
        -1 if gear.internal else 1
    )
    on_pinion = gear_load(
        0, stage.load, 1, cmath.phase(outward), math.tan(pair.pair.operating_pressure_angle)
    ).force
    # The flanks close up where the pinion has moved against the force on it.
    closing = -((slopes[0] - slopes[1]) * on_pinion.conjugate()).real / abs(on_pinion)
    misalignment = (pair.given.misalignment or 0.0) + float(closing) * pair.contact_width
    if abs(misalignment) > _GREATEST:
        raise SolveError(
            f"The shafts misalign {stage.link} by {misalignment:.3g} mm. Stiffen them, or use 2d."
        )
    given = pair.given.model_copy(update={"misalignment": misalignment, "reverse": stage.load > 0})
    return replace(pair, given=given)
