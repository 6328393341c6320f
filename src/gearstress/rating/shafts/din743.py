"""Fatigue and yield at one place on a shaft, by DIN 743."""

import math
from collections.abc import Iterator, Mapping
from functools import partial

from gearstress.drivetrain.fatigue import reliability_factor
from gearstress.geometry.notch import LOADINGS, Loading
from gearstress.model.findings import GREATEST_SAFETY, Figure, Found, Said, capped_safety
from gearstress.rating.shafts import din743_notches as notches
from gearstress.rating.shafts.cycles import Swing, swings_at
from gearstress.rating.shafts.din743_notches import NotchFactor, Steel
from gearstress.rating.shafts.service import Service
from gearstress.rating.shafts.shigley import buckling_safety, least_diameter
from gearstress.rating.shafts.site import HUBS, Site
from gearstress.records.shaft import Din743, DinLoading, DinProof
from gearstress.units import STRESS
from gearstress.validation import din743_strength as din
from gearstress.validation.din743 import geometric_size_factor

USUAL_ROUGHNESS = {"ground": 6.3, "machined": 25.0, "hot rolled": 200.0, "forged": 200.0}
"""Rz, in microns."""
_CASE_STRENGTH_PER_BRINELL, _STRONGEST_CASE = 3.3, 2300.0


def margin(service: Service, site: Site, diameter: float | None = None) -> float:
    """The least of the safety factors that count, each over what is required."""
    rules, proofs = service.rules, [_proof(service, site, False, diameter).value]
    if _has_fe(site) and fe_counts(service, site):
        proofs.append(_proof(service, site, True, diameter).value)
    buckling = buckling_safety(service, site, diameter)
    static = min(buckling, *(proof.yield_safety for proof in proofs))
    tired = min(proof.fatigue_safety for proof in proofs)
    return min(tired / rules.required_safety, static / rules.required_yield_safety)


def fe_counts(service: Service, site: Site) -> bool:
    """Whether the proof with FE's notch factors counts.

    It always does on a hollow shaft, since the standard's form factors are for solid ones.
    """
    return service.rules.kt_source == "fe" or bool(site.bore)


def rate(service: Service, site: Site) -> Found[Din743]:
    steel = notches.steel_of(service)
    proof, working = _proof(service, site, False)
    by_fe, of_fe = _proof(service, site, True) if _has_fe(site) else Found(None)
    counts = service.counts("din743")
    record = Din743(
        fatigue_safety=proof.fatigue_safety,
        yield_safety=proof.yield_safety,
        fe_fatigue_safety=by_fe and by_fe.fatigue_safety,
        fe_yield_safety=by_fe and by_fe.yield_safety,
        crack_safety=_crack_safety(service, site, steel),
        least_diameter=least_diameter(site, partial(margin, service, site)) if counts else None,
        ultimate_strength=steel.ultimate,
        yield_strength=steel.yield_strength,
        by_standard=proof,
        by_fe=by_fe,
    )
    strengths = (
        Figure("Sigma B", steel.ultimate, steel.origin, STRESS),
        Figure("Sigma S", steel.yield_strength, "likewise", STRESS),
    )
    return Found(record, (*strengths, *working, *of_fe))


def _has_fe(site: Site) -> bool:
    return bool(site.kt["bending"].fe)


def _proof(
    service: Service, site: Site, is_fe: bool, diameter: float | None = None
) -> Found[DinProof]:
    """The proof in the cycle that harms it most. The standard is for an unlimited life."""
    diameter = diameter or site.diameter
    service, shape = service.grown(site, diameter), site.scaled(diameter / site.diameter)
    steel = notches.steel_of(service)
    find = notches.by_fe if is_fe else partial(notches.by_standard, service)
    factors = {name: find(shape, steel, name) for name in LOADINGS}

    def nominal(name: Loading, plain: float, peak: float) -> float:
        return max(peak / site.kt[name].used, plain) if is_fe else plain * factors[name].net

    swings = swings_at(service, site, diameter, nominal)
    parts = {name: _part(service, site, steel, diameter, name, factors[name]) for name in LOADINGS}
    loaded = min((_under(service, parts, swing) for swing in swings), key=_fatigue_safety)
    at_yield = min(
        din.safety({n: stress / parts[n].yield_strength for n, stress in _greatest(swing).items()})
        for swing in swings
    )
    proof = DinProof(
        fatigue_safety=min(_fatigue_safety(loaded), GREATEST_SAFETY),
        yield_safety=min(at_yield, GREATEST_SAFETY),
        **loaded,
    )
    used = {name for swing in swings for name, stress in _greatest(swing).items() if stress}
    shown = {name: factors[name] for name in LOADINGS if name in used}
    return Found(proof, tuple(_working(service, proof, shown, is_fe)))


def _part(
    service: Service, site: Site, steel: Steel, diameter: float, name: Loading, notch: NotchFactor
) -> DinLoading:
    """The strengths of the part, before any load."""
    rules, kf = service.rules, 1.0
    if notch.tested_roughness:
        real = din.roughness_factor(_roughness(service), steel.ultimate, name)
        kf = real / din.roughness_factor(notch.tested_roughness, steel.ultimate, name)
    k2 = 1.0 if name == "tension" else geometric_size_factor(diameter)
    total = din.total_factor(notch.beta, k2, kf, rules.hardening_factor)
    # Its strengths are taken to hold to a reliability of 0.99, and in the cold.
    derating = min(reliability_factor(rules.reliability) / reliability_factor(0.99), 1.0)
    strength = din.FATIGUE_LIMITS[name] * steel.ultimate / total * derating * min(rules.kd or 1, 1)
    at_yield = steel.yield_strength * din.static_support(name, bool(site.bore), steel.is_hardened)
    if name == "torsion":
        at_yield /= math.sqrt(3)
    elif not (steel.is_hardened or site.form in (*HUBS, "keyseat", "cross hole", "plain")):
        at_yield *= din.yield_gain(notch.alpha or notch.beta)
    return DinLoading(
        alpha=notch.alpha,
        gradient=notch.gradient,
        support=notch.support,
        beta=notch.beta,
        k2=k2,
        kf=kf,
        total_factor=total,
        reversed_strength=strength,
        psi=din.mean_stress_sensitivity(min(strength, steel.ultimate), steel.ultimate),
        yield_strength=at_yield,
    )


def _roughness(service: Service) -> float:
    return 1e3 * (service.rules.roughness or 0.0) or USUAL_ROUGHNESS[service.rules.finish]


def _under(
    service: Service, parts: Mapping[Loading, DinLoading], swing: Swing
) -> dict[Loading, DinLoading]:
    normal = din.equivalent_mean(sum(swing.mean[:2]), swing.mean[2])
    means, loaded = (normal, normal, max(normal, 0.0) / math.sqrt(3)), {}
    for (name, part), amplitude, mean in zip(parts.items(), swing.amplitude, means, strict=True):
        limits = part.reversed_strength, part.yield_strength, part.psi
        allowed = din.allowable_amplitude(service.rules.overload_case, *limits, mean, amplitude)
        under_load = {"amplitude": amplitude, "mean": mean, "allowable_amplitude": allowed}
        loaded[name] = part.model_copy(update=under_load)
    return loaded


def _fatigue_safety(loaded: Mapping[Loading, DinLoading]) -> float:
    used = {name: part.amplitude / part.allowable_amplitude for name, part in loaded.items()}
    return din.safety(used)


def _greatest(swing: Swing) -> dict[Loading, float]:
    stresses = zip(LOADINGS, swing.amplitude, swing.mean, strict=True)
    return {name: (amplitude + abs(mean)) * swing.peak for name, amplitude, mean in stresses}


def _crack_safety(service: Service, site: Site, steel: Steel) -> float | None:
    """A hard layer does not yield: it cracks, under the peak principal stress."""
    if not (steel.is_hardened and (hardness := service.material.hardness)):
        return None
    peaks = map(_greatest, swings_at(service, site, site.diameter, lambda _, __, peak: peak))
    halves = (((cycle["tension"] + cycle["bending"]) / 2, cycle["torsion"]) for cycle in peaks)
    principal = max(half + math.hypot(half, shear) for half, shear in halves)
    strength = min(_CASE_STRENGTH_PER_BRINELL * hardness, _STRONGEST_CASE)
    return capped_safety(strength, principal)


def _working(
    service: Service, proof: DinProof, notch: Mapping[Loading, NotchFactor], is_fe: bool
) -> Iterator[Said]:
    """The working of a proof. With FE, only the figures that differ most from the standard's."""
    rules, whose = service.rules, ", with FE" if is_fe else ""
    for name, factor in notch.items():
        part: DinLoading = getattr(proof, name)
        if part.amplitude:
            yield Figure(f"β, {name}{whose}", part.beta, factor.origin)
        if is_fe:
            continue
        if part.amplitude:
            origin = f"(β / K2 + 1 / KF - 1) / KV; K2 = {part.k2:.3f}, KF = {part.kf:.3f}"
            origin += f" at an Rz of {_roughness(service):g} µm" if factor.tested_roughness else ""
            origin += f", KV = {rules.hardening_factor:g}"
            yield Figure(f"K, {name}", part.total_factor, origin)
            origin = f"{din.FATIGUE_LIMITS[name]:g} Sigma B / K"
            yield Figure(f"WK, {name}", part.reversed_strength, origin, STRESS)
            origin = f"case {rules.overload_case}; ψ = {part.psi:.4f}"
            origin += f", on a mean of {part.mean:.4g} MPa"
            yield Figure(f"ADK, {name}", part.allowable_amplitude, origin, STRESS)
            yield Figure(f"Amplitude, {name}", part.amplitude, "nominal", STRESS)
        origin = "Sigma S K2F gamma F; in torsion, / √3"
        yield Figure(f"FK, {name}", part.yield_strength, origin, STRESS)
    origin = "1 / √(Σ (amplitude / ADK)²), with tension and bending added"
    yield Figure(f"Fatigue safety{whose}", proof.fatigue_safety, origin)
    origin = "likewise, with the greatest stress over FK"
    yield Figure(f"Yield safety{whose}", proof.yield_safety, origin)
