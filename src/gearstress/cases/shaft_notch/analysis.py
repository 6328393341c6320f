"""A shoulder or groove by finite elements and by the handbook fits, side by side."""

import math
from collections.abc import Mapping
from functools import partial

import numpy as np

from gearstress.cases import fe_records
from gearstress.cases.defaults import defaulted_keys
from gearstress.cases.result import Analysis, SurfaceProfile, Warnings
from gearstress.cases.shaft_notch import result as records
from gearstress.cases.shaft_notch.design import NotchDesign
from gearstress.fem.convergence import find_peak
from gearstress.fem.field import Field, revolved_field
from gearstress.fem.notch import ANGLES, LoadingStress, NotchStress, solve_notch
from gearstress.fem.surface import SurfaceStress
from gearstress.geometry.notch import LOADINGS, Loading, Notch
from gearstress.validation import OutOfRange, din743, peterson, tipton

_FITS = {
    "peterson": ("Peterson", peterson.stress_concentration),
    "tipton": ("Tipton", tipton.stress_concentration),
    "din743": ("DIN 743", din743.stress_concentration),
}
_Fitted = Mapping[Loading, float | None]


def analyse(design: NotchDesign) -> Analysis:
    notch, material, tolerance = design.notch, design.material, design.given.tolerance
    warnings = Warnings()
    fe = solve_notch(notch.normalised(), material.poisson_ratio, tolerance)
    fitted = {key: _fitted(key, notch, warnings) for key in _FITS}
    kt = {loading: _concentration(fe, loading, notch, fitted) for loading in LOADINGS}
    for loading, concentration in kt.items():
        warnings.check_error(loading, concentration.fe_error, tolerance)

    field_loads: dict[str, Mapping[Loading, float]] = {
        loading: {loading: records.FIELD_NOMINAL_STRESS} for loading in LOADINGS
    }
    nominal_stress = peak_stress = None
    if nominal := design.nominal_stress():
        field_loads["combined"] = nominal
        nominal_stress = records.NominalStress(**nominal, von_mises=_von_mises(nominal))
        peak_stress = _peak_stress(fe, nominal, notch, fitted)

    def field(stresses: Mapping[Loading, float]) -> Field:
        total = revolved_field((fe.loadings[name].solution, s, 0.0) for name, s in stresses.items())
        return total.scaled(notch.small_diameter, 1.0, material.elastic_modulus)

    result = records.ShaftNotchResult(
        name=design.given.name or f"Shaft {notch.feature}",
        inputs=design.inputs(),
        defaults=defaulted_keys(design.given, design.inputs()),
        warnings=warnings.all(),
        fields=tuple(field_loads),
        kt=records.StressConcentrations(**kt),
        nominal_stress=nominal_stress,
        peak_stress=peak_stress,
    )
    return Analysis(result, {name: partial(field, loads) for name, loads in field_loads.items()})


def _fitted(key: str, notch: Notch, warnings: Warnings) -> _Fitted:
    title, fit = _FITS[key]
    values: dict[Loading, float | None] = dict.fromkeys(LOADINGS)
    refused: dict[str, list[str]] = {}
    for loading in LOADINGS:
        try:
            values[loading] = fit(notch, loading)
        except OutOfRange as reason:
            refused.setdefault(str(reason), []).append(loading)
    for why, loadings in refused.items():
        scope = "" if len(loadings) == len(LOADINGS) else f" in {' or '.join(loadings)}"
        warnings.add(f"{title} gives no value{scope}: {why}.")
    return values


def _concentration(
    fe: NotchStress, loading: Loading, notch: Notch, fitted: Mapping[str, _Fitted]
) -> records.StressConcentration:
    stress = fe.loadings[loading]
    return records.StressConcentration(
        fe=stress.peak.value,
        fe_error=stress.peak.error,
        fe_von_mises=stress.von_mises,
        peak=_place(stress.surfaces[-1], stress.peak.index, notch),
        fillet=_fillet_profile(stress, notch),
        convergence=fe_records.convergence(fe.steps[loading]),
        **{key: values[loading] for key, values in fitted.items()},
    )


def _place(surface: SurfaceStress, index: int, notch: Notch) -> records.NotchPeak:
    around, sample = divmod(index, surface.points.shape[1])
    x, radius = surface.points[:, sample] * notch.small_diameter
    along_x, along_y = np.abs(surface.tangents[:, sample])
    return records.NotchPeak(
        x=x,
        diameter=2 * radius,
        fillet_angle=math.degrees(math.atan2(along_y, along_x)),
        angle=round(math.degrees(ANGLES[around]), 6),
    )


def _fillet_profile(stress: LoadingStress, notch: Notch) -> SurfaceProfile:
    """By distance from the smallest section, positive up the shoulder."""
    points = stress.surfaces[-1].points * notch.small_diameter
    distance = fe_records.path_length(points)
    foot = np.hypot(points[0], points[1] - notch.small_diameter / 2).argmin()
    distance = distance[foot] - distance
    fillet_length = notch.radius * notch.sweep
    outside = points[1] > (notch.bore + notch.small_diameter) / 4
    near = outside & (np.abs(distance) <= 1.001 * fillet_length)
    return fe_records.profile(distance[near], stress.samples[-1][near])


def _von_mises(stress: Mapping[Loading, float]) -> float:
    normal = abs(stress["tension"]) + abs(stress["bending"])
    return math.hypot(normal, math.sqrt(3) * stress["torsion"])


def _peak_stress(
    fe: NotchStress, nominal: Mapping[Loading, float], notch: Notch, fitted: Mapping[str, _Fitted]
) -> records.PeakStress:
    def by_hand(kt: _Fitted) -> float | None:
        if any(kt[loading] is None and nominal[loading] for loading in LOADINGS):
            return None
        return _von_mises({name: (kt[name] or 0.0) * nominal[name] for name in LOADINGS})

    by_order = fe.combined(nominal)
    von_mises = find_peak([surface.von_mises for surface in by_order])
    tension = find_peak([surface.max_principal for surface in by_order])
    compression = find_peak([-surface.min_principal for surface in by_order])
    governing = max(tension, compression, key=lambda peak: peak.value)
    return records.PeakStress(
        fe=tension.value,
        fe_error=max(governing.error, von_mises.error),
        fe_compression=-compression.value,
        fe_von_mises=von_mises.value,
        peak=_place(by_order[-1], von_mises.index, notch),
        **{f"{key}_von_mises": by_hand(kt) for key, kt in fitted.items()},
    )
