"""A pair's whole verdict: can it run, is it strong enough, and what is left out."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gear_pair.schema import RatingInputs
from gearstress.rating.findings import Figure, Finding, Found, NotChecked, Unrated, of_part
from gearstress.rating.gears import advice, agma, buckingham, by_fe, running
from gearstress.rating.gears.by_fe import RootStresses
from gearstress.rating.gears.load_factors import rate_mesh
from gearstress.rating.gears.service import Outcome, Service
from gearstress.rating.gears.strengths import Strengths
from gearstress.records.common import Check
from gearstress.records.gear_pair import Buckingham, Contact, GearRating, MeshRating
from gearstress.validation import agma2001

CRITERIA = {"bending": "bending, AGMA", "pitting": "pitting, AGMA", "fe": "bending, FE"}
SURROUNDINGS = "shafts, bearings and hub joints, and any misalignment that is not given"
"""A gearbox knows more of these."""


class GearNumbers(NamedTuple):
    """All that the rating needs of one gear's analysis."""

    root: RootStresses
    j: float | None
    lewis_y: float | None
    warnings: tuple[str | None, ...] = ()


class PairRating(NamedTuple):
    mesh: MeshRating | None = None
    gears: Sequence[GearRating | None] = (None, None)
    buckingham: Buckingham | None = None


def rate_pair(
    design: PairDesign, gears: Sequence[GearNumbers], contact: Contact | None = None
) -> Found[PairRating]:
    findings: list[Finding] = [*running.faults(design), *advice.geometry_warnings(design)]
    findings += [*advice.input_warnings(design), *map(NotChecked, _not_checked(design))]
    if not (given := design.rating):
        for member, gear in zip(design.members, gears, strict=True):
            findings += [
                *gear.warnings,
                *(one.warning for one in by_fe.beyond_the_model(member, gear.root)),
            ]
            findings += by_fe.static(member, gear.root, ko=1.0, is_rated=False)
        return Found(PairRating(), tuple(findings))
    mesh, of_mesh = rate_mesh(design, given, contact)
    services = (Service(design, given, mesh, member) for member in design.members)
    pinion, wheel = map(_rate_gear, services, gears)
    older, of_older = buckingham.rate(design, given, mesh, [gear.lewis_y for gear in gears])
    findings += [*of_mesh, *pinion.findings, *wheel.findings, *of_older]
    return Found(PairRating(mesh, (pinion.value, wheel.value), older), tuple(findings))


def required_safety(given: RatingInputs, mode: str) -> float:
    return given.required_pitting_safety if mode == "pitting" else given.required_bending_safety


def _rate_gear(service: Service, gear: GearNumbers) -> Found[GearRating]:
    member = service.member
    j = Figure("J", gear.j or 0.0, "AGMA 908, from the shape", given=member.factors.j) or None
    pitting, bending = agma.pitting(service), agma.bending(service, j) if j else Outcome()
    fe = by_fe.bending(service, gear.root, has_j=bool(j))
    rating = GearRating(
        cycles=service.cycles,
        ks=service.size_factor,
        kb=service.rim_factor,
        j=j,
        yn=bending.life_factor,
        zn=pitting.life_factor,
        ch=pitting.factor,
        reversal_factor=bending.factor,
        bending_stress=bending.stress,
        bending_strength=bending.strength,
        bending_safety=bending.safety,
        bending_life=bending.life,
        contact_stress=pitting.stress,
        contact_strength=pitting.strength,
        pitting_safety=pitting.safety,
        pitting_life=pitting.life,
        fe_stress=fe.stress,
        fe_strength=fe.strength,
        fe_safety=fe.safety,
        fe_life=fe.life,
    )
    factors = service.cycles, service.size_factor, service.rim_factor
    working = of_part(member.name, *factors, *pitting, j, *bending, *fe)
    return Found(rating, (*gear.warnings, *working, *_judged(service, rating, gear.root)))


def _judged(service: Service, rating: GearRating, root: RootStresses) -> Iterator[Finding]:
    member, name = service.member, service.member.name
    for mode, criterion in CRITERIA.items():
        if safety := getattr(rating, f"{mode}_safety"):
            required = required_safety(service.given, mode)
            yield Check(part=name, criterion=criterion, value=safety, required=required)
    if member.has_stated_rim and member.backup_ratio < 0.5 and not member.factors.kb:
        yield f"{name}: AGMA's KB ends at a rim of 0.5 tooth heights, and is extrapolated."
    if rating.cycles > agma2001.MOST_CYCLES:
        yield f"{name}: its {rating.cycles:.2g} cycles are beyond the end of the life curves, 1e10."
    yield from (f"{name}: {line}" for line in service.strengths.warnings())
    # FE stands in for AGMA's bending only where AGMA has no J, or on the user's own strength.
    stands_in = rating.fe_safety and (not rating.j or member.material.iso_bending_limit)
    if not (is_rated := bool(rating.pitting_safety and (rating.bending_safety or stands_in))):
        yield Unrated(name, f"{name}: it is not fully rated. {service.strengths.what_to_give}")
    yield from by_fe.beyond_the_model(member, root)
    yield from by_fe.static(member, root, service.mesh.ko, is_rated)
    yield from by_fe.spokes(service, root)


def _not_checked(design: PairDesign) -> Iterator[str]:
    if not design.rating:
        yield "bending and pitting, which need load.speed and a material with a strength"
    yield "scuffing, micropitting and flank fracture"
    yield "peak loads from starting, stalling or braking"
    yield SURROUNDINGS
    if design.pair.backlash < 0.005 * design.pair.pinion.module:
        yield "backlash, which these nominal teeth must get from their tolerances"
    for member in design.members:
        if not Strengths(member.material).family:
            yield f"wear, creep and heating of {member.material.name}".replace(";", ",")
        if member.body.rim_radius and not member.body.spokes:
            yield f"the web of {member.name}"
        if member.gear.is_ring:
            yield f"the bending and fixing of the rim of {member.name}"
