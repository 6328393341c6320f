"""One notch by finite elements and by the handbook fits, side by side."""

import math
from collections.abc import Mapping
from functools import partial

from gearstress.cases.defaults import defaulted_keys
from gearstress.cases.result import Analysis, Warnings
from gearstress.cases.shaft_notch import result as records
from gearstress.cases.shaft_notch.design import NotchDesign
from gearstress.cases.shaft_notch.revolved import RevolvedNotch
from gearstress.cases.shaft_notch.solid import SolidNotch
from gearstress.fem.field import Field
from gearstress.fem.notch import solve_notch
from gearstress.fem.solid.bar import solve_bar
from gearstress.geometry.bar import Bar
from gearstress.geometry.notch import LOADINGS, Loading
from gearstress.validation import OutOfRange, din743, peterson, peterson_solid, tipton

_FITS = {
    "peterson": ("Peterson", peterson.stress_concentration),
    "tipton": ("Tipton", tipton.stress_concentration),
    "din743": ("DIN 743", din743.stress_concentration),
}
_Fitted = Mapping[Loading, float | None]


def analyse(design: NotchDesign) -> Analysis:
    bar, material, warnings = design.bar, design.material, Warnings()
    fe: RevolvedNotch | SolidNotch
    if bar.notch and not design.density:
        fe = RevolvedNotch(
            solve_notch(bar.notch.normalised(), material.poisson_ratio, design.given.tolerance),
            bar.notch,
        )
    else:
        fe = SolidNotch(
            solve_bar(bar.normalised(), material.poisson_ratio, design.density), bar.diameter
        )
    fitted = {key: _fitted(key, bar, warnings) for key in _FITS}
    kt = {
        loading: records.StressConcentration.model_validate(
            fe.concentration(loading) | {key: values[loading] for key, values in fitted.items()}
        )
        for loading in LOADINGS
    }
    for loading, concentration in kt.items():
        if design.density:
            warnings.check_solid_error(loading, concentration.fe_error)
        else:
            warnings.check_error(loading, concentration.fe_error, design.given.tolerance)

    field_loads: dict[str, Mapping[Loading, float]] = {
        loading: {loading: records.FIELD_NOMINAL_STRESS} for loading in LOADINGS
    }
    nominal_stress = peak_stress = None
    if nominal := design.nominal_stress():
        field_loads["combined"] = nominal
        nominal_stress = records.NominalStress(**nominal, von_mises=_von_mises(nominal))
        by_hand = {f"{key}_von_mises": _by_hand(values, nominal) for key, values in fitted.items()}
        peak_stress = records.PeakStress.model_validate(fe.combined(nominal) | by_hand)

    def field(stresses: Mapping[Loading, float]) -> Field:
        return fe.field(stresses).scaled(bar.diameter, 1.0, material.elastic_modulus)

    result = records.ShaftNotchResult(
        name=design.given.name or f"Shaft {bar.feature}",
        inputs=design.inputs(),
        defaults=defaulted_keys(design.given, design.inputs()),
        warnings=warnings.all(),
        fields=tuple(field_loads),
        kt=records.StressConcentrations(**kt),
        nominal_stress=nominal_stress,
        peak_stress=peak_stress,
    )
    return Analysis(result, {name: partial(field, loads) for name, loads in field_loads.items()})


def _fitted(key: str, bar: Bar, warnings: Warnings) -> _Fitted:
    title, fit = _FITS[key]
    values: dict[Loading, float | None] = dict.fromkeys(LOADINGS)
    refused: dict[str, list[str]] = {}
    for loading in LOADINGS if bar.notch or key == "peterson" else ():
        try:
            values[loading] = (
                fit(bar.notch, loading)
                if bar.notch
                else peterson_solid.stress_concentration(bar, loading)
            )
        except OutOfRange as reason:
            refused.setdefault(str(reason), []).append(loading)
    for why, loadings in refused.items():
        scope = "" if len(loadings) == len(LOADINGS) else f" in {' or '.join(loadings)}"
        warnings.add(f"{title} gives no value{scope}: {why}.")
    return values


def _von_mises(stress: Mapping[Loading, float]) -> float:
    normal = abs(stress["tension"]) + abs(stress["bending"])
    return math.hypot(normal, math.sqrt(3) * stress["torsion"])


def _by_hand(kt: _Fitted, nominal: Mapping[Loading, float]) -> float | None:
    if any(kt[loading] is None and nominal[loading] for loading in LOADINGS):
        return None
    return _von_mises({name: (kt[name] or 0.0) * nominal[name] for name in LOADINGS})
