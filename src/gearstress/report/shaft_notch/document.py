"""The tables and words of a shaft notch's report."""

from collections.abc import Iterator
from functools import partial

from gearstress.geometry.notch import LOADINGS
from gearstress.model import modes
from gearstress.records.shaft_notch import FIELD_NOMINAL_STRESS
from gearstress.report import document
from gearstress.report.document import Comparison, Fact, Facts, Method, Plot, each
from gearstress.report.plots import CONVERGENCE
from gearstress.report.shaft.methods import disagreement, safety_listing
from gearstress.report.shaft_notch import plots
from gearstress.results.shaft_notch import ShaftNotchResult
from gearstress.units import ANGLE, LENGTH, NUMBER, STRESS, UnitSystem

_FITS = {
    "peterson": ("Peterson", "a fit to charts estimated from photoelasticity; low for shoulders."),
    "tipton": ("Tipton", "a fit to a later FE study of shoulder fillets."),
    "din743": ("DIN 743", "the standard's closed formula for the form factor."),
}
_HANDBOOKS = {
    "peterson": modes.Method.PETERSON,
    "tipton": modes.Method.TIPTON,
    "din743": modes.Method.DIN_743,
}
_SOLID_FITS = {"peterson": ("Peterson", "a fit to charts from photoelastic tests.")}
_ASSUMPTIONS = (
    "Linear elastic and isotropic. Kt is a property of the shape: it is no fatigue factor Kf.",
    "The notch stands alone on a long shaft, clear of other features, fits and loads.",
    "Nominal stress is taken on the small diameter, "
    "less any bore but not less a keyseat or a cross hole. Bending is without shear force.",
    "A keyseat has no key in it. It, or a cross hole, lies on the side that bending stretches.",
    "The handbook fits are restated from public transcriptions.",
)
_IN_FATIGUE = (
    "The stresses shown are the greatest of a cycle: mean plus amplitude, with all loads in phase. "
    "A moment with no amplitude is a turning shaft's. Fatigue is for an unlimited life."
)


def describe(result: ShaftNotchResult, units: UnitSystem) -> document.Document:
    inputs, ratings = result.inputs, (result.fatigue, result.din743)
    symbols = {"large_diameter": "D", "small_diameter": "d", "diameter": "d", "radius": "r"}
    symbols["hole_diameter"] = "hole"
    keys = (*symbols, "width", "depth", "face_depth", "length", "bore")
    sizes = {symbols.get(key, key): size for key in keys if (size := getattr(inputs, key))}
    nominal = document.quantity(FIELD_NOMINAL_STRESS, STRESS, units)
    captions = {"combined": "All the given loads together."} if result.peak_stress else {}
    for loading in LOADINGS:
        title = f"{loading.capitalize()} at a nominal stress of {nominal}"
        captions[loading] = f"{title}: the shaft, and the notch with its mesh."
    along = Plot("Stress over nominal along the fillet.", partial(plots.fillet, result))
    convergence = Plot(CONVERGENCE, partial(plots.convergence, result))
    parting = disagreement(inputs.feature, *ratings, inputs.material)
    return document.Document(
        summary=f"Shaft {inputs.feature}, "
        + ", ".join(
            f"{name} {document.stated(size, LENGTH, units)}" for name, size in sizes.items()
        ),
        comparisons=tuple(_comparisons(result)),
        facts=tuple(_facts(result)),
        captions=captions,
        plots=(along, convergence) if inputs.model == "2d" else (convergence,),
        assumptions=(*_ASSUMPTIONS, *([_IN_FATIGUE] if inputs.fatigue else ())),
        listings=tuple(safety_listing({inputs.feature: ratings})) if inputs.fatigue else (),
        advice=tuple(parting) if inputs.fatigue else (),
    )


def _comparisons(result: ShaftNotchResult) -> Iterator[Comparison]:
    fits = _FITS if result.inputs.large_diameter else _SOLID_FITS
    includes = "peak principal stress (in torsion, shear) over nominal, on the exact shape in 3D."
    methods = [Method("fe", "FE principal", includes)]
    for key, (label, note) in fits.items():
        why = document.refusal(result.findings, _HANDBOOKS[key])
        methods.append(Method(key, label, note, why=why))
    includes = "peak von Mises stress over the nominal von Mises stress."
    methods.append(Method("fe_von_mises", "FE von Mises", includes, compared=False))
    why = "it does not cover this notch."
    yield Comparison.of("kt", "Stress concentration Kt", NUMBER, dict(result.kt), methods, why)
    if not result.peak_stress:
        return
    includes = "the three fields added point by point; the fits add their peaks as if at one place."
    methods = [
        Method("fe_von_mises", "FE von Mises", includes),
        *(Method(f"{key}_von_mises", label) for key, (label, _) in fits.items()),
        Method("fe", "FE greatest principal", compared=False),
        Method("fe_compression", "FE least principal", compared=False),
    ]
    title, peak = "Peak stress under the loads", {"combined": result.peak_stress}
    why = "it lacks a Kt for one of the loads, as the table of Kt says."
    yield Comparison.of("peak_stress", title, STRESS, peak, methods, why)


def _facts(result: ShaftNotchResult) -> Iterator[Facts]:
    if nominal := result.nominal_stress:
        rows = [Fact(key.replace("_", " ").title(), (value,), STRESS) for key, value in nominal]
        yield Facts("Nominal stress", rows, in_terminal=True)
    peaks = [kt.peak for _, kt in result.kt]
    rows = [
        Fact("Angle along the fillet", each(peaks, "fillet_angle"), ANGLE),
        Fact("Diameter", each(peaks, "diameter"), LENGTH),
    ]
    yield Facts("Where the FE peak lies", rows, LOADINGS, why="it is not on a round fillet.")
