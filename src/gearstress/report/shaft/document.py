"""The tables and words of a shaft's report."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from gearstress.model.findings import GREATEST_SAFETY
from gearstress.records.shaft import ShaftPeak
from gearstress.report import document
from gearstress.report.document import Comparison, Fact, Facts, Listing, Method, Plot, safety
from gearstress.report.shaft import plots
from gearstress.report.shaft.advice import advice
from gearstress.report.shaft.methods import disagreement, safety_listing
from gearstress.results.shaft import ShaftResult
from gearstress.units import (
    ANGLE,
    FORCE,
    LENGTH,
    MOMENT,
    NUMBER,
    SLOPE,
    SPEED,
    STRESS,
    TIME,
    UnitSystem,
)
from gearstress.validation.peterson import sharpness_range

_ASSUMPTIONS = (
    "A shaft is a Timoshenko beam on rigid, pinned bearings, weightless unless own_weight is set. "
    "It turns under fixed loads: bending reverses each turn, and torque and thrust are steady "
    "within a duty. Where they reverse between duties, that swing counts as a cycle too.",
    "Shaft FE solves the real meridian section, linear elastic. Loads and the beam's reactions "
    "enter as body forces over half a diameter of length. A press fit or a spline is not in the "
    "model: it has DIN 743's notch factor.",
    "A keyseat or cross hole is taken alone. Unless solved in 3D, it has Peterson's fit, "
    "with no key in it.",
    "Fatigue is by Shigley and by DIN 743; fatigue.standard names the one that counts. "
    "The critical speed counts only the masses given, and no gyroscopic effect.",
)
_NO_PETERSON = (
    "outside its fits. They are for solid shafts: shoulders whose step over radius is {:g} to {:g} "
    "({:g} to {:g} in torsion), round grooves, and standard keyseats and holes."
).format(*sharpness_range("shoulder", "bending"), *sharpness_range("shoulder", "torsion"))
_NO_BEARING_DATA = {
    "Life": "it needs a speed, and a bearing that is given or that could be chosen.",
    "Smallest": "no listed bearing both fits the seat and lasts, or none was sought.",
}


def describe(result: ShaftResult, units: UnitSystem) -> document.Document:
    inputs, weakest = result.inputs, result.weakest
    length = document.stated(sum(section.length for section in inputs.sections), LENGTH, units)
    when = f", in {result.diagrams.duty}" if len(inputs.duty) > 1 else ""
    picture = f"Von Mises stress{when}, and the most stressed notch in section."
    plot = Plot(f"The shaft to scale, with its diagrams{when}.", partial(plots.diagrams, result))
    parting = disagreement(weakest.name, weakest.fatigue, weakest.din743, inputs.material)
    return document.Document(
        summary=f"Shaft, {length} long, on {len(inputs.bearings)} bearings; "
        f"{inputs.material and inputs.material.title}",
        comparisons=tuple(_comparisons(result)),
        facts=tuple(_facts(result)),
        captions=dict.fromkeys(result.fields, picture),
        plots=(plot,),
        assumptions=_ASSUMPTIONS,
        listings=tuple(_listings(result)),
        advice=(*advice(result, units), *parting),
    )


def _facts(result: ShaftResult) -> Iterator[Facts]:
    rows = (
        Fact("Greatest deflection", (result.greatest_deflection,), LENGTH),
        Fact("Deflection by FE, as drawn", (result.fe_deflection,), LENGTH),
        Fact("Twist", (result.twist,), ANGLE),
        Fact("First critical speed", (result.critical_speed,), SPEED),
    )
    why = "the release that stored it did not compute it."
    yield Facts("The shaft", rows, in_terminal=True, why=why)
    asme = result.weakest.asme
    rows = (
        Fact("Equivalent torque", (asme.equivalent_torque,), MOMENT),
        Fact("Shear stress", (asme.shear,), STRESS),
        Fact("Allowable shear", (asme.allowable_shear,), STRESS),
        Fact("Least diameter", (asme.least_diameter,), LENGTH),
    )
    why = "it needs the material's strengths, or asme.allowable_shear."
    yield Facts("ASME code, at the weakest place", rows, why=why)


def peak_table(peaks: Mapping[str, ShaftPeak]) -> Comparison:
    methods = (
        Method("fe", "FE", "the real shaft and loads, with neighbouring notches."),
        Method("peterson", "Peterson", "nominal stress times the Kt of a lone notch."),
        Method("nominal", "Nominal", "beam theory, with no notch."),
    )
    title = "Von Mises stress at the notches solved by FE"
    return Comparison.of("peak", title, STRESS, peaks, methods, _NO_PETERSON)


def _comparisons(result: ShaftResult) -> Iterator[Comparison]:
    if peaks := {place.name: place.peak for place in result.notches if place.peak.fe is not None}:
        yield peak_table(peaks)
    if (rated := result.weakest.fatigue) and rated.safety < GREATEST_SAFETY:
        yield Comparison(
            "safety",
            "Fatigue safety factor",
            NUMBER,
            ("weakest place",),
            Method("safety", "Shigley, with FE's Kt").read([rated]),
            (result.weakest.kt.bending.fe_error,),
            (Method("handbook_safety", "With Peterson's Kt").read([rated]),),
            _NO_PETERSON,
        )


def _listings(result: ShaftResult) -> Iterator[Listing]:
    places = (*result.notches, result.plain)
    columns = {"Place": NUMBER, "d": LENGTH, "r": LENGTH, "M": MOMENT, "T": MOMENT}
    rows: Sequence[Sequence[document.Cell]]
    rows = [(p.name, p.diameter, p.radius, p.moment, p.torque) for p in places]
    yield Listing("Loads at each place", columns, rows, why="this place has no fillet.")

    columns = dict.fromkeys(("", "Bending: FE", "Peterson", "Torsion: FE", "Peterson "), NUMBER)
    if rows := [
        (p.name, p.kt.bending.fe, p.kt.bending.peterson, p.kt.torsion.fe, p.kt.torsion.peterson)
        for p in result.notches
        if p.radius
    ]:
        why = 'a keyseat or a cross hole is solved by FE only with model = "3d".'
        why_in = dict.fromkeys(("Peterson", "Peterson "), _NO_PETERSON)
        yield Listing("Stress concentration Kt", columns, rows, True, why, why_in)
    yield from safety_listing({place.name: (place.fatigue, place.din743) for place in places})

    columns = {"": NUMBER, "Least pressure": STRESS, "Greatest": STRESS, "Slip torque": MOMENT}
    if rows := [
        (f.name, f.least_pressure, f.greatest_pressure, f.slip_torque, f.hub_stress)
        for f in result.press_fits
    ]:
        yield Listing("Press fits", columns | {"Hub stress": STRESS}, rows, in_terminal=True)

    columns = {"": NUMBER, "Flank pressure": STRESS, "Allowed": STRESS}
    if rows := [(key.name, key.pressure, key.allowable_pressure) for key in result.keys]:
        yield Listing("Keys", columns, rows, in_terminal=True, why="no yield strength is given.")

    columns = dict.fromkeys(("Place", "Goodman", "Gerber", "Soderberg", "Ellipse", "Yield"), NUMBER)
    if rows := [
        [
            p.name,
            *map(safety, (f.goodman, f.gerber, f.soderberg, f.asme_ellipse, f.yield_safety)),
            "unlimited" if f.cycles is None else f.life,
            f.least_diameter if f.safety < GREATEST_SAFETY else None,
        ]
        for p in places
        if (f := p.fatigue)
    ]:
        why_in = {"Life": "the speed is not given.", "Least d": "it carries next to no load."}
        columns |= {"Life": TIME, "Least d": LENGTH}
        yield Listing("By Shigley's criteria", columns, rows, why_in=why_in)

    columns = {"Bearing": NUMBER, "Radial": FORCE, "Axial": FORCE, "Slope": SLOPE, "Needs C": FORCE}
    columns |= {"Life": TIME, "Smallest": NUMBER}
    rows = [
        [
            f"{b.name} ({b.designation})" if b.designation else b.name,
            b.radial_force,
            b.axial_force,
            b.slope,
            b.required_rating,
            b.adjusted_life,
            b.smallest_fitting,
        ]
        for b in result.bearings
    ]
    why = "it needs the shaft's speed and life, and a load."
    yield Listing("Bearings", columns, rows, in_terminal=True, why=why, why_in=_NO_BEARING_DATA)

    columns = {"Load": NUMBER, "y": FORCE, "z": FORCE, "Axial": FORCE, "Torque": MOMENT}
    rows = [
        (a.name, a.force_y, a.force_z, a.axial_force, a.torque, a.deflection, a.slope)
        for a in result.loads
    ]
    yield Listing("Loads", columns | {"Deflection": LENGTH, "Slope": SLOPE}, rows)
