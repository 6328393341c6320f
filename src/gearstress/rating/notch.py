"""The verdict on one notch: fatigue and yield as on a whole shaft, or its peak stress alone."""

from collections.abc import Iterator
from typing import NamedTuple

from gearstress.cases.shaft_notch.design import NotchDesign
from gearstress.cases.shaft_notch.schema import NotchLoad
from gearstress.cases.unused import unused_keys
from gearstress.rating.findings import Finding, Found, NotChecked
from gearstress.rating.shafts import strength
from gearstress.rating.shafts.advice import fatigue_warnings
from gearstress.rating.shafts.service import Service
from gearstress.rating.shafts.site import Site
from gearstress.records.common import Check
from gearstress.records.shaft import Din743, Fatigue
from gearstress.records.shaft_notch import PeakStress


class NotchRating(NamedTuple):
    fatigue: Fatigue | None = None
    din743: Din743 | None = None


def rate_notch(design: NotchDesign, site: Site, peak: PeakStress | None) -> Found[NotchRating]:
    """Fatigue is always computed, and counts where the case asks for it."""
    findings: list[Finding] = [*_unused(design)]
    if not peak:
        return Found(NotchRating(), tuple(findings))
    service = _service(design)
    rated, working = strength.rate(service, site, None, shows_both=True)
    findings += _elastic_peak(design, service, peak)
    if design.asks_for_fatigue:
        findings += [*working, *strength.checks(service, [rated]), *fatigue_warnings(service)]
        findings.append(NotChecked("neighbouring notches, hubs and fretting"))
    else:
        findings += _unasked(rated)
    return Found(NotchRating(rated.fatigue, rated.din743), tuple(findings))


def _service(design: NotchDesign) -> Service:
    peak = (design.given.load or NotchLoad()).peak_factor or design.fatigue.peak_factor
    given = design.fatigue.model_copy(update={"peak_factor": peak})
    return Service(design.material, given, max(design.bar.diameter, design.bar.large_diameter))


def _elastic_peak(design: NotchDesign, service: Service, peak: PeakStress) -> Iterator[Finding]:
    material, factor = design.material, service.greatest_factor(service.duties[0])
    if not material.yield_strength:
        yield NotChecked("yield, which needs the material's yield_strength")
    if not (limit := material.static_strength):
        return
    criterion, stress = "yield", factor * peak.fe_von_mises
    if not material.yield_strength:
        criterion, stress = "fracture", max(stress, factor * peak.fe)
    if not (design.asks_for_fatigue and material.yield_strength):
        yield Check(part=design.bar.feature, criterion=criterion, value=limit / stress, required=1)
    if stress > limit:
        yield (
            f"The peak stress of {stress:.4g} MPa is over the material's strength of {limit:g} "
            "MPa, "
            "so the notch yields or cracks, and the elastic stresses do not hold."
        )


def _unasked(rated: strength.Rated) -> Iterator[Finding]:
    yield NotChecked(
        "fatigue, which governs if the shaft turns or the load varies: add a [fatigue] table, or "
        "an amplitude"
    )
    if rated.fatigue and rated.fatigue.cycles is not None and rated.site.loads[0].moment:
        yield (
            "If this shaft turns, it breaks: its fatigue safety factor is "
            f"{rated.fatigue.safety:.3g}. "
            "To count that, add a [fatigue] table."
        )


def _unused(design: NotchDesign) -> Iterator[str]:
    case = design.given
    if design.density:
        yield from unused_keys(case, "", {"solver": "it is for the 2D models"})
    has_amplitude = case.load and case.load.torque_amplitude is not None
    has_peak = case.load and case.load.peak_factor
    reasons = {
        "peak_factor": has_peak and "load.peak_factor is given",
        "starts": "a notch is rated for an unlimited life. For starts, give the amplitudes",
        "torque_ripple": has_amplitude and "the torque_amplitude is given",
    }
    yield from unused_keys(case.fatigue, "fatigue.", reasons)
