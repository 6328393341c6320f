"""Whether press fits hold and keys bear their torque."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from gearstress.drivetrain import din7190
from gearstress.drivetrain.din7190 import PressFit, Ring
from gearstress.model.findings import (
    Checked,
    Figure,
    Found,
    Said,
    capped_safety,
    not_checked,
    of_part,
    ruled_out,
    warning,
)
from gearstress.model.joints import InterferenceFit, Joint, Key
from gearstress.model.material import Material
from gearstress.model.modes import Method, Mode
from gearstress.model.shaft import LoadedShaft
from gearstress.rating.shafts.service import Service
from gearstress.records.shaft import KeyResult, PressFitResult
from gearstress.units import LENGTH, MICRONS, MOMENT, STRESS

_LONGEST_BEARING, _SHARE_OF_TWO_KEYS, _ALLOWABLE = 1.3, 0.75, 0.9
"""DIN 6892, method C. The first is in diameters, and the last a share of the yield strength."""
_BRITTLE_SAFETY = 2.0


class Hubs(NamedTuple):
    press_fits: list[PressFitResult]
    keys: list[KeyResult]


def rate(design: LoadedShaft) -> Found[Hubs]:
    hubs, findings = Hubs([], []), list[Said]()
    for joint in design.joints:
        if isinstance(joint, InterferenceFit) and joint.interference:
            fit, found = _press_fit(design, joint, joint.interference)
            hubs.press_fits.append(fit)
            findings += found
        elif isinstance(joint, InterferenceFit):
            findings.append(not_checked("fit.unknown", joint.id, Mode.SLIP, Mode.HUB, Mode.YIELD))
        elif isinstance(joint, Key) and any(torque for torque, _ in _passing(design, joint)):
            key, found = _key(design, joint)
            hubs.keys.append(key)
            findings += found
        elif isinstance(joint, Key):
            findings.append(ruled_out("joint.no_load", joint.id, Mode.PRESSURE, Mode.LOOSENING))
    return Found(hubs, tuple(findings))


def _passing(design: LoadedShaft, joint: Joint) -> Iterator[tuple[float, float]]:
    """At each level, the greatest torque and thrust that the joint's whole length must hold.

    Gears at one place are the meshes of one idler, and cancel. Gears side by side each have a hub
    of their own, with only a share of the length.
    """
    attached = {n: design.attachments[n] for n in design.hubs[joint]}
    gears = {n: item.position for n, item in attached.items() if item.teeth}
    places, factors = set(gears.values()), Service.of(design).greatest_factors
    for level, acting, factor in zip(design.spectrum.levels, design.loads, factors, strict=True):
        loads = {n: acting[n] for n in attached if n in acting}
        of_hubs = [sum(loads[n].torque for n in loads if gears.get(n) == x) for x in places]
        total = sum(load.torque for load in loads.values())
        torque = max(*(len(places) * hub for hub in of_hubs), total - sum(of_hubs), total, key=abs)
        torque *= abs(torque) > 1e-9 * sum(abs(load.torque) for load in loads.values())
        thrust = sum(load.thrust for load in loads.values())
        yield factor * torque * (1 + level.ripple), factor * thrust


def _key(design: LoadedShaft, joint: Key) -> Found[KeyResult]:
    bar, (start, end), height = joint.bar, joint.span, joint.height
    round_ends = (start > 1e-6) + (end < design.shaft.ends[1] - 1e-6)
    value = max(joint.length - round_ends * bar.width / 2, 0.1 * bar.width)
    value = min(value, _LONGEST_BEARING * joint.diameter)
    length = Figure("Bearing length", value, "less the round ends; at most 1.3 d", LENGTH)
    value = max(min(bar.depth, height - bar.depth), 1e-3)
    flank = Figure("Bearing height", value, "in the shaft or the hub, whichever is less", LENGTH)
    torques = [torque for torque, _ in _passing(design, joint)]
    keys = joint.count * (_SHARE_OF_TWO_KEYS if joint.count == 2 else 1.0)
    value = 2 * max(map(abs, torques)) / (joint.diameter * length * flank * keys)
    pressure = Figure("Flank pressure", value, f"2 T / (d length height), on {keys:g} keys", STRESS)
    hub = joint.hub_material and joint.hub_material.static_strength
    parts = {"key": joint.strength, "shaft": design.material.static_strength, "hub": hub}
    weakest = min(parts, key=lambda name: parts[name] or math.inf)
    limits = {
        f"0.9 of the {weakest}'s yield strength": _ALLOWABLE * (parts[weakest] or 0.0),
        "at which the key shears": joint.strength / math.sqrt(3) * bar.width / flank,
    }
    origin = min(limits, key=limits.__getitem__)
    allowed = Figure("Allowable pressure", limits[origin], origin, STRESS)
    safety = capped_safety(allowed, pressure)
    findings = (
        Checked("key_pressure", joint.id, Mode.PRESSURE, safety, method=Method.DIN_6892),
        None if hub else not_checked("key.hub_unknown", joint.id),
        not_checked("key.reverses", joint.id, Mode.LOOSENING)
        if min(torques) < 0 < max(torques) or design.torque_ripple > 1
        else ruled_out("key.one_way", joint.id, Mode.LOOSENING),
    )
    name = joint.id.name
    record = KeyResult(name=name, pressure=pressure, allowable_pressure=allowed, safety=safety)
    return Found(record, of_part(name, length, flank, pressure, allowed, *findings))


def _press_fit(
    design: LoadedShaft, joint: InterferenceFit, interference: tuple[float, float]
) -> Found[PressFitResult]:
    diameter, name, hub = joint.diameter, joint.id.name, joint.hub_material
    shaft_ring = _ring(joint.bore, diameter, design.material)
    fit = PressFit(shaft_ring, _ring(diameter, joint.hub_diameter or 0.0, hub or design.material))
    lost = Figure("Smoothing", 1e3 * din7190.smoothing(joint.roughness), "0.4 (Rz + Rz)", MICRONS)
    least, most = (max(size - lost / 1e3, 0.0) for size in interference)
    at_yield = hub.yield_strength if hub and fit.may_yield else None
    speed = design.spectrum.top_speed
    value = _pressure(fit, least, at_yield) - fit.pressure(least) + fit.pressure(least, speed)
    origin = f"Lamé, from {1e3 * interference[0]:.4g} µm less smoothing, at {speed:g} rpm"
    low = Figure("Least pressure", max(value, 0.0), origin, STRESS)
    origin = f"from {1e3 * interference[1]:.4g} µm less smoothing, at rest"
    high = Figure("Greatest pressure", _pressure(fit, most, at_yield), origin, STRESS)
    grip = joint.friction * low * math.pi * diameter * joint.length
    origin = f"π/2 µ p d² length; µ = {joint.friction:g}"
    slip = Figure("Slip torque", grip * diameter / 2e3, origin, MOMENT)
    passing = list(_passing(design, joint))
    force = max(math.hypot(2 * torque / diameter, thrust) for torque, thrust in passing)
    slip_safety = capped_safety(grip, force) if force else None
    value = fit.pressure(most) * fit.hub.hoop_factor
    hoop = Figure("Hub stress", value, "hoop, at its bore", STRESS)
    (hub_safety, share), of_hub = _hub(joint, fit, hub, most)
    findings: list[Said] = [lost, low, high, slip, hoop, *of_hub]
    keys = (other for other in design.joints if isinstance(other, Key))
    hubs = {*design.hubs[joint]}
    is_keyed = bool(hubs) and any(hubs <= {*design.hubs[key]} for key in keys)
    required = joint.required_slip_safety
    if slip_safety is not None:
        check = Checked("slip", joint.id, Mode.SLIP, slip_safety, required, Method.DIN_7190)
        findings.append(replace(check, advisory=is_keyed))
    thrust = max(abs(thrust) for _, thrust in passing)
    if is_keyed and grip < required * thrust:
        findings.append(not_checked("fit.thrust", joint.id, Mode.SLIP, thrust=thrust))
    elif slip_safety is None or is_keyed:
        code = "fit.keyed" if is_keyed else "joint.no_load"
        findings.append(ruled_out(code, joint.id, Mode.SLIP))
    if limit := fit.shaft.elastic_pressure(design.material.yield_strength or 0.0):
        value = capped_safety(limit, high)
        findings.append(Checked("yield_under_hub", joint.id, Mode.YIELD, value).unless_far())
    else:
        findings.append(not_checked("material.yield", joint.id, Mode.YIELD))
    findings.append(not_checked("fit.warming", joint.id))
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
    """The hub's safety against yield, and the share of it that yields."""
    if not (hub and hub.static_strength):
        assumed = None if hub else warning("fit.hub_assumed", joint.id)
        return Found((None, None), (assumed, not_checked("fit.hub_unknown", joint.id, Mode.HUB)))
    pressure = max(fit.pressure(interference), 1e-9)
    code, required, share = "hub_yield", 1.0, None
    value = safety = capped_safety(fit.hub.elastic_pressure(hub.static_strength), pressure)
    if not hub.yield_strength:
        code, required = "hub_bursting", _BRITTLE_SAFETY
        value = safety = capped_safety(hub.static_strength, pressure * fit.hub.hoop_factor)
    elif safety < 1 and fit.may_yield:
        plastic = fit.plastic_diameter(interference, hub.yield_strength)
        pressure = fit.plastic_pressure(plastic, hub.yield_strength)
        full = fit.plastic_pressure(1 / fit.hub.ratio, hub.yield_strength)
        code, share = "hub_partly_plastic", fit.plastic_share(plastic)
        by_share = din7190.MOST_PLASTIC_SHARE / max(share, 1e-9)
        value = min(by_share, full / pressure / din7190.FULLY_PLASTIC_SAFETY)
    check = Checked(code, joint.id, Mode.HUB, value, required, Method.DIN_7190)
    return Found((safety, share), (check,))
