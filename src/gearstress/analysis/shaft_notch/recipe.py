"""One notch by finite elements and by the handbook fits, side by side."""

import math
from collections.abc import Mapping
from functools import partial
from typing import Any

from gearstress.analysis.outcome import Analysis, Files, error_warning
from gearstress.analysis.shaft.sites import concentrations
from gearstress.analysis.shaft_notch.solved import RevolvedNotch, SolidNotch, SolvedNotch
from gearstress.drivetrain.beam import Internal, Sense
from gearstress.fem.field import Field
from gearstress.fem.notch import solve_notch
from gearstress.fem.solid.bar import solve_bar
from gearstress.geometry.bar import Bar
from gearstress.geometry.notch import LOADINGS, Loading
from gearstress.model.findings import Found, warning
from gearstress.model.joints import OwnKt
from gearstress.model.modes import Method
from gearstress.model.notch import LoneNotch
from gearstress.rating.notch import rate_notch
from gearstress.rating.shafts.site import ByLoading, Site, by_hand, von_mises
from gearstress.rating.verdict import judge
from gearstress.records import shaft_notch as records
from gearstress.validation import OutOfRange, din743, peterson, peterson_solid, tipton

_FITS = {
    "peterson": (Method.PETERSON, peterson.stress_concentration),
    "tipton": (Method.TIPTON, tipton.stress_concentration),
    "din743": (Method.DIN_743, din743.stress_concentration),
}
_Fitted = Mapping[Loading, float | None]


def analyse(design: LoneNotch) -> Analysis:
    fe, nominal = _solve(design), design.nominal_stress()
    fits = {key: _fitted(key, design.bar) for key in _FITS}
    kt = {
        name: records.StressConcentration.model_validate(
            fe.concentration(name) | {key: fit.value[name] for key, fit in fits.items()}
        )
        for name in LOADINGS
    }
    peak = _peak(fe, fits, nominal, design.bar.feature) if nominal else None

    rating, of_rating = rate_notch(design, _site(design, fe, fits["peterson"].value), peak)

    errors = (error_warning(design.id, name, kt[name].fe_error, design.solving) for name in kt)
    findings = *(note for fit in fits.values() for note in fit.findings), *errors, *of_rating

    loads: dict[str, ByLoading] = {name: {name: records.FIELD_NOMINAL_STRESS} for name in LOADINGS}
    loads |= {"combined": nominal} if nominal else {}
    files = Files({name: partial(_field, design, fe, stresses) for name, stresses in loads.items()})
    figures: dict[str, Any] = {
        "kt": kt,
        "nominal_stress": nominal
        and records.NominalStress(**nominal, von_mises=von_mises(nominal)),
        "peak_stress": peak,
        **rating._asdict(),
    }
    return Analysis(design, figures, judge([design.id], findings), files)


def _solve(design: LoneNotch) -> SolvedNotch:
    bar, poisson_ratio, solving = design.bar, design.material.poisson_ratio, design.solving
    if bar.notch and not solving.density:
        fe = solve_notch(bar.notch.normalised(), poisson_ratio, solving.tolerance, solving.solver)
        return RevolvedNotch(fe, bar.notch)
    solid = solve_bar(bar.normalised(), poisson_ratio, solving.density, solving.refined_to)
    return SolidNotch(solid, bar.diameter)


def _site(design: LoneNotch, fe: SolvedNotch, fitted: _Fitted) -> Site:
    bar, loads = design.bar, design.loads
    fits = {name: value for name, value in fitted.items() if value}
    allowances = None if bar.notch else peterson_solid.allowances(bar.normalised())
    kt = concentrations(design.rules, OwnKt(), fe.peaks, fits, allowances)
    return Site(
        design.id,
        bar.feature,
        0.0,
        bar.diameter,
        bar.bore,
        bar.radius,
        [Internal(*map(abs, loads.values()))],
        [Sense(math.copysign(1, loads["tension"]), 1, 1)],
        kt,
        notch=bar.notch and bar.notch.as_charted,
        gradients=fe.gradients,
        swings=design.swings,
    ).of_blend()


def _field(design: LoneNotch, fe: SolvedNotch, stresses: ByLoading) -> Field:
    return fe.field(stresses).scaled(design.bar.diameter, 1.0, design.material.elastic_modulus)


def _peak(
    fe: SolvedNotch, fits: Mapping[str, Found[_Fitted]], nominal: ByLoading, form: str
) -> records.PeakStress:
    keys = fe.combined(nominal)
    for key, (kt, _) in fits.items():
        is_covered = all(kt[name] or not nominal[name] for name in LOADINGS)
        keys[f"{key}_von_mises"] = by_hand(kt, nominal, form) if is_covered else None
    return records.PeakStress.model_validate(keys)


def _fitted(key: str, bar: Bar) -> Found[_Fitted]:
    method, fit = _FITS[key]
    values: dict[Loading, float | None] = dict.fromkeys(LOADINGS)
    if bar.blend:
        return Found(values, (warning("handbook.no_value_for_blend", method=method),))
    refused: dict[str, list[str]] = {}
    for loading in LOADINGS if bar.notch or key == "peterson" else ():
        try:
            if bar.notch:
                values[loading] = fit(bar.notch.as_charted, loading)
            else:
                values[loading] = peterson_solid.stress_concentration(bar, loading)
        except OutOfRange as reason:
            refused.setdefault(str(reason), []).append(loading)
    warnings = (
        warning("handbook.no_value", method=method, reason=reason)
        if len(loadings) == len(LOADINGS)
        else warning("handbook.no_value_in", method=method, reason=reason, loadings=tuple(loadings))
        for reason, loadings in refused.items()
    )
    return Found(values, tuple(warnings))
