"""One notch by finite elements and by the handbook fits, side by side."""

import math
from collections.abc import Mapping
from functools import partial

from gearstress.analysis.outcome import Analysis, Files, common_keys, error_warning
from gearstress.analysis.shaft.sites import concentrations
from gearstress.analysis.shaft_notch.revolved import RevolvedNotch
from gearstress.analysis.shaft_notch.solid import SolidNotch
from gearstress.cases.schema import refined_to
from gearstress.cases.shaft.schema import KeyseatInputs, Notched
from gearstress.cases.shaft_notch.design import NotchDesign
from gearstress.cases.shaft_notch.schema import NotchLoad
from gearstress.drivetrain.beam import Internal, Sense
from gearstress.fem.field import Field
from gearstress.fem.notch import solve_notch
from gearstress.fem.solid.bar import solve_bar
from gearstress.geometry.bar import Bar
from gearstress.geometry.notch import LOADINGS, Loading
from gearstress.rating.findings import Found
from gearstress.rating.notch import rate_notch
from gearstress.rating.shafts.site import ByLoading, Site, by_hand, von_mises
from gearstress.records import shaft_notch as records
from gearstress.results.shaft_notch import ShaftNotchResult
from gearstress.validation import OutOfRange, din743, peterson, peterson_solid, tipton

_FITS = {
    "peterson": ("Peterson", peterson.stress_concentration),
    "tipton": ("Tipton", tipton.stress_concentration),
    "din743": ("DIN 743", din743.stress_concentration),
}
_Fitted = Mapping[Loading, float | None]


def analyse(design: NotchDesign) -> Analysis:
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

    tolerance, in_3d = design.filled.tolerance, bool(design.density)
    findings = (
        *(warning for fit in fits.values() for warning in fit.findings),
        *(error_warning(name, one.fe_error, tolerance, in_3d) for name, one in kt.items()),
        *of_rating,
    )

    loads: dict[str, ByLoading] = {name: {name: records.FIELD_NOMINAL_STRESS} for name in LOADINGS}
    loads |= {"combined": nominal} if nominal else {}
    files = Files({name: partial(_field, design, fe, stresses) for name, stresses in loads.items()})
    result = ShaftNotchResult(
        **common_keys(design, f"Shaft {design.bar.feature}", findings, files),
        kt=kt,
        nominal_stress=nominal and {**nominal, "von_mises": von_mises(nominal)},
        peak_stress=peak,
        **rating._asdict(),
    )
    return Analysis(result, files)


def _solve(design: NotchDesign) -> RevolvedNotch | SolidNotch:
    bar, poisson_ratio, case = design.bar, design.material.poisson_ratio, design.filled
    if bar.notch and not design.density:
        fe = solve_notch(bar.notch.normalised(), poisson_ratio, case.tolerance, case.solver)
        return RevolvedNotch(fe, bar.notch)
    tolerance = refined_to(case.tolerance, design.density)
    solid = solve_bar(bar.normalised(), poisson_ratio, design.density, tolerance)
    return SolidNotch(solid, bar.diameter)


def _site(design: NotchDesign, fe: RevolvedNotch | SolidNotch, fitted: _Fitted) -> Site:
    bar, loads, given = design.bar, design.loads, design.given.load or NotchLoad()

    def fit(name: Loading) -> float:
        if value := fitted[name]:
            return value
        raise OutOfRange("it has no value")

    allowances = None if bar.notch else peterson_solid.allowances(bar.normalised())
    kt = concentrations(design.fatigue, Notched(), fe.peaks, fit, allowances)
    greatest = zip(given.greatest.items(), given.amplitudes, strict=True)
    return Site(
        bar.feature,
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
        own=KeyseatInputs(position=0, length=bar.length) if bar.feature == "keyseat" else Notched(),
        swings={
            n: swing / abs(most) for (n, most), swing in greatest if swing is not None and most
        },
    ).of_blend()


def _field(design: NotchDesign, fe: RevolvedNotch | SolidNotch, stresses: ByLoading) -> Field:
    return fe.field(stresses).scaled(design.bar.diameter, 1.0, design.material.elastic_modulus)


def _peak(
    fe: RevolvedNotch | SolidNotch,
    fits: Mapping[str, Found[_Fitted]],
    nominal: ByLoading,
    form: str,
) -> records.PeakStress:
    keys = fe.combined(nominal)
    for key, (kt, _) in fits.items():
        is_covered = all(kt[name] or not nominal[name] for name in LOADINGS)
        keys[f"{key}_von_mises"] = by_hand(kt, nominal, form) if is_covered else None
    return records.PeakStress.model_validate(keys)


def _fitted(key: str, bar: Bar) -> Found[_Fitted]:
    title, fit = _FITS[key]
    values: dict[Loading, float | None] = dict.fromkeys(LOADINGS)
    if bar.blend:
        return Found(values, (f"{title} gives no value: it does not apply to a blend.",))
    refused: dict[str, list[str]] = {}
    for loading in LOADINGS if bar.notch or key == "peterson" else ():
        try:
            values[loading] = (
                fit(bar.notch.as_charted, loading)
                if bar.notch
                else peterson_solid.stress_concentration(bar, loading)
            )
        except OutOfRange as reason:
            refused.setdefault(str(reason), []).append(loading)
    warnings = []
    for why, loadings in refused.items():
        scope = "" if len(loadings) == len(LOADINGS) else f" in {' or '.join(loadings)}"
        warnings.append(f"{title} gives no value{scope}: {why}.")
    return Found(values, tuple(warnings))
