"""One place by Shigley and by DIN 743, and the checks of whichever counts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gearstress.drivetrain.fatigue import LARGEST_DIAMETER
from gearstress.model.findings import (
    FAR_FROM_MATTERING,
    GREATEST_SAFETY,
    Checked,
    Found,
    Note,
    Said,
    not_checked,
    of_part,
    ruled_out,
    unrated,
    warning,
)
from gearstress.model.modes import Method, Mode
from gearstress.model.parts import PartId
from gearstress.rating.shafts import din743, shigley
from gearstress.rating.shafts.din743_notches import steel_of
from gearstress.rating.shafts.service import Service
from gearstress.rating.shafts.site import Site
from gearstress.records.shaft import Din743, Fatigue


class Rated(NamedTuple):
    site: Site
    duty: int
    """The index of the level that harms this place most."""
    fatigue: Fatigue | None
    din743: Din743 | None
    yield_safety: float | None
    buckling_safety: float | None


def margin(service: Service, site: Site) -> float:
    """The least of the safety factors that count, each over what is required."""
    if not (service.counts("din743") and service.material.is_wrought_steel):
        return shigley.margin(service, site)
    by_din = din743.margin(service, site)
    return min(by_din, shigley.margin(service, site)) if service.counts("shigley") else by_din


def rate(
    service: Service, site: Site, least_radius: float | None, shows_both: bool
) -> Found[Rated]:
    stresses = shigley.cycles_at(service, site).stresses
    duty = int(np.argmax(shigley.harm(service, site, stresses)[: len(service.spectrum.levels)]))
    is_rated = shigley.is_rated(service)
    usual = shigley.rate(service, site, duty, least_radius) if is_rated else Found(None)
    by_din = din743.rate(service, site) if service.material.is_wrought_steel else Found(None)
    at_yield = min(shigley.yield_safety(service, stresses), GREATEST_SAFETY) or None
    buckling = min(shigley.buckling_safety(service, site), GREATEST_SAFETY) if site.bore else None
    working = of_part(site.id.name, *usual.findings)
    if shows_both or service.counts("din743"):
        working += of_part(f"{site.id.name}, by DIN 743", *by_din.findings)
    return Found(Rated(site, duty, usual.value, by_din.value, at_yield, buckling), working)


def checks(service: Service, places: Sequence[Rated], whole: PartId) -> Iterator[Said]:
    """The findings for every mode of every place.

    Fatigue is listed wherever it matters. Any other check is listed only at its worst place.
    """
    alike: dict[tuple[str, Method | None], list[Checked]] = {}
    for place in places:
        for answer in _answers(service, place):
            if isinstance(answer, Checked):
                alike.setdefault((answer.code, answer.method), []).append(answer)
            else:
                yield answer
    for found in alike.values():
        worst = min(found, key=lambda check: (check.value, check.part.name))
        for check in found:
            if check.mode is Mode.FATIGUE:
                is_listed = check.value <= max(worst.value, FAR_FROM_MATTERING * check.required)
            else:
                matters = check.mode is Mode.YIELD or check.value < FAR_FROM_MATTERING
                is_listed = check is worst and matters
            yield replace(check, is_listed=is_listed)
    is_large = any(place.fatigue and place.site.diameter > LARGEST_DIAMETER for place in places)
    if is_large and not service.rules.kb:
        yield warning("shaft.beyond_size_factor", method=Method.SHIGLEY, limit=LARGEST_DIAMETER)
    yield from (*_unrated(service, whole), *_second_opinion(service, places))


def _answers(service: Service, place: Rated) -> Iterator[Checked | Note]:
    rules, part, din = service.rules, place.site.id, place.din743
    values: list[tuple[str, Mode, Method | None, float | None]] = []
    if service.counts("shigley") and place.fatigue:
        values.append(("fatigue_by_criterion", Mode.FATIGUE, Method.SHIGLEY, place.fatigue.safety))
    if service.counts("shigley") or not din:
        values.append(("yield", Mode.YIELD, None, place.yield_safety))
    if service.counts("din743") and din:
        proofs = {Method.DIN_743: din.by_standard}
        if din.by_fe and din743.fe_counts(service, place.site):
            proofs[Method.DIN_743_FE] = din.by_fe
        for method, proof in proofs.items():
            values.append(("fatigue", Mode.FATIGUE, method, proof.fatigue_safety))
            values.append(("yield_by_standard", Mode.YIELD, method, proof.yield_safety))
    if din and din.crack_safety and service.counts("din743"):
        values.append(("cracking", Mode.CRACKING, Method.DIN_743, din.crack_safety))
    else:
        yield cracking_left_out(service, part)
    values.append(("wall_buckling", Mode.BUCKLING, None, place.buckling_safety))
    if not place.site.bore:
        yield ruled_out("place.solid", part, Mode.BUCKLING)
    for code, mode, by, value in values:
        required = rules.required_safety if mode is Mode.FATIGUE else rules.required_yield_safety
        if value is not None:
            figures = {"criterion": rules.criterion}
            yield Checked(code, part, mode, value, required, by, figures=figures)


def cracking_left_out(service: Service, part: PartId) -> Note:
    """The answer for a hard layer, where DIN 743 has no check of it."""
    if steel_of(service).is_hardened:
        return not_checked("place.cracking", part, Mode.CRACKING)
    return ruled_out("place.no_hard_layer", part, Mode.CRACKING)


def _unrated(service: Service, whole: PartId) -> Iterator[Note]:
    material = service.material
    if not shigley.is_rated(service):
        keys = [k for k in ("yield_strength", "ultimate_strength") if not getattr(material, k)]
        if not (material.is_steel or service.rules.endurance_limit):
            keys.append("fatigue.endurance_limit")
        code = "shaft.steel_lacks_strength" if material.is_steel else "shaft.lacks_strength"
        modes = [Mode.FATIGUE] if material.static_strength else [Mode.FATIGUE, Mode.YIELD]
        yield unrated(code, whole, *modes, keys=tuple(keys))
    elif service.counts("din743") and not material.is_wrought_steel:
        note = unrated("shaft.not_wrought", whole, Mode.FATIGUE, material=material.name)
        yield replace(note, method=Method.DIN_743)


def _second_opinion(service: Service, places: Sequence[Rated]) -> Iterator[Note]:
    """A warning if the shaft breaks by the method that does not count, but not by the other."""
    safeties = {
        p.site.id: {Method.SHIGLEY: p.fatigue.safety, Method.DIN_743: p.din743.fatigue_safety}
        for p in places
        if p.fatigue and p.din743
    }
    if not safeties or service.rules.standard == "both":
        return
    counted, other = (Method.SHIGLEY, Method.DIN_743)[:: 1 if service.counts("shigley") else -1]
    worst = min(safeties, key=lambda part: safeties[part][other])
    if (safety := safeties[worst][other]) < 1 <= safeties[worst][counted]:
        yield warning("place.second_opinion", worst, method=other, severity=-safety, safety=safety)
