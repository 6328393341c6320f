"""The tables of a gear pair's rating, and of its data for the workshop."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from gearstress.model.pair import OTHER_HAND
from gearstress.records.gear_pair import GearResult
from gearstress.report.document import Comparison, Fact, Facts, Method
from gearstress.results.gear_pair import GearPairResult
from gearstress.units import ANGLE, LENGTH, NUMBER, TEMPERATURE

_ON_STRESS = "on stress; square it for load."
OF_A_RACK = "a rack has no diameters."
_NO_SPAN = "a span cannot be measured on these teeth; nor can it on a ring or a rack."
_NO_PINS = "no pin rests on these flanks and stands clear of the tips."
_NO_DATA = {
    "": OF_A_RACK,
    "Span": _NO_SPAN,
    "Teeth spanned": _NO_SPAN,
    "Lead": "a rack's teeth are straight.",
    "Least fillet radius": "the fillet has a sharp corner.",
    "Accuracy grade, ISO 1328": "rating.accuracy_grade is not given.",
}
_NOT_RATED = {
    "": "this gear's material lacks the strength that the method needs, the method does not cover "
    "its teeth, or the teeth do not turn.",
    **dict.fromkeys(
        ("VDI bending", "VDI pitting"), "VDI 2736 is for plastics that it has data on."
    ),
}
_SAFETIES = (
    ("iso_bending_safety", "iso_rating.bending_safety", "ISO bending", "method B's YF YS."),
    ("bending_safety", "rating.bending_safety", "AGMA bending", "AGMA's own factors and St."),
    ("vdi_bending_safety", "plastic_rating.bending_safety", "VDI bending", "2 is required."),
    ("iso_pitting_safety", "iso_rating.pitting_safety", "ISO pitting", _ON_STRESS),
    ("pitting_safety", "rating.pitting_safety", "AGMA pitting", _ON_STRESS),
    ("vdi_pitting_safety", "plastic_rating.pitting_safety", "VDI pitting", "1.4 is required."),
)


def safety_table(gears: Mapping[str, GearResult], standard: str) -> Comparison:
    """With many gears there is room only for the standard that counts."""

    def each(key: str) -> tuple[Any, ...]:
        return _each(list(gears.values()), key)

    methods = [
        Method(key, label, each(path), note, compared="bending" in key)
        for key, path, label, note in _SAFETIES
        if any(each(path)) or label.startswith("AGMA")
    ]
    if len(gears) > 3 and standard != "both":
        other = "AGMA" if standard == "iso" else "ISO"
        methods = [method for method in methods if not method.label.startswith(other)]
    note = "ISO's factors and strength, with FE in the place of YF YS."
    fe = Method("fe_safety", "FE bending", each("rating.fe_safety"), note)
    both = zip(each("root_stress.fe_error"), each("root_stress.fe_3d_error"), strict=True)
    errors = tuple(max(flat or 0.0, solid or 0.0) for flat, solid in both)
    return Comparison(
        "safety", "Safety factor", NUMBER, tuple(gears), fe, errors, tuple(methods), _NOT_RATED
    )


def rating_facts(result: GearPairResult) -> Iterator[Facts]:
    gears, inputs = (result.pinion, result.gear), (result.inputs.pinion, result.inputs.gear)
    if result.rating:
        titles = (one.material.title if one.material else "" for one in inputs)
        rows = tuple(Fact(gear.name, (title,)) for gear, title in zip(gears, titles, strict=True))
        yield Facts("Materials", rows, in_terminal=True)
    if heat := result.scuffing:
        names = ("bulk", "contact", "scuffing")
        rows = tuple(
            Fact(
                f"{name.capitalize()} temperature",
                (getattr(heat, f"{name}_temperature"),),
                TEMPERATURE,
            )
            for name in names
        )
        yield Facts("Scuffing", rows, in_terminal=True)


def gear_data(result: GearPairResult) -> Facts:
    """Every size is that of the tooth as it was analysed: the drawing adds the tolerances."""
    case, gears = result.inputs, (result.pinion, result.gear)
    other = OTHER_HAND[case.hand]
    hands = (case.hand, case.hand if case.gear.internal else other)
    helical = (
        Fact("Helix angle", (case.helix_angle,) * 2, ANGLE),
        Fact("Hand", ("double helical",) * 2 if case.double_helical else hands),
        Fact("Lead", _each(gears, "drawing.lead"), LENGTH),
    )
    shared = case.rating and case.rating.accuracy_grade
    given = (case.pinion, case.gear)
    grades = (_each([one], "rating.accuracy_grade")[0] or shared for one in given)
    lengths = {
        "Reference diameter": "reference_diameter",
        "Base diameter": "base_diameter",
        "Tip diameter": "tip_diameter",
        "Form diameter": "form_diameter",
        "Root diameter": "root_diameter",
        "Whole depth": "drawing.whole_depth",
        "Least fillet radius": "drawing.fillet_radius",
        "Normal tooth thickness": "drawing.tooth_thickness",
        "Span": "drawing.span",
    }
    gauge = "balls" if case.helix_angle else "pins"
    place = " (ring: between)" if case.gear.internal else ""
    place = " (rack: from its reference line)" if case.gear.rack else place
    rows = (
        Fact("Teeth", tuple(str(one.teeth or "rack") for one in given)),
        Fact("Normal module, mm", (case.module,) * 2),
        Fact("Normal pressure angle", (case.pressure_angle,) * 2, ANGLE),
        *(helical if case.helix_angle else ()),
        Fact("Profile shift", _each(gears, "shift")),
        Fact("Face width", _each(given, "face_width"), LENGTH),
        *(Fact(label, _each(gears, key), LENGTH, 7) for label, key in lengths.items()),
        Fact("Teeth spanned", _whole(_each(gears, "drawing.span_teeth"))),
        Fact(f"Size over {gauge}{place}", _each(gears, "drawing.over_pins"), LENGTH, 7),
        Fact(f"Diameter of the {gauge}", _each(gears, "drawing.pin_diameter"), LENGTH),
        Fact("Accuracy grade, ISO 1328", _whole(tuple(grades))),
        Fact("Material", _each(given, "material.title")),
    )
    why = _NO_DATA | {fact.label: _NO_PINS for fact in rows if gauge in fact.label}
    return Facts("Gear data for the drawing", rows, _each(gears, "name"), why=why)


def _each(items: Sequence[object], path: str) -> tuple[Any, ...]:
    """None where any step of the path is."""
    for key in path.split("."):
        items = [getattr(item, key, None) for item in items]
    return tuple(items)


def _whole(counts: tuple[Any, ...]) -> tuple[str | None, ...]:
    return tuple(count and str(count) for count in counts)
