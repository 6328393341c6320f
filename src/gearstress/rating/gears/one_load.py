"""A pair under one load at one speed, by every method."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from gearstress.cases.gear_pair.design import PairDesign
from gearstress.cases.gear_pair.rating_schema import RatingInputs
from gearstress.rating.findings import Figure, Finding, Found, Unrated, of_part
from gearstress.rating.gears import agma, buckingham, by_fe, iso, plastics, scuffing, static
from gearstress.rating.gears.by_fe import RootStresses
from gearstress.rating.gears.in_3d import SolidNumbers
from gearstress.rating.gears.iso_loads import rate_iso_mesh
from gearstress.rating.gears.load_factors import rate_mesh
from gearstress.rating.gears.modes import RatedGear, uses_of
from gearstress.rating.gears.service import Outcome, Service
from gearstress.records.gear_pair import IsoFactors
from gearstress.records.gear_rating import (
    Buckingham,
    GearRating,
    IsoMeshRating,
    MeshRating,
    Scuffing,
)
from gearstress.validation import vdi2736
from gearstress.validation.iso6336.bending import is_rim_too_thin
from gearstress.validation.iso6336.spectrum import MOST_CYCLES


class GearNumbers(NamedTuple):
    """All that the rating needs of one gear's analysis."""

    root: RootStresses
    j: float | None
    lewis_y: float | None
    iso: IsoFactors = IsoFactors()
    warnings: tuple[str | None, ...] = ()
    over_generated: float = 1.0
    """A free-form root's FE stress, over that of the standard tool's root."""


class PairRating(NamedTuple):
    mesh: MeshRating | None = None
    iso_mesh: IsoMeshRating | None = None
    gears: Sequence[RatedGear] = ()
    buckingham: Buckingham | None = None
    scuffing: Scuffing | None = None


def rate_load(
    design: PairDesign, gears: Sequence[GearNumbers], solid: SolidNumbers | None
) -> Found[PairRating]:
    given = design.rating
    assert given
    in_3d = solid.face_load if solid else None
    if solid:
        own = zip(gears, solid[:2], strict=True)
        gears = [gear._replace(root=replace(gear.root, in_3d=stress)) for gear, stress in own]
    mesh, of_mesh = rate_mesh(design, given, in_3d)
    iso_mesh, of_iso = rate_iso_mesh(design, given, in_3d)
    services = (
        Service(design, given, mesh, iso_mesh, member, solid.pressure if solid else 0.0)
        for member in design.members
    )
    pinion, wheel = map(_rate_gear, services, gears)
    older, of_older = None, tuple[Finding, ...]()
    if design.speed:
        older, of_older = buckingham.rate(design, given, mesh, [gear.lewis_y for gear in gears])
    heat, of_heat = scuffing.rate(design, given, mesh, iso_mesh)
    return Found(
        PairRating(mesh, iso_mesh, (pinion.value, wheel.value), older, heat),
        (*of_mesh, *of_iso, *pinion.findings, *wheel.findings, *of_heat, *of_older),
    )


def _rate_gear(service: Service, gear: GearNumbers) -> Found[RatedGear]:
    member = service.member
    origin = "AGMA 908, from the shape"
    if member.gear.free_root:
        origin = (
            f"AGMA 908 for a generated root, over FE's stress ratio of {gear.over_generated:.3f}"
        )
    j = Figure("J", gear.j or 0.0, origin, given=member.factors.j) or None
    pitting, bending = agma.pitting(service), agma.bending(service, j) if j else Outcome()
    by_iso, of_iso = iso.rate(service, gear.iso)
    by_vdi, of_vdi = plastics.rate(service, gear.over_generated)
    fe = by_fe.bending(service, gear.root, by_iso, has_j=bool(j))
    # FE stands in for AGMA's bending only where AGMA has no J, or on the user's own strength.
    stands_in = fe.safety and (not j or member.material.iso_bending_limit)
    is_known: dict[str, tuple[object, object]] = {
        "agma": (bending.safety or stands_in, pitting.safety),
        "iso": (by_iso.bending_limit, by_iso.contact_limit),
    }
    lacking = [] if by_vdi or not service.design.speed else [*_lacking(service.given, is_known)]
    assert pitting.stress
    at_rest, of_static = static.rate(service, gear.root, pitting.stress, by_iso, not lacking)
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
        static_safety=at_rest,
    )
    rated = RatedGear(rating, by_iso, by_vdi)
    factors = service.cycles, service.size_factor, service.rim_factor
    findings = [*of_part(member.name, *factors, *pitting, j, *bending), *of_iso, *of_vdi]
    findings += [*of_part(f"{member.name}, by FE", *fe), *of_static]
    return Found(rated, (*findings, *_judged(service, rated, gear.root, lacking)))


def _lacking(given: RatingInputs, is_known: dict[str, tuple[object, object]]) -> Iterator[str]:
    """The strengths that the standard that counts has no figure for."""
    keys = {
        "agma": ("bending_strength", "contact_strength"),
        "iso": ("iso_bending_limit", "iso_contact_limit"),
    }
    for standard in keys if given.standard == "both" else (given.standard,):
        yield from (k for k, one in zip(keys[standard], is_known[standard], strict=True) if not one)


def _judged(
    service: Service, rated: RatedGear, root: RootStresses, lacking: list[str]
) -> Iterator[Finding]:
    member, name, strengths = service.member, service.member.name, service.strengths
    for use in uses_of(member, service.given, rated):
        yield from use.checks(name, use.level.safety)
    if member.has_stated_rim and member.backup_ratio < 0.5 and not member.factors.kb:
        yield f"{name}: AGMA's KB ends at a rim of 0.5 tooth heights, and is extrapolated."
    is_thin = (member.gear.is_ring or member.body.rim_radius) and is_rim_too_thin(
        member.rim, member.gear.height / member.gear.module, member.gear.is_ring
    )
    if is_thin and service.given.standard != "agma":
        yield Unrated(
            f"{name}: bending, ISO", f"{name}: ISO 6336 rates no rim this thin. Thicken it."
        )
    if service.cycles > MOST_CYCLES:
        yield (
            f"{name}: its {service.cycles:.2g} cycles are beyond the end of the life curves, 1e10."
        )
    yield from (f"{name}: {line}" for line in strengths.warnings())
    if lacking:
        remedy = strengths.what_to_give(lacking)
        if strengths.plastic and service.given.temperature is not None:
            remedy = (
                f"VDI 2736's strengths for it end at {vdi2736.HOTTEST[strengths.plastic]:g} °C."
            )
        yield Unrated(name, f"{name}: it is not fully rated. {remedy}")
    yield from by_fe.beyond_the_model(member, root)
    yield from by_fe.spokes(service, root)
