"""The verdict on one notch: fatigue and yield as on a whole shaft, or its peak stress alone."""

from collections.abc import Iterator
from typing import NamedTuple

from gearstress.model.findings import Checked, Found, Note, Said, not_checked, ruled_out, warning
from gearstress.model.modes import FAILURE_MODES, Method, Mode
from gearstress.model.notch import LoneNotch
from gearstress.rating.shafts import strength
from gearstress.rating.shafts.service import Service
from gearstress.rating.shafts.site import Site
from gearstress.records.shaft import Din743, Fatigue
from gearstress.records.shaft_notch import PeakStress


class NotchRating(NamedTuple):
    fatigue: Fatigue | None = None
    din743: Din743 | None = None


def rate_notch(design: LoneNotch, site: Site, peak: PeakStress | None) -> Found[NotchRating]:
    """Fatigue is always computed, and counts where the case asks for it."""
    findings, part = list[Said](design.notes), design.id
    if not peak:
        findings.append(ruled_out("place.no_load", part, *FAILURE_MODES[part.kind]))
        return Found(NotchRating(), tuple(findings))
    thickest = max(design.bar.diameter, design.bar.large_diameter)
    service = Service(design.material, design.rules, thickest, design.spectrum)
    rated, working = strength.rate(service, site, None, shows_both=True)
    findings += _elastic_peak(design, service.greatest_factors[0], peak)
    if design.asks_for_fatigue:
        findings += [*working, *strength.checks(service, [rated], part)]
        findings.append(not_checked("notch.neighbours", part))
    else:
        findings += _unasked(service, rated)
    return Found(NotchRating(rated.fatigue, rated.din743), tuple(findings))


def _elastic_peak(design: LoneNotch, factor: float, peak: PeakStress) -> Iterator[Said]:
    material = design.material
    if not material.yield_strength:
        yield not_checked("material.yield", design.id, Mode.YIELD)
    if not (limit := material.static_strength):
        return
    code, stress = "yield", factor * peak.fe_von_mises
    if not material.yield_strength:
        code, stress = "fracture", max(stress, factor * peak.fe)
    if not (design.asks_for_fatigue and material.yield_strength):
        yield Checked(code, design.id, Mode.YIELD, limit / stress, method=Method.FE)
    if stress > limit:
        yield warning("notch.yields", design.id, method=Method.FE, stress=stress, limit=limit)


def _unasked(service: Service, rated: strength.Rated) -> Iterator[Note]:
    part = rated.site.id
    yield not_checked("notch.fatigue", part, Mode.FATIGUE)
    yield strength.cracking_left_out(service, part)
    if rated.site.bore:
        yield not_checked("notch.buckling", part, Mode.BUCKLING)
    else:
        yield ruled_out("place.solid", part, Mode.BUCKLING)
    if rated.fatigue and rated.fatigue.cycles is not None and rated.site.loads[0].moment:
        safety = rated.fatigue.safety
        yield warning("notch.breaks_if_turning", part, method=Method.SHIGLEY, safety=safety)
