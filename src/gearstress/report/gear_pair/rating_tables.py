"""The tables of a gear pair's rating, and of its data for the workshop."""

from collections.abc import Iterator, Mapping
from typing import Any

from gearstress.model.pair import OTHER_HAND
from gearstress.records.gear_pair import GearResult
from gearstress.report.document import Comparison, Fact, Facts, Method, each
from gearstress.results.gear_pair import GearPairResult
from gearstress.units import ANGLE, LENGTH, NUMBER, TEMPERATURE

_ON_STRESS = "on stress; square it for load."
OF_A_RACK = "a rack has no diameters."
_NO_SPAN = "a span cannot be measured on these teeth; nor can it on a ring or a rack."
_NO_PINS = "no pin rests on these flanks and stands clear of the tips."
_NO_GRADE = "rating.accuracy_grade is not given."
_NO_FILLET = "the fillet has a sharp corner."
_NO_VDI = "VDI 2736 is for plastics that it has data on."
_NOT_RATED = (
    "this gear's material lacks the strength that the method needs, the method does not cover "
    "its teeth, or the teeth do not turn."
)
_SAFETIES = (
    ("iso", "bending", "iso_bending_safety", "method B's YF YS."),
    ("agma", "bending", "bending_safety", "AGMA's own factors and St."),
    ("vdi", "bending", "vdi_bending_safety", "2 is required."),
    ("iso", "pitting", "iso_pitting_safety", _ON_STRESS),
    ("agma", "pitting", "pitting_safety", _ON_STRESS),
    ("vdi", "pitting", "vdi_pitting_safety", "1.4 is required."),
)
"""The standard, the mode of failure, and the method's key and note."""
_RATINGS = {"iso": "iso_rating", "agma": "rating", "vdi": "plastic_rating"}


def safety_table(gears: Mapping[str, GearResult], counted: str) -> Comparison:
    """With many gears there is room only for the standard that is `counted`."""
    left_out = {"iso": "agma", "agma": "iso"}.get(counted) if len(gears) > 3 else None
    methods = []
    for standard, mode, key, note in _SAFETIES:
        values = each(gears.values(), f"{_RATINGS[standard]}.{mode}_safety")
        if standard != left_out and (any(values) or standard == "agma"):
            name, why = standard.upper(), _NO_VDI if standard == "vdi" else ""
            is_like_fe = mode == "bending"
            methods.append(Method(key, f"{name} {mode}", note, is_like_fe, name, why, values))
    note = "ISO's factors and strength, with FE in the place of YF YS."
    fe = Method("fe_safety", "FE bending", note).read(gears.values(), "rating.fe_safety")
    stresses = (gear.root_stress for gear in gears.values())
    errors = tuple(max(stress.fe_error, stress.fe_3d_error or 0.0) for stress in stresses)
    return Comparison(
        "safety", "Safety factor", NUMBER, tuple(gears), fe, errors, methods, _NOT_RATED
    )


def rating_facts(result: GearPairResult) -> Iterator[Facts]:
    if result.rating:
        gears = (result.pinion, result.inputs.pinion), (result.gear, result.inputs.gear)
        rows = [
            Fact(gear.name, (keys.material.title if keys.material else "",)) for gear, keys in gears
        ]
        yield Facts("Materials", rows, in_terminal=True)
    if heat := result.scuffing:
        rows = [
            Fact("Bulk temperature", (heat.bulk_temperature,), TEMPERATURE),
            Fact("Contact temperature", (heat.contact_temperature,), TEMPERATURE),
            Fact("Scuffing temperature", (heat.scuffing_temperature,), TEMPERATURE),
        ]
        yield Facts("Scuffing", rows, in_terminal=True)


def gear_data(result: GearPairResult) -> Facts:
    """Every size is that of the tooth as it was analysed: the drawing adds the tolerances."""
    case, gears = result.inputs, (result.pinion, result.gear)
    inputs = case.pinion, case.gear

    def length(label: str, path: str, why: str = "") -> Fact:
        return Fact(label, each(gears, path), LENGTH, digits=7, why=why)

    hands = (case.hand, case.hand if case.gear.internal else OTHER_HAND[case.hand])
    helical = (
        Fact("Helix angle", (case.helix_angle,) * 2, ANGLE),
        Fact("Hand", ("double helical",) * 2 if case.double_helical else hands),
        Fact("Lead", each(gears, "drawing.lead"), LENGTH, why="a rack's teeth are straight."),
    )
    shared = case.rating and case.rating.accuracy_grade
    grades = (grade or shared for grade in each(inputs, "rating.accuracy_grade"))
    gauge = "balls" if case.helix_angle else "pins"
    place = " (ring: between)" if case.gear.internal else ""
    place = " (rack: from its reference line)" if case.gear.rack else place
    rows = (
        Fact("Teeth", tuple(str(gear.teeth or "rack") for gear in inputs)),
        Fact("Normal module, mm", (case.module,) * 2),
        Fact("Normal pressure angle", (case.pressure_angle,) * 2, ANGLE),
        *(helical if case.helix_angle else ()),
        Fact("Profile shift", each(gears, "shift")),
        Fact("Face width", each(inputs, "face_width"), LENGTH),
        length("Reference diameter", "reference_diameter"),
        length("Base diameter", "base_diameter"),
        length("Tip diameter", "tip_diameter"),
        length("Form diameter", "form_diameter"),
        length("Root diameter", "root_diameter"),
        length("Whole depth", "drawing.whole_depth"),
        length("Least fillet radius", "drawing.fillet_radius", _NO_FILLET),
        length("Normal tooth thickness", "drawing.tooth_thickness"),
        length("Span", "drawing.span", _NO_SPAN),
        Fact("Teeth spanned", _whole(each(gears, "drawing.span_teeth")), why=_NO_SPAN),
        length(f"Size over {gauge}{place}", "drawing.over_pins", _NO_PINS),
        Fact(f"Diameter of the {gauge}", each(gears, "drawing.pin_diameter"), LENGTH, why=_NO_PINS),
        Fact("Accuracy grade, ISO 1328", _whole(tuple(grades)), why=_NO_GRADE),
        Fact("Material", each(inputs, "material.title")),
    )
    return Facts("Gear data for the drawing", rows, each(gears, "name"), why=OF_A_RACK)


def _whole(counts: tuple[Any, ...]) -> tuple[str | None, ...]:
    return tuple(count and str(count) for count in counts)
