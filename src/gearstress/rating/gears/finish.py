"""How well a gear is made and oiled: as given, or else assumed on the safe side."""

from collections.abc import Iterator
from typing import NamedTuple

from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gear_pair.member import Member
from gearstress.cases.gear_pair.rating_schema import RatingInputs
from gearstress.validation.iso6336.pitting import THINNEST_OIL

_RZ_PER_RA = 6
"""ISO 6336-2, clause 12.3."""
_GROUND, _CUT, _CUT_ROOT = 6.3, 20.0, 25.0
"""Rz, in um. Grade 6 and finer is taken as ground."""


class Finish(NamedTuple):
    """Roughness is in um."""

    accuracy_grade: int
    flank_rz: float
    flank_ra: float
    root_rz: float
    assumed: tuple[str, ...]


def finish_of(member: Member, given: RatingInputs) -> Finish:
    own = member.factors
    grade = own.accuracy_grade or given.accuracy_grade or 17 - (given.quality_number or 0)
    flanks = own if own.flank_roughness or own.flank_ra else given
    rz, ra = (1e3 * (one or 0.0) for one in (flanks.flank_roughness, flanks.flank_ra))
    root = 1e3 * (own.root_roughness or given.root_roughness or 0.0)
    usual = _GROUND if grade <= 6 else _CUT
    assumed = {
        f'flank_roughness = "{usual:g} um"': not (rz or ra),
        f'root_roughness = "{_CUT_ROOT:g} um"': not root,
    }
    rz = rz or ra * _RZ_PER_RA or usual
    lines = tuple(line for line, holds in assumed.items() if holds)
    return Finish(grade, rz, ra or rz / _RZ_PER_RA, root or _CUT_ROOT, lines)


def viscosity_of(given: RatingInputs) -> float:
    return given.viscosity_40 or THINNEST_OIL


def assumptions(design: PairDesign, given: RatingInputs) -> Iterator[str]:
    lines = [line for member in design.members for line in finish_of(member, given).assumed]
    lines += [] if given.viscosity_40 else [f"viscosity_40 = {THINNEST_OIL:g}"]
    if lines:
        yield (
            f"ISO's rating assumes {', '.join(dict.fromkeys(lines))}. That is cautious: give your "
            "own in [rating]."
        )
