"""The tables and words of a planetary set's report."""

import cmath
from functools import partial

from gearstress.cases.planetary.assembly import planet_centres
from gearstress.cases.planetary.design import resolve
from gearstress.drivetrain.planetary import MEMBERS, Epicyclic
from gearstress.report.document import Document, Fact, Facts, Figure, Plot
from gearstress.report.gear_pair.document import root_stress_table, tooth_size
from gearstress.report.plots import COLOURS
from gearstress.results.planetary import PlanetaryResult
from gearstress.units import FORCE, LENGTH, MOMENT, SPEED, STRESS, TIME, UnitSystem

_OF_A_PIN = {
    "force": ("Force on the pin", FORCE),
    "stress": ("Stress in the pin", STRESS),
    "required_rating": ("Rating that each bearing needs", FORCE),
    "bearing_life": ("Bearing life", TIME),
}
_ASSUMPTIONS = (
    "Every mesh carries the same force: the sun's, shared among the planets, times load_sharing.",
    "Speeds and torques are without losses. Life is counted in turns relative to the carrier.",
    "A planet is held rigidly at its bore, and the ring at its outside.",
)


def describe(result: PlanetaryResult, units: UnitSystem) -> Document:
    inputs = result.inputs
    names = [name for name in ("sun", "planet", "outer_planet", "ring") if getattr(result, name)]
    planets = names[1:-1]
    central = [getattr(result, name) for name in MEMBERS]
    members = (
        Fact("Speed", tuple(member.speed for member in central), SPEED),
        Fact("Torque", tuple(member.torque for member in central), MOMENT),
    )
    whole = (
        Fact("Ratio, driving over driven speed", (result.ratio,)),
        Fact("Total tangential force", (result.total_tangential_force,), FORCE),
        Fact("Load sharing factor", (inputs.load_sharing,)),
        Fact("Tangential force in each mesh", (result.tangential_force,), FORCE),
        Fact("Gap between neighbouring planets", (result.neighbour_clearance,), LENGTH),
    )
    of_planets = (
        Fact("Speed on the carrier", tuple(getattr(result, n).speed for n in planets), SPEED),
        Fact("Root stress range", tuple(getattr(result, n).stress_range for n in planets), STRESS),
    )
    pins = [getattr(result, name).pin for name in planets]
    of_pins = (
        Fact(label, values, unit)
        for key, (label, unit) in _OF_A_PIN.items()
        if any(values := tuple(getattr(pin, key, None) for pin in pins))
    )
    stresses = {name.replace("_", " "): getattr(result, name).root_stress for name in names}
    teeth = "/".join(str(getattr(inputs, name).teeth) for name in names)
    return Document(
        summary=f"Planetary set, {teeth} teeth, "
        f"{tooth_size(inputs.module or 0, units)}; "
        f"{inputs.driving} driving, {inputs.held} held, {result.driven} driven",
        comparisons=(root_stress_table(stresses, bool(inputs.helix_angle), result.findings),),
        facts=(
            Facts("The set", whole, in_terminal=True),
            Facts("Speeds and torques", members, MEMBERS, True, {"": "load.speed is not given."}),
            Facts(
                "Planets",
                (*of_planets, *of_pins),
                tuple(n.replace("_", " ") for n in planets),
                True,
                {"": "load.speed, or this planet's pin or bearing, is not given."},
            ),
        ),
        captions={},
        plots=(
            Plot(
                "The set to scale: reference circles, with tips dotted.", partial(_layout, result)
            ),
        ),
        assumptions=_ASSUMPTIONS,
    )


def _layout(result: PlanetaryResult, figure: Figure, units: UnitSystem) -> None:
    from matplotlib.patches import Circle

    inputs, scale, axes = result.inputs, LENGTH.shown(1, units), figure.subplots()
    meshes = resolve(inputs).model.meshes
    train = Epicyclic(inputs.sun.teeth, inputs.ring.teeth, len(meshes) == 3)
    turns = [cmath.rect(1, angle) for angle in train.angles(inputs.planets)]
    placed = [(meshes[0].pinion, [0j]), (meshes[-1].gear, [0j])]
    for mesh, centre in zip(meshes, planet_centres(meshes), strict=False):
        placed.append((mesh.gear, [centre * turn for turn in turns]))
    for (member, centres), colour in zip(placed, COLOURS, strict=False):
        fill = "none" if member.gear.is_ring else colour + "30"
        for index, centre in enumerate(centres):
            at, gear = (centre.real * scale, centre.imag * scale), member.gear
            name = None if index else f"{member.name.replace('_', ' ')}, {abs(gear.teeth)} teeth"
            axes.add_patch(
                Circle(at, abs(gear.reference_diameter) * scale / 2, fc=fill, ec=colour, label=name)
            )
            axes.add_patch(
                Circle(at, abs(gear.tip_diameter) * scale / 2, fc="none", ec=colour, ls=":", lw=0.7)
            )
            axes.add_patch(
                Circle(at, member.held_diameter * scale / 2, fc="none", ec=colour, lw=0.6)
            )
    axes.autoscale()
    axes.set(aspect="equal", xlabel=LENGTH.label(units))
    axes.legend(loc="center left", bbox_to_anchor=(1.05, 0.5))
