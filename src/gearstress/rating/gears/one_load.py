"""A pair under one load at one speed, by every method."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from gearstress.model.findings import Figure, Found, Note, Said, of_part, unrated, warning
from gearstress.model.modes import Method, Mode
from gearstress.model.pair import LoadedPair
from gearstress.rating.gears import agma, buckingham, by_fe, iso, plastics, scuffing, static
from gearstress.rating.gears.by_fe import RootStresses
from gearstress.rating.gears.in_3d import SolidNumbers
from gearstress.rating.gears.iso_loads import rate_iso_mesh
from gearstress.rating.gears.load_factors import rate_mesh
from gearstress.rating.gears.service import Proof, Service
from gearstress.rating.gears.tiring import FlankLoad, RatedGear, Use, uses_of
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

FATIGUES = Mode.BENDING, Mode.PITTING
_STRENGTHS = {
    "agma": ("bending_strength", "contact_strength"),
    "iso": ("iso_bending_limit", "iso_contact_limit"),
}


class GearNumbers(NamedTuple):
    """All that the rating needs of one gear's analysis."""

    root: RootStresses
    j: float | None
    lewis_y: float | None
    iso: IsoFactors = IsoFactors()
    warnings: tuple[Note | None, ...] = ()
    over_generated: float = 1.0
    """A free-form root's FE stress, over that of the standard tool's root."""


class PairRating(NamedTuple):
    mesh: MeshRating | None = None
    iso_mesh: IsoMeshRating | None = None
    gears: Sequence[RatedGear] = ()
    buckingham: Buckingham | None = None
    scuffing: Scuffing | None = None
    flank_loads: Sequence[FlankLoad] = ()
    """For Miner's rule over several loads or meshes."""


def rate_load(
    design: LoadedPair, gears: Sequence[GearNumbers], solid: SolidNumbers | None
) -> Found[PairRating]:
    rules = design.rules
    assert rules
    in_3d = solid.face_load if solid else None
    if solid:
        stressed = zip(gears, solid[:2], strict=True)
        gears = [gear._replace(root=replace(gear.root, in_3d=stress)) for gear, stress in stressed]
    mesh, of_mesh = rate_mesh(design, rules, in_3d)
    iso_mesh, of_iso = rate_iso_mesh(design, rules, in_3d)
    pressure = solid.pressure if solid else 0.0
    services = (Service(design, rules, mesh, iso_mesh, gear, pressure) for gear in design.members)
    rated, uses, (of_pinion, of_wheel) = zip(*map(_rate_gear, services, gears), strict=True)
    older, of_older = None, tuple[Said, ...]()
    if design.speed:
        older, of_older = buckingham.rate(design, rules, mesh, [gear.lewis_y for gear in gears])
    heat, of_heat = scuffing.rate(design, rules, mesh, iso_mesh)
    loads = [
        FlankLoad(member.id, True, use, use.band)
        for member, of_member in zip(design.members, uses, strict=True)
        for use in of_member
    ]
    findings = *of_mesh, *of_iso, *of_pinion, *of_wheel, *of_heat, *of_older
    return Found(PairRating(mesh, iso_mesh, rated, older, heat, loads), findings)


def _rate_gear(service: Service, gear: GearNumbers) -> tuple[RatedGear, list[Use], list[Said]]:
    """Its records, how far each way of tiring uses it up, and its findings."""
    member = service.member
    origin = "AGMA 908, from the shape"
    if member.gear.free_root:
        ratio = gear.over_generated
        origin = f"AGMA 908 for a generated root, over FE's stress ratio of {ratio:.3f}"
    j = Figure("J", gear.j or 0.0, origin, given=member.factors.j) or None
    pitting, bending = agma.pitting(service), agma.bending(service, j) if j else Proof()
    by_iso, of_iso = iso.rate(service, gear.iso)
    by_vdi, of_vdi = plastics.rate(service, gear.over_generated)
    fe = by_fe.bending(service, gear.root, by_iso, has_j=bool(j))
    # FE stands in for AGMA's bending only where AGMA has no J, or on the user's own strength.
    stands_in = fe.safety and (not j or member.material.iso_bending_limit)
    known = {
        "agma": (bending.safety or stands_in, pitting.safety),
        "iso": (by_iso.bending_limit, by_iso.contact_limit),
    }
    lacking = [] if by_vdi or not service.design.speed else _lacking(service, known)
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
    uses = list(uses_of(member, service.rules, rated))
    return rated, uses, [*findings, *_judged(service, uses, gear.root, lacking)]


def _lacking(
    service: Service, known: Mapping[str, tuple[object, object]]
) -> list[tuple[str, Mode]]:
    """The strengths that the standard that counts has no figure for, each with its mode."""
    return [
        (key, mode)
        for standard, keys in _STRENGTHS.items()
        for key, mode, value in zip(keys, FATIGUES, known[standard], strict=True)
        if service.rules.standard in (standard, "both") and not value
    ]


def _judged(
    service: Service, uses: Sequence[Use], root: RootStresses, lacking: Sequence[tuple[str, Mode]]
) -> Iterator[Said]:
    member, gear, strengths = service.member, service.member.id, service.strengths
    for use in uses:
        yield from use.checks(gear, use.safety)
    if member.has_stated_rim and member.backup_ratio < 0.5 and not member.factors.kb:
        yield warning("gear.rim_beyond_agma", gear, method=Method.AGMA)
    is_ring, height = member.gear.is_ring, member.gear.height / member.gear.module
    is_thin = (is_ring or member.body.rim_radius) and is_rim_too_thin(member.rim, height, is_ring)
    if is_thin and service.rules.standard != "agma":
        yield unrated("gear.rim_beyond_iso", gear, Mode.BENDING)
    if (cycles := float(service.cycles)) > MOST_CYCLES:
        yield warning("gear.beyond_curves", gear, severity=cycles, cycles=cycles)
    yield from strengths.warnings(gear)
    hottest = vdi2736.HOTTEST.get(strengths.plastic or "", math.inf)
    if service.design.speed and (service.rules.temperature or 0) > hottest:
        yield unrated("plastic.too_hot", gear, *FATIGUES, hottest=hottest)
    elif lacking:
        yield unrated(
            "gear.lacks_strength",
            gear,
            *dict.fromkeys(mode for _, mode in lacking),
            cure=strengths.what_to_give(),
            material=member.material.name,
            treatment=member.material.unused_treatment,
            keys=tuple(key for key, _ in lacking),
        )
    yield from by_fe.beyond_the_model(member, root)
    yield from by_fe.spokes(service, root)
