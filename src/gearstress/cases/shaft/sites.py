"""The places on a shaft that may break, each with its loads and stress concentration."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from gearstress.cases.shaft.design import ShaftDesign
from gearstress.cases.shaft.outline import label
from gearstress.cases.shaft.result import Concentration, ShaftPeak
from gearstress.cases.shaft.schema import Notched
from gearstress.cases.shaft.seats import Seat
from gearstress.drivetrain.beam import Internal, Statics
from gearstress.fem.convergence import Peak, find_peak
from gearstress.fem.notch import ANGLES
from gearstress.fem.shaft import FeatureStress
from gearstress.fem.solid import bar as solid
from gearstress.geometry.notch import LOADINGS, Loading, Notch, section_modulus
from gearstress.geometry.shaft import Feature
from gearstress.validation import OutOfRange, peterson, peterson_solid

ByLoading = Mapping[Loading, float]


@dataclass(frozen=True)
class Site:
    name: str
    form: str
    position: float
    diameter: float
    bore: float
    radius: float | None
    loads: Sequence[Internal]
    """In each duty."""
    kt: Mapping[Loading, Concentration]
    real_peaks: Sequence[ByLoading] = ()
    """In each duty: FE's peak stress under the real loads, where the Kt in use is FE's."""
    peaks: Sequence[Mapping[str, float]] = ()
    feature: Feature | None = None

    def nominal(self, duty: int, diameter: float | None = None) -> dict[Loading, float]:
        section = diameter or self.diameter, self.bore
        loads = zip(LOADINGS, self.loads[duty], strict=True)
        return {name: load / section_modulus(name, *section) for name, load in loads}

    def peak(self, duty: int) -> ShaftPeak:
        nominal = self.nominal(duty)
        fitted = {name: self.kt[name].peterson for name in LOADINGS if nominal[name] > 1e-9}
        if self.form == "keyseat" and "tension" in fitted:
            fitted["tension"] = self.kt["bending"].peterson
        by_hand = {name: (fitted.get(name) or 0.0) * nominal[name] for name in LOADINGS}
        return ShaftPeak(
            nominal=von_mises(nominal),
            peterson=von_mises(by_hand) if all(fitted.values()) else None,
            **self.peaks[duty] if self.peaks else {},
        )


def von_mises(stress: ByLoading) -> float:
    return math.hypot(stress["tension"] + stress["bending"], math.sqrt(3) * stress["torsion"])


def notch_site(
    design: ShaftDesign, fe: FeatureStress, statics: Sequence[Statics], scale: float
) -> Site:
    """FE's loads were the real ones over `scale`."""
    feature, cut = fe.feature, fe.feature.cut
    kt = concentrations(
        design, design.own_kt[cut.key], fe.kt, lambda name: _peterson(feature, name)
    )
    real, peaks = [], []
    for duty in range(len(statics)):
        alone = {
            name: fe.under(duty, [name])[-1] for name in LOADINGS if kt[name].used == kt[name].fe
        }
        real.append(
            {
                n: scale * float(np.maximum(s.max_principal, -s.min_principal).max())
                for n, s in alone.items()
            }
        )
        surfaces = fe.under(duty)
        peak = find_peak([surface.von_mises for surface in surfaces])
        around, sample = divmod(peak.index, surfaces[-1].points.shape[1])
        x, radius = surfaces[-1].points[:, sample]
        place = {"x": x, "diameter": 2 * radius, "angle": round(math.degrees(ANGLES[around]), 6)}
        peaks.append({"fe": scale * peak.value, "fe_error": peak.error, **place})
    loads = [one.at(cut.position) for one in statics]
    return Site(
        cut.name,
        cut.form,
        cut.position,
        feature.diameter,
        feature.bore,
        cut.radius,
        loads,
        kt,
        real,
        peaks,
        feature,
    )


def concentrations(
    design: ShaftDesign, own: Notched, fe: Mapping[Loading, Peak], fit: Callable[[Loading], float]
) -> dict[Loading, Concentration]:
    given = {"bending": own.kt_bending, "torsion": own.kt_torsion}
    fitted: dict[Loading, float] = {}
    for name in LOADINGS:
        with suppress(OutOfRange):
            fitted[name] = fit(name)
    found = {}
    for name in LOADINGS:
        by_fe, by_hand = fe[name].value if fe else None, fitted.get(name)
        preferred = by_hand if design.fatigue.kt_source == "handbook" else by_fe
        used = given.get(name) or preferred or by_fe or by_hand or fitted["bending"]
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


def seat_sites(design: ShaftDesign, seat: Seat, statics: Sequence[Statics]) -> list[Site]:
    """The places along a keyseat or a cross hole that may govern."""
    bar, peaks = seat.bar, {}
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
    kt = concentrations(design, seat.given, peaks, fit)
    found = [
        Site(seat.name, bar.feature, x, bar.diameter, bar.bore, bar.radius, loads, kt)
        for x, loads in _candidates(statics, *seat.span)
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


def plain_sites(design: ShaftDesign, statics: Sequence[Statics]) -> Iterator[Site]:
    kt = dict.fromkeys(LOADINGS, Concentration(peterson=1.0, used=1.0))
    for section in design.shaft.sections:
        for x, loads in _candidates(statics, section.start, section.end):
            yield Site(
                label("plain section", None, x),
                "plain",
                x,
                section.diameter,
                section.bore,
                None,
                loads,
                kt,
            )


def _candidates(
    statics: Sequence[Statics], start: float, end: float
) -> Iterator[tuple[float, list[Internal]]]:
    """Between loads the moment's size is convex, so the worst is at a load or at an end."""
    jumps = {load.position for one in statics for load in (*one.loads, *one.reactions)}
    for x in sorted({start, end} | {x for x in jumps if start < x < end}):
        yield x, [one.at(x) for one in statics]
