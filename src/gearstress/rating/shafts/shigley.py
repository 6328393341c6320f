"""Fatigue, yield and the least diameter at one place on a shaft, after Shigley."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from gearstress.drivetrain import fatigue
from gearstress.drivetrain.fatigue import Cycling, Strength
from gearstress.geometry.notch import LOADINGS, Loading
from gearstress.model.findings import GREATEST_SAFETY, Figure, Found
from gearstress.model.shaft import LARGEST_BORE
from gearstress.rating.shafts.cycles import Swing, swings_at
from gearstress.rating.shafts.service import Service
from gearstress.rating.shafts.site import HUBS, Site
from gearstress.records.shaft import Fatigue
from gearstress.units import STRESS

_FINISHES = {"ground": 0.0125, "machined": 0.063, "hot rolled": math.inf, "forged": math.inf}
"""The surface finishes from best to worst, each with the roughest Rz in mm that it covers."""
_FORMULAS = {
    "goodman": "1/n = amplitude/Se + mean/Sut",
    "gerber": "n amplitude/Se + (n mean/Sut)² = 1",
    "soderberg": "1/n = amplitude/Se + mean/Sy",
    "asme_ellipse": "1/n² = (amplitude/Se)² + (mean/Sy)²",
}


def is_rated(service: Service) -> bool:
    """Whether the strengths that fatigue needs are known. Only steel's limit is estimated."""
    material = service.material
    has_limit = material.is_steel or service.rules.endurance_limit
    return bool(material.yield_strength and material.ultimate_strength and has_limit)


class Cycles(NamedTuple):
    stresses: list[Cycling]
    """In each duty, and then in the changes between them, with the widest last."""
    change: str = ""


def cycles_at(service: Service, site: Site, diameter: float | None = None) -> Cycles:
    """Kf times the nominal stress: as it is, or at another diameter with the same Kt."""
    diameter, count = diameter or site.diameter, len(service.spectrum.levels)
    radius = site.radius and site.radius * max(diameter / site.diameter, 1.0)
    q = {name: _sensitivity(service, radius, name) for name in LOADINGS}

    def combined(swing: Swing) -> Cycling:
        normal = sum(swing.amplitude[:2]), abs(swing.mean[0]) + swing.mean[1]
        shear = swing.amplitude[2], swing.mean[2]
        stress = fatigue.cycling(normal, shear, swing.per_hour, site.form == "cross hole")
        return stress._replace(greatest=stress.greatest * swing.peak)

    def effective(name: Loading, nominal: float, peak: float) -> float:
        return nominal + q[name] * (peak - nominal)

    swings = swings_at(service, site, diameter, effective)
    stresses = [combined(swing) for swing in swings]
    if len(swings) == count:
        return Cycles(stresses)
    changes = range(count, len(swings))
    widest = max(changes, key=lambda n: stresses[n].amplitude + stresses[n].mean / 3)
    last = stresses.pop(widest)
    # The starts that the case counts are all taken as the widest change.
    others = stresses[:count] if service.starts_per_hour else stresses
    return Cycles([*others, last], swings[widest].change)


def _sensitivity(service: Service, radius: float | None, loading: Loading) -> float:
    """Neuber's constant is known for steel alone."""
    ultimate = service.material.ultimate_strength
    if not (radius and ultimate and service.material.is_steel):
        return 1.0
    return fatigue.notch_sensitivity(ultimate, radius, loading == "torsion")


def margin(service: Service, site: Site, diameter: float | None = None) -> float:
    """The least of the safety factors, each over what is required."""
    service = service.grown(site, diameter)
    rules, stresses = service.rules, cycles_at(service, site, diameter).stresses
    if not is_rated(service):
        return 1 / max(1e-30, *(stress.greatest for stress in stresses))
    static = min(yield_safety(service, stresses), buckling_safety(service, site, diameter))
    strength = _strength(service, diameter or site.diameter)
    in_fatigue = strength.duty_safety(_criterion(service), stresses, _life(service))
    return min(in_fatigue / rules.required_safety, static / rules.required_yield_safety)


def harm(service: Service, site: Site, stresses: Sequence[Cycling]) -> list[float]:
    """A measure by which to rank the cycles."""
    if not is_rated(service):
        return [stress.greatest for stress in stresses]
    strength = _strength(service, site.diameter)
    return [1 / strength.safety(_criterion(service), stress) for stress in stresses]


def yield_safety(service: Service, stresses: Sequence[Cycling]) -> float:
    greatest = max(1e-30, *(stress.greatest for stress in stresses))
    return (service.material.static_strength or 0.0) / greatest


def buckling_safety(service: Service, site: Site, diameter: float | None = None) -> float:
    if not (site.bore and any(load.torque for load in site.loads)):
        return math.inf
    diameter, factors = diameter or site.diameter, service.greatest_factors
    shear = max(
        site.nominal(index, diameter)["torsion"] * (1 + level.ripple) * factors[index]
        for index, level in enumerate(service.spectrum.levels)
    )
    modulus = service.material.elastic_modulus
    return fatigue.tube_buckling_shear(diameter, site.bore, service.length, modulus) / shear


def least_diameter(site: Site, margin_at: Callable[[float], float]) -> float:
    """The least diameter that passes, with a wall no thinner than a case may give."""
    least = fatigue.least_diameter(margin_at, site.diameter, site.bore)
    return max(least, site.bore / LARGEST_BORE * 1.0001)


def rate(service: Service, site: Site, duty: int, least_radius: float | None) -> Found[Fatigue]:
    """The fatigue and yield of one place.

    `duty` is the index of the most harmful duty, though a change between duties may be worse.
    """
    rules, criterion = service.rules, _criterion(service)
    stresses, change = cycles_at(service, site)
    harms, marin = harm(service, site, stresses), _marin(service, site.diameter)
    worst, change = (stresses[-1], change) if max(harms) > harms[duty] else (stresses[duty], "")
    bending, torsion = (_notch_factor(service, site, duty, name) for name in LOADINGS[1:])
    factors = ", ".join(f"{name} = {value:.3f}" for name, value in marin.items())
    origin = f"ka kb kd ke min(Sut/2, 700 MPa); {factors}"
    endurance = _strength(service, site.diameter).endurance
    se = Figure("Se", endurance, origin, STRESS, rules.endurance_limit)
    shock = Figure("Application factor", rules.application_factor, "on all the loads, for shock")
    swing = f"the {change}, from one extreme to the other" if change else "bending and ripple"
    origin = "von Mises of Kf * nominal, or of q * FE's real peak + (1 - q) * nominal if more"
    amplitude = Figure("Amplitude", worst.amplitude, f"{swing}: {origin}", STRESS)
    mean = Figure("Mean", worst.mean, "what stays steady, likewise", STRESS)
    safeties = {name: _safety(service, site, name) for name in fatigue.CRITERIA}
    finite = "; under 1e6 cycles, on the S-N line with a falling limit" if _life(service) else ""
    safety = Figure("Fatigue safety", safeties[criterion], _FORMULAS[criterion] + finite)
    value = min(yield_safety(service, stresses), GREATEST_SAFETY)
    at_yield = Figure("Yield safety", value, "Sy / greatest von Mises")
    life, cycles = _lasts(service, site, stresses, is_by_change=bool(change))
    record = Fatigue(
        kf_bending=bending.value,
        kf_torsion=torsion.value,
        **{key: marin[key] for key in ("ka", "kb", "ke")},
        endurance_limit=se,
        amplitude=amplitude,
        mean=mean,
        safety=safety,
        **safeties,
        handbook_safety=_handbook_safety(service, site),
        yield_safety=at_yield,
        life=life,
        cycles=cycles,
        least_diameter=least_diameter(site, partial(margin, service, site)),
        least_radius=least_radius,
        cycle=change or "turns",
    )
    working = se, shock if shock != 1.0 else None, amplitude, mean, safety, at_yield
    return Found(record, (*bending.findings, *torsion.findings, *working))


def _notch_factor(service: Service, site: Site, duty: int, name: Loading) -> Found[float]:
    kt, q = site.kt[name], _sensitivity(service, site.radius, name)
    formula = "16 T d / π(d⁴ - bore⁴)" if name == "torsion" else "32 M d / π(d⁴ - bore⁴)"
    nominal = Figure(f"Nominal {name}", site.nominal(duty)[name], formula, STRESS)
    source = {kt.peterson: "Peterson", kt.fe: "FE"}.get(kt.used, "given, or adjusted")
    source = "DIN 743's notch factor" if site.form in HUBS and not site.own_kt.of(name) else source
    origin = f"1 + q (Kt - 1); Kt = {kt.used:.3f} ({source}), q = {q:.3f} (Neuber)"
    kf = Figure(f"Kf, {name}", 1 + q * (kt.used - 1), origin)
    return Found(kf, (nominal, kf if site.radius or kt.used != 1 else None))


def _lasts(
    service: Service, site: Site, stresses: list[Cycling], is_by_change: bool
) -> tuple[float | None, float | None]:
    """The life in hours and in cycles; None for ever, and no hours where a rate is unknown."""
    if not (is_timed := all(stress.per_hour for stress in stresses if stress.amplitude)):
        shares = [duty.share for duty in service.spectrum.levels]  # they still give the cycles
        rates = zip(stresses, [*shares, min(shares)], strict=False)
        stresses = [stress._replace(per_hour=share) for stress, share in rates]
    if math.isinf(hours := _strength(service, site.diameter).hours(_criterion(service), stresses)):
        return None, None
    counted = stresses[-1:] if is_by_change else stresses[: len(service.spectrum.levels)]
    has_hours = is_timed and service.spectrum.levels[0].speed is not None
    return hours if has_hours else None, hours * sum(stress.per_hour for stress in counted)


def _safety(service: Service, site: Site, criterion: str) -> float:
    strength, stresses = _strength(service, site.diameter), cycles_at(service, site).stresses
    return min(strength.duty_safety(criterion, stresses, _life(service)), GREATEST_SAFETY)


def _handbook_safety(service: Service, site: Site) -> float | None:
    if any(site.peak(duty).peterson is None for duty in range(len(site.loads))):
        return None
    fitted = site.with_kt({name: kt.peterson or kt.used for name, kt in site.kt.items()})
    return _safety(service, fitted, _criterion(service))


def _marin(service: Service, diameter: float) -> dict[str, float]:
    rules, ultimate = service.rules, service.material.ultimate_strength or 0.0
    finishes = list(_FINISHES.items())[list(_FINISHES).index(rules.finish) :]
    finish = next(name for name, roughest in finishes if (rules.roughness or 0) <= roughest)
    return {
        "ka": rules.ka or fatigue.surface_factor(finish, ultimate, rules.shigley_edition),
        "kb": rules.kb or fatigue.size_factor(diameter),
        "kd": rules.kd or 1.0,
        "ke": fatigue.reliability_factor(rules.reliability),
    }


def _strength(service: Service, diameter: float) -> Strength:
    at_yield = service.material.yield_strength or 0.0
    ultimate = service.material.ultimate_strength or 0.0
    limit = fatigue.specimen_limit(ultimate) * math.prod(_marin(service, diameter).values())
    return Strength(service.rules.endurance_limit or limit, at_yield, ultimate)


def _criterion(service: Service) -> str:
    return service.rules.criterion.replace(" ", "_")


def _life(service: Service) -> float | None:
    """The S-N line is steel's, so another metal gains nothing by a short life."""
    return service.spectrum.life if service.material.is_steel else None
