"""One notch by finite elements and by the handbook fits, side by side."""

import math
from collections.abc import Iterator, Mapping
from functools import partial

from gearstress.cases.defaults import defaulted_keys
from gearstress.cases.result import Analysis, Check, Warnings
from gearstress.cases.shaft_notch import result as records
from gearstress.cases.shaft_notch.design import NotchDesign
from gearstress.cases.shaft_notch.revolved import RevolvedNotch
from gearstress.cases.shaft_notch.solid import SolidNotch
from gearstress.cases.unused import unused_keys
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
        by_hand = {
            f"{key}_von_mises": _by_hand(values, nominal, bar) for key, values in fitted.items()
        }
        peak_stress = records.PeakStress.model_validate(fe.combined(nominal) | by_hand)

    if peak_stress and not all(check.passed for check in _checks(design, peak_stress)):
        warnings.add(
            f"The peak stress of {peak_stress.fe_von_mises:.4g} MPa is over the material's "
            "strength of "
            f"{material.static_strength:g} MPa, so the notch yields or cracks, and the elastic "
            "stresses do not hold."
        )
    if design.density:
        warnings.add(*unused_keys(design.given, "", {"tolerance": "in 3D, set mesh_density"}))

    def field(stresses: Mapping[Loading, float]) -> Field:
        return fe.field(stresses).scaled(bar.diameter, 1.0, material.elastic_modulus)

    result = records.ShaftNotchResult(
        name=design.given.name or f"Shaft {bar.feature}",
        inputs=design.inputs(),
        defaults=defaulted_keys(design.given, design.inputs()),
        warnings=warnings.all(),
        fields=tuple(field_loads),
        checks=tuple(_checks(design, peak_stress)),
        not_checked=tuple(_not_checked(design)),
        kt=records.StressConcentrations(**kt),
        nominal_stress=nominal_stress,
        peak_stress=peak_stress,
    )
    return Analysis(result, {name: partial(field, loads) for name, loads in field_loads.items()})


def _checks(design: NotchDesign, peak: records.PeakStress | None) -> Iterator[Check]:
    material, name = design.material, design.bar.feature
    if peak and material.yield_strength:
        safety = material.yield_strength / peak.fe_von_mises
        yield Check(part=name, criterion="yield", value=safety, required=1)
    elif peak and material.ultimate_strength:
        safety = material.ultimate_strength / max(peak.fe_von_mises, peak.fe)
        yield Check(part=name, criterion="fracture", value=safety, required=1)


def _not_checked(design: NotchDesign) -> Iterator[str]:
    if design.nominal_stress():
        if not design.material.yield_strength:
            yield "yield, which needs the material's yield_strength"
        yield 'fatigue, which governs if the shaft turns or the load varies: use kind = "shaft"'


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


def _by_hand(kt: _Fitted, nominal: Mapping[Loading, float], bar: Bar) -> float | None:
    if any(kt[loading] is None and nominal[loading] for loading in LOADINGS):
        return None
    peaks = {name: (kt[name] or 0.0) * nominal[name] for name in LOADINGS}
    peaks["torsion"] *= peterson_solid.HOLE_EDGE if bar.feature == "cross hole" else 1
    return _von_mises(peaks)
