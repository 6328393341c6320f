"""The places on a shaft that may break, each with its loads and stress concentration."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from typing import Any

import numpy as np

from gearstress.analysis.shaft.whole import WholeShaft
from gearstress.drivetrain.beam import Internal, Sense, Statics
from gearstress.fem.convergence import Peak, find_peak
from gearstress.fem.notch import ANGLES
from gearstress.fem.shaft import FeatureStress
from gearstress.fem.solid import bar as solid
from gearstress.geometry.notch import LOADINGS, Loading, Notch, section_modulus
from gearstress.geometry.shaft import Feature
from gearstress.model.joints import Joint, Key, OwnKt, Seat, Spline
from gearstress.model.modes import PartKind
from gearstress.model.parts import LOOSEST, PartId
from gearstress.model.shaft import FatigueRules, LoadedShaft
from gearstress.rating.shafts.din743_notches import of_hub
from gearstress.rating.shafts.service import Service
from gearstress.rating.shafts.site import ByLoading, Site
from gearstress.rating.shafts.strength import margin
from gearstress.records.shaft import Concentration
from gearstress.validation import OutOfRange, peterson, peterson_solid

_NOISE = 0.005
"""Of the shaft's greatest stress: at an unloaded notch, FE's is no more than its own error."""


def sites_of(whole: WholeShaft) -> list[Site]:
    """Every notch from left to right, and last the weakest plain section."""
    design, fe = whole.design, whole.fe
    weakness = partial(margin, Service.of(design))
    notches = [
        replace(notch_site(whole, stress), gradients=fe.gradients(stress)).of_blend()
        for stress in fe.features
    ]
    notches += [min(seat_sites(design, seat), key=weakness) for seat in design.seats]
    hubs = (joint for joint in design.joints if not isinstance(joint, Key))
    notches += [min(hub_sites(design, joint), key=weakness) for joint in hubs]
    notches.sort(key=lambda site: site.position)
    return [*notches, min(plain_sites(design), key=weakness)]


def notch_site(whole: WholeShaft, fe: FeatureStress) -> Site:
    design, feature, cut, statics = whole.design, fe.feature, fe.feature.cut, whole.design.statics
    own_kt, notch = design.notch_kt[cut.key], _as_charted(feature)
    fits = _fits(partial(peterson.stress_concentration, notch)) if notch and not notch.blend else {}
    kt = concentrations(design.rules, own_kt, fe.kt, fits)
    loads, senses = _loads_at(statics, cut.position)
    real: list[ByLoading] = []
    peaks: list[Mapping[str, float | None]] = []
    under = cache(partial(_under_case, fe, [n for n in LOADINGS if kt[n].used == kt[n].fe]))
    for (case, scale), solved, internal in zip(whole.cases, statics, loads, strict=True):
        peak, alone, place = under(case)
        is_noise = not any(internal) and scale * peak <= _NOISE * _roughly(design, solved)
        real.append({} if is_noise else {name: scale * size for name, size in alone.items()})
        peaks.append({"fe": 0.0} if is_noise else {"fe": scale * peak, **place})
    part = PartId.placed(PartKind.PLACE, cut.form, cut.position, cut.name)
    section = cut.form, cut.position, feature.diameter, feature.bore, cut.radius
    return Site(part, *section, loads, senses, kt, real, peaks, feature, notch, own_kt=own_kt)


def _under_case(
    fe: FeatureStress, loadings: Sequence[Loading], case: int
) -> tuple[float, ByLoading, dict[str, float | None]]:
    """The von Mises peak; the peak under each of these loadings alone; its error and its place."""
    surfaces, parts = fe.under(case), {name: fe.under(case, [name])[-1] for name in loadings}
    peak = find_peak([surface.von_mises for surface in surfaces])
    alone = {
        n: float(np.maximum(s.max_principal, -s.min_principal).max()) for n, s in parts.items()
    }
    around, sample = divmod(peak.index, surfaces[-1].points.shape[1])
    x, radius = surfaces[-1].points[:, sample]
    place = {"x": x, "diameter": 2 * radius, "angle": round(math.degrees(ANGLES[around]), 6)}
    error = peak.error if 0 < peak.error < 1 else None  # of next to no stress, it says nothing
    return peak.value, alone, {"fe_error": error, **place}


def _roughly(design: LoadedShaft, statics: Statics) -> float:
    """The size of the greatest nominal stress."""
    diameter = max(section.diameter for section in design.shaft.sections)
    loads = zip(LOADINGS, (statics.axial_force, statics.moment, statics.torque), strict=True)
    return max(float(np.abs(load).max()) / section_modulus(n, diameter, 0) for n, load in loads)


def concentrations(
    fatigue: FatigueRules,
    own_kt: OwnKt,
    fe: Mapping[Loading, Peak],
    fitted: ByLoading,
    allowances: ByLoading | None = None,
) -> dict[Loading, Concentration]:
    """The allowances raise a fit, where it is used, for what it leaves out."""
    found = {}
    for name in LOADINGS:
        by_fe, by_hand = fe[name].value if fe else None, fitted.get(name)
        adjusted = (by_hand or (0 if fe else fitted["bending"])) * (allowances or {}).get(name, 1)
        preferred = adjusted if fatigue.kt_source == "handbook" else by_fe
        used = own_kt.of(name) or preferred or by_fe or adjusted
        found[name] = Concentration(
            fe=by_fe, fe_error=fe[name].error if fe else None, peterson=by_hand, used=used
        )
    return found


def _as_charted(feature: Feature) -> Notch | None:
    cut = feature.cut
    if cut.form in ("bore step", "cone foot"):
        return None
    sizes = feature.large_diameter, feature.diameter, cut.radius, feature.bore
    if cut.is_flat_groove:
        return Notch("flat groove", *sizes, cut.width)
    return Notch("groove" if cut.form == "groove" else "shoulder", *sizes, blend=cut.blend)


def _fits(fit: Callable[[Loading], float]) -> ByLoading:
    """A handbook's Kt, under those loadings for which it has one."""
    fitted: dict[Loading, float] = {}
    for name in LOADINGS:
        with suppress(OutOfRange):
            fitted[name] = fit(name)
    return fitted


def seat_sites(design: LoadedShaft, seat: Seat) -> list[Site]:
    """The places along a keyseat or a cross hole that may govern."""
    bar, peaks, statics = seat.bar, {}, design.statics
    unit, fe = bar.normalised(), None
    key = next((j for j in design.joints if isinstance(j, Key) and j.span == seat.span), None)
    reach = design.reach_of(key) if key else seat.span
    if seat.is_3d:
        fe = solid.solve_bar(unit, design.material.poisson_ratio, 1.0, LOOSEST)
        peaks = solid_kt(fe)
    if bar.feature == "keyseat":  # a radius is capped at the fit's
        radius = min(unit.radius, peterson_solid.KEYSEAT_RADII[1])
        fit = partial(peterson_solid.keyseat_concentration, radius)
    else:
        fit = partial(peterson_solid.cross_hole_concentration, 2 * unit.radius)
    allowances, section = peterson_solid.allowances(unit), (bar.diameter, bar.bore, bar.radius)
    kt = concentrations(design.rules, seat.own_kt, peaks, _fits(fit), allowances)
    found = [
        Site(seat.id, bar.feature, x, *section, loads, senses, kt, own_kt=seat.own_kt, joint=key)
        for x, (loads, senses) in _candidates(statics, *reach)
    ]
    if fe is None:
        return found
    solved = (
        [fe.peak(site.nominal(duty), solid.von_mises)[0] for duty in range(len(statics))]
        for site in found
    )
    return [
        replace(site, peaks=[{"fe": peak.value, "fe_error": peak.error} for peak in of_levels])
        for site, of_levels in zip(found, solved, strict=True)
    ]


def solid_kt(fe: solid.BarStress) -> dict[Loading, Peak]:
    """In torsion a hole's edge is in tension alone, which is worse than its shear says."""
    peaks = {name: fe.kt(name)[0] for name in LOADINGS}
    worse = max(peaks["torsion"].value, fe.kt_von_mises("torsion"))
    return peaks | {"torsion": replace(peaks["torsion"], value=worse)}


def hub_sites(design: LoadedShaft, joint: Joint) -> Iterator[Site]:
    """DIN 743's notch factor stands in for Kt. A spline's is on its minor diameter."""
    service, part = Service.of(design), replace(joint.id, kind=PartKind.PLACE)
    form, diameter = "press fit", joint.diameter
    if isinstance(joint, Spline):
        form, diameter = "spline", joint.minor_diameter
    kt = {
        name: Concentration(
            used=joint.own_kt.of(name) or of_hub(service, form, joint, diameter, name)
        )
        for name in LOADINGS
    }
    for x, (loads, senses) in _candidates(design.statics, *design.reach_of(joint)):
        section = diameter, joint.bore, None
        yield Site(part, form, x, *section, loads, senses, kt, own_kt=joint.own_kt, joint=joint)


def plain_sites(design: LoadedShaft) -> Iterator[Site]:
    """A section's own Kt holds all along it; or if its shoulder takes that, under each hub."""
    hubs = [item.position for item in design.attachments]
    sections = zip(design.shaft.sections, design.section_kt, strict=True)
    for section, (own_kt, is_shoulders) in sections:
        bending, torsion = (value or 1.0 for value in own_kt)
        factors = dict(zip(LOADINGS, (bending, bending, torsion), strict=True))
        for x, (loads, senses) in _candidates(design.statics, *section.stations()):
            is_hub = any(abs(x - hub) < 1e-6 for hub in hubs)
            is_own = max(factors.values()) > 1 and (is_hub or not is_shoulders)
            kt = {
                name: Concentration(used=value) if is_own else Concentration(peterson=1.0, used=1.0)
                for name, value in factors.items()
            }
            form = "section with its own Kt" if is_own else "plain section"
            part, diameter = PartId.placed(PartKind.PLACE, form, x), section.cylinder_at(x).diameter
            yield Site(part, "plain", x, diameter, section.bore, None, loads, senses, kt)


def _candidates(statics: Sequence[Statics], *stations: float) -> Iterator[tuple[float, Any]]:
    """Between loads the moment's size is convex, so the worst is at a load or at an end."""
    jumps = {load.position for solved in statics for load in (*solved.loads, *solved.reactions)}
    for x in sorted({*stations, *(x for x in jumps if stations[0] < x < stations[-1])}):
        yield x, _loads_at(statics, x)


def _loads_at(statics: Sequence[Statics], x: float) -> tuple[list[Internal], list[Sense]]:
    return [solved.at(x) for solved in statics], [solved.sense_at(x) for solved in statics]
