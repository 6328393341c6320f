"""The tables and words of a gear pair's report."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from gearstress.model import modes
from gearstress.records.common import Finding
from gearstress.records.gear_pair import RootStress
from gearstress.report import document
from gearstress.report.document import Comparison, Fact, Facts, Method, Plot, each
from gearstress.report.gear_pair import plots, rating_tables
from gearstress.report.gear_pair import solid_document as solid
from gearstress.report.plots import CONVERGENCE
from gearstress.results.gear_pair import GearPairResult
from gearstress.units import ANGLE, FORCE, LENGTH, MOMENT, STRESS, UnitSystem

_SPUR_FE = "peak principal stress in the loaded fillet: the real shape, notch and gear body."
_HELICAL_FE = "FE on the virtual spur gear in place of YF YS, with ISO's helix and overlap factors."
_LEWIS = "a cantilever loaded at its tip, with no notch effect at all."
_LEWIS_TABLE = "the same beam, with Y from the historical table."
_AGMA = "beam bending less radial thrust, times a photoelastic notch factor."
_ISO = "beam bending at a set tangent, times a factor for notch and shear."
_NOT_COVERED = "the method does not cover this tooth."


_ASSUMPTIONS = (
    "Root stress is static and nominal: every service, dynamic and load distribution factor is 1.",
    "The whole force acts on one tooth, normal to its flank, without friction, and evenly across "
    "the face. It acts at the highest point of single tooth contact unless load_diameter is given.",
    "In the mesh cycle the teeth are exact, and pairs share the load by their stiffness, which "
    "falls as a parabola to two thirds at each end of contact.",
    "Gears are linear elastic in plane strain, and held rigidly at the bore (a ring: at its "
    "outside). There is no keyway, press fit or residual stress.",
    "The outline is the one that the tool cuts. Teeth far from the loaded one are left out.",
    "The AGMA and ISO equations are restated from public transcriptions. Nothing is certified.",
)
_TWO_HELICES = "Each helix carries half the load, and their thrusts cancel. A 3D model is of one."
_RACK = "The rack is held rigidly along its back. Its roll angles are the pinion's."
_PAIRING = (
    "Each stress meets its own allowable: AGMA's with AGMA's St and Sc, Lewis's with a static "
    "strength, and FE's, a true notch stress, with ISO's root strength. FE takes ISO's load "
    "factors too. Of AGMA and ISO, the verdict counts the one that rating.standard names."
)


def tooth_size(module: float, units: UnitSystem) -> str:
    pitch = f" (diametral pitch {LENGTH.us_size / module:.4g})" if units == "us" else ""
    return f"module {document.stated(module, LENGTH, 'si')}{pitch}"


def fillet_peak(stress: RootStress) -> float:
    """The peak von Mises stress of the more stressed fillet."""
    return stress.fe_von_mises * max(1, -stress.fe_compression / stress.fe)


def _refusals(findings: Sequence[Finding]) -> tuple[str, str, str]:
    """Why Lewis, AGMA and ISO give no value."""
    why = partial(document.refusal, findings)
    lewis = why(modes.Method.LEWIS, modes.Method.LEWIS_TABLE)
    return lewis, why(modes.Method.AGMA_908), why(modes.Method.ISO_6336)


def root_stress_table(
    stresses: Mapping[str, RootStress], is_helical: bool, findings: Sequence[Finding]
) -> Comparison:
    no_lewis, no_agma, no_iso = _refusals(findings)
    by_table = Method("lewis_table", "Lewis (table)", _LEWIS_TABLE, short="Lewis", why=no_lewis)
    methods = (
        Method("fe", "FE (virtual)", _HELICAL_FE) if is_helical else Method("fe", "FE", _SPUR_FE),
        Method("lewis", "Lewis (fit)", _LEWIS, short="Lewis", why=no_lewis),
        *([by_table] if len(stresses) <= 3 else ()),  # a row for each gear leaves less room
        Method("agma", "AGMA 908", _AGMA, short="AGMA", why=no_agma),
        Method("iso", "ISO 6336", _ISO, short="ISO", why=no_iso),
        Method("fe_von_mises", "FE von Mises", compared=False),
        Method("fe_compression", "FE opposite fillet", compared=False),
    )
    return Comparison.of("root_stress", "Root stress", STRESS, stresses, methods, _NOT_COVERED)


def describe(result: GearPairResult, units: UnitSystem) -> document.Document:
    inputs, gears = result.inputs, (result.pinion, result.gear)
    is_helical = bool(inputs.helix_angle)
    form = "double helical" if inputs.double_helical else "helical" if is_helical else "spur"
    form = f"internal {form}" if inputs.gear.internal else form
    teeth = f"gear pair, {inputs.pinion.teeth}/{inputs.gear.teeth} teeth"
    teeth = f"rack and pinion, {inputs.pinion.teeth} teeth" if inputs.gear.rack else teeth
    hand = "" if inputs.double_helical else f" {inputs.hand} hand"
    helix = f", helix {inputs.helix_angle:g}°{hand}" if is_helical else ""
    virtual = ", as its virtual spur gear" if is_helical else ""
    return document.Document(
        summary=f"{form.capitalize()} {teeth}, "
        f"{tooth_size(inputs.module or 0, units)}, {inputs.pressure_angle:g}°{helix}",
        comparisons=tuple(_comparisons(result)),
        facts=tuple(_facts(result)),
        captions=solid.captions(result)
        | {
            field: f"{document.titled(gear.name)}{virtual}: von Mises stress, and "
            "the loaded fillet with its mesh. Grey is off the scale: the peak under a point "
            "load is an artefact."
            for field, gear in zip(result.fields, gears, strict=False)
        },
        plots=tuple(_plots(result, virtual)),
        assumptions=(
            *_ASSUMPTIONS,
            *([_PAIRING] if result.rating else ()),
            *([_TWO_HELICES] if inputs.double_helical else ()),
            *([_RACK] if inputs.gear.rack else ()),
            *(solid.ASSUMPTIONS if result.contact.grid else ()),
        ),
    )


def _comparisons(result: GearPairResult) -> Iterator[Comparison]:
    gears = {gear.name: gear for gear in (result.pinion, result.gear)}
    stresses = {name: gear.root_stress for name, gear in gears.items()}
    yield root_stress_table(stresses, bool(result.inputs.helix_angle), result.findings)
    yield from solid.comparisons(stresses)
    safeties = rating_tables.safety_table(gears, "both")
    if any(value for method in (safeties.fe, *safeties.others) for value in method.values):
        yield safeties
    if spokes := {name: gear.spoke_stress for name, gear in gears.items() if gear.spoke_stress}:
        methods = (
            Method("fe", "FE", "the worst spoke, with fillets of a quarter of its width."),
            Method("beam", "Beam", "equal cantilevers from the hub, with no fillet."),
        )
        yield Comparison.of("spoke_stress", "Stress in the spokes", STRESS, spokes, methods)


def _plots(result: GearPairResult, virtual: str) -> Iterator[Plot]:
    yield from solid.plots(result)
    yield Plot("The pair to scale, in the transverse section.", partial(plots.pair, result))
    if result.inputs.double_helical:
        yield Plot("The pinion's teeth, unrolled.", partial(plots.helices, result))
    caption = f"Root stress of one tooth through the mesh cycle{virtual}."
    yield Plot(caption, partial(plots.cycle, result))
    caption = "Stress along the fillets, from the root up."
    yield Plot(caption, partial(plots.fillets, result), is_detail=True)
    yield Plot(CONVERGENCE, partial(plots.convergence, result), is_detail=True)


def _facts(result: GearPairResult) -> Iterator[Facts]:
    both = partial(each, (result.pinion, result.gear))
    distance = "Centre to reference line" if result.inputs.gear.rack else "Centre distance"
    helical = (
        Fact("Axial force", (result.axial_force,), FORCE),
        Fact("Overlap ratio", (result.overlap_ratio,)),
    )
    mesh = (
        Fact("Tangential force", (result.tangential_force,), FORCE),
        Fact("Radial force", (result.radial_force,), FORCE),
        *(helical if result.inputs.helix_angle else ()),
        Fact("Contact ratio", (result.contact_ratio,)),
        Fact(f"Torque on {result.pinion.name}", (result.torque,), MOMENT),
        Fact(distance, (result.centre_distance,), LENGTH),
        Fact("Operating pressure angle", (result.operating_pressure_angle,), ANGLE),
        Fact("Backlash", (result.backlash,), LENGTH),
        Fact("Hertz pressure at the pitch point", (result.contact.hertz_pitch,), STRESS),
        Fact("AGMA I", (result.agma.i,)),
    )
    yield Facts("The mesh", mesh, in_terminal=True, why="AGMA 908 does not cover this mesh.")
    yield from rating_tables.rating_facts(result)
    yield rating_tables.gear_data(result)
    yield from solid.facts(result)
    names, (no_lewis, no_agma, no_iso) = both("name"), _refusals(result.findings)
    factors = (
        Fact("Lewis Y (fit)", both("lewis.y"), why=no_lewis),
        Fact("Lewis Y (table)", both("lewis.y_table"), why=no_lewis),
        Fact("AGMA J", both("agma.j"), why=no_agma),
        Fact("AGMA Kf", both("agma.kf"), why=no_agma),
        Fact("ISO YF", both("iso.yf"), why=no_iso),
        Fact("ISO YS", both("iso.ys"), why=no_iso),
        Fact("ISO Yβ", both("iso.ybeta"), why=no_iso),
        Fact("ISO YB", both("iso.yb"), why=no_iso),
    )
    yield Facts("Geometry factors", factors, names, why=_NOT_COVERED)
    geometry = (
        Fact("Load diameter", both("load_diameter"), LENGTH),
        Fact("Tip thickness", both("tip_thickness"), LENGTH),
        Fact("Face width counted", both("effective_face_width"), LENGTH),
        Fact("Diameter at the FE peak", both("peak.diameter"), LENGTH),
        Fact("Tangent to the centreline there", both("peak.tangent_angle"), ANGLE),
    )
    yield Facts("Geometry", geometry, names, why=rating_tables.OF_A_RACK)
    cycle = (
        Fact("Peak", both("cycle.peak"), STRESS),
        Fact("At a roll angle of", both("cycle.peak_roll_angle"), ANGLE),
        Fact("Widest range at one point", both("cycle.stress_range"), STRESS),
        Fact("Least stress there", both("cycle.minimum"), STRESS),
    )
    yield Facts("Root stress over the mesh cycle", cycle, names)
