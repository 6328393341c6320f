"""Fatigue, yield and the least diameter at one place on a shaft, after Shigley."""

import math
from collections.abc import Callable, Sequence
from functools import partial

from gearstress.cases.shaft.design import ShaftDesign
from gearstress.cases.shaft.outline import LARGEST_BORE
from gearstress.cases.units import (
    STRESS,
)
from gearstress.drivetrain import fatigue
from gearstress.drivetrain.fatigue import Cycling, Strength
from gearstress.geometry.notch import LOADINGS, Loading
from gearstress.rating.findings import Figure, Found
from gearstress.rating.shafts.cycles import cycles_at, sensitivity
from gearstress.rating.shafts.site import Site
from gearstress.records.shaft import (
    Fatigue,
)

GREATEST_SAFETY = 1000.0
"""What an unloaded place gets."""
_FORMULAS = {
    "goodman": "1/n = amplitude/Se + mean/Sut",
    "gerber": "n amplitude/Se + (n mean/Sut)² = 1",
    "soderberg": "1/n = amplitude/Se + mean/Sy",
    "asme_ellipse": "1/n² = (amplitude/Se)² + (mean/Sy)²",
}


def is_rated(design: ShaftDesign) -> bool:
    """The endurance limit is estimated for steel alone."""
    material = design.material
    has_limit = material.is_steel or design.fatigue.endurance_limit
    return bool(material.yield_strength and material.ultimate_strength and has_limit)


def margin(design: ShaftDesign, site: Site, diameter: float | None = None) -> float:
    """The least of the safety factors, each over what is required."""
    given, stresses = design.fatigue, cycles_at(design, site, diameter).stresses
    if not is_rated(design):
        return 1 / max(1e-30, *(stress.greatest for stress in stresses))
    static = min(yield_safety(design, stresses), buckling_safety(design, site, diameter))
    strength = _strength(design, diameter or site.diameter)
    in_fatigue = strength.duty_safety(_criterion(design), stresses, _life(design))
    return min(in_fatigue / given.required_safety, static / given.required_yield_safety)


def harm(design: ShaftDesign, site: Site, stresses: Sequence[Cycling]) -> list[float]:
    """By which to rank the cycles."""
    if not is_rated(design):
        return [stress.greatest for stress in stresses]
    return [
        1 / _strength(design, site.diameter).safety(_criterion(design), one) for one in stresses
    ]


def yield_safety(design: ShaftDesign, stresses: Sequence[Cycling]) -> float:
    return (design.material.static_strength or 0.0) / max(
        1e-30, *(one.greatest for one in stresses)
    )


def buckling_safety(design: ShaftDesign, site: Site, diameter: float | None = None) -> float:
    shear = max(site.nominal(duty, diameter)["torsion"] for duty in range(len(site.loads)))
    if not (site.bore and shear):
        return math.inf
    shear *= design.fatigue.application_factor * (1 + design.fatigue.torque_ripple)
    length, modulus = design.shaft.ends[1], design.material.elastic_modulus
    return (
        fatigue.tube_buckling_shear(diameter or site.diameter, site.bore, length, modulus) / shear
    )


def least_diameter(site: Site, margin_at: Callable[[float], float]) -> float:
    """And no thinner a wall than a case may give."""
    least = fatigue.least_diameter(margin_at, site.diameter, site.bore)
    return max(least, site.bore / LARGEST_BORE * 1.0001)


def rate(design: ShaftDesign, site: Site, duty: int, least_radius: float | None) -> Found[Fatigue]:
    """`duty` is the one that harms it most, though a change between duties may harm it more."""
    given = design.fatigue
    criterion = _criterion(design)
    (stresses, change) = cycles_at(design, site)
    harms, marin = harm(design, site, stresses), _marin(design, site.diameter)
    worst, change = (stresses[-1], change) if max(harms) > harms[duty] else (stresses[duty], "")
    bending, torsion = (_notch_factor(design, site, duty, name) for name in LOADINGS[1:])
    factors = ", ".join(f"{name} = {value:.3f}" for name, value in marin.items())
    origin = f"ka kb kd ke min(Sut/2, 700 MPa); {factors}"
    se = Figure(
        "Se", _strength(design, site.diameter).endurance, origin, STRESS, given.endurance_limit
    )
    shock = Figure("Application factor", given.application_factor, "on all the loads, for shock")
    swing = f"the {change}, from one extreme to the other" if change else "bending and ripple"
    origin = "von Mises of Kf * nominal, or of q * FE's real peak + (1 - q) * nominal if more"
    amplitude = Figure("Amplitude", worst.amplitude, f"{swing}: {origin}", STRESS)
    mean = Figure("Mean", worst.mean, "what stays steady, likewise", STRESS)
    safeties = {name: _safety(design, site, name) for name in fatigue.CRITERIA}
    finite = "; under 1e6 cycles, on the S-N line with a falling limit" if _life(design) else ""
    safety = Figure("Fatigue safety", safeties[criterion], _FORMULAS[criterion] + finite)
    at_yield = Figure(
        "Yield safety",
        min(yield_safety(design, stresses), GREATEST_SAFETY),
        "Sy / greatest von Mises",
    )
    life, cycles = _lasts(design, site, stresses, is_by_change=bool(change))
    record = Fatigue(
        kf_bending=bending.value,
        kf_torsion=torsion.value,
        **{key: marin[key] for key in ("ka", "kb", "ke")},
        endurance_limit=se,
        amplitude=amplitude,
        mean=mean,
        safety=safety,
        **safeties,
        handbook_safety=_handbook_safety(design, site),
        yield_safety=at_yield,
        life=life,
        cycles=cycles,
        least_diameter=least_diameter(site, partial(margin, design, site)),
        least_radius=least_radius,
        cycle=change or "turns",
    )
    notch = *bending.findings, *torsion.findings
    return Found(
        record, (*notch, se, shock if shock != 1.0 else None, amplitude, mean, safety, at_yield)
    )


def _notch_factor(design: ShaftDesign, site: Site, duty: int, name: Loading) -> Found[float]:
    kt, q = site.kt[name], sensitivity(design, site.radius, name)
    formula = "16 T d / π(d⁴ - bore⁴)" if name == "torsion" else "32 M d / π(d⁴ - bore⁴)"
    nominal = Figure(f"Nominal {name}", site.nominal(duty)[name], formula, STRESS)
    source = {kt.peterson: "Peterson", kt.fe: "FE"}.get(kt.used, "given, or adjusted")
    origin = f"1 + q (Kt - 1); Kt = {kt.used:.3f} ({source}), q = {q:.3f} (Neuber)"
    kf = Figure(f"Kf, {name}", 1 + q * (kt.used - 1), origin)
    return Found(kf, (nominal, kf if site.radius or kt.used != 1 else None))


def _lasts(
    design: ShaftDesign, site: Site, stresses: list[Cycling], is_by_change: bool
) -> tuple[float | None, float | None]:
    """In hours and in cycles; None for ever, and no hours where a rate is unknown."""
    if not (is_timed := all(one.per_hour for one in stresses if one.amplitude)):
        shares = [duty.share for duty in design.duties]  # they still give the cycles
        rates = zip(stresses, [*shares, min(shares)], strict=False)
        stresses = [one._replace(per_hour=share) for one, share in rates]
    if math.isinf(hours := _strength(design, site.diameter).hours(_criterion(design), stresses)):
        return None, None
    counted = stresses[-1:] if is_by_change else stresses[: len(design.duties)]
    has_hours = is_timed and design.duties[0].speed is not None
    return hours if has_hours else None, hours * sum(one.per_hour for one in counted)


def _safety(design: ShaftDesign, site: Site, criterion: str) -> float:
    strength, stresses = _strength(design, site.diameter), cycles_at(design, site).stresses
    return min(strength.duty_safety(criterion, stresses, _life(design)), GREATEST_SAFETY)


def _handbook_safety(design: ShaftDesign, site: Site) -> float | None:
    if any(site.peak(duty).peterson is None for duty in range(len(site.loads))):
        return None
    fitted = site.with_kt({name: kt.peterson or kt.used for name, kt in site.kt.items()})
    return _safety(design, fitted, _criterion(design))


def _marin(design: ShaftDesign, diameter: float) -> dict[str, float]:
    given, ultimate = design.fatigue, design.material.ultimate_strength or 0.0
    return {
        "ka": given.ka or fatigue.surface_factor(given.finish, ultimate, given.shigley_edition),
        "kb": given.kb or fatigue.size_factor(diameter),
        "kd": given.kd or 1.0,
        "ke": fatigue.reliability_factor(given.reliability),
    }


def _strength(design: ShaftDesign, diameter: float) -> Strength:
    at_yield = design.material.yield_strength or 0.0
    ultimate = design.material.ultimate_strength or 0.0
    limit = fatigue.specimen_limit(ultimate) * math.prod(_marin(design, diameter).values())
    return Strength(design.fatigue.endurance_limit or limit, at_yield, ultimate)


def _criterion(design: ShaftDesign) -> str:
    return design.fatigue.criterion.replace(" ", "_")


def _life(design: ShaftDesign) -> float | None:
    """The S-N line is steel's, so another metal gains nothing by a short life."""
    return design.given.life if design.material.is_steel else None
