"""A pair's whole verdict: can it run, is it strong enough, and what is left out."""

from collections.abc import Iterator, Sequence
from operator import itemgetter

from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gear_pair.rating_schema import RatingInputs
from gearstress.rating.findings import Finding, Found, NotChecked
from gearstress.rating.gears import advice, by_fe, finish, running, static
from gearstress.rating.gears.in_3d import BySize
from gearstress.rating.gears.input_advice import input_warnings
from gearstress.rating.gears.modes import uses_of
from gearstress.rating.gears.one_load import GearNumbers, PairRating, rate_load
from gearstress.rating.gears.spectrum import rate_duty
from gearstress.rating.gears.strengths import Strengths

SURROUNDINGS = "shafts, bearings and hub joints, and any misalignment that is not given"
"""A gearbox knows more of these."""


def rate_pair(
    design: PairDesign, gears: Sequence[GearNumbers], in_3d: BySize | None = None
) -> Found[PairRating]:
    findings: list[Finding] = [*running.faults(design), *advice.geometry_warnings(design)]
    findings += [*input_warnings(design), *map(NotChecked, _not_checked(design))]
    findings += [warning for gear in gears for warning in gear.warnings]
    if not (given := design.rating):
        for member, gear in zip(design.members, gears, strict=True):
            findings += [one.warning for one in by_fe.beyond_the_model(member, gear.root)]
            findings += static.overload(member, gear.root, ko=1.0, is_rated=False)
        return Found(PairRating(), tuple(findings))
    solid = in_3d or {}
    rating, of_rating = (
        rate_duty(design, gears, solid)
        if design.given.duty
        else rate_load(design, gears, solid.get(1))
    )
    if solid:
        findings.append(NotChecked("pitting by the 3D pressure near the tips and the roots"))
    if given.standard != "agma" and any(gear.iso_rating.pitting_safety for gear in rating.gears):
        findings += finish.assumptions(design, given)
    return Found(rating, (*findings, *of_rating, *_second_opinion(design, given, rating)))


def _second_opinion(design: PairDesign, given: RatingInputs, rating: PairRating) -> Iterator[str]:
    """Why ISO may fail what AGMA passes; and any failure by the standard that does not count."""
    uses = [
        (use.level.safety / use.required, use, member.name)
        for member, gear in zip(design.members, rating.gears, strict=True)
        for use in uses_of(member, given, gear)
    ]
    failures = [(use, name) for margin, use, name in sorted(uses, key=itemgetter(0)) if margin < 1]
    if not (failures and (iso := rating.iso_mesh)):
        return
    use, name = failures[0]
    if not any(use.counts for use, _ in failures):
        yield (
            f"{name}: its safety factor is only {use.level.safety:.3g} in {use.mode.criterion}, "
            'which does not count here. To count it, set rating.standard = "both".'
        )
    if use.mode.standard != "agma" and (factor := iso.kv * iso.kh_beta * iso.kh_alpha) > 3:
        yield (
            f"{design.both}: by ISO, errors and misalignment multiply the load by {factor:.2g}. "
            "A finer rating.accuracy_grade, crowning or a narrower face may gain more than size."
        )


def _not_checked(design: PairDesign) -> Iterator[str]:
    if not design.rating:
        yield "bending and pitting, which need load.speed and a material with a strength"
        yield "scuffing, micropitting and flank fracture"
    elif design.speed or any(level.speed for level in design.given.duty):
        yield "micropitting and flank fracture"
    else:
        yield "fatigue and wear, which need a load.speed over 0"
    if not (design.rating and design.rating.peak_factor):
        yield "peak loads from starting, stalling or braking"
    yield SURROUNDINGS
    if design.pair.backlash < 0.005 * design.pair.pinion.module:
        yield "backlash, which these nominal teeth must get from their tolerances"
    if design.given.double_helical:
        yield "uneven load on the two helices, if neither gear is free to float along its axis"
    for member in design.members:
        if not Strengths(member.material).family:
            yield f"wear, creep and heating of {member.material.name}".replace(";", ",")
        if member.body.rim_radius and not member.body.spokes:
            yield f"the web of {member.name}"
        if member.gear.is_ring:
            yield f"the bending and fixing of the rim of {member.name}"
        if member.gear.is_rack:
            yield "the bending, buckling and fixing of the rack"
