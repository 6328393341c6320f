"""The tables and words of a shaft notch's report."""

from functools import partial
from operator import attrgetter
from typing import Any

from gearstress.geometry.notch import LOADINGS
from gearstress.model import modes
from gearstress.records.shaft_notch import FIELD_NOMINAL_STRESS, PeakStress
from gearstress.report.document import (
    Comparison,
    Document,
    Fact,
    Facts,
    Method,
    Plot,
    quantity,
    refusals,
    stated,
)
from gearstress.report.shaft.methods import disagreement, safety_listing
from gearstress.report.shaft_notch import plots
from gearstress.results.shaft_notch import ShaftNotchResult
from gearstress.units import ANGLE, LENGTH, NUMBER, STRESS, UnitSystem

FITS = {
    "peterson": ("Peterson", "a fit to charts estimated from photoelasticity; low for shoulders."),
    "tipton": ("Tipton", "a fit to a later FE study of shoulder fillets."),
    "din743": ("DIN 743", "the standard's closed formula for the form factor."),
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


_HANDBOOKS = {
    "peterson": modes.Method.PETERSON,
    "tipton": modes.Method.TIPTON,
    "din743": modes.Method.DIN_743,
}


def describe(result: ShaftNotchResult, units: UnitSystem) -> Document:
    def each(key: str) -> tuple[Any, ...]:
        return tuple(attrgetter(f"{loading}.{key}")(result.kt) for loading in LOADINGS)

    fits = FITS if result.inputs.large_diameter else _SOLID_FITS
    labels = {label: [_HANDBOOKS[key]] for key, (label, _) in fits.items()}
    why = {"": "it does not cover this notch."} | refusals(result.findings, labels)
    includes = "peak principal stress (in torsion, shear) over nominal, on the exact shape in 3D."
    von_mises = "peak von Mises stress over the nominal von Mises stress."
    comparisons = [
        Comparison(
            "kt",
            "Stress concentration Kt",
            NUMBER,
            LOADINGS,
            Method("fe", "FE principal", each("fe"), includes),
            each("fe_error"),
            (
                *(Method(key, label, each(key), note) for key, (label, note) in fits.items()),
                Method("fe_von_mises", "FE von Mises", each("fe_von_mises"), von_mises, False),
            ),
            why,
        )
    ]
    places = (
        Fact("Angle along the fillet", each("peak.fillet_angle"), ANGLE),
        Fact("Diameter", each("peak.diameter"), LENGTH),
    )
    facts = [
        Facts("Where the FE peak lies", places, LOADINGS, why={"": "it is not on a round fillet."})
    ]
    nominal = quantity(FIELD_NOMINAL_STRESS, STRESS, units)
    captions = {
        str(loading): f"{loading.capitalize()} at a nominal stress of {nominal}: the shaft, "
        "and the notch with its mesh."
        for loading in LOADINGS
    }
    if result.peak_stress and result.nominal_stress:
        comparisons.append(_combined(result.peak_stress, fits))
        rows = tuple(
            Fact(key.replace("_", " ").title(), (value,), STRESS)
            for key, value in result.nominal_stress
        )
        facts.insert(0, Facts("Nominal stress", rows, in_terminal=True))
        captions = {"combined": "All the given loads together."} | captions

    inputs, ratings = result.inputs, (result.fatigue, result.din743)
    symbols = {
        "large_diameter": "D",
        "small_diameter": "d",
        "diameter": "d",
        "radius": "r",
        "hole_diameter": "hole",
    }
    keys = (*symbols, "width", "depth", "face_depth", "length", "bore")
    sizes = {symbols.get(key, key): size for key in keys if (size := getattr(inputs, key))}
    along = Plot("Stress over nominal along the fillet.", partial(plots.fillet, result))
    return Document(
        summary=f"Shaft {inputs.feature}, "
        + ", ".join(f"{name} {stated(size, LENGTH, units)}" for name, size in sizes.items()),
        comparisons=tuple(comparisons),
        facts=tuple(facts),
        captions=captions,
        plots=(
            *([along] if inputs.model == "2d" else ()),
            Plot(
                "The peak as the order of the elements rises.", partial(plots.convergence, result)
            ),
        ),
        assumptions=(*_ASSUMPTIONS, *([_IN_FATIGUE] if inputs.fatigue else ())),
        listings=tuple(safety_listing({inputs.feature: ratings})) if inputs.fatigue else (),
        advice=tuple(disagreement(inputs.feature, *ratings, inputs.material))
        if inputs.fatigue
        else (),
    )


def _combined(peak: PeakStress, fits: dict[str, tuple[str, str]]) -> Comparison:
    includes = "the three fields added point by point; the fits add their peaks as if at one place."
    return Comparison(
        "peak_stress",
        "Peak stress under the loads",
        STRESS,
        ("combined",),
        Method("fe_von_mises", "FE von Mises", (peak.fe_von_mises,), includes),
        (peak.fe_error,),
        (
            *(
                Method(f"{key}_von_mises", label, (getattr(peak, f"{key}_von_mises"),))
                for key, (label, _) in fits.items()
            ),
            Method("fe", "FE greatest principal", (peak.fe,), compared=False),
            Method("fe_compression", "FE least principal", (peak.fe_compression,), compared=False),
        ),
        {"": "it lacks a Kt for one of the loads, as the table of Kt says."},
    )
