"""Whether a gear bears its greatest load once."""

import math
from collections.abc import Iterator

from gearstress.cases.gear_pair.member import Member
from gearstress.cases.material import listed_material
from gearstress.rating.findings import Figure, Finding, Found, NotChecked, Unrated, of_part
from gearstress.rating.gears.by_fe import RootStresses
from gearstress.rating.gears.service import Service
from gearstress.rating.gears.strengths import Strengths
from gearstress.records.common import Check
from gearstress.records.gear_rating import IsoRating
from gearstress.units import STRESS

_SHAKEDOWN = 4 / math.sqrt(3)
"""The peak pressure of line contact over the yield strength: Johnson, Contact Mechanics, 9.2."""
_ROOM_TEMPERATURE = 30


def overload(member: Member, root: RootStresses, ko: float, is_rated: bool) -> Iterator[Check]:
    """Only if it fails: to bear the load once is no ground to pass a gear that runs."""
    criterion, limit = "root yield", Strengths(member.material).static
    if is_rated:  # the life curves allow some yielding
        criterion, limit = "root fracture", max(limit, member.material.ultimate_strength or 0.0)
    if 0 < (safety := limit / (root.von_mises * ko)) < 1:
        yield Check(part=member.name, criterion=criterion, value=safety, required=1)


def rate(
    service: Service, root: RootStresses, pressure: float, by_iso: IsoRating, is_rated: bool
) -> Found[float | None]:
    """The root's safety against yield. `pressure` is AGMA's contact stress."""
    member, mesh, given, name = service.member, service.mesh, service.given, service.member.name
    greatest = max(mesh.ko, given.peak_factor or 0.0) * mesh.kh
    rim = 1.0 if member.body.rim_radius else service.rim_factor
    origin = "FE von Mises * KH KB, times Ko or the peak_factor"
    stress = Figure("Greatest root stress", root.von_mises * greatest * rim, origin, STRESS)
    origin = "the yield strength, a hard case's static one, or else the ultimate, over that"
    safety = Figure("Static safety", service.strengths.static / stress, origin) or None
    is_asked = given.peak_factor or not service.design.speed
    findings: list[Finding] = [*of_part(name, stress, safety), *_by_iso(service, by_iso)]
    if is_rated and service.strengths.family and not is_asked:
        return Found(safety, (*findings, *overload(member, root, mesh.ko, is_rated)))
    if safety:
        required = given.required_bending_safety
        is_brittle = not (member.material.yield_strength or service.strengths.has_case)
        criterion = "root fracture" if is_brittle else "root yield"
        findings.append(Check(part=name, criterion=criterion, value=safety, required=required))
        pressure *= math.sqrt(greatest / service.load_factor)
        findings += [*_flank(service, pressure, by_iso), *_spokes(service, root), *_warm(service)]
    elif is_asked and not (given.standard != "agma" and by_iso.static_bending_safety):
        warning = f"{name}: a load at rest or a peak load needs the material's yield_strength."
        findings.append(Unrated(name, warning))
    elif not is_asked:
        findings.append(NotChecked("yield, which needs the material's yield_strength"))
    return Found(safety, tuple(findings))


def _by_iso(service: Service, rating: IsoRating) -> Iterator[Check]:
    given = service.given
    for mode in ("bending", "pitting") if given.standard != "agma" else ():
        if safety := getattr(rating, f"static_{mode}_safety"):
            criterion, required = f"static {mode}, ISO", getattr(given, f"required_{mode}_safety")
            yield Check(
                part=service.member.name, criterion=criterion, value=safety, required=required
            )


def _flank(service: Service, pressure: float, by_iso: IsoRating) -> Iterator[Finding]:
    name, at_yield = service.member.name, service.member.material.yield_strength or 0.0
    if limit := max(_SHAKEDOWN * at_yield, by_iso.static_contact_strength or 0.0):
        required = service.given.required_pitting_safety
        yield Check(part=name, criterion="flank yield", value=limit / pressure, required=required)
    else:
        yield NotChecked(f"denting of the flanks of {name}, which needs its yield_strength")


def _spokes(service: Service, root: RootStresses) -> Iterator[Check]:
    if root.in_spokes and (limit := service.member.material.static_strength):
        safety = limit / (root.in_spokes * max(service.mesh.ko, service.given.peak_factor or 0.0))
        name, required = service.member.name, service.given.required_bending_safety
        yield Check(part=name, criterion="spokes yield", value=safety, required=required)


def _warm(service: Service) -> Iterator[Finding]:
    """A plastic's listed yield strength is that at room temperature."""
    material, name, given = service.member.material, service.member.name, service.given
    if not (service.strengths.plastic and material.treatment):
        return
    is_listed = material.yield_strength == listed_material(material.name).yield_strength
    if is_listed and (given.temperature or 0) > _ROOM_TEMPERATURE:
        warning = (
            f"{name}: the listed yield_strength is for 23 °C. Give that at {given.temperature:g} "
            "°C."
        )
        is_asked = given.peak_factor or not service.design.speed
        yield Unrated(f"{name}: yield when warm", warning) if is_asked else warning
