"""The tables and words of a gear pair's report."""

from functools import partial
from operator import attrgetter
from typing import Any

from gearstress.cases.gear_pair.result import GearPairResult
from gearstress.cases.units import ANGLE, FORCE, LENGTH, MOMENT, STRESS, UnitSystem
from gearstress.report.document import Comparison, Document, Fact, Facts, Method, Plot, stated
from gearstress.report.gear_pair import plots

_METHODS = {
    "fe": (
        "FE",
        "peak principal stress in the loaded fillet: the real shape, notch and gear body.",
    ),
    "lewis": ("Lewis (fit)", "a cantilever loaded at its tip, with no notch effect at all."),
    "lewis_table": ("Lewis (table)", "the same beam, with Y from the historical table."),
    "agma": ("AGMA 908", "beam bending less radial thrust, times a photoelastic notch factor."),
    "iso": ("ISO 6336", "beam bending at the 30° tangent, times a factor for notch and shear."),
}
_OTHER_FE = {"fe_von_mises": "FE von Mises", "fe_compression": "FE opposite fillet"}

_ASSUMPTIONS = (
    "Static and nominal: every service, dynamic and load distribution factor is 1.",
    "The whole force acts on one tooth, normal to its flank, without friction, and evenly across "
    "the face. It acts at the highest point of single tooth contact unless load_diameter is given.",
    "Linear elastic plane strain, with the gear held rigidly at its bore. There is no keyway, "
    "press fit or residual stress.",
    "The outline is the one that a rack tool cuts. The loaded tooth and its neighbours are "
    "modelled; the rest of the gear is a plain disc.",
    "The AGMA and ISO equations are restated from public transcriptions. Nothing is certified.",
)


def describe(result: GearPairResult, units: UnitSystem) -> Document:
    def both(key: str) -> tuple[Any, ...]:
        return tuple(map(attrgetter(key), (result.pinion, result.gear)))

    fe, *handbooks = (
        Method(key, label, both(f"root_stress.{key}"), includes)
        for key, (label, includes) in _METHODS.items()
    )
    other_fe = (
        Method(key, label, both(f"root_stress.{key}"), compared=False)
        for key, label in _OTHER_FE.items()
    )
    parts = ("pinion", "gear")
    root_stress = Comparison(
        "root_stress",
        "Root stress",
        STRESS,
        parts,
        fe,
        both("root_stress.fe_error"),
        (*handbooks, *other_fe),
    )
    mesh = (
        Fact("Tangential force", (result.tangential_force,), FORCE),
        Fact("Pinion torque", (result.torque,), MOMENT),
        Fact("Centre distance", (result.centre_distance,), LENGTH),
        Fact("Operating pressure angle", (result.operating_pressure_angle,), ANGLE),
        Fact("Contact ratio", (result.contact_ratio,)),
        Fact("Hertz pressure at the pitch point", (result.contact.hertz_pitch,), STRESS),
        Fact("AGMA I", (result.agma.i,)),
    )
    diameters = ("tip", "load", "reference", "form", "base", "root")
    geometry = (
        *(Fact(f"{n.capitalize()} diameter", both(f"{n}_diameter"), LENGTH) for n in diameters),
        Fact("Tip thickness", both("tip_thickness"), LENGTH),
        Fact("Face width counted", both("effective_face_width"), LENGTH),
        Fact("Diameter at the FE peak", both("peak.diameter"), LENGTH),
        Fact("Tangent to the centreline there", both("peak.tangent_angle"), ANGLE),
    )
    factors = (
        Fact("Lewis Y (fit)", both("lewis.y")),
        Fact("Lewis Y (table)", both("lewis.y_table")),
        Fact("AGMA J", both("agma.j")),
        Fact("AGMA Kf", both("agma.kf")),
        Fact("ISO YF", both("iso.yf")),
        Fact("ISO YS", both("iso.ys")),
    )
    inputs = result.inputs
    return Document(
        summary=f"Spur gear pair, {inputs.pinion.teeth}/{inputs.gear.teeth} teeth, "
        f"module {stated(inputs.module or 0, LENGTH, units)}, {inputs.pressure_angle:g}°",
        comparisons=(root_stress,),
        facts=(
            Facts("The mesh", mesh, in_terminal=True),
            Facts("Geometry factors", factors, parts),
            Facts("Geometry", geometry, parts),
        ),
        captions={
            part: f"The {part}: von Mises stress, and the loaded fillet with its mesh. Grey is off "
            "the scale: the peak under a point load is an artefact of the model."
            for part in parts
        },
        plots=(
            Plot(
                "The pair to scale, the pinion loaded as in the FE model.",
                partial(plots.pair, result),
            ),
            Plot("Stress along the fillets, from the root up.", partial(plots.fillets, result)),
            Plot(
                "The peak as the order of the elements rises.", partial(plots.convergence, result)
            ),
        ),
        assumptions=_ASSUMPTIONS,
    )
