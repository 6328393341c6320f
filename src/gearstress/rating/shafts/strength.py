"""One place by Shigley and by DIN 743, and the checks of whichever counts."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from gearstress.rating.findings import Finding, Found, Unrated, of_part
from gearstress.rating.shafts import din743, shigley
from gearstress.rating.shafts.service import GREATEST_SAFETY, Service
from gearstress.rating.shafts.site import Site
from gearstress.records.common import Check
from gearstress.records.shaft import Din743, Fatigue

FAR_FROM_MATTERING = 10


class Rated(NamedTuple):
    site: Site
    duty: int
    """That which harms it most."""
    fatigue: Fatigue | None
    din743: Din743 | None
    yield_safety: float | None
    buckling_safety: float | None


def margin(service: Service, site: Site) -> float:
    """The least of the safety factors that count, each over what is required."""
    if not (service.counts("din743") and din743.is_rated(service)):
        return shigley.margin(service, site)
    by_din = din743.margin(service, site)
    return min(by_din, shigley.margin(service, site)) if service.counts("shigley") else by_din


def rate(
    service: Service, site: Site, least_radius: float | None, shows_both: bool
) -> Found[Rated]:
    stresses = shigley.cycles_at(service, site).stresses
    duty = int(np.argmax(shigley.harm(service, site, stresses)[: len(service.duties)]))
    usual = (
        shigley.rate(service, site, duty, least_radius)
        if shigley.is_rated(service)
        else Found(None)
    )
    by_din = din743.rate(service, site) if din743.is_rated(service) else Found(None)
    at_yield = min(shigley.yield_safety(service, stresses), GREATEST_SAFETY) or None
    buckling = min(shigley.buckling_safety(service, site), GREATEST_SAFETY) if site.bore else None
    working = of_part(site.name, *usual.findings)
    if shows_both or service.counts("din743"):
        working += of_part(f"{site.name}, by DIN 743", *by_din.findings)
    return Found(Rated(site, duty, usual.value, by_din.value, at_yield, buckling), working)


def checks(service: Service, places: Sequence[Rated]) -> Iterator[Finding]:
    """Fatigue at every loaded place; the rest at its worst."""
    given, values = service.given, dict[str, list[tuple[float, str]]]()
    for place in places:
        for criterion, value in _counted(service, place):
            if value is not None:
                values.setdefault(criterion, []).append((value, place.site.name))
    for criterion, found in values.items():
        is_fatigue, worst = criterion.startswith("fatigue"), min(found)
        required = given.required_safety if is_fatigue else given.required_yield_safety
        most = max(worst[0], FAR_FROM_MATTERING * required)
        for value, name in (one for one in found if one[0] <= most) if is_fatigue else [worst]:
            if is_fatigue or criterion.startswith("yield") or value < FAR_FROM_MATTERING:
                yield Check(part=name, criterion=criterion, value=value, required=required)
    yield from _unrated(service)
    yield from _second_opinion(service, places)


def _counted(service: Service, place: Rated) -> Iterator[tuple[str, float | None]]:
    if service.counts("shigley"):
        name = service.given.criterion.title().replace("Asme Ellipse", "ASME ellipse")
        yield f"fatigue, {name}", place.fatigue.safety if place.fatigue else None
    if service.counts("shigley") or not place.din743:
        yield "yield", place.yield_safety
    if service.counts("din743") and (din := place.din743):
        yield from (("fatigue, DIN 743", din.fatigue_safety), ("yield, DIN 743", din.yield_safety))
        if din743.fe_counts(service, place.site):
            yield "fatigue, DIN 743 with FE", din.fe_fatigue_safety
            yield "yield, DIN 743 with FE", din.fe_yield_safety
        yield "cracking of the hard layer", din.crack_safety
    yield "wall buckling in torsion", place.buckling_safety


def _unrated(service: Service) -> Iterator[Unrated]:
    material = service.material
    if not shigley.is_rated(service):
        keys = ("yield_strength", "ultimate_strength")
        missing = [key for key in keys if not getattr(material, key)]
        if not (material.is_steel or service.given.endurance_limit):
            missing.append("fatigue.endurance_limit, since it is no steel")
        listed = "Name a listed steel, or give" if material.is_steel else "Give"
        yield Unrated(
            "fatigue", f"Fatigue is not rated. {listed} the material's {' and '.join(missing)}."
        )
    elif service.counts("din743") and not din743.is_rated(service):
        yield Unrated("fatigue", 'DIN 743 is for wrought steel. Set fatigue.standard = "shigley".')


def _second_opinion(service: Service, places: Sequence[Rated]) -> Iterator[str]:
    """Where the method that does not count finds that the shaft breaks, and the other does not."""
    both = [
        (p.fatigue.safety, p.din743.fatigue_safety, p.site.name)
        for p in places
        if p.fatigue and p.din743
    ]
    if not both or service.given.standard == "both":
        return
    own, other = (0, 1) if service.counts("shigley") else (1, 0)
    worst = min(both, key=lambda one: one[other])
    if worst[:2][other] < 1 <= worst[:2][own]:
        yield (
            f"{worst[2]}: its fatigue safety is only {worst[other]:.3g} by "
            f"{('Shigley', 'DIN 743')[other]}, for an unlimited life. That does not count here: to "
            'count it, set fatigue.standard = "both".'
        )
