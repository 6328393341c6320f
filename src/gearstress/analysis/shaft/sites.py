"""The places on a shaft that may break, each with its loads and stress concentration."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from gearstress.cases.shaft.design import ShaftDesign
from gearstress.cases.shaft.loading import applied
from gearstress.cases.shaft.outline import label
from gearstress.cases.shaft.schema import Notched
from gearstress.cases.shaft.seats import Seat
from gearstress.drivetrain.beam import Internal, Sense, Statics
from gearstress.fem.convergence import Peak, find_peak
from gearstress.fem.notch import ANGLES
from gearstress.fem.shaft import FeatureStress
from gearstress.fem.solid import bar as solid
from gearstress.geometry.notch import LOADINGS, Loading, Notch, section_modulus
from gearstress.geometry.shaft import Feature
from gearstress.rating.shafts.shigley import margin
from gearstress.rating.shafts.site import ByLoading, Site
from gearstress.records.shaft import Concentration
from gearstress.validation import OutOfRange, peterson, peterson_solid

_NOISE = 0.005
"""Of the shaft's greatest stress: at an unloaded notch, FE's is no more than its own error."""


def sites_of(design: ShaftDesign, features: Sequence[FeatureStress], scale: float) -> list[Site]:
    """Every notch from left to right, and last the weakest plain section."""
    weakness = partial(margin, design)
    notches = [notch_site(design, one, scale) for one in features]
    notches += [min(seat_sites(design, seat), key=weakness) for seat in design.seats]
    return [
        *sorted(notches, key=lambda site: site.position),
        min(plain_sites(design), key=weakness),
    ]


def notch_site(design: ShaftDesign, fe: FeatureStress, scale: float) -> Site:
    """FE's loads were the real ones over `scale`."""
    feature, cut, statics = fe.feature, fe.feature.cut, design.statics
    kt = concentrations(
        design, design.own_kt[cut.key], fe.kt, lambda name: _peterson(feature, name)
    )
    loads, senses = _loads_at(statics, cut.position)
    real: list[ByLoading] = []
    peaks: list[Mapping[str, float | None]] = []
    for duty, solved in enumerate(statics):
        surfaces = fe.under(duty)
        peak = find_peak([surface.von_mises for surface in surfaces])
        if not any(loads[duty]) and scale * peak.value <= _NOISE * _roughly(design, solved):
            real.append({})
            peaks.append({"fe": 0.0})
            continue
        alone = {
            name: fe.under(duty, [name])[-1] for name in LOADINGS if kt[name].used == kt[name].fe
        }
        real.append(
            {
                n: scale * float(np.maximum(s.max_principal, -s.min_principal).max())
                for n, s in alone.items()
            }
        )
        around, sample = divmod(peak.index, surfaces[-1].points.shape[1])
        x, radius = surfaces[-1].points[:, sample]
        place = {"x": x, "diameter": 2 * radius, "angle": round(math.degrees(ANGLES[around]), 6)}
        error = peak.error if 0 < peak.error < 1 else None  # of next to no stress, it says nothing
        peaks.append({"fe": scale * peak.value, "fe_error": error, **place})
    section = feature.diameter, feature.bore, cut.radius
    return Site(cut.name, cut.form, cut.position, *section, loads, senses, kt, real, peaks, feature)


def _roughly(design: ShaftDesign, statics: Statics) -> float:
    """The size of the greatest nominal stress."""
    diameter = max(section.diameter for section in design.shaft.sections)
    loads = (
        float(np.abs(one).max()) for one in (statics.axial_force, statics.moment, statics.torque)
    )
    return max(
        load / section_modulus(name, diameter, 0)
        for name, load in zip(LOADINGS, loads, strict=True)
    )


def concentrations(
    design: ShaftDesign,
    own: Notched,
    fe: Mapping[Loading, Peak],
    fit: Callable[[Loading], float],
    allowances: ByLoading | None = None,
) -> dict[Loading, Concentration]:
    """The allowances raise a fit, where it is used, for what it leaves out."""
    given = {"bending": own.kt_bending, "torsion": own.kt_torsion}
    fitted: dict[Loading, float] = {}
    for name in LOADINGS:
        with suppress(OutOfRange):
            fitted[name] = fit(name)
    found = {}
    for name in LOADINGS:
        by_fe, by_hand = fe[name].value if fe else None, fitted.get(name)
        adjusted = (by_hand or (0 if fe else fitted["bending"])) * (allowances or {}).get(name, 1)
        preferred = adjusted if design.fatigue.kt_source == "handbook" else by_fe
        used = given.get(name) or preferred or by_fe or adjusted
        found[name] = Concentration(
            fe=by_fe, fe_error=fe[name].error if fe else None, peterson=by_hand, used=used
        )
    return found


def _peterson(feature: Feature, loading: Loading) -> float:
    cut = feature.cut
    if cut.form == "bore step" or any(
        c.name.endswith("floor") for c in feature.curves if cut.form == "groove"
    ):
        raise OutOfRange("it has no chart of this form")
    notch = Notch(
        "groove" if cut.form == "groove" else "shoulder",
        feature.large_diameter,
        feature.diameter,
        cut.radius,
        feature.bore,
    )
    return peterson.stress_concentration(notch, loading)


def seat_sites(design: ShaftDesign, seat: Seat) -> list[Site]:
    """The places along a keyseat or a cross hole that may govern."""
    bar, peaks, statics = seat.bar, {}, design.statics
    unit, fe = bar.normalised(), None
    if seat.given.model == "3d":
        fe = solid.solve_bar(unit, design.material.poisson_ratio, 1.0)
        peaks = {name: fe.kt(name)[0] for name in LOADINGS}
        # In torsion a hole's edge is in tension alone, which is worse than its shear says.
        peaks["torsion"] = replace(
            peaks["torsion"], value=max(peaks["torsion"].value, fe.kt_von_mises("torsion"))
        )
    if bar.feature == "keyseat":  # a radius is capped at the fit's
        fit = partial(
            peterson_solid.keyseat_concentration, min(unit.radius, peterson_solid.KEYSEAT_RADII[1])
        )
    else:
        fit = partial(peterson_solid.cross_hole_concentration, 2 * unit.radius)
    kt = concentrations(design, seat.given, peaks, fit, peterson_solid.allowances(unit))
    found = [
        Site(seat.name, bar.feature, x, bar.diameter, bar.bore, bar.radius, loads, senses, kt)
        for x, (loads, senses) in _candidates(statics, *seat.span)
    ]
    if fe is None:
        return found
    solved = (
        [fe.peak(site.nominal(duty), solid.von_mises)[0] for duty in range(len(statics))]
        for site in found
    )
    return [
        replace(site, peaks=[{"fe": peak.value, "fe_error": peak.error} for peak in own])
        for site, own in zip(found, solved, strict=True)
    ]


def plain_sites(design: ShaftDesign) -> Iterator[Site]:
    """A section's own Kt holds all along it; or if its shoulder takes that, under each hub."""
    hubs = [item.position for item in applied(design.given).values()]
    for given, section in zip(design.given.sections, design.shaft.sections, strict=True):
        is_shoulders = any(given is other for other in design.own_kt.values())
        bending, torsion = given.kt_bending or 1.0, given.kt_torsion or 1.0
        own = dict(zip(LOADINGS, (bending, bending, torsion), strict=True))
        for x, (loads, senses) in _candidates(design.statics, section.start, section.end):
            is_hub = any(abs(x - hub) < 1e-6 for hub in hubs)
            is_own = max(own.values()) > 1 and (is_hub or not is_shoulders)
            kt = {
                name: Concentration(used=value) if is_own else Concentration(peterson=1.0, used=1.0)
                for name, value in own.items()
            }
            name = label("section with its own Kt" if is_own else "plain section", None, x)
            yield Site(name, "plain", x, section.diameter, section.bore, None, loads, senses, kt)


def _candidates(
    statics: Sequence[Statics], start: float, end: float
) -> Iterator[tuple[float, Any]]:
    """Between loads the moment's size is convex, so the worst is at a load or at an end."""
    jumps = {load.position for one in statics for load in (*one.loads, *one.reactions)}
    for x in sorted({start, end} | {x for x in jumps if start < x < end}):
        yield x, _loads_at(statics, x)


def _loads_at(statics: Sequence[Statics], x: float) -> tuple[list[Internal], list[Sense]]:
    return [one.at(x) for one in statics], [one.sense_at(x) for one in statics]
