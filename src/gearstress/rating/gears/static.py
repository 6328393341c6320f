"""Whether a gear bears its greatest load once."""

import math
from collections.abc import Iterator
from dataclasses import replace

from gearstress.model.findings import (
    Checked,
    Figure,
    Found,
    Note,
    Said,
    as_warning,
    not_checked,
    of_part,
    unrated,
)
from gearstress.model.gear import Member
from gearstress.model.modes import Method, Mode
from gearstress.rating.gears.by_fe import RootStresses
from gearstress.rating.gears.service import Service
from gearstress.rating.gears.strengths import Strengths
from gearstress.records.gear_rating import IsoRating
from gearstress.units import STRESS

_SHAKEDOWN = 4 / math.sqrt(3)
"""The peak pressure of line contact over the yield strength: Johnson, Contact Mechanics, 9.2."""
_ROOM_TEMPERATURE = 30
OVERLOADS = Mode.ROOT_OVERLOAD, Mode.FLANK_OVERLOAD


def overload(member: Member, root: RootStresses, ko: float, is_rated: bool) -> Iterator[Checked]:
    """The check of the root under a single load.

    It is listed only if it fails, since bearing the load once is no ground to pass a running gear.
    """
    code, limit = "root_yield", Strengths(member.material).static
    if is_rated:  # the life curves allow some yielding
        code, limit = "root_fracture", max(limit, member.material.ultimate_strength or 0.0)
    if safety := limit / (root.von_mises * ko):
        check = Checked(code, member.id, Mode.ROOT_OVERLOAD, safety, 1, Method.FE)
        yield replace(check, is_listed=safety < 1)


def rate(
    service: Service, root: RootStresses, pressure: float, by_iso: IsoRating, is_rated: bool
) -> Found[float | None]:
    """The root's safety against yield. `pressure` is AGMA's contact stress."""
    member, mesh, rules, gear = service.member, service.mesh, service.rules, service.member.id
    greatest = max(mesh.ko, rules.peak_factor or 0.0) * mesh.kh
    rim = 1.0 if member.body.rim_radius else service.rim_factor
    origin = "FE von Mises * KH KB, times Ko or the peak_factor"
    stress = Figure("Greatest root stress", root.von_mises * greatest * rim, origin, STRESS)
    origin = "the yield strength, a hard case's static one, or else the ultimate, over that"
    safety = Figure("Static safety", service.strengths.static / stress, origin) or None
    is_asked = rules.peak_factor or not service.design.speed
    findings: list[Said] = [*of_part(gear.name, stress, safety), *_by_iso(service, by_iso)]
    if is_rated and service.strengths.family and not is_asked:
        return Found(safety, (*findings, *overload(member, root, mesh.ko, is_rated)))
    if safety:
        is_brittle = not (member.material.yield_strength or service.strengths.has_case)
        code = "root_fracture" if is_brittle else "root_yield"
        required = rules.required_bending_safety
        findings.append(Checked(code, gear, Mode.ROOT_OVERLOAD, safety, required, Method.FE))
        pressure *= math.sqrt(greatest / service.load_factor)
        findings += [_flank(service, pressure, by_iso), *_spokes(service, root), *_warm(service)]
    elif is_asked and not (rules.standard != "agma" and by_iso.static_bending_safety):
        findings.append(unrated("gear.no_yield_strength", gear, *OVERLOADS))
    elif not is_asked:
        findings.append(not_checked("material.yield", gear, *OVERLOADS))
    elif not by_iso.static_pitting_safety:
        findings.append(not_checked("gear.denting", gear, Mode.FLANK_OVERLOAD))
    return Found(safety, tuple(findings))


def _by_iso(service: Service, rating: IsoRating) -> Iterator[Checked]:
    rules, gear = service.rules, service.member.id
    for name, mode in zip(("bending", "pitting"), OVERLOADS, strict=True):
        if rules.standard != "agma" and (safety := getattr(rating, f"static_{name}_safety")):
            required = getattr(rules, f"required_{name}_safety")
            yield Checked(f"static_{name}", gear, mode, safety, required, Method.ISO)


def _flank(service: Service, pressure: float, by_iso: IsoRating) -> Checked | Note:
    gear, at_yield = service.member.id, service.member.material.yield_strength or 0.0
    if limit := max(_SHAKEDOWN * at_yield, by_iso.static_contact_strength or 0.0):
        required = service.rules.required_pitting_safety
        return Checked("flank_yield", gear, Mode.FLANK_OVERLOAD, limit / pressure, required)
    return not_checked("gear.denting", gear, Mode.FLANK_OVERLOAD)


def _spokes(service: Service, root: RootStresses) -> Iterator[Checked]:
    if root.in_spokes and (limit := service.member.material.static_strength):
        safety = limit / (root.in_spokes * max(service.mesh.ko, service.rules.peak_factor or 0.0))
        required = service.rules.required_bending_safety
        yield Checked("spokes_yield", service.member.id, Mode.BODY, safety, required, Method.FE)


def _warm(service: Service) -> Iterator[Note]:
    """A plastic's listed yield strength is that at room temperature."""
    material, rules = service.member.material, service.rules
    is_listed = material.listed and material.yield_strength == material.listed.yield_strength
    if service.strengths.plastic and is_listed and (rules.temperature or 0) > _ROOM_TEMPERATURE:
        note = unrated("plastic.warm", service.member.id, *OVERLOADS, temperature=rules.temperature)
        yield note if rules.peak_factor or not service.design.speed else as_warning(note)
