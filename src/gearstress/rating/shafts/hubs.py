"""Whether press fits hold and keys bear their torque."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from gearstress.cases.material import Material, listed_material
from gearstress.cases.shaft.design import ShaftDesign
from gearstress.cases.shaft.joints import Joint
from gearstress.cases.shaft.schema import KeyseatInputs, PressFitInputs
from gearstress.cases.standard_features import standard_sizes
from gearstress.drivetrain import din7190
from gearstress.drivetrain.din7190 import PressFit, Ring
from gearstress.rating.findings import Figure, Finding, Found, NotChecked, of_part
from gearstress.rating.shafts.service import GREATEST_SAFETY, Service
from gearstress.records.common import Check
from gearstress.records.shaft import KeyResult, PressFitResult
from gearstress.units import LENGTH, MICRONS, MOMENT, STRESS

_KEY_STEEL = "C45"
_LONGEST_BEARING, _SHARE_OF_TWO_KEYS, _ALLOWABLE = 1.3, 0.75, 0.9
"""DIN 6892, method C. The first is in diameters, and the last a share of the yield strength."""
_BRITTLE_SAFETY = 2.0


class Hubs(NamedTuple):
    press_fits: list[PressFitResult]
    keys: list[KeyResult]


def rate(design: ShaftDesign) -> Found[Hubs]:
    hubs, findings = Hubs([], []), list[Finding]()
    for joint in design.joints:
        given = joint.given
        if isinstance(given, PressFitInputs) and joint.interference:
            fit, found = _press_fit(design, joint, given, joint.interference)
            hubs.press_fits.append(fit)
            findings += found
        elif isinstance(given, KeyseatInputs) and any(t for t, _ in _passing(design, joint)):
            key, found = _key(design, joint, given)
            hubs.keys.append(key)
            findings += found
        elif joint.form == "press fit":
            findings.append(
                NotChecked(f"slip and the hub's stress at the {joint.name}, which need its fit")
            )
        elif joint.form == "spline":
            findings.append(NotChecked("the flank pressure and wear of splines"))
    return Found(hubs, tuple(findings))


def _passing(design: ShaftDesign, joint: Joint) -> Iterator[tuple[float, float]]:
    """In each duty, the greatest torque and thrust through a joint."""
    service = Service.of(design)
    for duty in design.duties:
        loads = {key: duty.loads[key] for key in joint.loads if key in duty.loads}
        of_gears = sum(load.torque for key, load in loads.items() if key.startswith("gears"))
        total, factor = sum(load.torque for load in loads.values()), service.greatest_factor(duty)
        torque = max(of_gears, total - of_gears, total, key=abs)
        torque *= abs(torque) > 1e-9 * sum(abs(load.torque) for load in loads.values())  # an idler
        thrust = sum(load.thrust for load in loads.values())
        yield factor * torque * (1 + design.fatigue.torque_ripple), factor * thrust


def _key(design: ShaftDesign, joint: Joint, given: KeyseatInputs) -> Found[KeyResult]:
    bar, (start, end) = next(s.bar for s in design.seats if s.given is given), joint.span
    listed = standard_sizes("keyseat", given.standard, joint.diameter)
    height = given.key_height or listed.get("key_height") or 2 * bar.depth
    round_ends = (start > 1e-6) + (end < design.shaft.ends[1] - 1e-6)
    value = max(given.length - round_ends * bar.width / 2, 0.1 * bar.width)
    value = min(value, _LONGEST_BEARING * joint.diameter)
    length = Figure("Bearing length", value, "less the round ends; at most 1.3 d", LENGTH)
    value = max(min(bar.depth, height - bar.depth), 1e-3)
    flank = Figure("Bearing height", value, "in the shaft or the hub, whichever is less", LENGTH)
    torques = [torque for torque, _ in _passing(design, joint)]
    keys = given.count * (_SHARE_OF_TWO_KEYS if given.count == 2 else 1.0)
    value = 2 * max(map(abs, torques)) / (joint.diameter * length * flank * keys)
    pressure = Figure("Flank pressure", value, f"2 T / (d length height), on {keys:g} keys", STRESS)
    key = given.key_material or listed_material(_KEY_STEEL)
    parts = {"key": key, "shaft": design.material, "hub": given.hub_material}
    strengths = {n: one.static_strength for n, one in parts.items() if one and one.static_strength}
    weakest = min(strengths, key=lambda name: strengths[name], default="key")
    of_key = key.static_strength or listed_material(_KEY_STEEL).yield_strength or 0.0
    limits = {
        f"0.9 of the {weakest}'s yield strength": _ALLOWABLE * strengths.get(weakest, of_key),
        "at which the key shears": of_key / math.sqrt(3) * bar.width / flank,
    }
    origin = min(limits, key=lambda one: limits[one])
    allowed = Figure("Allowable pressure", limits[origin], origin, STRESS)
    safety = min(allowed / pressure, GREATEST_SAFETY)
    findings: list[Finding] = [
        Check(part=joint.name, criterion="key pressure", value=safety, required=1)
    ]
    if "hub" not in strengths:
        findings.append(
            NotChecked("the keys' pressure on their hubs, which needs the hub_material")
        )
    if min(torques) < 0 < max(torques):
        findings.append(NotChecked("keys that work loose under a torque that reverses"))
    record = KeyResult(
        name=joint.name, pressure=pressure, allowable_pressure=allowed, safety=safety
    )
    return Found(record, of_part(joint.name, length, flank, pressure, allowed, *findings))


def _press_fit(
    design: ShaftDesign, joint: Joint, given: PressFitInputs, interference: tuple[float, float]
) -> Found[PressFitResult]:
    diameter, name, hub = joint.diameter, joint.name, given.hub_material
    fit = PressFit(
        _ring(joint.bore, diameter, design.material),
        _ring(diameter, joint.hub_diameter or 0.0, hub or design.material),
    )
    lost = Figure("Smoothing", 1e3 * din7190.smoothing(given.roughness), "0.4 (Rz + Rz)", MICRONS)
    least, most = (max(one - lost / 1e3, 0.0) for one in interference)
    at_yield = hub.yield_strength if hub and fit.may_yield else None
    speed = max(duty.speed or 0.0 for duty in design.duties)
    value = _pressure(fit, least, at_yield) - fit.pressure(least) + fit.pressure(least, speed)
    origin = f"Lamé, from {1e3 * interference[0]:.4g} µm less smoothing, at {speed:g} rpm"
    low = Figure("Least pressure", max(value, 0.0), origin, STRESS)
    origin = f"from {1e3 * interference[1]:.4g} µm less smoothing, at rest"
    high = Figure("Greatest pressure", _pressure(fit, most, at_yield), origin, STRESS)
    grip = given.friction * low * math.pi * diameter * given.length
    slip = Figure(
        "Slip torque", grip * diameter / 2e3, f"π/2 µ p d² length; µ = {given.friction:g}", MOMENT
    )
    force = max(math.hypot(2 * t / diameter, thrust) for t, thrust in _passing(design, joint))
    slip_safety = min(grip / force, GREATEST_SAFETY) if force else None
    hoop = Figure(
        "Hub stress", fit.pressure(most) * fit.hub.hoop_factor, "hoop, at its bore", STRESS
    )
    (hub_safety, share), of_hub = _hub(joint, fit, hub, most)
    findings: list[Finding] = [lost, low, high, slip, hoop, *of_hub]
    if slip_safety is not None:
        is_keyed = any(
            other.form == "keyseat" and set(joint.loads) <= set(other.loads)
            for other in design.joints
        )
        required = given.required_slip_safety
        findings.append(
            Check(
                part=name, criterion="slip", value=slip_safety, required=required, advisory=is_keyed
            )
        )
    limit = fit.shaft.elastic_pressure(design.material.yield_strength or 0.0)
    if 0 < limit < 3 * high:
        findings.append(
            Check(part=name, criterion="yield under the hub", value=limit / high, required=1)
        )
    findings.append(
        NotChecked("hubs that warm or tilt on their press fits, and the fit's stress in teeth")
    )
    record = PressFitResult(
        name=name,
        least_interference=interference[0],
        greatest_interference=interference[1],
        least_pressure=low,
        greatest_pressure=high,
        slip_torque=slip,
        slip_safety=slip_safety,
        hub_stress=hoop,
        hub_safety=hub_safety,
        plastic_share=share,
    )
    return Found(record, of_part(name, *findings))


def _ring(inner: float, outer: float, material: Material) -> Ring:
    return Ring(inner, outer, material.elastic_modulus, material.poisson_ratio, material.density)


def _pressure(fit: PressFit, interference: float, at_yield: float | None) -> float:
    if at_yield and (plastic := fit.plastic_diameter(interference, at_yield)) > 1:
        return fit.plastic_pressure(plastic, at_yield)
    return fit.pressure(interference)


def _hub(
    joint: Joint, fit: PressFit, hub: Material | None, interference: float
) -> Found[tuple[float | None, float | None]]:
    """Its safety against yield, and the share of it that yields."""
    if not (hub and hub.static_strength):
        lacking = "its hub is taken to be as stiff as the shaft. Give the hub_material."
        return Found(
            (None, None),
            (
                None if hub else f"{joint.name}: {lacking}",
                NotChecked(f"the strength of the hub at the {joint.name}"),
            ),
        )
    pressure = max(fit.pressure(interference), 1e-9)
    criterion, required, share = "hub yield", 1.0, None
    value = safety = min(fit.hub.elastic_pressure(hub.static_strength) / pressure, GREATEST_SAFETY)
    if not hub.yield_strength:
        criterion, required = "hub bursting", _BRITTLE_SAFETY
        value = safety = min(
            hub.static_strength / (pressure * fit.hub.hoop_factor), GREATEST_SAFETY
        )
    elif safety < 1 and fit.may_yield:
        plastic = fit.plastic_diameter(interference, hub.yield_strength)
        own, full = (
            fit.plastic_pressure(one, hub.yield_strength) for one in (plastic, 1 / fit.hub.ratio)
        )
        criterion, share = "hub, partly plastic", fit.plastic_share(plastic)
        value = min(
            din7190.MOST_PLASTIC_SHARE / max(share, 1e-9), full / own / din7190.FULLY_PLASTIC_SAFETY
        )
    check = Check(part=joint.name, criterion=criterion, value=value, required=required)
    return Found((safety, share), (check,))
